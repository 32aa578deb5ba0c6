// Python and JavaScript beside python3 and node. Arguments choose among: python javascript short batch start.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Sandbox } from '../dist/sandbox/sandbox.js';
import { newClient } from './client.js';
import { inputOf } from './contest/inputs.js';
import { newLauncher, PEER_ENVIRONMENT, race, timeProcess, timeRepeatedly, timeRun, times } from './peers.js';
import {
  fastestPython,
  geometricMean,
  machine,
  median,
  PADDOCK,
  printTable,
  scratchFolder,
  startPaddock,
} from './support.js';

const PYTHON = fastestPython();
const SUBMISSIONS = 1000;
const TESTS = 10;

/** The peer's time for a batch is measured on this share of it, and scaled. */
const PEER_SHARE = 0.1;

function programsWith(file) {
  return ['workloads', 'contest'].flatMap((suite) => {
    const root = fileURLToPath(new URL(suite, import.meta.url));
    return readdirSync(root)
      .map((name) => ({ name, path: join(root, name, file) }))
      .filter(({ path }) => existsSync(path))
      .map((program) => ({ ...program, stdin: suite === 'contest' ? inputOf(program.name) : '' }));
  });
}

async function longPrograms(language, command, file) {
  const sandbox = new Sandbox({ workers: 1, express: false });
  const startupMs = Math.min(...(await timeRepeatedly(3, command, ['-'])));
  const results = [];
  for (const { name, path, stdin } of programsWith(file)) {
    const source = readFileSync(path, 'utf8');
    const theirs = async () => {
      const { ms, stdout } = await timeProcess(command, [path], stdin);
      return { ms: ms - startupMs, stdout };
    };
    results.push(await race(name, () => timeRun(sandbox, language, source, stdin), theirs));
  }
  await sandbox.close();
  const ratios = results.map(({ ours, theirs }) => ours / theirs);
  const rows = results.map(({ name, ours, theirs, stepsPerMs }, index) => [
    name,
    ours.toFixed(0),
    theirs.toFixed(0),
    times(ratios[index]),
    (stepsPerMs / 1000).toFixed(0),
  ]);
  printTable(
    [language, 'Paddock, ms', `${command}, ms`, 'as long', 'million steps a second'],
    [...rows, ['geometric mean', '', '', times(geometricMean(ratios)), '']],
  );
}

const shortPython = (number) => `a, b = map(int, input().split())\nprint(a + b + ${number})\n`;

async function shortPrograms() {
  const server = await startPaddock();
  const client = newClient(server.url);
  const [ours, theirs] = [[], []];
  for (let number = 0; number < 2000; number++) {
    const startedAt = performance.now();
    const { stdout } = await client.post('/v1/run', {
      language: 'python',
      source: shortPython(number),
      stdin: '1 2',
    });
    ours.push(performance.now() - startedAt);
    if (stdout !== `${number + 3}\n`) throw new Error('A wrong answer');
    if (number % 20 === 0) theirs.push((await timeProcess(PYTHON, ['-c', shortPython(number)], '1 2')).ms);
  }
  client.close();
  await server.stop();
  const [our, their] = [median(ours), median(theirs)];
  printTable(
    ['a short program, median', 'over HTTP, ms', 'a process, ms', 'as quick'],
    [['python', our.toFixed(2), their.toFixed(1), times(their / our)]],
  );
}

async function timePeerBatch(submissions, tests) {
  const jobs = submissions
    .slice(0, SUBMISSIONS * PEER_SHARE)
    .flatMap(({ source }) => tests.map(({ stdin }) => ({ source, stdin })))
    .values();
  const launchers = Array.from({ length: availableParallelism() }, newLauncher);
  await Promise.all(launchers.map((launch) => launch(PYTHON, ['-'])));
  const startedAt = performance.now();
  const work = async (launch) => {
    for (const { source, stdin } of jobs) await launch(PYTHON, ['-c', source], stdin);
  };
  await Promise.all(launchers.map(work));
  return (performance.now() - startedAt) / PEER_SHARE;
}

async function batch() {
  const tests = Array.from({ length: TESTS }, (_, index) => ({
    stdin: `${index} 5`,
    expected: `${index + 5}`,
  }));
  const submissions = Array.from({ length: SUBMISSIONS }, (_, index) => ({
    id: `${index}`,
    language: 'python',
    source: `${shortPython(0)}# ${index}\n`,
  }));
  const server = await startPaddock();
  const client = newClient(server.url);
  await client.post('/v1/run', { language: 'python', source: '' });
  const startedAt = performance.now();
  const { id } = await client.post('/v1/batches', { tests, submissions });
  while ((await client.send('GET', `/v1/batches/${id}?wait=20`)).state !== 'done');
  const ours = performance.now() - startedAt;
  const { results } = await client.send('GET', `/v1/batches/${id}/results?limit=${SUBMISSIONS}`);
  if (results.some(({ score }) => score !== TESTS)) throw new Error('A wrong grade');
  client.close();
  await server.stop();
  const theirs = await timePeerBatch(submissions, tests);
  printTable(
    ['a batch', 'Paddock, s', 'a process for each test, s', 'as quick'],
    [
      [
        `${SUBMISSIONS} × ${TESTS} tests`,
        (ours / 1000).toFixed(1),
        (theirs / 1000).toFixed(1),
        times(theirs / ours),
      ],
    ],
  );
}

async function starting() {
  const rows = [];
  for (const [language, file, source] of [
    ['python', 'hello.py', 'print(1)'],
    ['javascript', 'hello.js', 'console.log(1)'],
    ['hades', 'hello.hds', 'print(1)'],
  ]) {
    process.env.PADDOCK_CACHE_DIR = PEER_ENVIRONMENT.PADDOCK_CACHE_DIR = scratchFolder();
    const firstRequest = async () => {
      const server = await startPaddock();
      const client = newClient(server.url);
      const startedAt = performance.now();
      await client.post('/v1/run', { language, source });
      const ms = performance.now() - startedAt;
      client.close();
      await server.stop();
      return ms;
    };
    const path = join(scratchFolder(), file);
    writeFileSync(path, source);
    const requests = [await firstRequest(), await firstRequest()];
    const command = median(await timeRepeatedly(3, process.execPath, [PADDOCK, 'run', path]));
    rows.push([language, ...[...requests, command].map((ms) => (ms / 1000).toFixed(2))]);
  }
  printTable(['seconds', 'first request, empty cache', 'first request, cached', 'paddock run, cached'], rows);
}

const PARTS = {
  python: () => longPrograms('python', PYTHON, 'peer.py'),
  javascript: () => longPrograms('javascript', process.execPath, 'peer.js'),
  short: shortPrograms,
  batch,
  start: starting,
};

console.log(`${machine()}\n`);
const chosen = process.argv.slice(2);
for (const [name, part] of Object.entries(PARTS))
  if (chosen.length === 0 || chosen.includes(name)) await part();
