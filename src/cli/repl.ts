import { createInterface, type Interface } from 'node:readline';
import { readEngineSettings } from '../http/settings.js';
import { requireLanguage } from '../languages/registry.js';
import { type StatedLimits, withDefaults } from '../run/limits.js';
import type { EntryResult } from '../run/program.js';
import { normalizeText } from '../run/source-text.js';
import { TerminalSession } from '../sandbox/terminal-session.js';
import { say, warn } from './terminal.js';

export interface ReplOptions extends StatedLimits {
  language: string;
}

const FAREWELLS = new Set(['exit', 'quit', 'q']);

/** Lines from the keyboard or a pipe, shared by the entries and by the programs that read input. */
class Lines {
  private readonly isInteractive = process.stdin.isTTY && process.stdout.isTTY;
  private readonly reader: Interface;
  private readonly lines: AsyncIterator<string, undefined>;
  private isClosed = false;

  constructor(onInterrupt: () => void) {
    this.reader = createInterface({
      input: process.stdin,
      output: this.isInteractive ? process.stdout : undefined,
      crlfDelay: Infinity,
    });
    this.lines = this.reader[Symbol.asyncIterator]();
    this.reader.on('SIGINT', onInterrupt).on('close', () => (this.isClosed = true));
  }

  async next(prompt: string): Promise<string | undefined> {
    if (this.isInteractive && !this.isClosed) {
      this.reader.setPrompt(prompt);
      this.reader.prompt(true);
    }
    return (await this.lines.next()).value;
  }

  /** Ends the line that is being typed, empty. */
  discard(): void {
    this.reader.write(null, { ctrl: true, name: 'e' });
    this.reader.write(null, { ctrl: true, name: 'u' });
    this.reader.write('\n');
  }

  close(): void {
    this.reader.close();
    process.stdin.destroy();
  }
}

class Repl {
  private readonly lines = new Lines(() => this.interrupt());
  private session: TerminalSession;
  /** The lines of an entry that has not ended, and the error that it would be if it ended there. */
  private unfinished: { source: string; result: EntryResult } | undefined;

  constructor(private readonly options: ReplOptions) {
    this.session = this.newSession();
  }

  async run(): Promise<void> {
    const { language } = this.options;
    try {
      for (;;) {
        const line = await this.lines.next(
          this.unfinished ? '... '.padStart(language.length + 2) : `${language}> `,
        );
        if (line === undefined) break;
        if (!this.unfinished && FAREWELLS.has(line.trim())) return;
        await this.enter(this.unfinished ? `${this.unfinished.source}\n${line}` : line);
      }
      process.stderr.write(this.unfinished?.result.stderr ?? '');
      if (process.stdin.isTTY) say('');
    } finally {
      this.lines.close();
      await this.session.close();
    }
  }

  private async enter(source: string): Promise<void> {
    const result = await this.session.execute({ kind: 'entry', source });
    this.unfinished = result?.incomplete ? { source, result } : undefined;
    if (!this.unfinished) process.stderr.write(result?.stderr ?? 'Interrupted\n');
    if (!this.session.isStopped) return;
    warn('the program had to be stopped by force, so the definitions are lost');
    this.session = this.newSession();
  }

  private interrupt(): void {
    this.unfinished = undefined;
    this.session.interrupt();
    this.lines.discard();
  }

  private newSession(): TerminalSession {
    return new TerminalSession({
      language: this.options.language,
      limits: withDefaults(this.options, readEngineSettings().defaultLimits),
      mode: 'interpreter',
      read: async () => {
        const line = await this.lines.next('');
        return line === undefined ? null : `${normalizeText(line)}\n`;
      },
      write: (text) => process.stdout.write(text),
    });
  }
}

export async function repl(options: ReplOptions): Promise<void> {
  if (process.stdin.isTTY)
    say(`${requireLanguage(options.language).name}. To leave: exit, quit, q or Ctrl-D.`);
  await new Repl(options).run();
}
