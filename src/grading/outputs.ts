/** The files that grading a class leaves behind. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { TestCase } from '../judge/model.js';
import type { Graded } from './class-grading.js';
import { naming } from './files/open.js';
import { copyName, digestOf, retireCopies } from './gradebook/copies.js';
import type { Filled } from './gradebook/gradebook.js';
import { filledDetails, filledHeadline } from './gradebook/wording.js';
import { type Listing, listingsOf } from './programs/listing.js';
import { type ClassList, classList } from './report/class-list.js';
import { FEEDBACK_FOLDER, feedbackFileNames, prepareFeedbackFolder } from './report/feedback-folder.js';
import { feedbackPage } from './report/feedback.js';
import { reportPage } from './report/page.js';
import { gradesTable } from './report/table.js';
import { SimilarityIndex } from './similarity/similarity.js';

const RESULTS = 'results.json';

export interface Grading {
  title: string;
  /** With the secret ones marked hidden. */
  tests: TestCase[];
  graded: Graded[];
  starter: Listing[];
  filled: Filled | undefined;
  /** That the gradebook's column is a guess, if it is. */
  guess: string | undefined;
  warnings: string[];
}

function write(file: string, content: string | Buffer): Promise<void> {
  return naming(file, () => writeFile(file, content));
}

function copiesOf(filled: Filled | undefined): Map<string, Buffer> {
  return new Map(
    Object.entries(filled?.copies ?? {}).map(([extension, bytes]) => [copyName(extension), bytes]),
  );
}

/** Deals with what an earlier run wrote and this one will not, and gives warnings. Call it before `writeOutputs`. */
export function retireOutputs(out: string, filled: Filled | undefined): Promise<string[]> {
  return retireCopies(out, join(out, RESULTS), [...copiesOf(filled).keys()]);
}

/** Gives the pages' names, by id. */
async function writeFeedback(
  folder: string,
  { title, tests, graded }: Grading,
  { names, marks, outOf }: ClassList,
  onProgress: (done: number) => void,
): Promise<Map<string, string>> {
  const files = feedbackFileNames([...names].map(([id, name]) => ({ id, name })));
  await naming(folder, () => prepareFeedbackFolder(folder, files.values()));
  for (const [index, each] of graded.entries()) {
    const { id } = each.result;
    const text = marks.get(id)?.find(({ written }) => written !== undefined)?.written;
    const mark = text === undefined ? undefined : { text, outOf };
    await write(
      join(folder, files.get(id) ?? ''),
      feedbackPage(each, { title, tests, name: names.get(id) ?? id, mark }),
    );
    onProgress(index + 1);
  }
  return files;
}

/** Gives the names of what it wrote, and the number of alike pairs. `onProgress` counts feedback pages. */
export async function writeOutputs(
  out: string,
  grading: Grading,
  onProgress: (done: number) => void,
): Promise<{ written: string[]; alikePairs: number }> {
  const { tests, graded, starter, filled, warnings } = grading;
  const results = graded.map(({ result }) => result);
  const written: string[] = [];
  const add = async (name: string, content: string | Buffer): Promise<void> => {
    await write(join(out, name), content);
    written.push(name);
  };
  const works = graded.flatMap(({ member: { id, choice } }) =>
    choice.file === null ? [] : { id, listings: listingsOf(choice) },
  );
  const index = new SimilarityIndex(works, starter);
  const pairs = index.pairs();
  const similar = pairs.map(({ a, b, similarity }) => ({ a, b, similarity }));
  const copies = copiesOf(filled);
  const gradebooks =
    filled && Object.fromEntries([...copies].map(([name, bytes]) => [name, digestOf(bytes)]));

  // The grades go first, so that they are safe if a page cannot be written.
  await add(RESULTS, `${JSON.stringify({ results, similar, gradebooks }, null, 2)}\n`);
  await add(
    'grades.csv',
    gradesTable(
      results,
      tests.map(({ name }) => name),
    ),
  );
  for (const [name, bytes] of copies) await add(name, bytes);

  const list = classList(graded, filled);
  const feedbackFiles = await writeFeedback(join(out, FEEDBACK_FOLDER), grading, list, onProgress);
  const report = {
    ...grading,
    list,
    feedbackFiles,
    likenesses: { index, pairs, hasStarter: starter.length > 0 },
    headline: filled && filledHeadline(filled, results[0]?.maxScore ?? 0),
    warnings: [...warnings, ...(filled ? filledDetails(filled) : [])],
  };
  await add('report.html', reportPage(report));
  return { written: [...written, `${FEEDBACK_FOLDER}/`], alikePairs: pairs.length };
}
