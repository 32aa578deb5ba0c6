const size = 500;
let inside = 0;
for (let row = 0; row < size; row++) {
  for (let column = 0; column < size; column++) {
    const cx = (3 * column) / size - 2;
    const cy = (2 * row) / size - 1;
    let x = 0;
    let y = 0;
    let passes = 0;
    while (passes < 100 && x * x + y * y <= 4) {
      const nextX = x * x - y * y + cx;
      y = 2 * x * y + cy;
      x = nextX;
      passes++;
    }
    if (passes === 100) inside++;
  }
}
console.log(String(inside));
