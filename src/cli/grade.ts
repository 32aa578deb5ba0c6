import { mkdir, readFile, realpath, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import {
  type Graded,
  gradeClass,
  type Member,
  readClass,
  type StudentResult,
} from '../grading/class-grading.js';
import { naming } from '../grading/files/open.js';
import { type Filled, Gradebook } from '../grading/gradebook.js';
import { type Problem, readProblem } from '../grading/problem.js';
import { reportPage } from '../grading/report/page.js';
import { mean, median, scoresOf } from '../grading/report/statistics.js';
import { gradesTable } from '../grading/report/table.js';
import { assignmentOf, graderFor, type JudgingOptions } from './judging.js';
import { say, warn } from './terminal.js';

const GRADEBOOK_COPY = 'gradebook.csv';

export interface GradeOptions extends JudgingOptions {
  out: string;
  main?: string;
  gradebook?: string;
  column?: string;
}

async function openGradebook(
  problem: Problem,
  { gradebook, column, out }: GradeOptions,
): Promise<Gradebook | undefined> {
  if (gradebook === undefined && column !== undefined) throw new Error('--column needs --gradebook');
  if (gradebook === undefined) return undefined;
  return naming(gradebook, async () => {
    const copy = await realpath(join(out, GRADEBOOK_COPY)).catch(() => undefined);
    if (copy === (await realpath(gradebook)))
      throw new Error('the filled-in copy would overwrite it; choose another --out');
    return new Gradebook(await readFile(gradebook), problem.name, column);
  });
}

async function gradeWithProgress(
  members: Member[],
  problem: Problem,
  options: GradeOptions,
): Promise<Graded[]> {
  const grader = graderFor(options);
  // It draws nothing unless stderr is a terminal.
  const bar = new SingleBar(
    { format: 'Grading {bar} {value}/{total}', clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(members.filter(({ choice }) => choice.file !== null).length, 0);
  try {
    return await gradeClass(members, assignmentOf(problem, options), grader, (done) => bar.update(done));
  } finally {
    bar.stop();
  }
}

function named({ name, id }: StudentResult): string {
  return name === id ? name : `${name} (${id})`;
}

function summary(problem: Problem, results: StudentResult[]): string[] {
  const scores = scoresOf(results);
  const maxScore = results[0]?.maxScore ?? 0;
  const fullMarks = scores.filter((score) => score === maxScore).length;
  return [
    `${problem.name}: graded ${scores.length} of ${results.length} students on ${problem.tests.length} tests.`,
    ...(scores.length > 0
      ? [`Mean ${mean(scores)} of ${maxScore}, median ${median(scores)}, ${fullMarks} with full marks.`]
      : []),
    ...results
      .filter(({ score }) => score === null)
      .map((result) => `Ungraded: ${named(result)}: ${result.reason ?? ''}`),
  ];
}

function gradebookSummary({ heading, filled, scaledTo, overwritten, absent }: Filled): string[] {
  const scaling = scaledTo === undefined ? '' : `, scaled to its ${scaledTo} points`;
  const replacing = overwritten === 0 ? '' : `, replacing ${overwritten} earlier ones`;
  return [
    `Gradebook: ${filled} grades in "${heading}"${scaling}${replacing}.`,
    ...(absent.length > 0 ? [`No submission, so left as they were: ${absent.join(', ')}`] : []),
  ];
}

export async function grade(
  problemLocation: string,
  classLocation: string,
  options: GradeOptions,
): Promise<void> {
  const { out } = options;
  const problem = await readProblem(problemLocation);
  const gradebook = await openGradebook(problem, options);
  const { members, warnings: classWarnings } = await readClass(classLocation, options);
  await naming(out, () => mkdir(out, { recursive: true }));
  const warnings = [...problem.warnings, ...classWarnings];
  warnings.forEach(warn);

  const graded = await gradeWithProgress(members, problem, options);
  const results = graded.map(({ result }) => result);
  const filled = gradebook?.fill(results);
  const unmatched = filled?.unmatched.map((result) => `Not in the gradebook: ${named(result)}`) ?? [];
  const files = {
    'results.json': `${JSON.stringify({ results }, null, 2)}\n`,
    'grades.csv': gradesTable(
      results,
      problem.tests.map(({ name }) => name),
    ),
    'report.html': reportPage(problem, graded, [...warnings, ...unmatched]),
    ...(filled && { [GRADEBOOK_COPY]: filled.bytes }),
  };
  for (const [name, content] of Object.entries(files))
    await naming(join(out, name), () => writeFile(join(out, name), content));

  const written = `Wrote ${Object.keys(files).join(', ')} to ${out}`;
  say(
    [...summary(problem, results), ...(filled ? gradebookSummary(filled) : []), ...unmatched, written].join(
      '\n',
    ),
  );
}
