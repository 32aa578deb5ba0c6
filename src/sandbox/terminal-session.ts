import { isatty } from 'node:tty';
import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import { requireLanguage } from '../languages/registry.js';
import type { EntryResult } from '../run/program.js';
import type { CheckResult } from '../run/result.js';
import type { Shelf } from './shelf.js';
import { newSignals, sendCounted } from './signals.js';
import { spawnWorker } from './spawn.js';
import {
  costOfPiece,
  type TerminalJob,
  type TerminalReport,
  type TerminalSetup,
  TerminalSignal,
} from './terminal-protocol.js';

export interface TerminalOptions extends Pick<TerminalSetup, 'language' | 'limits' | 'mode' | 'isInputFile'> {
  /** Gives more whole lines, normalized, or null at the end. Called only when the program reads. */
  read(): Promise<string | null>;
  /** If it gives a promise, a program that gets far ahead of its reader waits for that. */
  write(text: string): unknown;
  /** For what a program itself writes to stderr. */
  writeError?(text: string): unknown;
  /** Called before a compiled program runs, or fails for its errors. */
  onCompiled?(result: CheckResult): void;
  /** Whether sleeping really waits. By default, if this process's stdout is a terminal. */
  isLive?: boolean;
  /** Where to find prepared languages and compiled programs. */
  shelf?: Shelf;
}

/** One worker thread that runs programs with their input read on demand and their output shown as it comes. */
export class TerminalSession {
  /** The worker had to be stopped inside one long operation, and its definitions are gone. */
  isStopped = false;
  private readonly worker: Worker;
  private readonly inputPort: MessagePort;
  private readonly signals = newSignals(TerminalSignal);

  constructor(private readonly options: TerminalOptions) {
    const { language, limits, mode, isInputFile, isLive = isatty(1), shelf } = options;
    const { link, transferList = [] } = shelf?.connect() ?? {};
    const { port1, port2 } = new MessageChannel();
    this.inputPort = port1;
    const workerData: TerminalSetup = {
      language,
      limits,
      mode,
      isInputFile,
      isLive,
      link,
      signals: this.signals,
      inputPort: port2,
    };
    this.worker = spawnWorker('terminal-worker', limits.memoryBytes, {
      workerData,
      transferList: [port2, ...transferList],
      startsQuickly: !shelf && !requireLanguage(language).isCompiled,
    });
  }

  /** Whether the program is asleep, or waits for input or for its reader. */
  get isWaiting(): boolean {
    return Atomics.load(this.signals, TerminalSignal.isWaiting) !== 0;
  }

  /** Gives undefined if it is interrupted or closed. The result's stdout is empty, having been written already. */
  execute(job: TerminalJob): Promise<EntryResult | undefined> {
    Atomics.store(this.signals, TerminalSignal.interrupted, 0);
    const { worker } = this;
    return new Promise((resolve, reject) => {
      let backstop: NodeJS.Timeout | undefined;
      const finish = (result: EntryResult | undefined): void => {
        clearTimeout(backstop);
        worker.off('message', receive).off('error', reject).off('exit', abandon);
        resolve(result);
      };
      const abandon = (): void => finish(undefined);
      const stop = (result: EntryResult): void => {
        this.isStopped = true;
        void this.close();
        finish(result);
      };
      const receive = (report: TerminalReport): void => {
        clearTimeout(backstop);
        if (report.kind === 'output') this.awaitShown(report.text, this.options.write(report.text));
        else if (report.kind === 'errorOutput')
          this.awaitShown(report.text, this.options.writeError?.(report.text));
        else if (report.kind === 'compiled') this.options.onCompiled?.(report.result);
        else if (report.kind === 'wantsInput') this.sendInput().catch(reject);
        else if (report.kind === 'fallback') backstop = setTimeout(stop, report.withinMs, report.result);
        else if (report.kind === 'done') finish(report.result);
      };
      worker.on('message', receive).on('error', reject).on('exit', abandon).postMessage(job);
    });
  }

  interrupt(): void {
    Atomics.store(this.signals, TerminalSignal.interrupted, 1);
    Atomics.notify(this.signals, TerminalSignal.interrupted);
  }

  async close(): Promise<void> {
    this.inputPort.close();
    await this.worker.terminate();
  }

  private awaitShown(text: string, showing: unknown): void {
    const release = (): void => {
      Atomics.sub(this.signals, TerminalSignal.unshownUnits, costOfPiece(text));
      Atomics.notify(this.signals, TerminalSignal.unshownUnits);
    };
    Promise.resolve(showing).then(release, release);
  }

  private async sendInput(): Promise<void> {
    const { inputPort: port, signals } = this;
    sendCounted({ port, signals }, TerminalSignal.inputsSent, await this.options.read());
  }
}
