process.exitCode = 2;
setTimeout(() => console.log('still runs'), 1);
