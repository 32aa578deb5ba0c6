/**
 * Runs a folder of programs both here and natively, and expects the same stdout and exit code.
 *
 * A program is a file, or a folder that holds a `main` file and others. Beside it, `NAME.in` is its input, and
 * `NAME.args` has an argument on each line.
 */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { builtByGcc } from './gcc.js';
import { filesOf } from './guests.js';
import { need, ROOT } from './processes.js';
import { scratch } from './service.js';

/** So that a slow machine makes no difference. */
const LIMITS = { timeMs: 30_000 };

const NATIVE_ENVIRONMENT = { PATH: process.env.PATH, TZ: 'UTC', LANG: 'C.UTF-8', LC_TIME: 'C' };

/** The system's own comes before a version manager's, which is slow to start. */
const SYSTEM_PYTHON = spawnSync('sh', ['-c', 'command -pv python3'], { encoding: 'utf8' }).stdout.trim();

/**
 * `commandFor(context, { cwd, fileName, names })` gives the words that run a program natively in `cwd`, and may compile
 * it there first. `npm test` takes one program in `quickShare`, and `npm run test:slow` the rest.
 */
const PEERS = {
  python: {
    commandFor: (context, { fileName }) => [SYSTEM_PYTHON || need(context, 'python3'), '-B', fileName],
    quickShare: 4,
  },
  javascript: { commandFor: (_, { fileName }) => [process.execPath, fileName], quickShare: 7 },
  c: { commandFor: builtByGcc, quickShare: 20 },
  cpp: { commandFor: builtByGcc, quickShare: Infinity },
};

function readIfThere(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

function readProgram(folder, entry) {
  const path = join(folder, entry);
  const isFolder = statSync(path).isDirectory();
  const names = isFolder
    ? readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((name) =>
        statSync(join(path, name)).isFile(),
      )
    : [entry];
  const stem = join(folder, parse(entry).name);
  return {
    fileName: isFolder ? names.find((name) => name.startsWith('main.')) : entry,
    contents: Object.fromEntries(
      names.map((name) => [name, readFileSync(join(isFolder ? path : folder, name), 'utf8')]),
    ),
    stdin: readIfThere(`${stem}.in`),
    args: readIfThere(`${stem}.args`).split('\n').slice(0, -1),
  };
}

/** Its input is a file, as on a judge. */
async function runNatively(context, commandFor, { fileName, contents, stdin, args }) {
  const cwd = scratch(contents);
  const [command, ...words] = await commandFor(context, { cwd, fileName, names: Object.keys(contents) });
  const input = openSync(join(scratch({ stdin }), 'stdin'), 'r');
  const child = spawn(command, [...words, ...args], {
    cwd,
    env: NATIVE_ENVIRONMENT,
    stdio: [input, 'pipe', 'ignore'],
  });
  closeSync(input);
  const [stdout, [exitCode]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  return { stdout, exitCode };
}

/** Declares a test for each program in `test/guests/programs/LANGUAGE` that belongs to this suite. */
export function testAgainstPeer(service, language, suite: 'quick' | 'slow') {
  const { commandFor, quickShare } = PEERS[language];
  const folder = join(ROOT, 'test/guests/programs', language);
  const entries = readdirSync(folder)
    .filter((entry) => !/\.(in|args)$/.test(entry))
    .filter((_, index) => suite === ((index + 1) % quickShare === 0 ? 'quick' : 'slow'));

  test.for(entries)(`${language}/%s does what it does natively`, async (entry, context) => {
    const program = readProgram(folder, entry);
    const { fileName, stdin, args } = program;
    const { [fileName]: source, ...others } = program.contents;
    const request = { language, source, fileName, files: filesOf(others), stdin, args, limits: LIMITS };
    const [native, { body }] = await Promise.all([
      runNatively(context, commandFor, program),
      service.http.post('/v1/run').send(request),
    ]);
    // One that fails before it prints would agree for the wrong reason.
    if (!entry.startsWith('syntax-')) expect(native.stdout).not.toBe('');
    expect({ stdout: body.stdout, exitCode: body.exitCode }, body.stderr).toEqual(native);
  });
}
