import type { LanguageDescription } from '../run/language.js';

const KEMLANG = [
  'aa x che 5',
  'x che x + 1',
  'x * 2',
  'jo x > 5 { bhai bol "big" } nahi to { bhai bol "small" }',
  'farvu { x che x - 1 } jya sudhi x > 0',
  'aa line che bapu tame bolo',
];

/** Each list can be typed in from top to bottom. */
const ENTRIES: Partial<Record<string, string[]>> = {
  kemlang: KEMLANG,
  'kemlang-py': KEMLANG,
  kimi: [
    '(define x 5)',
    '(define twice (lambda n (* n 2)))',
    '(if (> (twice x) 5) "big" "small")',
    '(first (prepend 1 (list 2 3)))',
    '(read-int)',
  ],
  hades: [
    'items: list = [4, 5]',
    'func twice(n: int) => int { => n * 2 }',
    'twice(items->0)',
    "if (len(items) > 1) { print('many') } else { print('few') }",
    'for (i: int = 0; i < 3; i++) { push(items, i) }',
    'n: int = int(input())',
  ],
};

const KEYS = `An entry runs once it is complete, and the value of an expression is shown.

  help           shows this
  Ctrl-C         stops the entry that is running, or drops the one being typed
  Ctrl-D         ends the input of an entry that is reading; at the prompt, leaves
  exit, quit, q  leave`;

export function replHelp({ id, name, example }: LanguageDescription): string {
  const entries = ENTRIES[id] ?? example.trimEnd().split('\n');
  return `${KEYS}\n\nSome ${name} to try:\n\n${entries.map((entry) => `  ${entry}`).join('\n')}`;
}
