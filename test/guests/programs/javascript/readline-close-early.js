const rl = require('readline').createInterface(process.stdin, process.stdout);
rl.on('line', (line) => { console.log('got', line); if (line === '0') rl.close(); });
rl.on('close', () => console.log('closed'));
