import type { InputSource, Terminal } from './host.js';

/** Lets a run start again though it has used a terminal: input is given again, and output is not repeated. */
export class Replay {
  private readonly pieces: (string | null)[] = [];
  private unitsShown = 0;

  constructor(private readonly terminal: Terminal) {}

  /** `beforeWaiting` runs before the terminal is asked for more. */
  input(beforeWaiting: () => void): InputSource {
    let next = 0;
    return () => {
      if (next === this.pieces.length && this.pieces.at(-1) !== null) {
        beforeWaiting();
        this.pieces.push(this.terminal.read());
      }
      return next < this.pieces.length ? (this.pieces[next++] ?? null) : null;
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
}
