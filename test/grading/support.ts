import { readClass } from '../../src/grading/class-grading.js';
import { Gradebook } from '../../src/grading/gradebook/gradebook.js';
import { readBook } from '../../src/grading/gradebook/reading.js';
import { zipFile } from '../support/files.js';

/** Each student as `id | name | program, or why there is none`. */
export function summary({ members }) {
  return members.map(
    ({ id, name, late, choice }) =>
      `${id} | ${name}${late ? ' (late)' : ''} | ${choice.source ?? choice.reason}`,
  );
}

export const read = async (files, options = {}) => readClass(await zipFile(files), options);
export const roll = async (files, options = {}) => summary(await read(files, options));

/** Fills a sheet from a class without running anything: each program is its own score, out of `maxScore`. */
export async function fillFrom(files, sheet, { maxScore = 100, ...options }: any = {}) {
  const book = await readBook(Buffer.from(sheet));
  const { members, warnings } = await read(files, { layout: book.layout });
  const gradebook = await Gradebook.open(book, members, { problemName: 'Lab', ...options });
  const filled = await gradebook.fill(
    members.map(({ id, name, choice }: any) => ({
      id,
      name,
      score: choice.file && Number(choice.source),
      maxScore,
    })),
  );
  const cells = filled.marks.map(({ written, old }) => written ?? old);
  return { ...filled, cells, warnings: [...warnings, ...gradebook.warnings] };
}

/** The sheet is given with each cell to be filled marked `<before|after>`. */
export function versions(marked) {
  return ['$1', '$2'].map((side) => marked.replace(/<([^<>]*?)\|(.*?)>/g, side));
}

/** An input and an answer for each name. */
export function testFiles(...names) {
  return Object.fromEntries(
    names.flatMap((name) => [
      [`${name}.in`, `${name}\n`],
      [`${name}.ans`, 'answer\n'],
    ]),
  );
}
