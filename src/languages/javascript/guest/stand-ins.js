// The formatting library looks at these globals, which this QuickJS lacks. `inspect.js` removes them again.
export const STAND_INS = { Atomics: {}, URL: class {} };
Object.assign(globalThis, STAND_INS);
