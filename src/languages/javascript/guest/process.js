import EventEmitter from 'events/';
import { HOME, host } from './host.js';
import { nextTick } from './loop.js';
import { ReadStream, WriteStream } from './streams.js';

const NANOS_PER_MS = 1e6;
const NANOS_PER_SECOND = 1e9;

function hrtime([seconds, nanos] = [0, 0]) {
  const since = Math.round(host.now() * NANOS_PER_MS) - seconds * NANOS_PER_SECOND - nanos;
  return [Math.floor(since / NANOS_PER_SECOND), since % NANOS_PER_SECOND];
}
hrtime.bigint = () => BigInt(Math.round(host.now() * NANOS_PER_MS));

/** `main.js` adds `exit`. */
export const process = Object.assign(new EventEmitter(), {
  title: 'node',
  argv: [],
  execArgv: [],
  env: {},
  platform: 'linux',
  arch: 'wasm32',
  pid: 1,
  // The Node whose behaviour this layer follows.
  version: 'v20.0.0',
  versions: { node: '20.0.0' },
  exitCode: undefined,
  stdin: new ReadStream(0),
  stdout: new WriteStream(1),
  stderr: new WriteStream(2),
  openStdin: () => process.stdin.resume(),
  cwd: () => HOME,
  nextTick,
  hrtime,
  uptime: () => host.now() / 1000,
  memoryUsage() {
    const bytes = host.memoryBytes();
    return { rss: bytes, heapTotal: bytes, heapUsed: bytes, external: 0, arrayBuffers: 0 };
  },
  emitWarning: (warning) => void process.stderr.write(`Warning: ${warning}\n`),
});

// The libraries that are loaded after this look for it.
globalThis.process = process;
