const M = 1000000007n;
const power = (b, e) => (e ? (power((b * b) % M, e >> 1n) * (e & 1n ? b : 1n)) % M : 1n);
let f = 1n;
for (let i = 1n; i <= 500n; i++) f *= i;
console.log(power(2n, 10n ** 18n), f.toString().length, BigInt.asUintN(64, -1n), new BigInt64Array([5n]));
