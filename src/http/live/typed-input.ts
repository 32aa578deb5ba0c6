import { MAX_STDIN_BYTES } from '../../run/limits.js';
import { Problem } from '../problem.js';

/** Holds what a caller has typed until the program reads it. As at a terminal, a line is given once it has ended. */
export class TypedInput {
  private lines = '';
  private unfinishedLine = '';
  private totalBytes = 0;
  private isAfterReturn = false;
  private hasEnded = false;
  private wake: (() => void) | undefined;

  add(data: string): void {
    if (this.hasEnded || data === '') return;
    this.totalBytes += Buffer.byteLength(data);
    if (this.totalBytes > MAX_STDIN_BYTES)
      throw new Problem(413, `stdin: must be at most ${MAX_STDIN_BYTES} bytes in all`);
    // The two halves of a CRLF may come in different messages.
    const text = (this.isAfterReturn ? data.replace(/^\n/, '') : data).replace(/\r\n?/g, '\n');
    this.isAfterReturn = data.endsWith('\r');
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) this.release(text.slice(0, end));
    this.unfinishedLine += text.slice(end);
  }

  end(): void {
    this.hasEnded = true;
    this.release('');
  }

  /** Gives null at the end. */
  async read(): Promise<string | null> {
    if (this.lines === '' && !this.hasEnded) await new Promise<void>((resolve) => (this.wake = resolve));
    const { lines } = this;
    this.lines = '';
    return lines.toWellFormed() || null;
  }

  private release(restOfLine: string): void {
    this.lines += this.unfinishedLine + restOfLine;
    this.unfinishedLine = '';
    this.wake?.();
  }
}
