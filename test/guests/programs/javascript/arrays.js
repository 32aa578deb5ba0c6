const a = [5, 1, 10, 2];
console.log([...a].sort(), a.toSorted((x, y) => y - x), a.findLast((x) => x > 2), [[1], [2, [3]]].flat(9), Object.fromEntries(a.entries()));
console.log(Array.from({ length: 30 }, (_, i) => [i % 3, i]).sort((x, y) => x[0] - y[0]).map((x) => x[1]).join());
