import type { PlaygroundConfig } from '../http/routes/playground-config.js';
import type { Judgement } from '../judge/model.js';
import type { CheckResult, RunResult } from '../run/result.js';
import { type Call, curlCommand, send } from './api.js';
import { ConsolePanel } from './console-panel.js';
import { copy, find, notify, pill } from './dom.js';
import { type Draft, draftOfFragment, fragmentOf, savedDraft, saveDraft } from './draft.js';
import { Editor } from './editor.js';
import { examplesOf } from './examples.js';
import { OutputPanel } from './output-panel.js';
import { Tabs } from './tabs.js';
import { TestsPanel } from './tests-panel.js';

const FIRST_LANGUAGE = 'hades';

/** The syntax is checked once typing has paused for this long. */
const CHECK_DELAY_MS = 700;

export class Playground {
  private readonly editor = new Editor(() => this.sourceChanged());
  private readonly output = new OutputPanel();
  private readonly tests = new TestsPanel(() => this.testsRearranged());
  private readonly console = new ConsolePanel();
  private readonly tabs = new Tabs(
    (name) => (find('#run-label', HTMLElement).textContent = name === 'tests' ? 'Run tests' : 'Run'),
  );
  private readonly language = find('#language', HTMLSelectElement);
  private readonly example = find('#example', HTMLSelectElement);
  private readonly key = find('#key', HTMLInputElement);
  private running: AbortController | undefined;
  private checkTimer: number | undefined;
  private isLoading = false;

  constructor(private readonly config: PlaygroundConfig) {
    this.language.append(...config.languages.map(({ id, name }) => new Option(name, id)));
    find('#key-field', HTMLElement).hidden = !config.needsKey;

    this.language.addEventListener('change', () => this.loadLanguage(this.language.value));
    this.example.addEventListener('change', () =>
      this.loadExample(this.language.value, Number(this.example.value)),
    );
    // What is typed into the console is no part of a draft.
    for (const panel of ['#output-panel', '#tests-panel'])
      find(panel, HTMLElement).addEventListener('input', () => this.edited());
    find('#run', HTMLElement).addEventListener('click', () => void this.run());
    find('#share', HTMLElement).addEventListener('click', () => void this.share());
    find('#curl', HTMLElement).addEventListener(
      'click',
      () => void copy(curlCommand(this.call, config.needsKey), 'Command'),
    );
    window.addEventListener('hashchange', () => void this.openLink());
    window.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      void this.run();
    });
  }

  async start(): Promise<void> {
    const wanted = [savedDraft()?.language, FIRST_LANGUAGE].find((id) => this.knows(id));
    // The list starts out at the first language on offer.
    this.loadLanguage(wanted ?? this.language.value);
    await this.openLink();
  }

  private get draft(): Draft {
    const { language, editor, output, tests } = this;
    return {
      language: language.value,
      source: editor.source,
      stdin: output.stdin.value,
      tests: tests.tests,
      compare: tests.compare.value,
    };
  }

  private get call(): Call {
    const { language, source, stdin, tests, compare } = this.draft;
    // A program that throws dice should not throw the same ones each time.
    const program = { language, source, seed: Math.floor(Math.random() * 2 ** 32) };
    if (this.tabs.current !== 'tests') return { route: 'run', body: { ...program, stdin } };
    return { route: 'judge', body: { ...program, tests, compare: { mode: compare } } };
  }

  private knows(language: string | undefined): boolean {
    return this.config.languages.some(({ id }) => id === language);
  }

  private loadLanguage(language: string): void {
    const saved = savedDraft(language);
    if (saved) this.load(saved);
    else this.loadExample(language, 0);
  }

  private loadExample(language: string, index: number): void {
    const example = examplesOf(this.config, language)[index];
    if (!example) return;
    this.load(example.draft);
    this.example.value = String(index);
  }

  /** Nothing is saved until the user edits, so that looking at an example or a link loses no work. */
  private load({ language, source, stdin, tests, compare }: Draft): void {
    this.running?.abort();
    const examples = examplesOf(this.config, language).map(
      ({ title }, index) => new Option(title, String(index)),
    );
    this.example.replaceChildren(
      Object.assign(new Option('Examples…', '', true, true), { disabled: true }),
      ...examples,
    );
    this.language.value = language;
    this.isLoading = true;
    this.editor.load(language, source);
    this.isLoading = false;
    this.output.stdin.value = stdin;
    this.output.say('Run the program to see its output.');
    this.console.reset();
    this.tests.load(tests);
    this.tests.compare.value = compare;
    this.tests.compare.value ||= 'lines';
    this.tests.say('Each test runs the program afresh.');
  }

  private async openLink(): Promise<void> {
    if (location.hash === '') return;
    const draft = await draftOfFragment(location.hash).catch(() => undefined);
    if (draft && this.knows(draft.language)) this.load(draft);
    else notify('This link is damaged, or was cut short');
  }

  private async share(): Promise<void> {
    history.replaceState(null, '', await fragmentOf(this.draft));
    await copy(location.href, 'Link');
  }

  private edited(): void {
    saveDraft(this.draft);
    this.example.value = '';
    // The link in the address bar would bring back the old text on a reload.
    if (location.hash !== '') history.replaceState(null, '', location.pathname);
  }

  private testsRearranged(): void {
    this.running?.abort();
    this.tests.say();
    this.edited();
  }

  private sourceChanged(): void {
    window.clearTimeout(this.checkTimer);
    if (this.isLoading) return;
    this.edited();
    this.checkTimer = window.setTimeout(() => void this.check(), CHECK_DELAY_MS);
  }

  private async check(): Promise<void> {
    const { language, source } = this.draft;
    const key = this.key.value.trim();
    const isCompiled = this.config.languages.some(({ id, compiled }) => id === language && compiled);
    if (isCompiled || (this.config.needsKey && key === '')) return;
    const result = await send<CheckResult>({ route: 'check', body: { language, source } }, key).catch(
      () => undefined,
    );
    if (source === this.editor.source && !this.running)
      this.editor.showError(result?.error ?? null, result?.warnings);
  }

  private runLive(): void {
    const { draft, editor } = this;
    editor.showError(null);
    this.console.run(draft, this.key.value.trim(), ({ error, warnings }) => {
      if (draft.source === editor.source) editor.showError(error, warnings);
    });
  }

  private async run(): Promise<void> {
    window.clearTimeout(this.checkTimer);
    if (this.tabs.current === 'console') return this.runLive();
    const { call, editor } = this;
    const { source } = editor;
    const panel = call.route === 'run' ? this.output : this.tests;
    if (call.route === 'judge' && this.tests.tests.length === 0) return panel.say('Add a test first.');

    this.running?.abort();
    const running = (this.running = new AbortController());
    panel.say('Running…');
    try {
      const answer = await send<RunResult | Judgement>(call, this.key.value.trim(), running.signal);
      if ('status' in answer) this.output.show(answer);
      else this.tests.show(answer);
      const error = 'status' in answer ? answer.error : answer.tests.find((test) => test.error)?.error;
      if (source === editor.source) editor.showError(error ?? null, answer.warnings);
      find('#results', HTMLElement).scrollIntoView({ block: 'nearest' });
    } catch (error) {
      if (!running.signal.aborted) panel.say(pill('not_run'), (error as Error).message);
    } finally {
      if (this.running === running) this.running = undefined;
    }
  }
}
