/**
 * Seeded programs that run long enough for V8 to optimise them, and nearly always end cleanly. Their values change
 * kind part of the way through, which is when optimised code has to be right about what it assumed.
 */
import { Dice } from './generators.js';

const MODULI = [
  '7',
  '65536',
  '1000000007',
  '4294967296',
  '4503599627370496',
  '9007199254740991',
  '2305843009213693951',
  '18446744073709551616',
];
const INTEGERS = ['1', '2', '3', '31', '65535', '2147483647', '94906267', '1103515245', '9007199254740993'];
const PASSES = 600;

function hades(dice: Dice) {
  const int = (depth) =>
    dice.choose(
      [6, () => dice.pick(['a', 'b', 'i', 'i', 'len(s)', 'l->(i % 3)', 'l->(-1)', 'table->i'])],
      [3, () => dice.pick(INTEGERS)],
      [depth * 4, () => `(${int(depth - 1)} ${dice.pick(['+', '-', '*'])} ${int(depth - 1)})`],
      [
        depth * 3,
        () =>
          `((${int(0)} * ${int(0)} ${dice.pick(['+', '-'])} ${dice.pick(['a', 'i'])}) % ${dice.pick(MODULI)})`,
      ],
      [depth, () => `div(${int(depth - 1)}, ${dice.pick(['', '-'])}${dice.pick(INTEGERS)})`],
      [depth, () => `(-${int(depth - 1)} + (${test(0)}))`],
      [depth, () => `int(str(${int(depth - 1)}))`],
    );
  const bounded = () => `${int(2)} % ${dice.pick(MODULI)}`;
  const test = (depth) =>
    dice.choose(
      [3, () => `${int(depth)} ${dice.pick(['<', '>=', '==', '!='])} ${int(depth)}`],
      [2, () => `i % ${dice.pick([2, 3, 97])} == 1`],
      [1, () => `x < ${int(0)} && s->(i % len(s)) != 'b'`],
    );
  const statement = (depth) =>
    dice.choose(
      [5, () => `${dice.pick(['a', 'b', 'l->(i % 3)', 'l->(-1)'])} = ${bounded()}`],
      [2, () => `table->(i + 1) = ${dice.pick([`${int(1)} % 1000`, 'i * 4000000', test(0)])}`],
      [2, () => `x = (x * 0.5 + ${int(1)} / ${dice.pick(INTEGERS)}) % 1000.0`],
      [2, () => `any = any ${dice.pick(['+', '-'])} i % 5`],
      [1, () => `if (i == ${PASSES - dice.below(100)}) { any = ${dice.pick(['0.5', 'TRUE', ...INTEGERS])} }`],
      [
        2,
        () =>
          `s = ${dice.pick(['s + str(i % 7)', "'b' + s", "s + '😀'", "s + ' '"])}; if (len(s) > 300) { s = str(split(s)->0 < 'b') }`,
      ],
      [
        2,
        () =>
          `if (TRUE) { own: int = ${bounded()}; func kept(n: int) => int { own += n % 5; => own + i } kept(1); stored->(i % 4) = kept }`,
      ],
      [3, () => `callee = stored->(${int(0)} % 4); b = callee(${int(1)}) % ${dice.pick(MODULI)}`],
      [1, () => `a = down(i % 6, ${int(1)})`],
      [1, () => `if (i % 150 == 0) { print(a, ' ', x, ' ', any) }`],
      [depth * 2, () => `if (${test(1)}) { ${block(depth - 1)} } else { ${block(depth - 1)} }`],
      [
        depth,
        () =>
          `for (item: int; item in l) { if (${test(0)}) { ${dice.pick(['break', 'next'])} } a = (a + item) % 1000003; ${block(depth - 1)} }`,
      ],
    );
  const block = (depth) => dice.some(1, 3, () => statement(depth)).join(';\n');
  const state = `table: list = [${dice.pick(['0', '5', 'TRUE'])}] * 1000; a: int = 1; b: int = 2; x: float = 0.25; s: str = 'ab'; l: list = [3, 4, 5]; any: int = 0; callee: nothing;`;
  // A large function has its loops compiled apart.
  const padding = dice.pick(['', '', 'a += 1; '.repeat(200)]);
  const loop = (ending) => `for (i: int = 0; i <= ${PASSES}; i++) { ${block(2)}; ${block(1)}; ${ending} }`;
  const report = 'print([a, b, x, s, l, any])';
  const helpers = `func down(n: int, total: int) => int { if (n == 0) { => total % 1000003 } => 1 + down(n - 1, total * 3) }
func twice(n: int) => int { => n * 2 }
stored: list = [twice] * 4;`;
  return dice.pick([
    `${helpers}\n${state}\n${padding}\n${loop('')}\n${report}`,
    `${helpers}\nfunc main() => int { ${state}\n${padding}\n${loop(`if (i == ${PASSES}) { ${report}; => a }`)} }\nprint(main())`,
  ]);
}

function kemlang(dice: Dice) {
  const int = (depth) =>
    dice.choose(
      [6, () => dice.pick(['a', 'b', 'i', 'read'])],
      [3, () => dice.pick(INTEGERS)],
      [depth * 6, () => `(${int(depth - 1)} ${dice.pick(['+', '-', '*'])} ${int(depth - 1)})`],
      [depth, () => `-${int(depth - 1)}`],
    );
  const statement = (depth) =>
    dice.choose(
      [5, () => `${dice.pick(['a', 'b'])} che ${int(2)} % ${dice.pick(MODULI)}`],
      [2, () => `x che x / 3 + ${int(1)} / ${dice.pick(INTEGERS)}`],
      [2, () => `any che any ${dice.pick(['+', '-'])} i % 5`],
      [
        1,
        () =>
          `jo i == ${3 * PASSES - dice.below(100)} { any che ${dice.pick(['0.5', 'read', ...INTEGERS])} }`,
      ],
      [1, () => `s che s + i % 10 jo i % 400 == 0 { bhai bol s s che "" }`],
      [
        depth * 2,
        () =>
          `jo ${int(1)} ${dice.pick(['<', '>=', '=='])} ${int(1)} { aa own che a ${block(depth - 1)} b che own } nahi to { ${block(depth - 1)} }`,
      ],
      [depth, () => `jo i % ${dice.pick([3, 50])} == 1 { aagal vado }`],
    );
  const block = (depth) => dice.some(2, 4, () => statement(depth)).join('\n');
  return `kem bhai aa a che 1 aa b che 2 aa x che 0.25 aa s che "" aa any che 0 aa i che 0
aa read che bapu tame bolo
farvu { i che i + 1\n${block(2)} } jya sudhi i < ${3 * PASSES}
bhai bol a bhai bol b bhai bol x bhai bol any aavjo bhai`;
}

function kimi(dice: Dice) {
  const int = (depth, names) =>
    dice.choose(
      [6, () => dice.pick(names)],
      [3, () => dice.pick(INTEGERS)],
      [depth * 5, () => `(${dice.pick(['+', '-', '*'])} ${int(depth - 1, names)} ${int(depth - 1, names)})`],
      [depth * 3, () => `(${dice.pick(['%', '/'])} ${int(depth - 1, names)} ${dice.pick(MODULI)})`],
      [
        depth * 2,
        () => `(if (< ${int(0, names)} ${int(0, names)}) ${int(depth - 1, names)} ${int(depth - 1, names)})`,
      ],
    );
  const bounded = (...names) => `(% ${int(2, names)} ${dice.pick(MODULI)})`;
  const closure = () => `(do (define own ${bounded('i', 'a')}) (lambda n ${bounded('n', 'own', 'i')}))`;
  return `(do
(define through (lambda stored n (if (= stored nil) n (through (rest stored) ((first stored) n)))))
(define total (lambda stored n (if (= stored nil) 0 (+ ((first stored) n) (total (rest stored) n)))))
(define other (lambda i a stored (loop (- i 1) (${dice.pick(['through', 'total'])} stored a) stored)))
(define loop (lambda i a stored
  (if (< i 1) (list a (total stored 1))
    (if (= (% i ${dice.pick([2, 3, 5])}) 0) (other i ${bounded('i', 'a')} stored)
      (loop (- i 1) ${bounded('i', 'a')} (prepend ${closure()} (if (= (% i 7) 1) (list ${closure()}) stored)))))))
(loop ${2 * PASSES} 1 nil))`;
}

const GENERATORS = { kemlang, kimi, hades };

export const HOT_LANGUAGES = Object.keys(GENERATORS);

export function generateHotProgram(language, seed) {
  return GENERATORS[language](Dice.seeded(seed));
}
