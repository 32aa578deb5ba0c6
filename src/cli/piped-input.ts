import type { Readable } from 'node:stream';
import { decodeText, detectEncoding } from '../grading/files/decoding.js';

const LINE_FEED = 10;

/**
 * Gives stdin a few whole lines at a time, decoded as a file would be. It touches the stream only when it is
 * asked for more, so a program that never reads never waits.
 */
export class PipedInput {
  private stream: Readable | undefined;
  private chunks: AsyncIterator<Buffer, undefined> | undefined;
  private held: Buffer[] = [];
  /** In UTF-16 or UTF-32 a line feed is not one byte, so the input is read to its end. */
  private isWide: boolean | undefined;

  constructor(private readonly open: () => Readable) {}

  async read(): Promise<string | null> {
    this.stream ??= this.open();
    this.chunks ??= this.stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
    for (;;) {
      const { value: chunk } = await this.chunks.next();
      if (!chunk) return this.take([]) || null;
      this.isWide ??= /^utf-(16|32)/.test(detectEncoding(chunk));
      const end = this.isWide ? 0 : chunk.lastIndexOf(LINE_FEED) + 1;
      this.held.push(end > 0 ? chunk.subarray(0, end) : chunk);
      if (end > 0) return this.take([chunk.subarray(end)]);
    }
  }

  close(): void {
    this.stream?.destroy();
  }

  private take(rest: Buffer[]): string {
    const bytes = Buffer.concat(this.held);
    this.held = rest;
    return decodeText(bytes).text;
  }
}
