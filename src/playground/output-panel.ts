import type { ProgramError, RunResult, Usage } from '../run/result.js';
import { find, pill } from './dom.js';

/** Laying out more than this would freeze the page. */
const MAX_SHOWN_UNITS = 200_000;

function usageText({ steps, timeMs }: Usage): string {
  return `${steps.toLocaleString('en')} ${steps === 1 ? 'step' : 'steps'} · ${timeMs.toFixed(timeMs < 10 ? 2 : 0)} ms`;
}

function warningText({ file, line, message, hint }: ProgramError): string {
  const place = file === undefined ? `line ${line}` : `${file}, line ${line}`;
  return `Warning (${place}): ${message}\n${hint === undefined ? '' : `Hint: ${hint}\n`}`;
}

export class OutputPanel {
  readonly stdin = find('#stdin', HTMLTextAreaElement);
  private readonly status = find('#run-status', HTMLElement);
  private readonly stdout = find('#stdout', HTMLElement);
  private readonly stderr = find('#stderr', HTMLElement);
  private readonly warnings = find('#warnings', HTMLElement);

  /** Clears the last result, and says this in its place. */
  say(...message: (string | Node)[]): void {
    this.status.replaceChildren(...message);
    this.stdout.replaceChildren();
    this.stderr.replaceChildren();
    this.warnings.replaceChildren();
  }

  show({ status, stdout, stderr, usage, warnings = [] }: RunResult): void {
    const hidden = stdout.length - MAX_SHOWN_UNITS;
    this.say(
      pill(status),
      usageText(usage),
      stdout === '' && status === 'ok' ? ' · nothing was printed' : '',
    );
    this.stdout.textContent =
      hidden > 0
        ? `${stdout.slice(0, MAX_SHOWN_UNITS)}\n… and ${hidden.toLocaleString('en')} more characters`
        : stdout;
    this.stderr.textContent = stderr;
    this.warnings.textContent = warnings.map(warningText).join('');
  }
}
