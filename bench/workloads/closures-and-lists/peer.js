const numbers = Array.from({ length: 1000 }, (_, i) => i + 1);
let total = 0;
for (let k = 6000; k > 0; k--) {
  total = numbers
    .map((x) => x + k)
    .filter((x) => x % 3 === 0)
    .reduce((a, b) => a + b, total);
}
console.log(String(total));
