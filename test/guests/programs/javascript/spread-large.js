const a = Array.from({ length: 100000 }, (_, i) => i);
console.log(Math.max(...a), Math.min.apply(null, a));
const b = []; b.push(...a); console.log(b.length);
