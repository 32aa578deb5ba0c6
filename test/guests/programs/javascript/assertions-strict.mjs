import assert, { deepEqual } from 'node:assert/strict';
deepEqual(new Map([[1, 2]]), new Map([[1, 2]]));
await assert.rejects(async () => { throw new RangeError('x'); }, { name: 'RangeError' });
console.log('ok');
assert.equal(1, '1');
