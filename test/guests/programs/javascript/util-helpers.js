const util = require('util');
console.log(util.format('%s:%d', 'a', 1), util.inspect('s'), util.isDeepStrictEqual([new Set([1])], [new Set([1])]), util.types.isDate(new Date()));
console.log({ [util.inspect.custom]: () => 'custom' });
util.promisify((x, done) => done(null, x * 2))(4).then(console.log);
util.promisify(setTimeout)(1, 'slept').then(console.log);
