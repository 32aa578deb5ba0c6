function* primes() { for (let n = 2; ; n++) if (!/^(..+)\1+$/.test('x'.repeat(n))) yield n; }
const [a, b, c] = primes();
async function* count() { yield a; yield b; yield c; }
(async () => { for await (const n of count()) console.log(n); })();
