// C and C++ beside gcc -O2 and g++ -O2. Arguments choose among: running compiling tests.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAX_LIMITS } from '../dist/run/limits.js';
import { Sandbox } from '../dist/sandbox/sandbox.js';
import { race, timeProcess, timeRepeatedly, timeRun, times } from './peers.js';
import { geometricMean, machine, median, printTable, scratchFolder } from './support.js';

const ROOT = fileURLToPath(new URL('compiled', import.meta.url));
const COMPILERS = { c: ['gcc', '-std=gnu17'], cpp: ['g++', '-std=gnu++20'] };

/** V8 optimises Clang as it is used, so these compiles are not counted. */
const WARM_UP_COMPILES = 6;
const COUNTED_COMPILES = 5;
const TESTS = 500;

const NUMBERS = Array.from({ length: 1_000_000 }, (_, index) => (index * 7919) % 1_000_003).join(' ');

const folder = scratchFolder();
const binary = join(folder, 'program');
const sandbox = new Sandbox({ workers: 1, express: false });

async function compileNatively(language, source) {
  const [command, standard] = COMPILERS[language];
  const file = join(folder, `program.${language}`);
  writeFileSync(file, source);
  return (await timeProcess(command, [standard, '-O2', file, '-o', binary])).ms;
}

async function running() {
  const results = [];
  for (const file of readdirSync(ROOT)) {
    const [name, language] = file.split('.');
    const source = readFileSync(join(ROOT, file), 'utf8');
    const stdin = name.endsWith('print') ? NUMBERS : '';
    await compileNatively(language, source);
    await sandbox.check({ language, source });
    results.push(
      await race(
        file,
        () => timeRun(sandbox, language, source, stdin),
        () => timeProcess(binary, [], stdin),
      ),
    );
  }
  const ratios = results.map(({ ours, theirs }) => ours / theirs);
  const rows = results.map(({ name, ours, theirs, stepsPerMs }, index) => [
    name,
    ours.toFixed(0),
    theirs.toFixed(0),
    times(ratios[index]),
    (stepsPerMs / 1000).toFixed(0),
  ]);
  printTable(
    ['running', 'Paddock, ms', 'GCC, ms', 'as long', 'million steps a second'],
    [...rows, ['geometric mean', '', '', times(geometricMean(ratios)), '']],
  );
}

const SUM = `#include <iostream>
#include <vector>
using namespace std;
int main() {
  int count;
  cin >> count;
  vector<long long> sums(count + 1);
  for (int i = 0, number; i < count && cin >> number; i++) sums[i + 1] = sums[i] + number;
  cout << sums.back() << endl;
}
`;

const SOLUTIONS = [
  ['<bits/stdc++.h>', 'cpp', readFileSync(join(ROOT, 'shortest-paths.cpp'), 'utf8')],
  ['<iostream>', 'cpp', SUM],
  ['C', 'c', readFileSync(join(ROOT, 'edit-distance.c'), 'utf8')],
];

async function compiling() {
  const rows = [];
  for (const [name, language, source] of SOLUTIONS) {
    const [ours, theirs] = [[], []];
    for (let repeat = -WARM_UP_COMPILES; repeat < COUNTED_COMPILES; repeat++) {
      const unique = `${source}// ${repeat}\n`;
      const startedAt = performance.now();
      const { stderr, error } = await sandbox.check({ language, source: unique });
      if (error) throw new Error(stderr);
      if (repeat < 0) continue;
      ours.push(performance.now() - startedAt);
      theirs.push(await compileNatively(language, unique));
    }
    rows.push([
      name,
      median(ours).toFixed(0),
      median(theirs).toFixed(0),
      times(median(ours) / median(theirs)),
    ]);
  }
  printTable(['compiling and linking, median', 'Paddock, ms', 'GCC, ms', 'as long'], rows);
}

async function tests() {
  const source = {
    cpp: SUM,
    c: '#include <stdio.h>\nint main(void) { int n, a; scanf("%d %d", &n, &a); printf("%d\\n", a); }',
  };
  const rubric = {
    tests: Array.from({ length: TESTS }, (_, index) => ({
      name: `${index}`,
      stdin: `1 ${index}`,
      expected: `${index}`,
      points: 1,
      hidden: false,
    })),
    compare: { mode: 'lines' },
    limits: MAX_LIMITS,
    stopOnFailure: false,
    totalTimeMs: Infinity,
    keptStdoutBytes: 1024,
  };
  const rows = [];
  for (const language of ['c', 'cpp']) {
    const submission = { language, source: source[language] };
    await sandbox.check(submission);
    const startedAt = performance.now();
    const { score } = await sandbox.judge(submission, rubric);
    const ours = (performance.now() - startedAt) / TESTS;
    if (score !== TESTS) throw new Error('A wrong grade');
    await compileNatively(language, submission.source);
    rows.push([language, ours.toFixed(2), median(await timeRepeatedly(50, binary, [], '1 1')).toFixed(2)]);
  }
  printTable(['each further test', 'Paddock, ms', "GCC's program as a process, ms"], rows);
}

console.log(`${machine()}\n`);
const chosen = process.argv.slice(2);
for (const [name, part] of Object.entries({ running, compiling, tests }))
  if (chosen.length === 0 || chosen.includes(name)) await part();
await sandbox.close();
