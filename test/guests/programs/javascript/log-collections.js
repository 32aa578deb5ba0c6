console.log(new Map([['a', { x: 1 }]]), new Set([1, 2]), new Int32Array(3), new Map([[1, 2]]).keys(), new Set('ab').entries());
console.log(Array.from({ length: 120 }, (_, i) => i * i), 'a1'.match(/(?<d>\d)/), new WeakMap());
