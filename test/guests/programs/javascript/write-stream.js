const fs = require('fs');
const ws = fs.createWriteStream('out.txt');
ws.write('a\n');
ws.end('b\n', () => console.log(fs.readFileSync('out.txt', 'utf8')));
