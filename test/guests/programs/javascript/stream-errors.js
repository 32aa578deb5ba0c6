const fs = require('fs');
fs.createReadStream('none').on('data', console.log).on('error', (e) => {
  console.log(e.code);
  fs.createWriteStream('no/such').on('error', async (e) => {
    console.log(e.code);
    try { for await (const chunk of fs.createReadStream('none')) console.log(chunk); } catch (e) { console.log(e.code); }
  }).end('x');
});
