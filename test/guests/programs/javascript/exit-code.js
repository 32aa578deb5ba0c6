process.on('exit', (code) => console.log('leaving with', code));
try { process.exit(3); } finally { console.log('never'); }
