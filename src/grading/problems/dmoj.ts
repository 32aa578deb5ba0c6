/** Reads a DMOJ problem, which `init.yml` describes. A case takes what it does not state from its batch or the top. */
import { z } from 'zod';
import type { TestCase } from '../../judge/model.js';
import { KIB } from '../../run/limits.js';
import { listArchive } from '../files/archive.js';
import { Budget, type Entry, pathText } from '../files/entry.js';
import { groupBy } from '../lists.js';
import {
  checkerProgram,
  moduleArgs,
  type StatedChecker,
  statedChecker,
  textComparison,
} from './dmoj-checkers.js';
import type { Reading, ScoreGroup } from './model.js';
import type { Package } from './package.js';
import { pairTests } from './pairing.js';
import { refuseInteractive } from './programs.js';
import { groupOf } from './score-tree.js';
import { amount, converted, harmless, optional, readSettings, score } from './settings-file.js';

const unsupported = z.undefined('this is not supported').optional();

const inheritable = {
  ...harmless(
    'output_prefix_length output_limit_length wall_time_factor binary_data unbuffered short_circuit hints',
  ),
  in: optional(z.coerce.string()),
  out: optional(z.coerce.string()),
  points: score,
  checker: optional(statedChecker),
  generator: unsupported,
  generator_args: unsupported,
  symlinks: unsupported,
};

const plainCase = z.strictObject(inheritable);
const item = z.strictObject({
  ...inheritable,
  batched: optional(z.array(plainCase).min(1)),
  dependencies: optional(z.array(z.int().min(1))),
});

const initFile = z.strictObject({
  ...inheritable,
  archive: optional(z.string()),
  output_limit_length: amount,
  test_cases: z.unknown().optional(),
  pretest_test_cases: optional(z.array(item)),
  time_limit: amount,
  memory_limit: amount,
  file_io: optional(z.strictObject({ input: optional(z.string()), output: optional(z.string()) })),
  interactive: z.unknown().optional(),
  custom_judge: unsupported,
  signature_grader: unsupported,
  output_only: unsupported,
});

const withList = initFile.extend({ test_cases: z.array(item) });
const withPoints = initFile.extend({
  test_cases: optional(
    z.strictObject({
      case_points: optional(z.array(z.number().min(0))),
      input_format: unsupported,
      output_format: unsupported,
    }),
  ),
});

type Item = Partial<z.output<typeof item>>;

/** With no list, cases go by the numbers in their names. Two numbers are a batch's and a case's. */
function guessedItems(pkg: Package, points: number[] | undefined): Item[] {
  const cases = pairTests(pkg, pkg.files, false).map(({ stem, input, answer }) => {
    const [, batch, number = '0'] = /(?:(?:^|\W)(\d+)[^\d\s]+)?(\d+)\D*$/.exec(stem.join('/')) ?? [];
    return {
      batch,
      order: Number(batch ?? number),
      files: plainCase.parse({ in: pathText(input), out: pathText(answer) }),
    };
  });
  const items = groupBy(
    cases.sort((a, b) => a.order - b.order),
    (each) => each.batch ?? each,
  );
  return [...items].map(([key, own], index) => ({
    ...(typeof key === 'string' ? { batched: own.map(({ files }) => files) } : key.files),
    points: points?.[index],
  }));
}

class Cases {
  readonly tests: TestCase[] = [];
  /** The one checker that is a program. */
  program: StatedChecker | undefined;
  private readonly batches: ScoreGroup[] = [];

  constructor(
    private readonly pkg: Package,
    private readonly file: Entry,
    private readonly top: Item,
  ) {}

  async add(stated: Item): Promise<number | ScoreGroup> {
    if (!stated.batched) return this.addTest([stated]);
    const members: number[] = [];
    for (const each of stated.batched)
      members.push(await this.addTest([{ ...each, points: undefined }, stated]));
    const requires = stated.dependencies?.map(
      (number) =>
        this.batches[number - 1] ??
        this.pkg.refuse(this.file, `dependencies: ${number} is not an earlier batch`),
    );
    const batch = groupOf(
      { name: `batch ${this.batches.length + 1}`, members, rule: 'min', requires },
      this.tests,
    );
    this.batches.push(batch);
    return batch;
  }

  /** Once a case that is worth nothing has failed, DMOJ runs no more. */
  inOrder(members: (number | ScoreGroup)[]): ScoreGroup {
    const { tests } = this;
    const gate = members.findIndex(
      (each) => (typeof each === 'number' ? tests[each]?.points : each.maxScore) === 0,
    );
    if (gate < 0 || gate === members.length - 1) return groupOf({ members, rule: 'sum' }, tests);
    const gated = [...members.slice(gate, gate + 1), this.inOrder(members.slice(gate + 1))];
    const rest = groupOf({ members: gated, rule: 'sum', breaks: true }, tests);
    return groupOf({ members: [...members.slice(0, gate), rest], rule: 'sum' }, tests);
  }

  private async addTest(scopes: Item[]): Promise<number> {
    const { pkg, file, tests } = this;
    const setting = <Key extends keyof Item>(key: Key): Item[Key] | undefined =>
      [...scopes, this.top].find((scope) => scope[key] !== undefined)?.[key];
    const textOf = async (path: string | undefined): Promise<string> =>
      path ? pkg.text(pkg.require(path, file)) : '';
    const points = setting('points') ?? 1;
    const checker = setting('checker') ?? { name: 'standard', args: {} };
    const compare = textComparison(checker);
    if (compare && setting('out') === undefined) pkg.refuse(file, `case ${tests.length + 1} has no "out"`);
    if (!compare) {
      const identity = ({ name, args }: StatedChecker): string =>
        JSON.stringify([name, args.files, args.type]);
      if (identity((this.program ??= checker)) !== identity(checker))
        pkg.refuse(file, 'only one checker may be a program');
    }
    tests.push({
      name: setting('in')?.replace(/\.(?:in|txt)$/, '') ?? `case ${tests.length + 1}`,
      stdin: await textOf(setting('in')),
      expected: await textOf(setting('out')),
      points,
      hidden: points > 0,
      ...(compare ? { compare } : { checkerArgs: moduleArgs(checker, points, tests.length) }),
    });
    return tests.length - 1;
  }
}

export async function readDmoj(pkg: Package, file: Entry): Promise<Reading> {
  const init = await readSettings(pkg, file, initFile);
  if (init.interactive !== undefined) refuseInteractive(pkg, file);
  if (init.archive !== undefined) {
    const archive = pkg.require(init.archive, file);
    const bytes = await pkg.bytes(archive);
    const entries = await pkg.about(archive, () => listArchive(bytes, new Budget(pkg.location), {}));
    pkg.add(entries.filter((entry) => !entry.isFolder && !pkg.find(pathText(entry))));
  }
  const items = Array.isArray(init.test_cases)
    ? (await readSettings(pkg, file, withList)).test_cases
    : guessedItems(pkg, (await readSettings(pkg, file, withPoints)).test_cases?.case_points);

  const cases = new Cases(pkg, file, init);
  const members = [];
  for (const each of init.pretest_test_cases ?? []) members.push(await cases.add({ ...each, points: 0 }));
  for (const each of items) members.push(await cases.add(each));
  return {
    tests: cases.tests,
    limits: {
      timeMs: converted(init.time_limit, 1000),
      memoryBytes: converted(init.memory_limit, KIB),
      outputBytes: init.output_limit_length,
    },
    checker: cases.program && (await checkerProgram(pkg, file, cases.program)),
    scoring: cases.inOrder(members),
    inputFile: init.file_io?.input,
    outputFile: init.file_io?.output,
  };
}
