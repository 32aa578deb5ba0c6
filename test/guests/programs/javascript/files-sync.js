const fs = require('fs');
fs.mkdirSync('a/b', { recursive: true }); fs.writeFileSync('a/x.txt', 'one'); fs.appendFileSync('a/x.txt', 'two');
fs.copyFileSync('a/x.txt', 'a/y.txt'); fs.renameSync('a/y.txt', 'a/z.txt');
console.log(fs.readdirSync('a'), fs.statSync('a/z.txt').size, fs.statSync('a').isDirectory(), fs.readdirSync('a', { withFileTypes: true }).map((e) => e.isFile()));
fs.rmSync('a', { recursive: true });
console.log(fs.existsSync('a'));
try { fs.readFileSync('absent.txt'); } catch (e) { console.log(e.code, e.message); }
