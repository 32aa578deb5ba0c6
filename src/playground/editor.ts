import { closeBrackets, closeBracketsKeymap, insertBracket } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Compartment, type Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { ProgramError } from '../run/result.js';
import { find } from './dom.js';
import { highlighting } from './highlighting.js';

/** Covers the word, operator or character at the error; at the end of a line, the character before it. */
function diagnosticOf(
  text: Text,
  { line: number, column, message, hint }: ProgramError,
  severity: Diagnostic['severity'],
): Diagnostic {
  const line = text.line(Math.min(number, text.lines));
  // Columns count code points, and the editor counts UTF-16 units.
  const characters = [...line.text];
  const before = characters.slice(0, Math.max(Math.min(column, characters.length) - 1, 0)).join('');
  const [culprit = ''] = /^[\p{L}\p{M}\d_]+|^[-+*/%<>=!&|^]+|^./u.exec(line.text.slice(before.length)) ?? [];
  const from = line.from + before.length;
  return {
    from,
    to: from + culprit.length,
    severity,
    message: hint ? `${message}\n${hint}` : message,
  };
}

/** Left to itself, Chromium carries the styles of replaced text over inline, which the page's policy forbids. */
function replaceSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  if (inputType !== 'insertText' || data === null || state.selection.main.empty) return false;
  view.dispatch(
    insertBracket(state, data) ?? state.update(state.replaceSelection(data), { userEvent: 'input.type' }),
  );
  return true;
}

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();

  constructor(onChange: () => void) {
    this.view = new EditorView({
      parent: find('#editor', HTMLElement),
      extensions: [
        EditorView.cspNonce.of(find('meta[name=style-nonce]', HTMLMetaElement).content),
        EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
        EditorView.domEventHandlers({ beforeinput: replaceSelection }),
        // Ctrl-Enter belongs to the page, which runs the program.
        keymap.of([
          { key: 'Mod-Enter', run: () => true },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
          indentWithTab,
        ]),
        this.language.of([]),
        syntaxHighlighting(classHighlighter),
        lineNumbers(),
        history(),
        highlightActiveLine(),
        highlightSpecialChars(),
        bracketMatching(),
        closeBrackets(),
      ],
    });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone, like any other edit. */
  load(language: string, source: string): void {
    this.showError(null);
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: source },
      effects: this.language.reconfigure(highlighting(language)),
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  /** What is about another file is left out. */
  showError(error: ProgramError | null, warnings: ProgramError[] = []): void {
    const { state } = this.view;
    const diagnostics = [...(error ? [error] : []), ...warnings]
      .filter(({ file }) => file === undefined)
      .map((each) => diagnosticOf(state.doc, each, each === error ? 'error' : 'warning'));
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }
}
