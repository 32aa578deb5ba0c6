/** The solutions under an ICPC package's `submissions/`, and what the package promises of each. */
import { z } from 'zod';
import type { Judgement, Submission, TestResult } from '../../judge/model.js';
import { findLanguage } from '../../languages/registry.js';
import type { Entry } from '../files/entry.js';
import type { Package } from './package.js';
import { languageOfCode, programsIn, readPackageProgram } from './programs.js';
import { SCORE_SLACK, VERDICT_CODES } from './score-tree.js';
import { harmless, optional, readSettings } from './settings-file.js';

const codes = optional(z.array(z.enum(['AC', 'WA', 'TLE', 'RTE'])));

const demands = {
  ...harmless('use_for_time_limit'),
  permitted: codes,
  required: codes,
  score: optional(
    z
      .number()
      .transform((score) => [score, score] as const)
      .or(z.tuple([z.number(), z.number()])),
  ),
  message: optional(z.string()),
};

const ownKeys = {
  ...demands,
  ...harmless('authors model_solution'),
  language: optional(z.string()),
  entrypoint: optional(z.string()),
};

/** Any other key is a pattern for tests. */
const submissionsFile = z.record(z.string(), z.object(ownKeys).catchall(z.object(demands)).nullable());

type Demands = Partial<z.output<z.ZodObject<typeof demands>>>;

export interface Expectation extends Demands {
  /** A pattern for the tests that it is about. All, if absent. */
  tests?: string;
  isPartial?: boolean;
}

export interface Solution {
  /** From `submissions/`. */
  name: string;
  /** Or why it is not run. */
  program: Submission | string;
  expectations: Expectation[];
}

const FOLDERS: Partial<Record<string, Expectation>> = {
  accepted: { permitted: ['AC'] },
  partially_accepted: { isPartial: true },
  rejected: { required: ['WA', 'TLE', 'RTE'] },
  wrong_answer: { permitted: ['AC', 'WA'], required: ['WA'] },
  time_limit_exceeded: { permitted: ['AC', 'TLE'], required: ['TLE'] },
  run_time_error: { permitted: ['AC', 'RTE'], required: ['RTE'] },
  brute_force: { permitted: ['AC', 'TLE', 'RTE'], required: ['TLE', 'RTE'] },
};

/** The format's patterns have only `*` and braces, and match whatever lies below what they name. */
function matches(pattern: string, path: string): boolean {
  const source = pattern
    .replace(/[.+?^$()|[\]\\]/g, '\\$&')
    .replaceAll('*', '[^/]*')
    .replace(/\{([^{}]*)\}/g, (_, choices: string) => `(?:${choices.replaceAll(',', '|')})`);
  return new RegExp(`^${source}(?:/|$)`).test(path);
}

function stated(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

export async function readSolutions(pkg: Package, isLegacy: boolean): Promise<Solution[]> {
  const file = pkg.find('submissions/submissions.yaml');
  const patterns = Object.entries(file ? await readSettings(pkg, file, submissionsFile) : {});

  const read = async (folder: string, name: string, files: Entry[]): Promise<Solution> => {
    const own = patterns.flatMap(([pattern, settings]) =>
      settings && matches(pattern, name) ? { pattern, settings } : [],
    );
    const usual = FOLDERS[folder];
    // The legacy format lets a solution that must fail in one way fail in others too.
    const base = usual && { ...usual, ...(isLegacy && usual.required && { permitted: undefined }) };
    const expectations: Expectation[] = base ? [base] : [];
    for (const { pattern, settings } of own) {
      if (base && pattern === folder) Object.assign(base, stated(settings));
      else expectations.push(settings);
      for (const [tests, each] of Object.entries(settings))
        if (!(tests in ownKeys)) expectations.push({ ...(each as Demands), tests });
    }
    const language = own.findLast(({ settings }) => settings.language)?.settings.language;
    const entry = own.findLast(({ settings }) => settings.entrypoint)?.settings.entrypoint;
    if (expectations.length === 0) return { name, expectations, program: 'its folder promises nothing' };
    if (language && !findLanguage(languageOfCode(language)))
      return { name, expectations, program: 'its language is not one of ours' };
    const depth = files.every(({ path }) => path.length > 3) ? 3 : undefined;
    return { name, expectations, program: await readPackageProgram(pkg, files, { depth, entry }) };
  };

  const solutions: Solution[] = [];
  for (const folder of programsIn(pkg, 'submissions').keys())
    for (const [name, files] of programsIn(pkg, `submissions/${folder}`))
      solutions.push(await read(folder, `${folder}/${name}`, files));
  return solutions;
}

function breachOf(expectation: Expectation, judgement: Judgement): string | undefined {
  const { tests: pattern, permitted, required, score: range, message, isPartial } = expectation;
  const tests = judgement.tests.filter(
    ({ name, verdict }) => verdict !== 'skipped' && (pattern === undefined || matches(pattern, name)),
  );
  const hasCode = (wanted: string[], { verdict }: TestResult): boolean =>
    wanted.includes(VERDICT_CODES[verdict] ?? '');
  const where = pattern === undefined ? '' : ` of ${pattern}`;
  const forbidden = permitted && tests.find((test) => !hasCode(permitted, test));
  if (forbidden) return `only ${permitted.join(' or ')} is promised, but ${forbidden.name} is not`;
  if (required && !tests.some((test) => hasCode(required, test)))
    return `no test${where} gives ${required.join(' or ')}`;
  if (message && !tests.some(({ feedback }) => feedback?.includes(message)))
    return `no test${where} has the message "${message}"`;

  const score = judgement.score ?? 0;
  if (isPartial && score >= judgement.maxScore) return 'it gets full marks';
  if (isPartial && score <= 0 && judgement.verdict !== 'accepted') return 'it gets no points';
  const scores =
    pattern === undefined
      ? [score]
      : (judgement.groups ?? []).filter(({ name }) => matches(pattern, name)).map((group) => group.score);
  const outside =
    range && scores.find((each) => each < range[0] - SCORE_SLACK || each > range[1] + SCORE_SLACK);
  return range && outside !== undefined
    ? `the score${where} is ${outside}, not ${[...new Set(range)].join(' to ')}`
    : undefined;
}

/** How a solution's judgement differs from what is promised, if it does. */
export function firstBreach({ expectations }: Solution, judgement: Judgement): string | undefined {
  if (judgement.reason !== undefined) return judgement.reason;
  if (judgement.verdict === 'syntax_error') return 'it does not compile';
  return expectations.map((expectation) => breachOf(expectation, judgement)).find(Boolean);
}
