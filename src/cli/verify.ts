import { explain, verdictWords } from '../grading/explanation.js';
import { withNothingHidden } from '../grading/graders.js';
import { counted } from '../grading/lists.js';
import { type OpenProblem, openProblem } from '../grading/problem.js';
import { comparedBy } from '../grading/problems/comparison.js';
import type { Problem } from '../grading/problems/model.js';
import { firstBreach, readSolutions, type Solution } from '../grading/problems/promises.js';
import { readEngineSettings } from '../http/settings.js';
import type { Judgement, Submission } from '../judge/model.js';
import { whyNotOffered } from '../languages/registry.js';
import { MAX_LIMITS } from '../run/limits.js';
import { clip } from '../run/source-text.js';
import { assignmentOf, graderFor, type JudgingOptions } from './judging.js';
import { say, warn } from './terminal.js';

const MAX_EXPLANATION_LINES = 8;
const MAX_LINE_UNITS = 200;

type Runnable = Solution & { program: Submission };

interface Verified {
  solution: Runnable;
  judgement: Judgement;
  breach: string | undefined;
}

function slowestMs({ tests }: Judgement): number {
  return tests.reduce((most, { usage }) => Math.max(most, usage?.timeMs ?? 0), 0);
}

function withTime(problem: Problem, timeMs: number): Problem {
  return { ...problem, limits: { ...problem.limits, timeMs } };
}

async function judgeAll(
  problem: Problem,
  solutions: Runnable[],
  options: JudgingOptions,
  stopOnFailure: boolean,
): Promise<Verified[]> {
  const assignment = { ...withNothingHidden(assignmentOf(problem, options)), stopOnFailure };
  const programs = solutions.map(({ program }) => program);
  const judgements = await graderFor(problem, options)(programs, assignment);
  return solutions.flatMap((solution, index) => {
    const judgement = judgements[index];
    return judgement ? { solution, judgement, breach: firstBreach(solution, judgement) } : [];
  });
}

/** Where no time is stated, the format takes it from the accepted solutions, so they run first. */
async function verifyAll(
  { problem, settings }: OpenProblem,
  solutions: Runnable[],
  options: JudgingOptions,
): Promise<{ verified: Verified[]; timing: string }> {
  // In the legacy format, the first failure is a pass-fail solution's verdict.
  const stops =
    settings?.isLegacy === true &&
    !problem.scoring &&
    solutions.every(({ expectations }) => expectations.length === 1);
  const accepted = solutions.filter(({ name }) => name.startsWith('accepted/'));
  if ((options.timeMs ?? problem.limits.timeMs) !== undefined || !settings || accepted.length === 0) {
    const timeMs = options.timeMs ?? assignmentOf(problem, options).problemLimits.timeMs;
    const timing = timeMs === undefined ? 'the default limits' : `a time limit of ${timeMs} ms`;
    return { verified: await judgeAll(problem, solutions, options, stops), timing };
  }
  const unscaled = { ...options, timeFactor: undefined };
  const first = await judgeAll(withTime(problem, MAX_LIMITS.timeMs), accepted, unscaled, stops);
  const { multiplier, resolutionMs } = settings.timing;
  const slowest = Math.max(
    1,
    ...first.filter(({ breach }) => !breach).map(({ judgement }) => slowestMs(judgement)),
  );
  const timeMs = Math.ceil((slowest * multiplier) / resolutionMs) * resolutionMs;
  const others = solutions.filter((solution) => !accepted.includes(solution));
  return {
    verified: [...first, ...(await judgeAll(withTime(problem, timeMs), others, unscaled, stops))],
    timing: `a time limit of ${timeMs} ms, from ${multiplier} times the slowest accepted solution`,
  };
}

function aligned(rows: string[][]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
  );
}

function table(verified: Verified[], hasScores: boolean): string[] {
  const rows = verified.map(({ solution, judgement, breach }) => [
    solution.name,
    solution.program.language,
    verdictWords(judgement.verdict),
    ...(hasScores ? [`${judgement.score ?? '-'} / ${judgement.maxScore}`] : []),
    `${Math.round(slowestMs(judgement))} ms`,
    breach ? 'DIFFERS' : 'as promised',
  ]);
  return aligned([
    ['program', 'language', 'verdict', ...(hasScores ? ['score'] : []), 'slowest test'],
    ...rows,
  ]);
}

function difference({ solution, judgement, breach }: Verified, { tests }: Problem): string[] {
  const index = judgement.tests.findIndex(({ verdict }) => verdict !== 'accepted');
  const [test, result] = [tests[index], judgement.tests[index]];
  const details =
    test && result ? [`${result.name}: ${verdictWords(result.verdict)}`, ...explain(result, test)] : [];
  const warnings = (judgement.warnings ?? [])
    .filter(({ hint }) => hint)
    .map(({ message }) => `warning: ${message}`);
  const shown = [...details.slice(0, MAX_EXPLANATION_LINES), ...warnings];
  return ['', `${solution.name}: ${breach}`, ...shown.map((line) => `    ${clip(line, MAX_LINE_UNITS)}`)];
}

export async function verify(location: string, options: JudgingOptions): Promise<void> {
  const opened = await openProblem(location);
  const { pkg, settings } = opened;
  const problem = comparedBy(opened.problem, options.compare);
  const { offer } = readEngineSettings();
  const solutions = (await readSolutions(pkg, settings?.isLegacy ?? true)).map((solution) => {
    const { program } = solution;
    const isLocal = typeof program !== 'string' && options.server === undefined;
    return { ...solution, program: (isLocal && whyNotOffered(program.language, offer)) || program };
  });
  if (solutions.length === 0)
    pkg.refuse(undefined, 'it has no solutions in folders such as submissions/accepted/');
  // Reading the solutions may have added to the package's.
  new Set([...pkg.warnings, ...problem.warnings]).forEach((warning) => warn(warning));

  const runnable = solutions.filter((solution): solution is Runnable => typeof solution.program !== 'string');
  const { verified, timing } = await verifyAll({ ...opened, problem }, runnable, options);
  const differing = verified.filter(({ breach }) => breach);
  const left = solutions.flatMap(({ name, program }) =>
    typeof program === 'string' ? `Not run: ${name}: ${program}` : [],
  );
  const lines = [
    `${problem.name}: ${counted(problem.tests.length, 'test')}, with ${timing}`,
    '',
    ...table(verified, problem.scoring !== undefined),
    ...differing.flatMap((each) => difference(each, problem)),
    '',
    ...left,
    `${verified.length - differing.length} as promised, ${differing.length} not, ${left.length} not run`,
  ];
  say(lines.join('\n'));
  if (differing.length > 0) process.exitCode = 1;
}
