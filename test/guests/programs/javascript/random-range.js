const rolls = new Set(Array.from({ length: 600 }, () => 1 + Math.floor(Math.random() * 6)));
console.log([...rolls].sort());
