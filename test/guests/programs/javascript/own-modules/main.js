const { add } = require('./lib/math'), config = require('./config.json');
console.log(add(1, 2), config, require('./lib') === require('./lib/index.js'), require.main === module);
try { require('lodash-absent'); } catch (e) { console.log(e.code); }
