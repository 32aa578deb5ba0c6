// What `require` and `import` give without a file, and Node's globals.
import { process } from './process.js';
import { deserialize, serialize } from '@ungap/structured-clone';
import assert from 'assert/';
import { isDeepStrictEqual } from 'assert/build/internal/util/comparisons.js';
import EventEmitter from 'events/';
import path from 'path-browserify';
import util from 'util/';
import { Buffer, StringDecoder, TextDecoder, TextEncoder } from './buffer.js';
import { console } from './console.js';
import { fs } from './fs.js';
import { host } from './host.js';
import { format, formatWithOptions, inspect, stripVTControlCharacters } from './inspect.js';
import './locale-dates.js';
import { timerFunctions } from './loop.js';
import { readline } from './readline.js';

const performance = { now: () => host.now(), timeOrigin: 0 };

const promisedTimers = {
  setTimeout: (delay, value) => new Promise((resolve) => timerFunctions.setTimeout(resolve, delay, value)),
  setImmediate: (value) => new Promise((resolve) => timerFunctions.setImmediate(resolve, value)),
};

// The library's own are older than Node's.
Object.assign(util, {
  format,
  formatWithOptions,
  inspect,
  stripVTControlCharacters,
  isDeepStrictEqual,
  TextEncoder,
  TextDecoder,
});
for (const name of Object.keys(promisedTimers))
  timerFunctions[name][util.promisify.custom] = promisedTimers[name];
path.posix = path;

export const BUILTINS = {
  __proto__: null,
  assert,
  'assert/strict': assert.strict,
  buffer: { Buffer },
  console,
  events: EventEmitter,
  fs,
  'fs/promises': fs.promises,
  os: { EOL: '\n', platform: () => process.platform, tmpdir: () => '/tmp' },
  path,
  perf_hooks: { performance },
  process,
  readline,
  'readline/promises': readline.promises,
  string_decoder: { StringDecoder },
  timers: timerFunctions,
  'timers/promises': promisedTimers,
  url: { fileURLToPath: (url) => String(url).replace(/^file:\/\//, '') },
  util,
};

const GLOBALS = {
  global: globalThis,
  process,
  console,
  Buffer,
  TextEncoder,
  TextDecoder,
  performance,
  structuredClone: (value) => deserialize(serialize(value)),
  ...timerFunctions,
};
for (const [name, value] of Object.entries(GLOBALS))
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true, enumerable: false });
