/** Reads a package from Polygon, which `problem.xml` describes. */
import { DOMParser, type Element, onErrorStopParsing } from '@xmldom/xmldom';
import { totalPoints } from '../../judge/groups.js';
import type { TestCase, TokenRules } from '../../judge/model.js';
import type { Entry } from '../files/entry.js';
import { groupBy } from '../lists.js';
import { includedFor } from './included.js';
import type { Checker, Included, Reading, ScoreGroup } from './model.js';
import type { Package } from './package.js';
import { readChecker, refuseInteractive, withHeaders } from './programs.js';
import { groupOf } from './score-tree.js';

const within = (error: number): TokenRules => ({ absoluteTolerance: error, relativeTolerance: error });

/** Those of testlib's own checkers that a comparison can stand for. Compiling testlib.h takes many seconds. */
const STANDARD_CHECKERS: Partial<Record<string, TokenRules>> = {
  wcmp: { caseSensitive: true },
  ncmp: {},
  icmp: {},
  hcmp: {},
  yesno: {},
  nyesno: {},
  lcmp: { caseSensitive: true, lineSensitive: true },
  rcmp4: within(1e-4),
  rcmp6: within(1e-6),
  rcmp9: within(1e-9),
};

/** Those at the end of a path of tags, such as `tests/test`. */
function elements(parent: Element | undefined, path: string): Element[] {
  return path
    .split('/')
    .reduce(
      (found, tag) =>
        found.flatMap(
          ({ childNodes }) => [...childNodes].filter(({ nodeName }) => nodeName === tag) as Element[],
        ),
      parent ? [parent] : [],
    );
}

function textIn(parent: Element, path: string): string | undefined {
  return elements(parent, path)[0]?.textContent?.trim() || undefined;
}

function attribute(element: Element | undefined, name: string): string | undefined {
  return element?.getAttribute(name) || undefined;
}

class Reader {
  constructor(
    private readonly pkg: Package,
    private readonly file: Entry,
    private readonly root: Element,
  ) {}

  async read(): Promise<Reading> {
    const { pkg, file, root } = this;
    const [judging] = elements(root, 'judging');
    const testset = elements(judging, 'testset').find((each) => attribute(each, 'name') === 'tests');
    if (!testset) return pkg.refuse(file, 'it has no testset called "tests"');
    if (elements(root, 'assets/interactor').length > 0) refuseInteractive(pkg, file);
    if (this.number(attribute(judging, 'run-count')) > 1)
      pkg.refuse(file, 'multi-pass problems are not supported');
    const [percent] = root.getElementsByTagName('treat-points-from-checker-as-percent');
    if ([attribute(percent, 'value'), percent?.textContent].includes('true'))
      pkg.refuse(file, "a checker's points cannot be treated as percentages");

    const { checker, rules } = await this.checker();
    const tests = await this.tests(testset, rules);
    const names = elements(root, 'names/name');
    const stream = (name: string): string | undefined =>
      attribute(judging, name)?.replace(/^std(?:in|out)$/, '') || undefined;
    return {
      name: attribute(names.find((each) => attribute(each, 'language') === 'english') ?? names[0], 'value'),
      tests,
      limits: {
        timeMs: this.number(textIn(testset, 'time-limit')) || undefined,
        memoryBytes: this.number(textIn(testset, 'memory-limit')) || undefined,
      },
      checker,
      scoring: this.scoring(testset, tests),
      inputFile: stream('input-file'),
      outputFile: stream('output-file'),
      included: await this.included(),
    };
  }

  private number(text = '0'): number {
    return Number(text) >= 0 ? Number(text) : this.pkg.refuse(this.file, `"${text}" is not a number`);
  }

  private async checker(): Promise<{ checker?: Checker; rules?: TokenRules }> {
    const { pkg, file } = this;
    const [stated] = elements(this.root, 'assets/checker');
    if (!stated) return { rules: {} };
    const paths = ['source', 'copy'].flatMap((tag) => attribute(elements(stated, tag)[0], 'path') ?? []);
    const source = pkg.find(...paths);
    const rules = STANDARD_CHECKERS[/^std::(\w+)/.exec(attribute(stated, 'name') ?? '')?.[1] ?? ''];
    if (rules) return { rules };
    if (!source) return pkg.refuse(file, `its checker, ${paths[0] ?? attribute(stated, 'name')}, is missing`);
    return { checker: await readChecker(pkg, await withHeaders(pkg, source), 'testlib') };
  }

  private async tests(testset: Element, rules: TokenRules | undefined): Promise<TestCase[]> {
    const { pkg, file } = this;
    const stated = elements(testset, 'tests/test');
    const hasPoints = stated.some((test) => this.number(attribute(test, 'points')) > 0);
    const textOf = (pattern: string, number: number): Promise<string> => {
      const path = pattern.replace(/%(\d*)d/, (_, width: string) =>
        String(number).padStart(Number(width), '0'),
      );
      return pkg.text(
        pkg.find(path) ?? pkg.refuse(file, `${path} is missing. Only a full package has the generated tests`),
      );
    };
    const tests: TestCase[] = [];
    const count = stated.length || this.number(textIn(testset, 'test-count'));
    for (let number = 1; number <= count; number++) {
      const test = stated[number - 1];
      tests.push({
        name: String(number),
        stdin: await textOf(textIn(testset, 'input-path-pattern') ?? 'tests/%02d', number),
        expected: await textOf(textIn(testset, 'answer-path-pattern') ?? 'tests/%02d.a', number),
        points: hasPoints ? this.number(attribute(test, 'points')) : 1,
        hidden: attribute(test, 'sample') !== 'true',
        ...(rules && { compare: { mode: 'tokens', ...rules } }),
      });
    }
    return tests;
  }

  private scoring(testset: Element, tests: TestCase[]): ScoreGroup | undefined {
    const stated = elements(testset, 'tests/test');
    const settings = new Map(
      elements(testset, 'groups/group').map((each) => [attribute(each, 'name'), each]),
    );
    if (![...stated, ...settings.values()].some((each) => this.number(attribute(each, 'points')) > 0))
      return undefined;
    const groups = new Map<string | undefined, ScoreGroup>();
    for (const [name, members] of groupBy(stated.keys(), (index) => attribute(stated[index], 'group'))) {
      const isWhole = attribute(settings.get(name), 'points-policy') === 'complete-group';
      const own = members.flatMap((index) => tests[index] ?? []);
      const worth = totalPoints(
        members.map((index) => ({ points: this.number(attribute(stated[index], 'points')) })),
      );
      const points = this.number(attribute(settings.get(name), 'points')) || worth;
      if (isWhole || worth === 0)
        for (const test of own) test.points = isWhole ? points : points / own.length;
      groups.set(name, groupOf({ name, members, rule: isWhole ? 'min' : 'sum' }, tests));
    }
    for (const [name, group] of groups) {
      const needed = elements(settings.get(name), 'dependencies/dependency').map((each) =>
        attribute(each, 'group'),
      );
      group.requires = needed.map(
        (each) => groups.get(each) ?? this.pkg.refuse(this.file, `no test is in group ${each}`),
      );
    }
    return groupOf({ members: [...groups.values()], rule: 'sum' }, tests);
  }

  /** Resources that are compiled or run with solutions, such as graders. */
  private async included(): Promise<Record<string, Included>> {
    const resources = elements(this.root, 'files/resources/file').filter((each) =>
      elements(each, 'assets/asset').some((asset) => attribute(asset, 'name') === 'solution'),
    );
    const included: Record<string, Included> = {};
    for (const language of ['c', 'cpp', 'python']) {
      const own = resources.filter((each) =>
        attribute(each, 'for-types')
          ?.split(/[;,]/)
          .some((type) => type.startsWith(`${language}.`)),
      );
      const files = own.map((each) => this.pkg.require(attribute(each, 'path') ?? '', this.file));
      included[language] = await includedFor(this.pkg, language, files);
    }
    return included;
  }
}

export async function readPolygon(pkg: Package, file: Entry): Promise<Reading> {
  const text = await pkg.text(file);
  const { documentElement } = await pkg.about(file, () =>
    new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'text/xml'),
  );
  return new Reader(pkg, file, documentElement ?? pkg.refuse(file, 'it is empty')).read();
}
