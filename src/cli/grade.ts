import { mkdir, readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import iconv from 'iconv-lite';
import {
  cutShortWarnings,
  gradeClass,
  type Member,
  readClass,
  type StudentResult,
} from '../grading/class-grading.js';
import { naming } from '../grading/files/open.js';
import { COPY_NAMES } from '../grading/gradebook/copies.js';
import { type Filled, Gradebook } from '../grading/gradebook/gradebook.js';
import type { Column } from '../grading/gradebook/layout.js';
import { type Book, readBook } from '../grading/gradebook/reading.js';
import { filledDetails, filledHeadline } from '../grading/gradebook/wording.js';
import { counted } from '../grading/lists.js';
import { retireOutputs, writeOutputs } from '../grading/outputs.js';
import { named } from '../grading/people.js';
import type { PlatformId } from '../grading/platforms/label.js';
import { readProblem } from '../grading/problem.js';
import { comparedBy } from '../grading/problems/comparison.js';
import type { Problem } from '../grading/problems/model.js';
import { mean, median, scoresOf } from '../grading/report/statistics.js';
import { readStarter } from '../grading/similarity/starter.js';
import { askForColumn } from './column-question.js';
import { assignmentOf, graderFor, type JudgingOptions } from './judging.js';
import { say, warn } from './terminal.js';

export interface GradeOptions extends JudgingOptions {
  out: string;
  main?: string;
  platform?: PlatformId;
  namesEncoding?: string;
  starter?: string[];
  gradebook?: string;
  column?: string;
}

function checkOptions({ gradebook, column, namesEncoding }: GradeOptions): void {
  if (gradebook === undefined && column !== undefined) throw new Error('--column needs --gradebook');
  if (namesEncoding !== undefined && !iconv.encodingExists(namesEncoding))
    throw new Error('--names-encoding must be a code page such as cp850, cp866, cp932 or gbk');
}

async function readGradebookFile({ gradebook, out }: GradeOptions): Promise<Book | undefined> {
  if (gradebook === undefined) return undefined;
  return naming(gradebook, async () => {
    const original = await realpath(gradebook);
    for (const name of COPY_NAMES) {
      const copy = await realpath(join(out, name)).catch(() => undefined);
      if (copy === original) throw new Error('the filled-in copy would overwrite it; choose another --out');
    }
    return readBook(await readFile(gradebook));
  });
}

function openGradebook(
  book: Book,
  members: Member[],
  problemName: string,
  options: GradeOptions,
): Promise<Gradebook> {
  const { gradebook = '', column } = options;
  const isTerminal = process.stdin.isTTY && process.stderr.isTTY;
  const ask = isTerminal ? (choices: Column[]) => askForColumn(choices, problemName) : undefined;
  return naming(gradebook, () => Gradebook.open(book, members, { problemName, column, ask }));
}

async function withProgress<Result>(
  label: string,
  total: number,
  work: (onProgress: (done: number) => void) => Promise<Result>,
): Promise<Result> {
  // It draws nothing unless stderr is a terminal.
  const bar = new SingleBar(
    { format: `${label} {bar} {value}/{total}`, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(total, 0);
  try {
    return await work((done) => bar.update(done));
  } finally {
    bar.stop();
  }
}

function summary(problem: Problem, results: StudentResult[], maxScore: number): string[] {
  const scores = scoresOf(results);
  const fullMarks = scores.filter((score) => score === maxScore).length;
  return [
    `${problem.name}: graded ${scores.length} of ${counted(results.length, 'student')} on ${counted(problem.tests.length, 'test')}.`,
    ...(scores.length > 0
      ? [`Mean ${mean(scores)} of ${maxScore}, median ${median(scores)}, ${fullMarks} with full marks.`]
      : []),
    ...results
      .filter(({ score }) => score === null)
      .map((result) => `Ungraded: ${named(result)}: ${result.reason ?? ''}`),
  ];
}

function gradebookSummary(filled: Filled, maxScore: number): string[] {
  const absent = filled.marks.filter(({ memberId }) => memberId === undefined).map(named);
  return [
    filledHeadline(filled, maxScore),
    ...filledDetails(filled),
    ...(absent.length > 0 ? [`No submission, so left as they were: ${absent.join('; ')}`] : []),
  ];
}

export async function grade(
  problemLocation: string,
  classLocation: string,
  options: GradeOptions,
): Promise<void> {
  const { out } = options;
  checkOptions(options);
  const problem = comparedBy(await readProblem(problemLocation, options.namesEncoding), options.compare);
  const starter = await readStarter(options.starter ?? [], options.language);
  const book = await readGradebookFile(options);
  const { members, warnings: classWarnings } = await readClass(classLocation, {
    ...options,
    layout: book?.layout,
  });
  const gradebook = book && (await openGradebook(book, members, problem.name, options));
  await naming(out, () => mkdir(out, { recursive: true }));
  const guess = gradebook?.guess;
  const warnings = [...problem.warnings, ...classWarnings, ...(gradebook?.warnings ?? [])];
  if (guess) warn(guess);
  warnings.forEach(warn);

  const assignment = assignmentOf(problem, options);
  // These wait until the progress bar is gone.
  const later: string[] = [];
  const grader = graderFor(problem, options, (warning) => later.push(warning));
  const programs = members.filter(({ choice }) => choice.file !== null).length;
  const graded = await withProgress('Grading', programs, (onProgress) =>
    gradeClass(members, assignment, grader, onProgress),
  );
  const results = graded.map(({ result }) => result);
  const filled = await gradebook?.fill(results);
  later.push(...cutShortWarnings(results), ...(await retireOutputs(out, filled)));
  later.forEach(warn);
  warnings.push(...later);
  const grading = { title: problem.name, tests: assignment.tests, graded, starter, filled, guess, warnings };
  const { written, alikePairs } = await withProgress('Writing', graded.length, (onProgress) =>
    writeOutputs(out, grading, onProgress),
  );

  const lines = [
    ...summary(problem, results, assignment.maxScore),
    ...(filled ? gradebookSummary(filled, assignment.maxScore) : []),
    ...(alikePairs > 0
      ? [`Alike, which is a reason to look and not a finding: ${counted(alikePairs, 'pair')}.`]
      : []),
    `Wrote ${written.join(', ')} to ${out}`,
  ];
  say(lines.join('\n'));
}
