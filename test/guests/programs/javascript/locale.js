console.log((1234567.891).toLocaleString(), (5).toLocaleString('en-US', { minimumFractionDigits: 2 }), (12345678901234567890n).toLocaleString());
console.log(new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' }).format(-1234.5));
console.log(['b', 'A', 'é', 'a', 'Z', '_x', '10', '9', 'a b', 'ab'].sort((a, b) => a.localeCompare(b)), 'a10'.localeCompare('a9', undefined, { numeric: true }));
