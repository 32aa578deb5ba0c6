import { cpp } from '@codemirror/lang-cpp';
import { javascript } from '@codemirror/lang-javascript';
import { python } from '@codemirror/lang-python';
import { indentUnit, StreamLanguage, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';

interface Grammar {
  /** Tried in order. An empty style leaves the text plain. */
  rules: [pattern: RegExp, style: string][];
  /** The quote of a string that may span lines, and the pattern for the rest of such a string on one line. */
  longString?: [quote: string, rest: RegExp];
  lineComment?: string;
  brackets: string[];
}

const COMMENT: [RegExp, string] = [/^\/\/.*/, 'comment'];
const NUMBER: [RegExp, string] = [/^\d+(\.\d*)?/, 'number'];
const NAME: [RegExp, string] = [/^[\p{L}_][\p{L}\p{M}\d_]*/u, ''];

/** Matches any of these, if no more of a name follows. */
function words(list: string, namePart = String.raw`[\p{L}\p{M}\d_]`): RegExp {
  return new RegExp(`^(?:${list.replaceAll(' ', '[ \\t]+')})(?!${namePart})`, 'u');
}

const KIMI_NAME_PART = String.raw`[^\s()"]`;

const kemlang: Grammar = {
  rules: [
    COMMENT,
    [/^"(\\.|[^"\\])*"?|^'(\\.|[^'\\])*'?/, 'string'],
    [words('bhai chhe|bhai nathi|true|false'), 'atom'],
    [words('bhai bol|bapu tame bolo'), 'macroName'],
    [words('kem bhai|aavjo bhai|nahi to|jya sudhi|tame jao|aagal vado|aa|che|jo|farvu'), 'keyword'],
    NUMBER,
    NAME,
  ],
  lineComment: '//',
  brackets: ['(', '{', '"', "'"],
};

const GRAMMARS: Partial<Record<string, Grammar>> = {
  kemlang: { ...kemlang, rules: [[/^#.*/, 'comment'], ...kemlang.rules] },
  'kemlang-py': kemlang,
  kimi: {
    rules: [
      [words('do|define|if|lambda', KIMI_NAME_PART), 'keyword'],
      [words('true|false|nil', KIMI_NAME_PART), 'atom'],
      [
        words('list|prepend|first|rest|print|read-line|read-int|[<>]=?|[-+*/%=&|!]', KIMI_NAME_PART),
        'macroName',
      ],
      [words(String.raw`[+-]?\d[\d_]*`, KIMI_NAME_PART), 'number'],
      [/^[^\s()"]+/, ''],
    ],
    longString: ['"', /^[^"]*"/],
    brackets: ['(', '"'],
  },
  hades: {
    rules: [
      COMMENT,
      [words('TRUE|FALSE|nothing'), 'atom'],
      [/^(print|type|len|input|split|push|pop|div|pow|int|float|str)(?=\s*\()/, 'macroName'],
      [words('int|float|bool|str|list'), 'typeName'],
      [words('if|else|do|while|for|in|func|break|next'), 'keyword'],
      [/^=>/, 'keyword'],
      NUMBER,
      NAME,
    ],
    longString: ["'", /^(\\.|[^'\\])*'/],
    lineComment: '//',
    brackets: ['(', '[', '{', "'"],
  },
  calc: {
    rules: [
      COMMENT,
      [/^"[^"]*"?/, 'string'],
      [words('true|True|false|False|null|None|nil'), 'atom'],
      NUMBER,
      NAME,
    ],
    lineComment: '//',
    brackets: ['(', '[', '"'],
  },
};

/** These have grammars of CodeMirror's own. */
const MAINSTREAM: Partial<Record<string, () => Extension>> = {
  python: () => [python(), indentUnit.of('    ')],
  javascript,
  c: cpp,
  cpp,
};

function nextStyle(
  { rules, longString }: Grammar,
  stream: StringStream,
  state: { inString: boolean },
): string | null {
  if (longString && (state.inString || stream.eat(longString[0]))) {
    state.inString = !stream.match(longString[1]);
    if (state.inString) stream.skipToEnd();
    return 'string';
  }
  const rule = rules.find(([pattern]) => stream.match(pattern));
  if (!rule) stream.next();
  return rule?.[1] || null;
}

/** A language without a grammar here is edited as plain text. */
export function highlighting(language: string): Extension {
  const grammar = GRAMMARS[language];
  if (!grammar) return MAINSTREAM[language]?.() ?? [];
  return StreamLanguage.define({
    startState: () => ({ inString: false }),
    token: (stream, state) => nextStyle(grammar, stream, state),
    languageData: {
      commentTokens: { line: grammar.lineComment },
      closeBrackets: { brackets: grammar.brackets },
    },
  });
}
