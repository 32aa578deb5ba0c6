console.log(1, -0, 'a', null, undefined, true, 10n, Symbol('s'), [1, 'a', [2, [3, [4]]]], { a: { b: { c: { d: 1 } } } });
console.log([], {}, [, , 1], 1e21, NaN, new Date(0), /a/g, new Number(1), Object.create(null));
console.log();
