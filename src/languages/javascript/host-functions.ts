/** All that the layer in `guest/` can ask of the host. Each is as confined as the host call that it stands for. */
import { CallFailure } from '../../wasm/errno.js';
import type { Path } from '../../wasm/files/file-system.js';
import { nameOfText, statusOf, textOfName } from '../../wasm/files/nodes.js';
import type { Crossing, Handle, QuickJs } from './quickjs.js';

/** As much as is taken from a pipe at once. */
const PIPE_BYTES = 65_536;

type HostFunction = (js: QuickJs, ...args: Handle[]) => Crossing | void;

function pathOf(js: QuickJs, name: Handle): Path {
  return js.process.files.resolve(nameOfText(js.text(name)));
}

/** A position below zero means the descriptor's own. */
function positionOf(js: QuickJs, handle: Handle): number | undefined {
  const position = js.number(handle);
  return position >= 0 ? position : undefined;
}

/** Gives at most `most` bytes, and none at the end. */
function read(js: QuickJs, fd: Handle, most: Handle, at: Handle): Uint8Array {
  const file = js.process.descriptors.get(js.number(fd));
  const wanted = Math.min(js.number(most), Math.max(file.status.size, PIPE_BYTES));
  if (!(wanted >= 0)) throw new CallFailure('EINVAL');
  js.process.steps.chargeBytes(wanted);
  const bytes = new Uint8Array(wanted);
  return bytes.subarray(0, file.read(bytes, positionOf(js, at)));
}

/** `flags` are Node's, such as `r` and `a+`. */
function open(js: QuickJs, name: Handle, flags: Handle): number {
  const how = js.text(flags);
  return js.process.descriptors.open(pathOf(js, name), {
    reads: /[r+]/.test(how),
    writes: /[wa+]/.test(how),
    appends: how.includes('a'),
    creates: /[wa]/.test(how),
    isExclusive: how.includes('x'),
    truncates: how.includes('w'),
  });
}

/** Runs the promise callbacks that are due. If one throws, so does this. */
function runJobs(js: QuickJs): Crossing {
  while (js.call('qjs_is_job_pending') !== 0) {
    if (js.call('qjs_execute_pending_job') < 0) return { handle: 0 };
  }
  return undefined;
}

/** They fail by throwing the name of an errno. A result of `{ handle: 0 }` passes on the guest's own exception. */
export const HOST_FUNCTIONS: Record<string, HostFunction> = {
  write(js, fd, data, at) {
    const file = js.process.descriptors.get(js.number(fd));
    const position = positionOf(js, at);
    return js.withBytes(data, (bytes) => file.write(bytes, position));
  },
  read,
  open,
  close: (js, fd) => js.process.descriptors.close(js.number(fd)),
  status(js, target) {
    const { files, descriptors } = js.process;
    const isPath = js.call('qjs_is_string', target) !== 0;
    const { type, size, modifiedAtMs } = isPath
      ? statusOf(files.find(pathOf(js, target)))
      : descriptors.get(js.number(target)).status;
    return JSON.stringify({ type, size, modifiedAtMs });
  },
  list: (js, name) =>
    JSON.stringify(js.process.files.list(pathOf(js, name)).map(([entry]) => textOfName(entry))),
  makeFolder: (js, name) => js.process.files.makeFolder(pathOf(js, name)),
  removeFolder: (js, name) => js.process.files.removeFolder(pathOf(js, name)),
  removeFile: (js, name) => js.process.files.removeFile(pathOf(js, name)),
  rename: (js, from, to) => js.process.files.rename(pathOf(js, from), pathOf(js, to)),
  decode: (js, bytes) => js.text(bytes),
  encode: (js, text) => js.bytes(text),
  /** The layer always leaves by this, so that no `finally` of the program runs after `process.exit`. */
  exit: (js, code, report) =>
    js.process.stop({ kind: 'exit', code: js.number(code), report: js.text(report) }),
  outOfMemory: (js) => js.process.stop({ kind: 'limit', limit: 'memoryBytes' }),
  now: (js) => js.process.clock.elapsedMs,
  sleep: (js, ms) => js.process.clock.sleepMs(js.number(ms)),
  memoryBytes: (js) => js.process.memoryMeter.peakBytes,
  evaluate(js, source, name, flags) {
    const text = js.bytes(source);
    return { handle: js.evaluate(text, js.text(name), js.number(flags)) };
  },
  runJobs,
  promiseState: (js, promise) => js.call('qjs_promise_state', promise),
  promiseResult: (js, promise) => ({ handle: js.call('qjs_promise_result', promise) }),
};
