import type { InputSource, Terminal } from './host.js';
import { MAX_STDIN_BYTES } from './limits.js';

/** Lets a run start again though it has used a terminal: input is given again, and output is not repeated. */
export class Replay {
  private readonly pieces: (Buffer | string | null)[] = [];
  private unitsRead = 0;
  private unitsShown = 0;

  constructor(private readonly terminal: Terminal) {}

  /** `beforeWaiting` runs before the terminal is asked for more. */
  input(beforeWaiting: () => void): InputSource {
    let next = 0;
    return () => {
      if (next === this.pieces.length && this.pieces.at(-1) !== null) {
        beforeWaiting();
        this.record(this.terminal.read());
      }
      return next < this.pieces.length ? (this.pieces[next++]?.toString() ?? null) : null;
    };
  }

  output(): (text: string) => void {
    let unitsWritten = 0;
    return (text) => {
      const fresh = text.slice(Math.max(this.unitsShown - unitsWritten, 0));
      unitsWritten += text.length;
      this.unitsShown += fresh.length;
      if (fresh !== '') this.terminal.write(fresh);
    };
  }

  /** As much as a request could carry is kept off the heap, where it does not count as the program's memory. */
  private record(piece: string | null): void {
    this.unitsRead += piece?.length ?? 0;
    this.pieces.push(piece !== null && this.unitsRead <= MAX_STDIN_BYTES ? Buffer.from(piece) : piece);
  }
}
