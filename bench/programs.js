// Times each workload in Paddock and in its peers. Arguments choose workloads by name.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAX_LIMITS } from '../dist/run/limits.js';
import { languageOfFile } from '../dist/languages/registry.js';
import { Sandbox } from '../dist/sandbox/sandbox.js';
import { machine, printTable, scratchFolder } from './support.js';

const REPEATS = 7;
const WORKLOADS = fileURLToPath(new URL('workloads', import.meta.url));

const PEERS = [
  { name: 'CPython', command: 'python3', file: 'peer.py', version: ['--version'] },
  { name: 'Lua', command: 'lua5.4', file: 'peer.lua', version: ['-v'] },
  { name: 'JavaScript', command: process.execPath, file: 'peer.js', version: ['--version'] },
];

function timeProcess(command, file) {
  const startedAt = performance.now();
  const { stdout, stderr, status } = spawnSync(command, [file], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${file} failed: ${stderr}`);
  return { ms: performance.now() - startedAt, stdout };
}

/** Each adds a variable, which changes the generated code, so that V8 cannot reuse what it has optimised. */
const MAKE_UNIQUE = {
  hades: (source, number) => `unique: int = ${number}; ${source}`,
  kemlang: (source, number) => source.replace('kem bhai', `kem bhai aa unique che ${number}`),
  kimi: (source, number) => `(do (define unique ${number}) ${source})`,
};

/** One worker runs every workload, as in a service. */
const sandbox = new Sandbox({ workers: 1, express: false });
await sandbox.ready();

async function timePaddock(folder, repeat) {
  const file = readdirSync(folder).find((name) => name.startsWith('program.'));
  const language = languageOfFile(file);
  const source = MAKE_UNIQUE[language.id](readFileSync(join(folder, file), 'utf8'), repeat);
  const startedAt = performance.now();
  const result = await sandbox.run({ language: language.id, source, stdin: '', limits: MAX_LIMITS });
  const ms = performance.now() - startedAt;
  if (result.status !== 'ok') throw new Error(`${folder}: ${result.stderr}`);
  return { ms, stdout: result.stdout, language: language.name };
}

async function measure(name, peers) {
  const folder = join(WORKLOADS, name);
  const present = peers.filter((peer) => peer.startupMs !== undefined && existsSync(join(folder, peer.file)));
  const times = new Map(['Paddock', ...present.map((peer) => peer.name)].map((each) => [each, []]));
  let language;
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const ours = await timePaddock(folder, repeat);
    language = ours.language;
    times.get('Paddock').push(ours.ms);
    for (const peer of present) {
      const { ms, stdout } = timeProcess(peer.command, join(folder, peer.file));
      if (stdout !== ours.stdout)
        throw new Error(`${name}: ${peer.name} printed ${stdout}, and Paddock ${ours.stdout}`);
      times.get(peer.name).push(ms - peer.startupMs);
    }
  }
  return {
    name,
    language,
    ms: Object.fromEntries([...times].map(([each, list]) => [each, Math.min(...list)])),
  };
}

function probe(peer) {
  const { stdout, error } = spawnSync(peer.command, peer.version, { encoding: 'utf8' });
  console.log(`${peer.name}: ${error ? 'missing' : stdout.trim()}`);
  if (error) return peer;
  const empty = join(scratchFolder(), peer.file);
  writeFileSync(empty, '');
  return {
    ...peer,
    startupMs: Math.min(...Array.from({ length: REPEATS }, () => timeProcess(peer.command, empty).ms)),
  };
}

console.log(machine());
const peers = PEERS.map(probe);
const names = process.argv.length > 2 ? process.argv.slice(2) : readdirSync(WORKLOADS);
const results = [];
for (const name of names) results.push(await measure(name, peers));
await sandbox.close();

function cell({ ms }, peer) {
  if (peer.startupMs === undefined) return 'missing';
  return peer.name in ms
    ? `${ms[peer.name].toFixed(0)} (${(ms[peer.name] / ms.Paddock).toFixed(1)}×)`
    : 'n/a';
}

function geometricMean(peer) {
  const logs = results
    .filter(({ ms }) => peer.name in ms)
    .map(({ ms }) => Math.log(ms[peer.name] / ms.Paddock));
  return logs.length === 0
    ? 'missing'
    : `${Math.exp(logs.reduce((a, b) => a + b) / logs.length).toFixed(1)}×`;
}

console.log(`\nThe quickest of ${REPEATS} runs in ms. In brackets, how many times as fast Paddock is.\n`);
printTable(
  ['workload', 'language', 'Paddock', ...peers.map(({ name }) => name)],
  [
    ...results.map((each) => [
      each.name,
      each.language,
      each.ms.Paddock.toFixed(0),
      ...peers.map((peer) => cell(each, peer)),
    ]),
    ['geometric mean', '', '', ...peers.map(geometricMean)],
  ],
);
