import { describe, expect, test } from 'vitest';
import { SimilarityIndex } from '../../src/grading/similarity/similarity.js';
import { spansOf } from '../../src/grading/syntax/spans.js';
import { LANGUAGES } from '../../src/languages/registry.js';

const KEMLANG = [
  'kem bhai\naa n che bapu tame bolo\naa sum che 0\nfarvu { sum che sum + n * n\nn che n - 1 } jya sudhi n > 0\nbhai bol "is " + sum\naavjo bhai',
  "kem bhai // mine\n  aa k che bapu  tame bolo\n aa ans che 0\nfarvu {\n ans che ans+k*k // add\n k che k-1\n} jya sudhi k>0\nbhai bol '= ' + ans\naavjo bhai",
  'kem bhai\naa x che 7\njo x % 2 == 1 { bhai bol (x * (x + 1)) / 2 } nahi to { bhai bol bhai nathi }\naavjo bhai',
];
const C = [
  '#include <stdio.h>\nint main() { int n, sum = 0; scanf("%d", &n); for (int i = 0; i < n; i++) sum += i * i; printf("%d", sum); }',
  '#include <stdio.h>\n/* mine */\nint main()\n{\n  int K, t = 0;\n  scanf("%i", &K);\n  for (int j=0; j<K; j++) { // add\n t += j*j; }\n  printf("%d\\n", t);\n}',
  'long f(long x) { return x ? x * x + f(x - 1) : 0; }\nint main(void) { while (1) puts(f(getchar()) > 9 ? "a" : "b"); }',
];

/** A program, a disguised copy of it, and another program. */
const PROGRAMS = {
  kemlang: KEMLANG,
  'kemlang-py': KEMLANG,
  kimi: [
    '(do (define sum (lambda n (if (= n 0) 0 (+ n (sum (- n 1)))))) (print "is" (sum (read-int))))',
    '(do\n (define add-up!\n  (lambda k\n (if (= k 0) 0 (+ k (add-up! (- k 1))))))\n (print "=" (add-up! (read-int))))',
    '(print (first (rest (prepend 1 (list 2 3 (* 4 5) (/ 6 7) nil)))))',
  ],
  hades: [
    "n: int = int(input()); sum: int = 0; for (i: int = 1; i <= n; i++) { sum += i * i } print('is', sum)",
    "// mine\nk: int = int( input() );\nt: int = 0;\nfor (j: int = 1; j<=k; j++) {\n  t += j*j; // add\n}\nprint('=', t);",
    'xs: list = split(input()); while (len(xs) > 2) { pop(xs) } if (len(xs) == 2) { print(xs[0] + xs[1]) }',
  ],
  calc: [
    'a = 3; b = a * a + 2 * a; c = (a + b) / (b - a); "is" + c',
    '// mine\nx=3\ny=x*x+2*x // add\nz=(x+y)/(y-x)\n"=" + z',
    'q = [1, 2, 3]; q[0] - q[1] == q[2] - 4 * 5 * 6',
  ],
  python: [
    'def total(n):\n    sum = 0\n    for i in range(n):\n        sum += i * i\n    return sum\nprint("is", total(int(input())))',
    'def Go(K):\n  """Mine."""\n  t=0  # add\n\n  for j in range( K ): t+=j*j\n  return t\nprint(\'=\', Go(int(input())))',
    'import sys\nxs = [int(w) for w in sys.stdin.read().split() if w]\nprint(max(xs) - min(xs))',
  ],
  javascript: [
    'function total(n) { let sum = 0; for (let i = 0; i < n; i++) sum += i * i; return sum; }\nconsole.log("is", total(9));',
    '/* mine */ function GO(k) {\n  var t = 0\n  for (var j=0; j<k; j++) { t += j*j } // add\n  return t\n}\nconsole.log(`=`, GO(9))',
    'const xs = require("fs").readFileSync(0, "utf8").split(/ /).map((w) => w * 2);\nconsole.log(...xs);',
  ],
  c: C,
  cpp: C,
};

function indexOf(language, sources, starter = []) {
  const listing = (text) => ({ name: '', language, text });
  const works = sources.map((text, id) => ({ id: String(id), listings: [listing(text)] }));
  return new SimilarityIndex(works, starter.map(listing));
}

const pairsOf = (...args: Parameters<typeof indexOf>) =>
  indexOf(...args)
    .pairs()
    .map(({ a, b, similarity }) => `${a} ${b} ${similarity}`);

test('every language is covered here', () =>
  expect(Object.keys(PROGRAMS)).toEqual(expect.arrayContaining(LANGUAGES.map(({ id }) => id))));

describe.each(Object.entries(PROGRAMS))('%s', (language, sources) => {
  test('renaming, comments and layout do not hide a copy', () =>
    expect(pairsOf(language, sources)).toEqual(['0 1 1']));

  test('is coloured, and no text is lost', () => {
    const spans = spansOf(sources[1], language);
    expect(spans.map(({ text }) => text).join('')).toBe(sources[1]);
    expect(spans.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['string', 'number']));
  });
});

describe('what is shared', () => {
  const [GIVEN] = PROGRAMS.python;
  const own = (seed) =>
    Array.from({ length: 3 }, (_, line) => `x = ${seed} * x + ${seed * 10 + line}`).join('\n');
  const filledIn = (...seeds) => seeds.map((seed) => `${GIVEN}\n${own(seed)}`);

  test('does not count if it is starter code', () => {
    expect(pairsOf('python', filledIn(1, 2, 2))).toHaveLength(3);
    expect(pairsOf('python', filledIn(1, 2, 2), [GIVEN])).toEqual(['1 2 1']);
    expect(pairsOf('python', [GIVEN, GIVEN], [GIVEN])).toEqual([]);
  });

  test('does not count if most of the class has it', () =>
    expect(pairsOf('python', filledIn(1, 2, 3, 4, 5, 2))).toEqual(['1 5 1']));

  test('is marked in both programs, wherever it has been moved', () => {
    const sources = [`${own(1)}\n${GIVEN}`, `${GIVEN}\nwhile True: pass`];
    const index = indexOf('python', sources);
    const marked = index
      .passages(index.pairs()[0])
      .map((passages, side) => passages.map(({ start, end }) => sources[side].slice(start, end)));
    expect(marked).toEqual([[GIVEN], [GIVEN]]);
  });

  test('a crowd of copies gives pairs in step with its size, and hides no other pair', () => {
    const others = Array.from({ length: 300 }, (_, seed) => own(seed));
    const pairs = pairsOf('python', [...others, own(7), ...Array(200).fill(GIVEN)]);
    expect(pairs).toContain('7 300 1');
    expect(pairs.length).toBeLessThanOrEqual(1 + 200 * 10);
  });
});
