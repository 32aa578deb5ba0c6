// The whole of `paddock grade`, from starting the process to its last file, on a zip as Canvas makes them.
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';
import { solution, TESTS } from './problem.js';
import { machine, median, PADDOCK, scratchFolder } from './support.js';

const STUDENTS = 500;
const REPEATS = 3;

const folder = scratchFolder();
mkdirSync(`${folder}/problem`);
TESTS.forEach(({ stdin, expected }, index) => {
  writeFileSync(`${folder}/problem/${index}.in`, stdin);
  writeFileSync(`${folder}/problem/${index}.ans`, expected);
});
const archive = new yazl.ZipFile();
for (let id = 0; id < STUDENTS; id++)
  archive.addBuffer(Buffer.from(solution(id).source), `student_${id}_${9000 + id}_sum.hds`);
archive.end();
await pipeline(archive.outputStream, createWriteStream(`${folder}/class.zip`));

const times = Array.from({ length: REPEATS }, () => {
  const startedAt = performance.now();
  execFileSync(process.execPath, [PADDOCK, 'grade', 'problem', 'class.zip', '--out', 'out'], { cwd: folder });
  return (performance.now() - startedAt) / 1000;
});
const { results } = JSON.parse(readFileSync(`${folder}/out/results.json`, 'utf8'));
if (results.length !== STUDENTS || results.some(({ id, score }) => score !== solution(Number(id)).score))
  throw new Error('A score is wrong');
console.log(
  `${machine()}\n${STUDENTS} students, ${TESTS.length} tests: ${median(times).toFixed(2)} s, the median of ${REPEATS} runs.`,
);
