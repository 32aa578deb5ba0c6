import { write, writeSync } from 'node:fs';
import { type Logger, pino } from 'pino';
import { MIB } from '../run/limits.js';

const MAX_WAITING_BYTES = 4 * MIB;
const BUSY_RETRY_MS = 20;
const LINE_BREAK = 0x0a;

/** Where log lines go. Those that cannot be written are dropped: pino's own destination retries for ever. */
class LogOutput {
  droppedLines = 0;
  private waiting: string[] = [];
  private waitingBytes = 0;
  /** Set from the start of a write to its end. `isBusy` while it waits for a reader to catch up. */
  private writing: { bytes: Buffer; isBusy: boolean } | undefined;
  private isMidLine = false;

  constructor(private readonly file: number) {
    process.once('exit', () => this.flushOnce());
  }

  write(line: string): void {
    if (this.waitingBytes + line.length > MAX_WAITING_BYTES) {
      this.droppedLines++;
      return;
    }
    this.waiting.push(line);
    this.waitingBytes += line.length;
    if (!this.writing) this.sendWaiting();
  }

  private sendWaiting(): void {
    this.writing = undefined;
    if (this.waiting.length === 0) return;
    // What a failed write left of a line must not spoil the next.
    const text = (this.isMidLine ? '\n' : '') + this.waiting.join('');
    this.waiting = [];
    this.waitingBytes = 0;
    this.send(Buffer.from(text));
  }

  private send(bytes: Buffer): void {
    this.writing = { bytes, isBusy: false };
    write(this.file, bytes, (error, written) => {
      if (error?.code === 'EAGAIN') {
        this.writing = { bytes, isBusy: true };
        setTimeout(() => this.send(bytes), BUSY_RETRY_MS).unref();
      } else if (error) {
        this.droppedLines += bytes.toString().split('\n').filter(Boolean).length;
        this.sendWaiting();
      } else {
        this.isMidLine = bytes[written - 1] !== LINE_BREAK;
        if (written < bytes.length) this.send(bytes.subarray(written));
        else this.sendWaiting();
      }
    });
  }

  private flushOnce(): void {
    const unsent = (this.writing?.isBusy ? this.writing.bytes.toString() : '') + this.waiting.join('');
    try {
      if (unsent) writeSync(this.file, unsent);
    } catch {
      // There is nowhere left to say so.
    }
  }
}

let output: LogOutput | undefined;

export function newLogger({ logLevel }: { logLevel: string }): Logger {
  // Asking for process.stdout makes a pipe non-blocking, so a reader that stalls cannot hold a write.
  output ??= new LogOutput(process.stdout.fd ?? 1);
  return pino({ level: logLevel }, output);
}

export function droppedLogLines(): number {
  return output?.droppedLines ?? 0;
}
