const fs = require('fs');
fs.writeFile('n.txt', '5', () => fs.readFile('n.txt', 'utf8', async (error, text) => {
  console.log(error, text, await fs.promises.readFile('n.txt'));
  await require('fs/promises').readFile('none').catch((e) => console.log(e.code));
}));
console.log('first');
