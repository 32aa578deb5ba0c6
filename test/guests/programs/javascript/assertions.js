const assert = require('assert');
assert.deepStrictEqual({ a: [1] }, { a: [1] }); assert.throws(() => null.x, TypeError); assert.match('abc', /b/);
try { assert.strictEqual(1, 2); } catch (e) { console.log(e.name, e.code, e.actual, e.expected, e.message); }
try { assert.equal(1, 2, 'mine'); } catch (e) { console.log(e.message); }
assert(false);
