const [n, ...a] = require('fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
console.log(n, a.sort((x, y) => x - y).join(' '));
