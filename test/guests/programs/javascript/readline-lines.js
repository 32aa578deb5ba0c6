const rl = require('readline').createInterface({ input: process.stdin, output: process.stdout, terminal: false });
const lines = [];
rl.on('line', (l) => lines.push(l)).on('close', () => { console.log(lines); process.exit(0); });
