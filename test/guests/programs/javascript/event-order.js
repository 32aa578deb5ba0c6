setTimeout(() => { console.log('timeout'); setImmediate(() => console.log('immediate')); setTimeout(() => console.log('later'), 0); process.nextTick(() => console.log('tick 2')); }, 0);
Promise.resolve().then(() => console.log('promise'));
queueMicrotask(() => console.log('microtask'));
process.nextTick(() => console.log('tick'));
console.log('sync');
