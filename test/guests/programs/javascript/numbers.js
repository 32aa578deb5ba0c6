console.log(0.1 + 0.2, (1.005).toFixed(2), (2.5).toFixed(0), (1234.5678).toPrecision(6), (255).toString(2), (0.5).toString(3).length > 9, 2 ** 53 + 1, 5e-7);
console.log(parseInt('12px'), -7 % 3, 1 << 31, -1 >>> 0, Math.imul(123456789, 987654321), Math.round(-2.5), Math.hypot(3, 4), Math.log2(8), Math.cbrt(27), 10 ** 15, Math.log10(1000));
