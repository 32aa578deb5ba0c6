import { readEngineSettings } from '../http/settings.js';
import { requireLanguage } from '../languages/registry.js';
import { type StatedLimits, withDefaults } from '../run/limits.js';
import type { EntryResult } from '../run/program.js';
import { normalizeText } from '../run/source-text.js';
import { TerminalSession } from '../sandbox/terminal-session.js';
import { replHelp } from './repl-help.js';
import { Lines } from './repl-lines.js';
import { say, warn } from './terminal.js';

export interface ReplOptions extends StatedLimits {
  language: string;
}

const FAREWELLS = new Set(['exit', 'quit', 'q']);
const PLEAS = new Set(['help', 'help()', '?']);

class Repl {
  private readonly lines = new Lines(() => this.interrupt());
  private session: TerminalSession;
  /** Since the last entry began. Its request for input may still be on its way. */
  private isInterrupted = false;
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
        if (line === null) break;
        if (!this.unfinished && FAREWELLS.has(line.trim())) return;
        if (!this.unfinished && PLEAS.has(line.trim())) say(replHelp(requireLanguage(language)));
        else await this.enter(this.unfinished ? `${this.unfinished.source}\n${line}` : line);
      }
      process.stderr.write(this.unfinished?.result.stderr ?? '');
      if (process.stdin.isTTY) say('');
    } finally {
      this.lines.close();
      await this.session.close();
    }
  }

  private async enter(source: string): Promise<void> {
    this.isInterrupted = false;
    const result = await this.session.execute({ kind: 'entry', source });
    this.unfinished = result?.incomplete ? { source, result } : undefined;
    if (!this.unfinished) process.stderr.write(result?.stderr ?? 'Interrupted\n');
    if (!this.session.isStopped) return;
    warn('the program had to be stopped by force, so the definitions are lost');
    this.session = this.newSession();
  }

  private interrupt(): void {
    this.unfinished = undefined;
    this.isInterrupted = true;
    this.session.interrupt();
    this.lines.discard();
  }

  private newSession(): TerminalSession {
    return new TerminalSession({
      language: this.options.language,
      limits: withDefaults(this.options, readEngineSettings().defaultLimits),
      mode: 'interpreter',
      read: async () => {
        const line = this.isInterrupted ? null : await this.lines.next('');
        return line === null ? null : `${normalizeText(line)}\n`;
      },
      write: (text) => process.stdout.write(text),
    });
  }
}

export async function repl(options: ReplOptions): Promise<void> {
  if (process.stdin.isTTY)
    say(`${requireLanguage(options.language).name}. For help: help. To leave: exit, quit, q or Ctrl-D.`);
  await new Repl(options).run();
}
