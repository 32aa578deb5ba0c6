const counts = new Proxy({}, { get: (t, k) => t[k] ?? 0 });
for (const c of 'abca') counts[c]++;
console.log(counts, Reflect.ownKeys(counts), global === globalThis, typeof window);
