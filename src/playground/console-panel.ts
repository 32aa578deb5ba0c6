import type { ServerMessage } from '../http/live/messages.js';
import type { RunResult } from '../run/result.js';
import { find, pill } from './dom.js';
import { LiveConnection, type LiveProgram } from './live-connection.js';
import { Transcript } from './transcript.js';

/** Runs a program live: its output appears as it is written, and its prompts are answered by typing. */
export class ConsolePanel {
  private readonly status = find('#console-status', HTMLElement);
  private readonly transcript = new Transcript(find('#transcript', HTMLElement));
  private readonly form = find('#console-form', HTMLFormElement);
  private readonly line = find('#console-line', HTMLInputElement);
  private readonly inputControls = find('#console-input', HTMLFieldSetElement);
  private readonly stopButton = find('#stop', HTMLButtonElement);
  private connection: LiveConnection | undefined;

  constructor() {
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.type(`${this.line.value}\n`);
    });
    this.line.addEventListener('paste', (event) => this.paste(event));
    this.line.addEventListener('keydown', (event) => {
      if (!event.ctrlKey || event.key !== 'd') return;
      event.preventDefault();
      this.endInput();
    });
    find('#end-input', HTMLElement).addEventListener('click', () => this.endInput());
    this.stopButton.addEventListener('click', () => this.end(pill('stopped')));
  }

  /** Stops the run, if there is one, and clears what it wrote. */
  reset(): void {
    this.end('Run the program, and answer its prompts here.');
    this.transcript.clear();
    this.line.value = '';
  }

  run(program: LiveProgram, key: string, onResult: (result: RunResult) => void): void {
    this.reset();
    try {
      this.connection = new LiveConnection(program, key, {
        onMessage: (message) => this.receive(message, onResult),
        onClose: (message) => this.end(pill('stopped'), message),
      });
    } catch (error) {
      return this.end(pill('not_run'), (error as Error).message);
    }
    this.status.replaceChildren('Starting…');
    this.inputControls.disabled = this.stopButton.disabled = false;
    this.line.focus();
  }

  private receive(message: ServerMessage, onResult: (result: RunResult) => void): void {
    if (message.type === 'data') this.transcript.add(message.stream, message.data);
    else if (message.type === 'error') this.end(pill('stopped'), message.message);
    else if (message.type === 'stage')
      this.status.replaceChildren(message.stage === 'compile' ? 'Compiling…' : 'Running…');
    else if (message.type === 'exit' && message.result) {
      const { status, exitCode } = message.result;
      this.end(pill(status), status === 'runtime_error' ? `exit code ${exitCode}` : '');
      onResult(message.result);
    }
  }

  private type(data: string): void {
    this.connection?.send({ type: 'data', stream: 'stdin', data });
    this.transcript.add('stdin', data);
    this.line.value = '';
  }

  /** The field would join pasted lines into one. */
  private paste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text').replace(/\r\n?/g, '\n') ?? '';
    if (!pasted.includes('\n')) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = this.line;
    const text = value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0);
    const end = text.lastIndexOf('\n') + 1;
    this.type(text.slice(0, end));
    this.line.value = text.slice(end);
  }

  private endInput(): void {
    this.type(this.line.value);
    this.connection?.send({ type: 'eof' });
    this.inputControls.disabled = true;
    this.stopButton.focus();
  }

  private end(...status: (string | Node)[]): void {
    this.connection?.drop();
    this.connection = undefined;
    // A control that is disabled loses the focus, and a keyboard would have to start again from the top.
    if (this.form.contains(document.activeElement)) find('#transcript', HTMLElement).focus();
    this.inputControls.disabled = this.stopButton.disabled = true;
    this.status.replaceChildren(...status);
  }
}
