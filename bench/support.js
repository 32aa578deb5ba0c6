import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

// One for each process and folder that is to be cleared away.
process.setMaxListeners(0);

export const PADDOCK = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

export function machine() {
  return `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;
}

export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(Math.floor(sorted.length * share), sorted.length - 1)];
}

export const median = (values) => percentile(values, 0.5);

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

const PYTHON_TRIAL = `
import platform, sys, time
def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)
def trial():
    start = time.process_time()
    fib(25), sorted(str(i * i % 1009) for i in range(100000))
    return time.process_time() - start
if platform.python_implementation() == 'CPython': print(min(trial() for _ in range(5)), sys.executable)`;

/** Builds of CPython differ by a quarter or more, so every `python3` in sight is tried. */
export function fastestPython() {
  const folders = new Set([...(process.env.PATH ?? '').split(delimiter), '/usr/bin', '/usr/local/bin']);
  const trials = [...folders]
    .map((folder) => join(folder, 'python3'))
    .filter((command) => existsSync(command))
    .map((command) =>
      /^(\S+) (.+)/.exec(spawnSync(command, ['-c', PYTHON_TRIAL], { encoding: 'utf8' }).stdout),
    )
    .filter(Boolean);
  return trials.sort((a, b) => a[1] - b[1])[0]?.[2] ?? 'python3';
}

export function printTable(headings, rows) {
  console.log(
    [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n'),
    '\n',
  );
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'paddock-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a process that does not outlive this one. */
export function start(command, args, env = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const exited = once(child, 'exit');
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const stop = async () => {
    child.kill();
    await exited;
    process.off('exit', kill);
  };
  return { child, stop };
}

/** Starts a server on loopback and waits until it answers. */
export async function startServer(args, env = {}) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const startedAt = performance.now();
  const server = start(process.execPath, args, { HOST: '127.0.0.1', PORT: String(port), ...env });
  while (
    !(await fetch(`${url}/readyz`).then(
      (response) => response.ok,
      () => false,
    ))
  ) {
    if (performance.now() - startedAt > 20_000) throw new Error('The server did not start');
    if (server.child.exitCode !== null) throw new Error('The server ended as it started');
    await sleep(10);
  }
  return { ...server, url, startupMs: performance.now() - startedAt };
}

/** `command` is another build's, if this one is not meant. */
export function startPaddock(env = {}, command = PADDOCK) {
  const settings = { LOG_LEVEL: 'warn', PADDOCK_RATE_LIMIT: '0', PADDOCK_DATA_DIR: scratchFolder(), ...env };
  return startServer([command, 'serve'], settings);
}

export async function metric(url, name) {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `)).split(' ')[1]);
}

export async function residentMiB(url) {
  return (await metric(url, 'process_resident_memory_bytes')) / 2 ** 20;
}
