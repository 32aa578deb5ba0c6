/**
 * Seeded Hades programs that read their input and stay mostly within what the arena does itself. They run for several
 * polls, so their loops pause and resume, and their integers and texts keep crossing the arena's bounds.
 */
import { Dice } from './generators.js';

const INTEGERS = '1 2 3 26 65535 2147483648 1000000007 999999999999999999 4611686018427387903'.split(' ');
const MODULI =
  '7 65536 1000000007 4294967296 2305843009213693951 4611686018427387903 18446744073709551616'.split(' ');

function inputFor(dice: Dice) {
  const word = () => dice.pick(['0', '-5', '17', '123456789012', 'abc', '#..#', 'x'.repeat(70)]);
  const line = () => dice.some(1, dice.pick([3, 3, 90]), word).join(dice.pick([' ', ' ', ',', '\t ']));
  return dice.some(1, 400, line).join('\n') + dice.pick(['', '\n']);
}

function sourceFor(dice: Dice) {
  let counters = 0;
  const int = (depth) =>
    dice.choose(
      [
        8,
        () =>
          dice.pick(['a', 'b', 'i', 'len(s)', 'len(l)', 'l->(i % len(l))', 'l->(-1)', 'grid->(i % 3)->1']),
      ],
      [3, () => dice.pick(INTEGERS.slice(0, 7))],
      [depth * 4, () => `(${small(depth - 1)} ${dice.pick(['+', '-', '*'])} ${small(depth - 1)})`],
      [
        depth * 3,
        () => `((${int(0)} * ${int(0)} ${dice.pick(['+', '-'])} ${int(depth - 1)}) % ${dice.pick(MODULI)})`,
      ],
      [depth, () => `((${int(0)} - ${int(0)} * ${dice.pick(INTEGERS)}) % ${dice.pick(MODULI)})`],
      [depth, () => `div(${int(depth - 1)}, ${dice.pick(INTEGERS)})`],
      [depth, () => `${dice.pick(['-', '+'])}(${int(depth - 1)})`],
      [depth, () => `int(str(${int(depth - 1)}))`],
      [depth, () => `pow(${small(0)} % 9, i % 19)`],
      [depth * 2, () => `${dice.pick(['down', 'walk'])}(i % 6, ${small(0)})`],
    );
  const small = (depth) => `(${int(depth)} % 1000003)`;
  const bounded = () => `${int(2)} % ${dice.pick(MODULI)}`;
  const text = () =>
    dice.pick(['s', 't', 'line', "'b'", "''", 'str(i)', 's->(i % len(s))', 's->(-1)', 't->0', 'words->(-1)']);
  const relation = () => dice.pick(['<', '<=', '>', '>=', '==', '!=', '===']);
  const test = (depth) =>
    dice.choose(
      [4, () => `${int(1)} ${relation()} ${int(1)}`],
      [4, () => `i % ${dice.pick([2, 3, 97])} == 1`],
      [
        2,
        () =>
          `${dice.pick(["'b'", 'str(i)', 's->(-1)'])} ${relation()} ${dice.pick(['t->0', "'7'", 'words->0'])}`,
      ],
      [1, () => `grid->0 ${relation()} ${dice.pick(['grid->1', 'l', '[i, a]', 'grid->0'])}`],
      [1, () => dice.pick([`${int(0)} in l`, "'17' in words", 'words', '!t', 'a', 'line != nothing'])],
      [depth * 2, () => `(${test(depth - 1)}) ${dice.pick(['&&', '||', '^^'])} !(${test(depth - 1)})`],
    );
  const rare = () =>
    dice.pick([
      'print(l, grid, TRUE)',
      'print(a / 3)',
      `print(${int(0)} * ${dice.pick(INTEGERS)} * ${dice.pick(INTEGERS)})`,
      'print(s < t, s == t, t in s)',
      'print(s)',
      "print(s + 'é')",
      't = s * 2',
      't = line + s',
      "words = split(s + ' ' + t, '7 ')",
      'grid = grid * TRUE',
    ]);
  const loop = (body) => {
    const counter = `k${counters++}`;
    const count = dice.pick([0, 2, 3, 9]);
    return dice.pick([
      `for (${counter}: int = 0; ${counter} < ${count}; ${counter}++) { a = (a + ${counter}) % 1000003; ${body} }`,
      `for (${counter}: int; ${counter} in grid->2 + [i]) { ${body}; b = ${counter} }`,
      `for (${counter}: str; ${counter} in str(i % 300)) { ${body}; t = ${counter} }`,
      `${counter}: int = ${count}; do { ${body} } while (${counter}-- > 0)`,
    ]);
  };
  const statement = (depth, isInLoop) =>
    dice.choose(
      [
        6,
        () => `${dice.pick(['a', 'b', 'l->(i % len(l))', 'l->(-1)', 'grid->(i % 3)->(-1)'])} = ${bounded()}`,
      ],
      [2, () => `push(l, ${bounded()}); if (len(l) > ${dice.pick([3, 60])}) { b = pop(l); pop(l) }`],
      [1, () => `grid->(i % 3) = ${dice.pick(['[a, b]', '[i, 1] * (i % 9 + 1)', '2 * [a] + [b]'])}`],
      [
        3,
        () =>
          `s = ${dice.pick([`s + ${text()}`, `s + ${text()}`, "'7 ' + s"])}; if (len(s) > 900) { s = s->3 }`,
      ],
      [1, () => `t = ${dice.pick(["t + 'ab'", 's', "s + ''"])}; if (len(t) > 700) { t = 'z' }`],
      [1, () => `for (read: any; read in [input()]) { if (read) { line = read } }`],
      [
        1,
        () => `words = ${dice.pick(['split(line)', "split(line, ',')", "split(s + '.')", "split(t, '7')"])}`,
      ],
      [2, () => `if (i % 50 == 0) { print(a, ' ', t->0, ' ', ${int(1)}) }`],
      [2, () => `if (i % 211 == ${dice.below(211)}) { ${rare()} }`],
      [isInLoop ? 2 : 0, () => `if (${test(0)}) { ${dice.pick(['break', 'next'])} }`],
      [
        depth * 3,
        () => `if (${test(1)}) { ${block(depth - 1, isInLoop)} } ${otherwise(depth - 1, isInLoop)}`,
      ],
      [depth * 3, () => loop(block(depth - 1, true))],
    );
  const otherwise = (depth, isInLoop) =>
    dice.pick([
      '',
      `else { ${block(depth, isInLoop)} }`,
      `else if (${test(0)}) { ${block(depth, isInLoop)} } else { own: int = a; ${block(depth, isInLoop)}; b = own }`,
    ]);
  const block = (depth, isInLoop) => dice.some(1, 3, () => statement(depth, isInLoop)).join(';\n');

  const state = `a: int = 1; b: int = 2; s: str = 'ab'; t: str = 'c'; line: str = input(); words: list = ['w'];
l: list = [3, 4, 5]; grid: list = [[0, 1], [0, 1, 2], [7, 8]];
func down(n: int, total: int) => int { if (n == 0) { => (total + a) % 1000003 } => 1 + down(n - 1, total * 3) }
func walk(n: int, total: int) => int {
  for (step: int = 0; step < n; step++) { if (step == 3) { total += walk(step - 1, 1) } total += l->0 % 5 }
  => total
}`;
  const phase = () =>
    `for (i: int = 0; i < ${dice.pick([300, 1200])}; i++) { ${block(2, false)}; ${block(1, false)} }`;
  const ending = dice.choose(
    [5, () => ''],
    [1, () => dice.pick(['l->99', 'walk(s, 1)', 'div(a, 0)', 'pop([])'])],
  );
  const body = `${state}\n${phase()}\n${phase()}\nprint([a, b, s, t, l, grid, words]);\n${ending}`;
  return dice.pick([body, `func main() => nothing { ${body} }\nmain()`]);
}

export function generateContestProgram(seed) {
  const dice = Dice.seeded(seed);
  return { source: sourceFor(dice), stdin: inputFor(dice) };
}
