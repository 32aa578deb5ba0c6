import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import { requireLanguage } from '../languages/registry.js';
import type { EntryResult } from '../run/program.js';
import { spawnWorker } from './spawn.js';
import {
  type TerminalJob,
  type TerminalReport,
  type TerminalSetup,
  TerminalSignal,
} from './terminal-protocol.js';

export interface TerminalOptions extends Pick<TerminalSetup, 'language' | 'limits' | 'mode' | 'isInputFile'> {
  /** Gives more whole lines, normalized, or null at the end. Called only when the program reads. */
  read(): Promise<string | null>;
  write(text: string): void;
  /** For what a program itself writes to stderr. */
  writeError?(text: string): void;
}

/** One worker thread that runs programs with their input read on demand and their output shown as it comes. */
export class TerminalSession {
  /** The worker had to be stopped inside one long operation, and its definitions are gone. */
  isStopped = false;
  private readonly worker: Worker;
  private readonly inputPort: MessagePort;
  private readonly signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));

  constructor(private readonly options: TerminalOptions) {
    const { language, limits, mode, isInputFile } = options;
    const { port1, port2 } = new MessageChannel();
    this.inputPort = port1;
    const workerData: TerminalSetup = {
      language,
      limits,
      mode,
      isInputFile,
      signals: this.signals,
      inputPort: port2,
    };
    this.worker = spawnWorker('terminal-worker', limits.memoryBytes, {
      workerData,
      transferList: [port2],
      startsQuickly: !requireLanguage(language).isCompiled,
    });
  }

  /** Gives undefined if it is interrupted. The result's stdout is empty, having been written already. */
  execute(job: TerminalJob): Promise<EntryResult | undefined> {
    Atomics.store(this.signals, TerminalSignal.interrupted, 0);
    const { worker } = this;
    return new Promise((resolve, reject) => {
      let backstop: NodeJS.Timeout | undefined;
      const finish = (result: EntryResult | undefined): void => {
        worker.off('message', receive).off('error', reject);
        resolve(result);
      };
      const stop = (result: EntryResult): void => {
        this.isStopped = true;
        void this.close();
        finish(result);
      };
      const receive = (report: TerminalReport): void => {
        clearTimeout(backstop);
        if (report.kind === 'output') this.options.write(report.text);
        else if (report.kind === 'errorOutput') this.options.writeError?.(report.text);
        else if (report.kind === 'wantsInput') this.sendInput().catch(reject);
        else if (report.kind === 'fallback') backstop = setTimeout(stop, report.withinMs, report.result);
        else if (report.kind === 'done') finish(report.result);
      };
      worker.on('message', receive).on('error', reject).postMessage(job);
    });
  }

  interrupt(): void {
    Atomics.store(this.signals, TerminalSignal.interrupted, 1);
  }

  async close(): Promise<void> {
    this.inputPort.close();
    await this.worker.terminate();
  }

  private async sendInput(): Promise<void> {
    this.inputPort.postMessage(await this.options.read());
    Atomics.store(this.signals, TerminalSignal.inputSent, 1);
    Atomics.notify(this.signals, TerminalSignal.inputSent);
  }
}
