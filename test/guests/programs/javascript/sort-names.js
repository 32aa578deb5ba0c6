const letters = [...'aAbBeéÉèEêëěėęēăåãäàçőönñz 1209-_.\''];
let state = 1;
const pick = () => letters[(state = (state * 48271) % 2147483647) % letters.length];
const names = Array.from({ length: 3000 }, (_, i) => Array.from({ length: 1 + (i % 4) }, pick).join(''));
console.log(names.sort((a, b) => a.localeCompare(b)).join('|'));
console.log(['x10', 'X9', 'x100', 'x9b', 'x'].sort((a, b) => a.localeCompare(b, 'en', { numeric: true })));
for (const sensitivity of ['base', 'accent', 'case']) console.log(['á', 'A', 'b'].map((s) => 'a'.localeCompare(s, 'en', { sensitivity })));
