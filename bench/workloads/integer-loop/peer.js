let total = 0;
for (let i = 0; i < 20000000; i++) {
  if (i % 3 === 0) total += i % 1000;
  else total -= 1;
}
console.log(String(total));
