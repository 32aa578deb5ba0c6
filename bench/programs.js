// Times each workload and contest solution in Paddock and in its peers. Arguments choose them by name.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { languageOfFile } from '../dist/languages/registry.js';
import { MAX_LIMITS } from '../dist/run/limits.js';
import { Sandbox } from '../dist/sandbox/sandbox.js';
import { inputOf } from './contest/inputs.js';
import { timeProcess, timeRepeatedly } from './peers.js';
import { fastestPython, geometricMean, machine, printTable, scratchFolder } from './support.js';

const REPEATS = Number(process.env.REPEATS ?? 5);

const SUITES = [
  { folder: 'workloads', title: 'Workloads, which read nothing and print little', inputOf: () => '' },
  { folder: 'contest', title: 'Contest solutions, with their input and output', inputOf },
];

const PEERS = [
  { name: 'CPython', command: fastestPython(), file: 'peer.py', version: ['--version'] },
  { name: 'Lua', command: 'lua5.4', file: 'peer.lua', version: ['-v'] },
  { name: 'JavaScript', command: process.execPath, file: 'peer.js', version: ['--version'] },
];

/** Each adds a variable, which changes the generated code, so that V8 cannot reuse what it has optimised. */
const MAKE_UNIQUE = {
  hades: (source, number) => `unique: int = ${number}; ${source}`,
  kemlang: (source, number) => source.replace('kem bhai', `kem bhai aa unique che ${number}`),
  kimi: (source, number) => `(do (define unique ${number}) ${source})`,
};

async function newSandbox() {
  const sandbox = new Sandbox({ workers: 1, express: false });
  await sandbox.ready();
  return sandbox;
}

async function timePaddock(sandbox, { folder, file, language, stdin }, repeat) {
  const source = MAKE_UNIQUE[language.id](readFileSync(join(folder, file), 'utf8'), repeat);
  const startedAt = performance.now();
  const result = await sandbox.run({ language: language.id, source, stdin, limits: MAX_LIMITS });
  const ms = performance.now() - startedAt;
  if (result.status !== 'ok') throw new Error(`${folder}: ${result.stderr}`);
  return { ms, stdout: result.stdout };
}

/** One worker runs every program, as in a service. */
const usedSandbox = await newSandbox();

async function timeFirstRun(program) {
  const sandbox = await newSandbox();
  const { ms } = await timePaddock(sandbox, program, 0);
  await sandbox.close();
  return ms;
}

async function measure(name, folder, stdin, peers) {
  const file = readdirSync(folder).find((each) => each.startsWith('program.'));
  const program = { folder, file, language: languageOfFile(file), stdin };
  const present = peers.filter((peer) => peer.startupMs !== undefined && existsSync(join(folder, peer.file)));
  const ms = { first: await timeFirstRun(program) };
  const note = (who, time) => (ms[who] = Math.min(ms[who] ?? Infinity, time));
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const ours = await timePaddock(usedSandbox, program, repeat);
    note('best', ours.ms);
    for (const peer of present) {
      const theirs = await timeProcess(peer.command, [join(folder, peer.file)], stdin);
      if (theirs.stdout !== ours.stdout) throw new Error(`${name}: ${peer.name} and Paddock disagree`);
      note(peer.name, theirs.ms - peer.startupMs);
    }
  }
  return { name, language: program.language.name, ms };
}

async function probe(peer) {
  const { stdout, error } = spawnSync(peer.command, peer.version, { encoding: 'utf8' });
  console.log(`${peer.name}: ${error ? 'missing' : `${stdout.trim()} (${peer.command})`}`);
  if (error) return peer;
  const empty = join(scratchFolder(), peer.file);
  writeFileSync(empty, '');
  return {
    ...peer,
    startupMs: Math.min(...(await timeRepeatedly(REPEATS, peer.command, [empty]))),
  };
}

function report(title, results) {
  const peers = PEERS.map(({ name }) => name).filter((name) => results.some(({ ms }) => name in ms));
  const times = (ratio) => `${ratio.toFixed(1)}×`;
  const cell = (ms, peer) => (peer in ms ? `${ms[peer].toFixed(0)} (${times(ms[peer] / ms.best)})` : 'n/a');
  const mean = (peer, run) =>
    times(geometricMean(results.filter(({ ms }) => peer in ms).map(({ ms }) => ms[peer] / ms[run])));
  console.log(`${title}\n`);
  printTable(
    ['program', 'language', 'first run', 'Paddock', ...peers],
    [
      ...results.map(({ name, language, ms }) => [
        name,
        language,
        ms.first.toFixed(0),
        ms.best.toFixed(0),
        ...peers.map((peer) => cell(ms, peer)),
      ]),
      ['geometric mean', '', '', '', ...peers.map((peer) => mean(peer, 'best'))],
      ['the same for first runs', '', '', '', ...peers.map((peer) => mean(peer, 'first'))],
    ],
  );
}

console.log(machine());
const peers = [];
for (const peer of PEERS) peers.push(await probe(peer));
console.log(
  `\nThe quickest of ${REPEATS} runs in ms, and Paddock's first on a new worker. In brackets, how many times as fast Paddock is.\n`,
);

const chosen = process.argv.slice(2);
for (const suite of SUITES) {
  const root = fileURLToPath(new URL(suite.folder, import.meta.url));
  const names = readdirSync(root).filter(
    (name) =>
      !name.includes('.') && (chosen.length === 0 || chosen.includes(name) || chosen.includes(suite.folder)),
  );
  const results = [];
  for (const name of names) results.push(await measure(name, join(root, name), suite.inputOf(name), peers));
  if (results.length > 0) report(suite.title, results);
}
await usedSandbox.close();
