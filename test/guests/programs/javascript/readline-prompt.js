const rl = require('readline').createInterface({ input: process.stdin, output: process.stdout, prompt: '> ' });
rl.prompt();
rl.on('line', (l) => { console.log(eval(l)); rl.prompt(); });
