const s = 'The quick brown 🦊';
console.log([...s].reverse().join(''), s.padEnd(20, '.'), s.replaceAll(/\b\w/g, (c) => c.toUpperCase()), s.at(-3), s.substr(4, 5));
console.log([...'a1b22'.matchAll(/(?<=[a-z])\d+/g)].map((m) => m.index), 'é'.normalize('NFD').length, /\p{Lu}/u.test(s), encodeURIComponent(s));
