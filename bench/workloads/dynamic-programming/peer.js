const n = 2500;
const a = Array.from({ length: n }, (_, i) => (i * i) % 17);
const b = Array.from({ length: n }, (_, i) => (i * 7) % 13);
const table = Array.from({ length: n + 1 }, () => new Array(n + 1).fill(0));
for (let i = 1; i <= n; i++) {
  const row = table[i];
  const above = table[i - 1];
  for (let j = 1; j <= n; j++) {
    row[j] = a[i - 1] === b[j - 1] ? above[j - 1] + 1 : Math.max(above[j], row[j - 1]);
  }
}
console.log(String(table[n][n]));
