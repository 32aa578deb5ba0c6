console.table([{ name: 'Ann', mark: 9 }, { name: 'Bartholomew', late: true }]);
console.table([[1, 2], [3, 4]]); console.table(['a']); console.table({ x: { a: 1 } }); console.table(new Map([['k', 1]]));
