/** Prism's grammars for the mainstream languages, and ours for the teaching ones. */
import Prism, { type Grammar } from 'prismjs';
import 'prismjs/components/prism-c.js';
import 'prismjs/components/prism-cpp.js';
import 'prismjs/components/prism-python.js';

/** Any of these, as a whole name. */
function words(list: string, namePart = String.raw`[\p{L}\p{M}\d_]`): RegExp {
  return new RegExp(`(?<!${namePart})(?:${list.replaceAll(' ', '[ \\t]+')})(?!${namePart})`, 'u');
}

const comment = { pattern: /\/\/.*/, greedy: true };
const number = words(String.raw`\d+(?:\.\d*)?`);
const KIMI_NAME_PART = String.raw`[^\s()"]`;

const kemlang: Grammar = {
  comment,
  string: { pattern: /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/, greedy: true },
  boolean: words('bhai chhe|bhai nathi|true|false'),
  keyword: words(
    'bhai bol|bapu tame bolo|kem bhai|aavjo bhai|nahi to|jya sudhi|tame jao|aagal vado|aa|che|jo|farvu',
  ),
  number,
};

const kimi: Grammar = {
  string: { pattern: /"[^"]*"/, greedy: true },
  keyword: words('do|define|if|lambda|list|prepend|first|rest|print|read-line|read-int', KIMI_NAME_PART),
  boolean: words('true|false|nil', KIMI_NAME_PART),
  number: words(String.raw`[+-]?\d[\d_]*`, KIMI_NAME_PART),
  operator: words('[<>]=?|[-+*/%=&|!]', KIMI_NAME_PART),
  name: /[^\s()"]+/,
};

const hades: Grammar = {
  comment,
  string: { pattern: /'(?:\\[^]|[^'\\])*'/, greedy: true },
  boolean: words('TRUE|FALSE|nothing'),
  keyword: words('if|else|do|while|for|in|func|break|next|int|float|bool|str|list'),
  builtin: words(String.raw`(?:print|type|len|input|split|push|pop|div|pow)(?=\s*\()`),
  number,
};

const calc: Grammar = {
  comment,
  string: { pattern: /"[^"\n]*"/, greedy: true },
  boolean: words('true|True|false|False|null|None|nil'),
  number,
};

const TEACHING: Partial<Record<string, Grammar>> = {
  kemlang: { ...kemlang, comment: { pattern: /(?:\/\/|#).*/, greedy: true } },
  'kemlang-py': kemlang,
  kimi,
  hades,
  calc,
};

/** Prism knows the others by the ids that we do. */
export function grammarOf(language: string): Grammar {
  return TEACHING[language] ?? Prism.languages[language] ?? {};
}
