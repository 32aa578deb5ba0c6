/** The entry of the thread that runs programs for a person at a terminal. */
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { requireLanguage } from '../languages/registry.js';
import type { Host, Terminal } from '../run/host.js';
import type { EntryResult, Session } from '../run/program.js';
import {
  type TerminalJob,
  type TerminalReport,
  type TerminalSetup,
  TerminalSignal,
} from './terminal-protocol.js';
import { processorWaitClock, threadHeap } from './thread-host.js';
import { ThreadSupplies } from './thread-supplies.js';

class Interrupted extends Error {}

const { language: languageName, limits, mode, isInputFile, signals, inputPort } = workerData as TerminalSetup;
const language = requireLanguage(languageName);
const processorWaitMs = processorWaitClock();
let inputWaitMs = 0;
let isInLongOperation = false;

function report(message: TerminalReport): void {
  parentPort?.postMessage(message);
}

function pulse(): void {
  if (isInLongOperation) report({ kind: 'resumed' });
  isInLongOperation = false;
  if (Atomics.load(signals, TerminalSignal.interrupted) !== 0) throw new Interrupted();
}

const terminal: Terminal = {
  read() {
    const startedAt = performance.now();
    Atomics.store(signals, TerminalSignal.inputSent, 0);
    report({ kind: 'wantsInput' });
    Atomics.wait(signals, TerminalSignal.inputSent, 0);
    inputWaitMs += performance.now() - startedAt;
    const text = (receiveMessageOnPort(inputPort)?.message ?? null) as string | null;
    pulse();
    return text;
  },
  write(text) {
    if (text !== '') report({ kind: 'output', text });
  },
  writeError(text) {
    if (text !== '') report({ kind: 'errorOutput', text });
  },
  isInputFile,
};

const host = {
  heap: threadHeap(),
  waitedMs: () => processorWaitMs() + inputWaitMs,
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
  supplies: new ThreadSupplies(),
} satisfies Host;

let session: Session | undefined;

function execute(job: TerminalJob): EntryResult {
  if (job.kind === 'program') {
    const { args, seed } = job;
    return { ...language.load(job).run({ stdin: '', limits, args, seed, host, mode }), incomplete: false };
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
