let factorial = 1n;
for (let i = 2n; i <= 30000n; i++) factorial *= i;
let [a, b] = [0n, 1n];
for (let i = 0; i < 200000; i++) [a, b] = [b, a + b];
console.log(`${String(factorial).length} ${(factorial / a) % 1000000007n}`);
