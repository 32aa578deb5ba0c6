const data = require('fs').readFileSync(process.stdin.fd);
let at = 0;
function next() { let n = 0; while (data[at] < 48) at++; while (data[at] >= 48) n = n * 10 + data[at++] - 48; return n; }
console.log(next() + next(), data.length, data);
