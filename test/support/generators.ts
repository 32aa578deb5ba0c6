/** Seeded generators of whole programs. They use few names, so that shadowing and late declarations are common. */

const INTEGERS =
  '0 1 2 3 7 10 255 65536 2147483647 2147483648 4294967296 94906267 1000000007 9007199254740991 9007199254740993'.split(
    ' ',
  );
const FLOATS = ['0.0', '0.5', '1.0', '2.25', '1000000000000000000.0'];
const TEXTS = ['', 'a', 'b', '12', '😀', 'x'.repeat(200)];

export class Dice {
  private constructor(private state: number) {}

  static seeded(seed) {
    return new Dice(Math.imul(seed + 1, 2654435761));
  }

  below(bound) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Runs one of `[weight, make]`. */
  choose(...options) {
    let roll = this.below(options.reduce((sum, [weight]) => sum + weight, 0));
    return options.find(([weight]) => (roll -= weight) < 0)[1]();
  }

  some(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}

/** `rename` and `retext` let a test change every name and every string while the program keeps its shape. */
interface Spelling {
  rename(name: string): string;
  retext(text: string): string;
}

function calc(dice: Dice, { retext }: Spelling) {
  const value = (depth) =>
    dice.choose(
      [12, () => dice.pick([...INTEGERS, ...FLOATS])],
      [1, () => dice.pick(['true', 'null', `"${retext(dice.pick(TEXTS))}"`])],
      [depth * 6, () => `(${value(depth - 1)} ${dice.pick(['+', '-', '*', '/'])} ${value(depth - 1)})`],
      [depth, () => `-${value(depth - 1)}`],
    );
  const items = () => dice.some(0, 3, () => value(1)).join(', ');
  const line = () =>
    dice.choose(
      [3, () => value(3)],
      [2, () => `${value(2)} ${dice.pick(['==', '!=', '<', '>='])} ${value(2)}`],
      [1, () => `[${items()}] == [${items()}]; !(${items()}); [(${items()})]`],
    );
  return dice.some(1, 8, line).join('\n');
}

function kemlang(dice: Dice, { rename, retext }: Spelling) {
  const name = () => rename(dice.pick(['a', 'b', 'c']));
  const value = (depth) =>
    dice.choose(
      [12, name],
      [10, () => dice.pick(INTEGERS)],
      [3, () => dice.pick(FLOATS)],
      [1, () => dice.pick(['true', 'bhai nathi', 'bapu tame bolo', `"${retext(dice.pick(TEXTS))}"`])],
      [
        depth * 12,
        () =>
          `(${value(depth - 1)} ${dice.pick('+ + - * * / % == != < <= > >='.split(' '))} ${value(depth - 1)})`,
      ],
      [depth * 2, () => `(${value(0)} * ${value(0)} + ${value(0)}) % ${value(0)}`],
      [depth * 2, () => `-${value(depth - 1)}`],
    );
  const block = (depth, inLoop) => dice.some(1, 4, () => statement(depth, inLoop)).join('\n');
  const statement = (depth, inLoop) =>
    dice.choose(
      [5, () => `bhai bol ${value(2)}`],
      [5, () => `${name()} che ${value(2)}`],
      [depth < 3 ? 2 : 0, () => `aa ${name()} che ${value(1)}`],
      [
        depth * 2,
        () =>
          `jo ${value(1)} { ${block(depth - 1, inLoop)} } nahi to jo ${value(1)} { } nahi to { ${block(depth - 1, inLoop)} }`,
      ],
      [inLoop ? 2 : 0, () => `jo ${value(1)} { ${dice.pick(['tame jao', 'aagal vado'])} }`],
      [depth * 2, () => loop(rename(`i${depth}`), block(depth - 1, true))],
    );
  const loop = (i, body) =>
    `jo 1 { aa ${i} che 0 farvu { ${i} che ${i} + 1\n${body} } jya sudhi ${i} < ${dice.pick([2, 3, 40])} }`;
  const start = ['a', 'b', 'c'].map(
    (each) => `aa ${rename(each)} che ${dice.pick([...INTEGERS, ...FLOATS, 'bapu tame bolo'])}`,
  );
  return `kem bhai\n${start.join('\n')}\n${block(3, false)}\n${block(3, false)}\naavjo bhai`;
}

function kimi(dice: Dice, { rename, retext }: Spelling) {
  const name = () => rename(dice.pick(['a', 'b', 'c']));
  const functionName = () => rename(dice.pick(['f', 'g', 'h']));
  const test = (depth) =>
    dice.choose(
      [5, () => `(${dice.pick(['<', '=', '>=', '>'])} ${value(depth)} ${value(depth)})`],
      [depth, () => `(${dice.pick(['&', '|'])} ${test(depth - 1)} (! ${test(depth - 1)}))`],
    );
  const lambda = (depth) => `(lambda ${rename('a')} ${rename('b')} ${value(depth)})`;
  const call = (depth) =>
    `(${dice.choose([6, functionName], [1, () => lambda(depth)])} ${value(depth)} ${value(depth)})`;
  const definition = (depth) =>
    dice.choose(
      [3, () => `(define ${name()} ${value(depth)})`],
      [
        3,
        () =>
          `(define ${functionName()} ${dice.choose([5, () => lambda(depth)], [1, functionName], [1, () => '+'])})`,
      ],
      [1, () => `(if ${test(0)} (define ${name()} 5) 0)`],
      [3, () => `(print ${value(depth)})`],
      [1, () => `(print (list ${value(0)} "${retext(dice.pick(TEXTS))}" (= nil ${value(0)})))`],
    );
  const value = (depth) =>
    dice.choose(
      [8, name],
      [6, () => dice.pick(INTEGERS)],
      [depth * 5, () => `(${dice.pick('+ - - * / %'.split(' '))} ${value(depth - 1)} ${value(depth - 1)})`],
      [depth * 3, () => `(if ${test(depth - 1)} ${value(depth - 1)} ${value(depth - 1)})`],
      [depth * 3, () => `(do ${dice.some(1, 2, () => definition(depth - 1)).join(' ')} ${value(depth - 1)})`],
      [depth * 2, () => call(depth - 1)],
      [depth, () => `(first (rest (prepend ${value(0)} (list ${value(depth - 1)}))))`],
    );
  const [a, b] = [rename('a'), rename('b')];
  const countdown = (each) =>
    `(define ${rename(each)} (lambda ${a} ${b} (if (< ${a} 1) ${value(2)} (${functionName()} (/ ${a} 3) ${value(1)}))))`;
  const start = ['a', 'b', 'c'].map((each) => `(define ${rename(each)} ${dice.pick(INTEGERS)})`);
  return `(do ${[...start, ...['f', 'g', 'h'].map(countdown), ...dice.some(2, 4, () => `(print ${value(3)})`)].join('\n')})`;
}

function hades(dice: Dice, { rename, retext }: Spelling) {
  const NAMES = { int: ['a', 'b'], float: ['x', 'y'], str: ['s'], list: ['l'], bool: ['p'] };
  const TYPES = Object.keys(NAMES);
  const anyType = () => dice.pick(TYPES);
  const name = (type) => rename(dice.pick(NAMES[type]));
  const number = (depth) => value(dice.pick(['int', 'float']), depth);
  const item = () => `${name('list')}->${dice.pick(['0', '1', '(-1)'])}`;
  const literal = {
    int: () => dice.pick(INTEGERS),
    float: () => dice.pick(FLOATS),
    str: () => `'${retext(dice.pick(TEXTS))}'`,
    list: () => `[${dice.some(2, 3, literal.int).join(', ')}]`,
    bool: () => dice.pick(['TRUE', 'FALSE']),
  };
  const compounds = {
    int: (d) => [
      () => `${value('int', d)} ${dice.pick('+ - * %'.split(' '))} ${value('int', d)}`,
      () => `(${value('int', d)} * ${value('int', d)} + ${value('int', 0)}) % ${value('int', 0)}`,
      () => `div(${value('int', d)}, ${value('int', d)}) - -int(${value('float', d)})`,
      () => `len(${value(dice.pick(['str', 'list']), d)}) + ${item()}`,
      () => `${name('int')}${dice.pick(['++', '--'])}`,
      () => `${rename(dice.pick(['f', 'g']))}(${value('int', d)}, ${value('float', d)})`,
    ],
    float: (d) => [
      () => `${value('float', d)} ${dice.pick('+ - * / %'.split(' '))} ${number(d)}`,
      () => `${number(d)} / ${number(d)}`,
      () => `-float(${number(d)}) * ${item()}`,
      () => `${name('float')} += ${number(d)}`,
    ],
    str: (d) => [
      () => `${value('str', d)} + ${value('str', d)}`,
      () => `str(${value(anyType(), d)})`,
      () => `(${value('str', d)} + type(1))->2`,
    ],
    list: (d) => [
      () => `[${number(d)}, ${value('int', d)}]`,
      () => `${value('list', d)} + [${value('int', d)}] * 2`,
    ],
    bool: (d) => [
      () => `${number(d)} ${dice.pick('< <= > >= == != === !=='.split(' '))} ${number(d)}`,
      () => `${value('str', d)} ${dice.pick(['<', '==', '!=', 'in'])} ${value('str', d)}`,
      () => `${value(anyType(), d)} ${dice.pick('&& || ^^ == !='.split(' '))} !${value(anyType(), d)}`,
      () => `${item()} == nothing`,
    ],
  };
  const value = (type, depth) =>
    dice.choose(
      [50, () => name(type)],
      [30, literal[type]],
      [1, () => name(anyType())],
      [depth * 70, () => `(${dice.pick(compounds[type](depth - 1))()})`],
    );
  const block = (depth, where) => `{ ${dice.some(1, 4, () => statement(depth, where)).join(';\n')} }`;
  const func = (which, depth) =>
    `func ${rename(which)}(${rename('a')}: int, ${rename('x')}: float) => int { if (TRUE) ${block(depth, { inFunction: true })} => ${value('int', 1)} }`;
  const statement = (depth, where) => {
    const type = anyType();
    const i = rename(`i${depth}`);
    return dice.choose(
      [6, () => `print(${value(type, 2)})`],
      [4, () => `${name(type)} = ${value(type, 2)}`],
      [3, () => `${name(type)}: ${type} = ${value(type, 1)}`],
      [
        2,
        () =>
          dice.pick([
            `${item()} += ${value('int', 1)}`,
            `${item()} = ${number(1)}`,
            `push(${name('list')}, ${value('int', 1)})`,
          ]),
      ],
      [where.inLoop ? 2 : 0, () => `if (${value('bool', 1)}) { ${dice.pick(['break', 'next'])} }`],
      [where.inFunction ? 2 : 0, () => `if (${value('bool', 1)}) { => ${value('int', 1)} }`],
      [
        depth * 2,
        () =>
          `if (${value(type, 1)}) ${block(depth - 1, where)} else if (${value('bool', 1)}) ${block(depth - 1, where)}`,
      ],
      [
        depth * 2,
        () =>
          `for (${i}: int = 0; ${i} < ${dice.pick([2, 30])}; ${i}++) ${block(depth - 1, { ...where, inLoop: true })}`,
      ],
      [
        depth,
        () =>
          `for (${name('str')}: str; ${rename('s')} in type(1)) ${block(depth - 1, { ...where, inLoop: true })}`,
      ],
      [depth, () => func(dice.pick(['f', 'g']), depth - 1)],
    );
  };
  const start = TYPES.flatMap((type) =>
    NAMES[type].map((each) => `${rename(each)}: ${type} = ${literal[type]()};`),
  );
  const plain = `func ${rename('g')}(${rename('a')}: int, ${rename('x')}: float) => int { => ${rename('a')} + 1 }`;
  return `${start.join('\n')}\n${plain}\nif (TRUE) { func ${rename('f')}(${rename('b')}: int, ${rename('y')}: float) => int { => ${rename('a')}++ } if (TRUE) ${block(3, {})} if (TRUE) ${block(2, {})} }`;
}

const GENERATORS = { calc, kemlang, 'kemlang-py': kemlang, kimi, hades };
const AS_IT_IS = { rename: (name) => name, retext: (text) => text };

export const GENERATED_LANGUAGES = Object.keys(GENERATORS);

export function generateProgram(language, seed, spelling: Spelling = AS_IT_IS) {
  return GENERATORS[language](Dice.seeded(seed), spelling);
}
