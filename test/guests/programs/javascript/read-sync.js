const fs = require('fs');
function prompt(text) {
  fs.writeSync(1, text);
  const byte = Buffer.alloc(1);
  let line = '';
  while (fs.readSync(0, byte, 0, 1) && byte[0] !== 10) line += byte.toString();
  return line;
}
console.log(prompt('a? '), prompt('b? '), prompt('c? '));
