import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { checkedClient } from './openapi.js';
import { scratch } from './service.js';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const PADDOCK = `${ROOT}dist/cli/main.js`;

/** Without the developer's own settings. */
export const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(PADDOCK_|PORT$|HOST$|LOG_LEVEL$)/.test(name)),
);

/** The first of these commands on the PATH. If none is, the test is skipped, and under CI it fails. */
export function need(context, ...commands) {
  const paths = commands.map((command) =>
    spawnSync('sh', ['-c', `command -v ${command}`], { encoding: 'utf8' }).stdout?.trim(),
  );
  const found = paths.find(Boolean);
  if (!found && process.env.CI) throw new Error(`${commands[0]} is not installed`);
  if (!found) context.skip(`needs ${commands[0]}, which is not installed`);
  return found;
}

/** Runs a command to its end. Its stdin is left open if `input` is null. */
export function execute(command, args, { input = '', env = {}, cwd = ROOT }: any = {}): Promise<any> {
  return new Promise((resolve) => {
    const child = execFile(
      command,
      args,
      { cwd, env: { ...ENVIRONMENT, ...env }, maxBuffer: 2 ** 26 },
      (_, stdout, stderr) => resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin.on('error', () => undefined);
    if (input !== null) child.stdin.end(input);
  });
}

export function paddock(args, options = {}) {
  return execute(process.execPath, [PADDOCK, ...args], options);
}

/** A process that is killed when the test ends. */
export function background(command, args, { env = {}, ...options }: any = {}) {
  const child = spawn(command, args, { env: { ...ENVIRONMENT, ...env }, ...options });
  const exited = once(child, 'exit').then(([code]) => code);
  const stop = (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal);
    return exited;
  };
  const running = { child, exited, stop, output: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
  onTestFinished(async () => void (await stop()));
  return running;
}

export async function listening(running) {
  await expect.poll(() => running.output).toContain('Server listening');
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(running.output);
  return Object.assign(running, { url, http: await checkedClient(url) });
}

/** `prefix` is a command that is to run it. */
export function serve(env = {}, prefix = []) {
  const settings = {
    PORT: '0',
    PADDOCK_WORKERS: '1',
    PADDOCK_RATE_LIMIT: '0',
    PADDOCK_DATA_DIR: scratch(),
    ...env,
  };
  const [command, ...args] = [...prefix, process.execPath, PADDOCK, 'serve'];
  return listening(background(command, args, { env: settings }));
}

/** A loopback server that records what it gets, and answers as `respond` says. */
export async function receiver(respond: any = (response) => response.end()) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    respond(
      response,
      requests.push({ method: request.method, url: request.url, headers: request.headers, body }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections());
  onTestFinished(close);
  const { port } = server.address() as any;
  return { requests, port, host: `127.0.0.1:${port}`, url: `http://127.0.0.1:${port}/hook`, close };
}

export async function freePort() {
  const { port, close } = await receiver();
  await close();
  return port;
}

/** A real Redis of the test's own, which keeps its data when it is stopped and started again. */
export async function startRedis(context, { dir = scratch(), options = [], prefix = [] }: any = {}) {
  const redisServer = need(context, 'redis-server');
  const port = await freePort();
  const [command, ...args] = [
    ...prefix,
    redisServer,
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--dir',
    dir,
    '--appendonly',
    'yes',
    '--save',
    '',
    ...options,
  ];
  let server;
  const start = async () => {
    server = background(command, args);
    await expect.poll(() => server.output).toContain('Ready to accept connections');
  };
  await start();
  const call = async (name, ...rest) => {
    const redis = new Redis(port, '127.0.0.1');
    return redis.call(name, ...rest).finally(() => redis.disconnect());
  };
  const signal = (name) => server.child.kill(name);
  return { url: `redis://127.0.0.1:${port}`, port, start, stop: () => server.stop(), call, signal };
}

/** For each store, makes the settings for an empty one. */
export const STORES = {
  SQLite: async () => ({ PADDOCK_DATA_DIR: scratch() }),
  Redis: async (context) => ({ PADDOCK_REDIS_URL: (await startRedis(context)).url }),
};
