/** Reads an ICPC package. A plain folder of tests is read as one that leaves most things out. */
import type { TestCase } from '../../../judge/model.js';
import type { ProgramFile } from '../../../run/files.js';
import { type Entry, isWithin, pathText } from '../../files/entry.js';
import { readIncluded } from '../included.js';
import { isPackageTest } from '../location.js';
import type { Reading, ScoreGroup } from '../model.js';
import type { Package } from '../package.js';
import { type Pair, pairTests } from '../pairing.js';
import { dataFile, withoutDotFiles } from '../programs.js';
import { readUnitTests } from '../unit-tests.js';
import { folderAt, nameOf } from './folders.js';
import { GroupFiles } from './group-files.js';
import { checkGraderFlags, legacyScores } from './legacy-scores.js';
import { readGrader, readValidator } from './own-programs.js';
import { currentScores } from './scores.js';
import type { ProblemSettings } from './settings.js';
import { flagWords, tokenComparison, validatorArgs } from './validator-flags.js';

const TAKES_CONSTANTS = /^(?:output_validators?|include|submissions)\/|\/test_group\.yaml$/;
const NOT_TESTS = /^(?:output_validators?|include|submissions)\/|\.files\//;

function fillInConstants(pkg: Package, constants: Map<string, string>): void {
  if (constants.size === 0) return;
  // Latin-1 keeps every byte as it is.
  const valueOf = (whole: string, name: string): string =>
    Buffer.from(constants.get(name) ?? whole).toString('latin1');
  const filled = (bytes: Buffer): Buffer =>
    Buffer.from(bytes.toString('latin1').replace(/\{\{([\w.]+)\}\}/g, valueOf), 'latin1');
  const files = pkg.files.filter((file) => TAKES_CONSTANTS.test(pathText(file)));
  pkg.add(files.map((file) => ({ ...file, read: () => file.read().then(filled) })));
}

class Reader {
  private readonly stems: string[][];
  /** Those in a folder `X.files`, which the program is given for the test `X`. */
  private readonly givenFiles: Entry[];

  constructor(
    private readonly pkg: Package,
    private readonly settings: ProblemSettings,
    private readonly pairs: Pair[],
    private readonly groups: GroupFiles,
  ) {
    this.stems = pairs.map(({ stem }) => stem);
    this.givenFiles = withoutDotFiles(pkg.files).filter((file) => pathText(file).includes('.files/'));
  }

  async tests(hasChecker: boolean): Promise<TestCase[]> {
    const tests: TestCase[] = [];
    for (const pair of this.pairs) tests.push(await this.test(pair, hasChecker));
    return tests;
  }

  /** Undefined if each test earns its own points. */
  async scoring(root: string[], tests: TestCase[]): Promise<ScoreGroup | undefined> {
    const { pkg, groups } = this;
    const { kinds, isLegacy } = this.settings;
    checkGraderFlags(pkg, groups);
    const isCurrent = groups.all.some((each) => (each.score_aggregation ?? each.require_pass) !== undefined);
    const isWhole = groups.all.some((each) =>
      flagWords(each.grader_flags).some((flag) => ['min', 'max', 'avg'].includes(flag)),
    );
    if (!kinds.includes('scoring') && (kinds.includes('pass-fail') || !(isCurrent || isWhole)))
      return undefined;
    const folder = folderAt(root, this.stems);
    const hasLegacyScores = groups.all.some(
      (each) => (each.accept_score ?? each.range ?? each.grader_flags) !== undefined,
    );
    const hasMaxScores = groups.all.some((each) => each.max_score !== undefined);
    if (isCurrent || hasMaxScores || !(isLegacy || hasLegacyScores)) {
      const mixed = groups.all.find(
        (each) => each.accept_score || each.reject_score || each.grader_flags || each.grading === 'custom',
      );
      if (mixed) pkg.refuse(mixed.file, 'its scores are in the legacy format, and others in that of 2025-09');
      return currentScores(folder, pkg, groups, tests);
    }
    const grader = groups.all.some(({ grading }) => grading === 'custom') ? await readGrader(pkg) : undefined;
    return legacyScores(folder, { pkg, groups, tests, grader, validatorScores: kinds.includes('score') });
  }

  private async test({ stem, input, answer }: Pair, hasChecker: boolean): Promise<TestCase> {
    const { pkg, groups, settings } = this;
    const stated = groups.inherited(stem, (each) =>
      (each.output_validator_args ?? each.output_validator_flags ?? undefined) === undefined
        ? undefined
        : each,
    );
    const flags = validatorArgs(stated?.output_validator_args ?? stated?.output_validator_flags);
    const args = groups.inherited(stem, (each) => each.args);
    const given = this.givenFiles.filter((file) => pathText(file).startsWith(`${stem.join('/')}.files/`));
    const files: ProgramFile[] = [];
    for (const file of given) files.push(await dataFile(pkg, file, stem.length));
    const isSecret = stem.slice(0, -1).some((folder) => /^(?:secret|hidden)$/i.test(folder));
    const comparison = async (): Promise<Partial<TestCase>> => {
      if (hasChecker) return flags.length > 0 ? { checkerArgs: flags } : {};
      await pkg.about(settings.file ?? input, () => tokenComparison(settings.flags));
      return {
        compare: await pkg.about(stated?.file ?? input, () => tokenComparison([...settings.flags, ...flags])),
      };
    };
    return {
      name: nameOf(stem),
      stdin: await pkg.text(input),
      expected: await pkg.text(answer),
      points: this.ownPoints(stem),
      hidden: !(groups.inherited(stem, (each) => each.full_feedback) ?? !isSecret),
      ...(await comparison()),
      ...(args && { args }),
      ...(files.length > 0 && { files }),
    };
  }

  /** Where no tree of scores says otherwise. */
  private ownPoints(stem: string[]): number {
    const share = this.groups.inherited(stem, ({ accept_score: each, max_score: all, file }) => {
      if (each !== undefined || all === undefined || all === Infinity) return each;
      const isOwn = pathText(file) === `${stem.join('/')}.yaml`;
      const folder = file.path.slice(0, -1);
      return isOwn ? all : all / this.stems.filter((other) => isWithin(folder, other)).length;
    });
    return share ?? 1;
  }
}

export async function readIcpc(pkg: Package, settings: ProblemSettings): Promise<Reading> {
  fillInConstants(pkg, settings.constants);
  const [staticValidator] = withoutDotFiles(pkg.under('static_validator'));
  if (staticValidator) pkg.refuse(staticValidator, 'static validators are not supported');
  const isPackage = pkg.files.some(isPackageTest);
  const testFiles = pkg.files.filter(
    (file) => !NOT_TESTS.test(pathText(file)) && (!isPackage || isPackageTest(file)),
  );
  const pairs = pairTests(pkg, testFiles, isPackage);
  const reader = new Reader(
    pkg,
    settings,
    pairs,
    await GroupFiles.read(
      pkg,
      pairs.map(({ stem }) => stem),
    ),
  );
  const checker = pairs.length > 0 ? await readValidator(pkg, settings, isPackage) : undefined;
  const tests = await reader.tests(checker !== undefined);
  const scoring = pairs.length > 0 ? await reader.scoring(isPackage ? ['data'] : [], tests) : undefined;

  const { tests: unitTests, testedFiles } = await readUnitTests(pkg);
  if (scoring && unitTests.length > 0)
    pkg.refuse(settings.file, 'a problem that is scored by groups cannot also have test_*.py');
  const { name, limits, maxCodeBytes } = settings;
  return {
    name,
    tests: [...tests, ...unitTests],
    limits,
    checker,
    validatorFlags: settings.flags,
    scoring,
    included: await readIncluded(pkg, unitTests.length > 0),
    languages: unitTests.length > 0 ? ['python'] : settings.languages,
    testedFiles,
    maxCodeBytes,
    isFromContest: isPackage && pkg.under('submissions').length > 0,
  };
}
