import * as readline from 'node:readline';
import { stdin as input } from 'node:process';
let sum = 0;
for await (const line of readline.createInterface({ input, crlfDelay: Infinity })) sum += Number(line);
console.log(sum);
