const limit = 5000000;
const isPrime = new Array(limit + 1).fill(true);
let count = 0;
for (let i = 2; i <= limit; i++) {
  if (!isPrime[i]) continue;
  count++;
  for (let j = i * i; j <= limit; j += i) isPrime[j] = false;
}
console.log(String(count));
