import { basename, resolve } from 'node:path';
import { MAX_TESTS, type TestCase } from '../judge/model.js';
import { MAX_STDIN_BYTES, MIB, type StatedLimits } from '../run/limits.js';
import { decodeText, GUESSED_ENCODING_NOTE } from './files/decoding.js';
import { baseName, Budget, comparePaths, type Entry, inside, pathText } from './files/entry.js';
import { naming, openEntries } from './files/open.js';
import {
  type GroupSettings,
  type ProblemSettings,
  readGroupSettings,
  readProblemSettings,
} from './package-settings.js';
import { tokenComparison } from './validator-flags.js';

/** Twice the largest output, for files in UTF-16. */
const MAX_TEST_FILE_BYTES = 32 * MIB;

const TEST_GROUPS = ['sample', 'secret'];
const GROUP_FILES = ['test_group.yaml', 'testdata.yaml'];

export interface Problem {
  name: string;
  /** Each with its own comparison. The secret ones are marked hidden. */
  tests: TestCase[];
  limits: StatedLimits;
  warnings: string[];
}

function isPackageTest({ path: [top, group = ''] }: Entry): boolean {
  return top === 'data' && TEST_GROUPS.includes(group);
}

function withoutWrappers(files: Entry[]): Entry[] {
  const [top = ''] = files[0]?.path ?? [];
  const wrapped = inside(files, [top]);
  const isWrapper =
    files.length > 0 && wrapped.length === files.length && !['data', ...TEST_GROUPS].includes(top);
  return isWrapper ? withoutWrappers(wrapped) : files;
}

/** A test's path without its extension. */
function stemOf({ path }: Entry): string[] {
  return [...path.slice(0, -1), baseName({ path }).replace(/\.[^.]*$/, '')];
}

class ProblemReader {
  readonly warnings: string[] = [];
  private readonly byPath: Map<string, Entry>;
  private readonly inputs: Entry[];
  private readonly isPackage: boolean;
  private readonly groups = new Map<Entry, GroupSettings>();

  constructor(
    private readonly location: string,
    private readonly files: Entry[],
  ) {
    const withLowerCaseExtension = (file: Entry): string =>
      pathText(file).replace(/\.[^./]*$/, (extension) => extension.toLowerCase());
    this.byPath = new Map(files.map((file) => [withLowerCaseExtension(file), file]));
    this.isPackage = files.some(isPackageTest);
    const testFiles = this.isPackage ? files.filter(isPackageTest) : files;
    this.inputs = testFiles
      .filter((file) => /\.in$/i.test(baseName(file)))
      .sort((a, b) => comparePaths(stemOf(a), stemOf(b)));
    for (const file of testFiles) {
      const isStray = /\.(ans|out)$/i.test(baseName(file)) && !this.beside(file, '.in');
      if (isStray) this.warnings.push(`${pathText(file)} has no .in file, so it is not a test`);
    }
  }

  async settings(): Promise<ProblemSettings | undefined> {
    const file = this.byPath.get('problem.yaml');
    const settings = file && (await this.reading(file, readProblemSettings));
    const validator = this.files.find(
      ({ path }) => /^output_validators?$/.test(path[0] ?? '') && !baseName({ path }).startsWith('.'),
    );
    if (validator && !settings?.usesDefaultValidator) {
      throw new Error(
        `${this.location}: ${pathText(validator)}: an outside output validator is not supported`,
      );
    }
    return settings;
  }

  async tests(settings: ProblemSettings | undefined): Promise<TestCase[]> {
    const { inputs, location } = this;
    if (inputs.length === 0)
      throw new Error(`${location}: it holds no tests: expected X.in with X.ans or X.out`);
    if (inputs.length > MAX_TESTS)
      throw new Error(`${location}: it holds ${inputs.length} tests, and the most is ${MAX_TESTS}`);
    const tests: TestCase[] = [];
    for (const input of inputs) tests.push(await this.test(input, settings));
    return tests;
  }

  private async test(input: Entry, settings: ProblemSettings | undefined): Promise<TestCase> {
    const answer = this.beside(input, '.ans') ?? this.beside(input, '.out');
    if (!answer) {
      throw new Error(
        `${this.location}: ${pathText(input)} has no answer: expected ${stemOf(input).join('/')}.ans or .out`,
      );
    }
    const stdin = await this.text(input);
    if (Buffer.byteLength(stdin) > MAX_STDIN_BYTES) {
      throw new Error(
        `${this.location}: ${pathText(input)}: an input may be at most ${MAX_STDIN_BYTES / MIB} MiB`,
      );
    }
    const groups = await this.groupsOf(input);
    return {
      name: stemOf(input)
        .slice(this.isPackage ? 1 : 0)
        .join('/'),
      stdin,
      expected: await this.text(answer),
      points: groups.map(({ points }) => points).find((points) => points !== undefined) ?? 1,
      hidden: input.path.slice(0, -1).includes('secret'),
      compare: tokenComparison(settings?.rules, groups.find(({ rules }) => rules)?.rules),
    };
  }

  /** What applies to a test, from its own file outward through its folders. */
  private async groupsOf(
    input: Entry,
  ): Promise<{ rules: GroupSettings['rules']; points: number | undefined }[]> {
    const scopes = [{ file: this.beside(input, '.yaml'), members: 1 }];
    for (let depth = input.path.length - 1; depth >= 0; depth--) {
      const folder = input.path.slice(0, depth);
      const file = GROUP_FILES.map((name) => this.byPath.get([...folder, name].join('/'))).find(Boolean);
      if (file) scopes.push({ file, members: inside(this.inputs, folder).length });
    }
    const groups = [];
    for (const { file, members } of scopes) {
      if (!file) continue;
      const { rules, pointsEach, pointsInAll } = await this.group(file);
      groups.push({ rules, points: pointsEach ?? (pointsInAll && pointsInAll / members) });
    }
    return groups;
  }

  private async group(file: Entry): Promise<GroupSettings> {
    const known = this.groups.get(file);
    if (known) return known;
    const group = await this.reading(file, readGroupSettings);
    if (group.isAllOrNothing)
      this.warnings.push(
        `${pathText(file)} scores its group as a whole, but each test earns its own points here`,
      );
    this.groups.set(file, group);
    return group;
  }

  private beside(file: Entry, extension: string): Entry | undefined {
    return this.byPath.get(stemOf(file).join('/') + extension);
  }

  private async text(file: Entry): Promise<string> {
    const { text, isGuess } = await this.reading(file, decodeText);
    if (isGuess) this.warnings.push(`${pathText(file)} ${GUESSED_ENCODING_NOTE}`);
    return text;
  }

  private reading<Result>(file: Entry, interpret: (bytes: Buffer) => Result): Promise<Result> {
    return naming(`${this.location}: ${pathText(file)}`, async () => {
      if (file.size > MAX_TEST_FILE_BYTES)
        throw new Error(`it is larger than ${MAX_TEST_FILE_BYTES / MIB} MiB`);
      return interpret(await file.read());
    });
  }
}

/** Reads an ICPC package or a plain folder of tests, either of them perhaps zipped. */
export async function readProblem(location: string): Promise<Problem> {
  const entries = await openEntries(location, { budget: new Budget(location), followsLinks: true });
  const reader = new ProblemReader(location, withoutWrappers(entries.filter(({ isFolder }) => !isFolder)));
  const settings = await reader.settings();
  return {
    name: settings?.name ?? basename(resolve(location)).replace(/\.zip$/i, ''),
    tests: await reader.tests(settings),
    limits: settings?.limits ?? {},
    warnings: reader.warnings,
  };
}
