process.on('uncaughtException', (e) => console.log('caught', e.message));
setTimeout(() => console.log('goes on'), 5);
throw new Error('boom');
