import('node:path').then((path) => console.log(path.join('a', '..', 'b'), path.default.extname('x.txt')));
console.log(require('path').basename(__filename), JSON.stringify(require('os').EOL));
