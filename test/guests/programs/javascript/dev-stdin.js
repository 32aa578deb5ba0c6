var lines = require('fs').readFileSync('/dev/stdin').toString().split('\n');
console.log(lines);
