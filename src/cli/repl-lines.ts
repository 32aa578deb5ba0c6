import { createInterface, type Interface } from 'node:readline';

/** Lines from the keyboard or a pipe, shared by a REPL's entries and by the programs that read input. */
export class Lines {
  private readonly isInteractive = process.stdin.isTTY && process.stdout.isTTY;
  private reader: Interface;
  private history: string[] = [];
  /** Read but not yet asked for. Null is a Ctrl-D. */
  private readonly pending: (string | null)[] = [];
  private waiting: ((line: string | null) => void) | undefined;
  private hasEnded = false;

  constructor(private readonly onInterrupt: () => void) {
    this.reader = this.open();
  }

  /** Null at the end of the input. At a keyboard, more can follow that. */
  async next(prompt: string): Promise<string | null> {
    const isAtHand = this.pending.length > 0 || this.hasEnded;
    if (isAtHand) return this.pending.shift() ?? null;
    if (this.isInteractive) {
      this.reader.setPrompt(prompt);
      this.reader.prompt(true);
    } else this.reader.resume();
    return new Promise((resolve) => (this.waiting = resolve));
  }

  /** Drops all that has been typed. Whoever is waiting for a line gets an empty one. */
  discard(): void {
    this.pending.length = 0;
    if (this.reader.line !== '') {
      this.reader.write(null, { ctrl: true, name: 'e' });
      this.reader.write(null, { ctrl: true, name: 'u' });
    }
    if (this.waiting) this.reader.write('\n');
  }

  close(): void {
    this.hasEnded = true;
    this.reader.close();
    process.stdin.destroy();
  }

  private open(): Interface {
    const output = this.isInteractive ? process.stdout : undefined;
    return createInterface({
      input: process.stdin,
      output,
      crlfDelay: Infinity,
      history: this.history,
      prompt: '',
    })
      .on('history', (history) => (this.history = history))
      .on('line', (line) => this.deliver(line))
      .on('SIGINT', this.onInterrupt)
      .on('close', () => this.closed());
  }

  /** Ctrl-D closes the reader but not the keyboard, so another reader takes over. */
  private closed(): void {
    this.hasEnded ||= !this.isInteractive || !process.stdin.readable;
    if (!this.hasEnded) this.reader = this.open();
    this.deliver(null);
  }

  private deliver(line: string | null): void {
    const { waiting } = this;
    this.waiting = undefined;
    // Or a key pressed while a program runs would draw the prompt again.
    this.reader.setPrompt('');
    if (waiting) return waiting(line);
    this.pending.push(line);
    if (!this.isInteractive && !this.hasEnded) this.reader.pause();
  }
}
