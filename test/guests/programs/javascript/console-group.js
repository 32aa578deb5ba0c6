console.group('outer'); console.info('a\nb'); console.group(); console.debug({ a: 1 }); console.groupEnd(); console.groupEnd();
console.count(); console.count(); console.assert(false, 'unseen'); console.warn('unseen');
console.dir({ a: { b: { c: { d: 1 } } } }, { depth: null });
