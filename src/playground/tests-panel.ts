import type { Judgement, TestResult } from '../judge/model.js';
import { find, pill } from './dom.js';
import type { DraftTest } from './draft.js';

function detailOf({ mismatch, stderr = '' }: TestResult): string {
  if (!mismatch) return stderr;
  const { line, message, expected, actual } = mismatch;
  return `Line ${line}: ${message}\nexpected: ${JSON.stringify(expected)}\n  actual: ${JSON.stringify(actual)}`;
}

export class TestsPanel {
  readonly compare = find('#compare', HTMLSelectElement);
  private readonly list = find('#tests', HTMLOListElement);
  private readonly status = find('#judge-status', HTMLElement);
  private readonly addButton = find('#add-test', HTMLButtonElement);

  /** `onRearranged` runs when a test is added or removed. */
  constructor(private readonly onRearranged: () => void) {
    this.addButton.addEventListener('click', () => {
      find('.stdin', HTMLTextAreaElement, this.add({ stdin: '', expected: '' })).focus();
      this.renumber();
      onRearranged();
    });
  }

  get tests(): DraftTest[] {
    return this.rows.map((row) => ({
      stdin: find('.stdin', HTMLTextAreaElement, row).value,
      expected: find('.expected', HTMLTextAreaElement, row).value,
    }));
  }

  load(tests: DraftTest[]): void {
    this.list.replaceChildren();
    for (const test of tests) this.add(test);
    this.renumber();
  }

  /** Clears the last verdicts, and says this in their place. */
  say(...message: (string | Node)[]): void {
    this.status.replaceChildren(...message);
    for (const element of this.list.querySelectorAll('.verdict, .detail')) element.replaceChildren();
  }

  show({ verdict, tests, reason }: Judgement): void {
    const passed = tests.filter((test) => test.verdict === 'accepted').length;
    this.say(pill(verdict), `${passed} of ${tests.length} passed${reason ? `. ${reason}` : ''}`);
    this.rows.forEach((row, index) => {
      const result = tests[index];
      if (!result) return;
      find('.verdict', HTMLElement, row).replaceChildren(pill(result.verdict));
      find('.detail', HTMLElement, row).textContent = detailOf(result);
    });
  }

  private get rows(): Element[] {
    return [...this.list.children];
  }

  private add({ stdin, expected }: DraftTest): Element {
    const row = document.importNode(
      find('.test', HTMLLIElement, find('#test-template', HTMLTemplateElement).content),
      true,
    );
    find('.stdin', HTMLTextAreaElement, row).value = stdin;
    find('.expected', HTMLTextAreaElement, row).value = expected;
    find('.remove', HTMLButtonElement, row).addEventListener('click', () => {
      row.remove();
      this.addButton.focus();
      this.renumber();
      this.onRearranged();
    });
    return this.list.appendChild(row);
  }

  private renumber(): void {
    this.rows.forEach((row, index) => {
      find('.name', HTMLElement, row).textContent = `Test ${index + 1}`;
      find('.remove', HTMLElement, row).setAttribute('aria-label', `Remove test ${index + 1}`);
    });
  }
}
