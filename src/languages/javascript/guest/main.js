// Runs a program as `node FILE` would. The host calls `layer`, with the name of a request and its arguments.
import { compileMain, loadImport, resolveImport } from './modules.js';
import { HERE, HOME, host } from './host.js';
import { inspect } from './inspect.js';
import {
  forgetRejection,
  handlers,
  noteRejection,
  runCallback,
  runLoop,
  runPromiseJobs,
  settle,
} from './loop.js';
import { process } from './process.js';
import { isInTest, placesOf } from './sources.js';

/** Node's exit code for a top-level await that never ends. */
const UNSETTLED = 13;

/** QuickJS refuses a value of gigabytes before it asks for the memory. */
const TOO_LARGE = [
  'RangeError: invalid array buffer length',
  'RangeError: invalid string length',
  'RangeError: string too long',
  'InternalError: string too long',
];

const { stringify } = JSON;
const report = {};
let mainFile;
let isExiting = false;

function exit(code = process.exitCode) {
  process.exitCode = code;
  if (!isExiting) {
    isExiting = true;
    runCallback(() => process.emit('exit', Number(code ?? 0)));
  }
  host.exit(Number(process.exitCode ?? 0), stringify(report));
}

process.exit = (code) => {
  if (report.endedEarly && isInTest()) report.endedEarly = false;
  exit(code);
};

/** The line that threw, with a caret, as Node shows it. */
function excerpt({ file, line, column, text = '' }) {
  const caret = text.slice(0, column - 1).replace(/[^\t]/g, ' ');
  return `${file}:${line}\n${text.length > 200 ? '' : `${text}\n${caret}^\n`}\n`;
}

function fail(error) {
  if (error instanceof Error && TOO_LARGE.includes(Error.prototype.toString.call(error))) host.outOfMemory();
  const places = placesOf(error);
  const [place] = places;
  const isError = error instanceof Error;
  const shown = isError ? inspect(error) : `Uncaught ${inspect(error)}`;
  host.write(2, `${place ? excerpt(place) : ''}${shown}\n`.toWellFormed(), HERE);
  report.error = {
    message: isError ? Error.prototype.toString.call(error) : shown,
    line: place?.line,
    column: place?.column,
    file: place?.file === mainFile ? undefined : place?.file,
    trace: places.map(({ name, line, column }) => ({ name, line, column })),
  };
  exit(1);
}

handlers.uncaught = (error) => {
  try {
    if (!isExiting && process.emit('uncaughtException', error)) return;
  } catch (another) {
    fail(another);
  }
  fail(error);
};

handlers.unhandled = (reason, promise) => {
  if (!process.emit('unhandledRejection', reason, promise)) throw reason;
};

function compile(json) {
  const request = JSON.parse(json);
  mainFile = request.fileName;
  process.argv = ['/usr/bin/node', `${HOME}/${mainFile}`, ...request.args];
  report.endedEarly = request.testCode !== undefined;
  try {
    return compileMain(`${HOME}/${mainFile}`, request.testCode);
  } catch (error) {
    report.isSyntaxError = true;
    return fail(error);
  }
}

function startTest(test) {
  test().then(() => (report.endedEarly = false), fail);
}

function run(json) {
  const start = compile(json);
  let isSettled = true;
  runCallback(() => {
    const evaluation = start(startTest);
    if (!evaluation) return;
    isSettled = false;
    evaluation.then(() => (isSettled = true), handlers.uncaught);
    // An ES module is itself run by a promise job, so its jobs come before its ticks.
    runPromiseJobs();
  });
  runLoop();
  if (process.emit('beforeExit', process.exitCode ?? 0)) {
    settle();
    runLoop();
  }
  exit(isSettled ? undefined : (process.exitCode ?? UNSETTLED));
}

const REQUESTS = {
  run,
  fail,
  check: (json) => compile(json) && exit(0),
  resolveImport,
  loadImport,
  rejected: noteRejection,
  handled: forgetRejection,
};

export function layer(request, first, second) {
  return REQUESTS[request](first, second);
}
