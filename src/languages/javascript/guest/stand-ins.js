// The formatting library looks at Atomics as it loads, and this QuickJS has none. `inspect.js` removes it again.
globalThis.Atomics = {};
