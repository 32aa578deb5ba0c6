function gcd(a, b) {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}
let total = 0;
for (let n = 1; n <= 2000000; n++) total += gcd(n, 720720);
console.log(String(total));
