import readline from 'readline/promises';
const rl = readline.createInterface({ input: process.stdin, output: process.stdout });
console.log('Hello', await rl.question('Who? '));
rl.close();
