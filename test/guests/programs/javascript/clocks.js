const start = Date.now(), precise = performance.now(), hr = process.hrtime.bigint();
setTimeout(() => console.log(Date.now() - start >= 25, performance.now() > precise, process.hrtime.bigint() > hr, process.hrtime().length), 30);
console.log(typeof process.memoryUsage().heapUsed, typeof require('perf_hooks').performance.now());
