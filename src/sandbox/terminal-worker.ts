/** The entry of the thread that runs programs for a person at a terminal. */
import { parentPort, workerData } from 'node:worker_threads';
import { requireLanguage } from '../languages/registry.js';
import type { Host, Terminal } from '../run/host.js';
import { KIB } from '../run/limits.js';
import type { EntryResult, Session } from '../run/program.js';
import { prefixOf } from '../run/source-text.js';
import { receiveCounted } from './signals.js';
import {
  costOfPiece,
  type TerminalJob,
  type TerminalReport,
  type TerminalSetup,
  TerminalSignal,
} from './terminal-protocol.js';
import { threadHeap } from './thread-host.js';
import { ThreadSupplies } from './thread-supplies.js';
import { WaitClock } from './wait-clock.js';

class Interrupted extends Error {}

/** Output goes in pieces, and the program is held while this much of it has not been shown. */
const PIECE_UNITS = 32 * KIB;
const MAX_UNSHOWN_UNITS = 4 * PIECE_UNITS;

const {
  language: languageName,
  limits,
  mode,
  isInputFile,
  isLive,
  link,
  signals,
  inputPort,
} = workerData as TerminalSetup;
const language = requireLanguage(languageName);
const clock = new WaitClock();
let isInLongOperation = false;

function report(message: TerminalReport): void {
  parentPort?.postMessage(message);
}

function pulse(): void {
  if (isInLongOperation) report({ kind: 'resumed' });
  isInLongOperation = false;
  if (Atomics.load(signals, TerminalSignal.interrupted) !== 0) throw new Interrupted();
}

/** Waits outside the program's time. */
function waiting<Result>(wait: () => Result): Result {
  Atomics.store(signals, TerminalSignal.isWaiting, 1);
  const result = clock.waiting(wait);
  Atomics.store(signals, TerminalSignal.isWaiting, 0);
  return result;
}

function waitWhile(signal: number, value: number, ms = Infinity): void {
  waiting(() => Atomics.wait(signals, signal, value, ms));
}

function show(kind: 'output' | 'errorOutput', text: string): void {
  for (let rest = text; rest !== '';) {
    const unshown = Atomics.load(signals, TerminalSignal.unshownUnits);
    if (unshown >= MAX_UNSHOWN_UNITS) {
      waitWhile(TerminalSignal.unshownUnits, unshown);
      continue;
    }
    const piece = prefixOf(rest, PIECE_UNITS);
    rest = rest.slice(piece.length);
    Atomics.add(signals, TerminalSignal.unshownUnits, costOfPiece(piece));
    report({ kind, text: piece });
  }
}

function sleep(ms: number): void {
  waitWhile(TerminalSignal.interrupted, 0, ms);
  pulse();
}

const terminal: Terminal = {
  read() {
    report({ kind: 'wantsInput' });
    const text = waiting(() =>
      receiveCounted({ port: inputPort, signals }, TerminalSignal.inputsSent, Infinity),
    );
    pulse();
    return text as string | null;
  },
  write: (text) => show('output', text),
  writeError: (text) => show('errorOutput', text),
  sleep: isLive ? sleep : undefined,
  isInputFile,
};

const host = {
  heap: threadHeap(),
  waitedMs: clock.waitedMs,
  pulse,
  beforeLongOperation(result) {
    isInLongOperation = true;
    report({
      kind: 'fallback',
      result: { ...result, incomplete: false },
      withinMs: limits.timeMs - result.usage.timeMs,
    });
  },
  terminal,
  supplies: new ThreadSupplies(link && { link, mayWait: () => true, pulse }),
} satisfies Host;

let session: Session | undefined;

function execute(job: TerminalJob): EntryResult {
  if (job.kind === 'program') {
    const { args, seed } = job;
    const program = language.load(job);
    if (language.isCompiled) report({ kind: 'compiled', result: program.check(host) });
    return { ...program.run({ stdin: '', limits, args, seed, host, mode }), incomplete: false };
  }
  session ??= language.openSession?.(limits, host);
  if (!session) throw new Error(`${language.name} has no REPL`);
  return session.enter(job.source);
}

parentPort?.on('message', (job: TerminalJob) => {
  try {
    report({ kind: 'done', result: execute(job) });
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    report({ kind: 'done', result: undefined });
  }
});
