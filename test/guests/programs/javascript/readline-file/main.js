const fs = require('fs'), { once } = require('events');
const rl = require('readline').createInterface({ input: fs.createReadStream('data.txt') });
rl.on('line', (l) => console.log(l.length));
once(rl, 'close').then(() => console.log('end'));
