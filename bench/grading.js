// The whole of `paddock grade`, from starting the process to its last file, on a zip and a gradebook as Canvas makes them.
// Usage: node bench/grading.js [python|hades] [STUDENTS...]
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';
import { TESTS } from './problem.js';
import { machine, PADDOCK, printTable, scratchFolder } from './support.js';

const [language = 'python', ...stated] = process.argv.slice(2);
const SIZES = stated.length > 0 ? stated.map(Number) : [500, 5000];

/** Each program has this many lines of its own, so that the class is as varied as a real one. */
const OWN_LINES = 20;

/** The second student of every fifty copies the first, under other names. */
const COPY_EVERY = 50;

const WRITERS = {
  python: {
    extension: 'py',
    program: (sum, steps, isRight) =>
      [
        `n = int(input())\n${sum} = 0\nx = 1`,
        ...steps,
        `for i in range(1, n${isRight ? ' + 1' : ''}):\n    ${sum} += i\nprint(${sum})\n`,
      ].join('\n'),
  },
  hades: {
    extension: 'hds',
    program: (sum, steps, isRight) =>
      [
        `n: int = int(input()); ${sum}: int = 0; x: int = 1`,
        ...steps,
        `for (i: int = 1; i ${isRight ? '<=' : '<'} n; i++) { ${sum} += i }\nprint(${sum})`,
      ].join(';\n'),
  },
};

const isRight = (id) => id % 5 !== 0;

function programOf(id) {
  let state = id % COPY_EVERY === 1 ? id : id + 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const steps = Array.from(
    { length: OWN_LINES },
    () => `x = (x ${'+-*'[below(3)]} ${below(9)} ${'+-*'[below(3)]} n) % ${2 + below(7)}`,
  );
  return WRITERS[language].program(`sum${id}`, steps, isRight(id));
}

async function prepare(students) {
  const folder = scratchFolder();
  mkdirSync(`${folder}/Sum`);
  TESTS.forEach(({ stdin, expected }, index) => {
    writeFileSync(`${folder}/Sum/${index}.in`, stdin);
    writeFileSync(`${folder}/Sum/${index}.ans`, expected);
  });
  const archive = new yazl.ZipFile();
  const rows = ['Student,ID,SIS Login ID,Section,Sum (1)', `Points Possible,,,,${TESTS.length}`];
  for (let id = 0; id < students; id++) {
    archive.addBuffer(
      Buffer.from(programOf(id)),
      `student_${id}_${9000 + id}_sum.${WRITERS[language].extension}`,
    );
    rows.push(`Student,${id},,A,`);
  }
  archive.end();
  await pipeline(archive.outputStream, createWriteStream(`${folder}/class.zip`));
  writeFileSync(`${folder}/sheet.csv`, rows.join('\n'));
  return folder;
}

function check(out, students) {
  const cells = readFileSync(`${out}/gradebook.csv`, 'utf8')
    .split('\n')
    .slice(2)
    .map((row) => row.split(',')[4]);
  if (cells.length !== students || cells.some((cell, id) => cell !== String(isRight(id) ? TESTS.length : 0)))
    throw new Error('A grade is wrong');
  if (readdirSync(`${out}/feedback`).length !== students) throw new Error('A feedback page is missing');
  const { similar } = JSON.parse(readFileSync(`${out}/results.json`, 'utf8'));
  const copies = similar.filter(({ a, b }) => a % COPY_EVERY === 0 && b - a === 1);
  if (copies.length !== Math.ceil((students - 1) / COPY_EVERY)) throw new Error('A copy was missed');
  return similar.length - copies.length;
}

const runs = [];
for (const students of SIZES) {
  const cwd = await prepare(students);
  const startedAt = performance.now();
  execFileSync(
    process.execPath,
    [PADDOCK, 'grade', 'Sum', 'class.zip', '--gradebook', 'sheet.csv', '--out', 'out'],
    { cwd },
  );
  const seconds = (performance.now() - startedAt) / 1000;
  runs.push({
    students,
    seconds,
    others: check(`${cwd}/out`, students),
    bytes: statSync(`${cwd}/out/report.html`).size,
  });
}
console.log(
  `${machine()}\n${language}, ${TESTS.length} tests, with the gradebook, feedback and similarity. One run each.\n`,
);
printTable(
  ['students', 'seconds', 'times the first', 'report, MiB', 'pairs that are not copies'],
  runs.map(({ students, seconds, bytes, others }) => [
    students,
    seconds.toFixed(1),
    (seconds / runs[0].seconds).toFixed(1),
    (bytes / 2 ** 20).toFixed(1),
    others,
  ]),
);
