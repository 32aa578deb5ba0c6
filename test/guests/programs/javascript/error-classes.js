class InputError extends Error { constructor(m) { super(m, { cause: 7 }); this.name = 'InputError'; } }
try { throw new InputError('bad'); } catch (e) { console.log(`${e}`, e.cause, e instanceof Error, e.stack.split('\n')[0].endsWith('bad')); }
try { JSON.parse('{'); } catch (e) { console.log(e.name); }
try { nowhere; } catch (e) { console.log(e.message); }
