import type { Advice } from '../shared/advice.js';
import { PHRASES, WORDS } from './lexer.js';

const PRINT = 'Print with bhai bol, as in: bhai bol "kem cho"';
const INPUT = 'Read a line with bapu tame bolo, as in: aa line che bapu tame bolo';
const LOOP = 'A loop is written: farvu { ... } jya sudhi CONDITION';
const NO_CHE = /^Expected 'che'/;
const NO_STATEMENT = /^Expected a statement/;

export const ADVICE: Advice = {
  quotes: `"'`,
  keywords: [...PHRASES, ...WORDS],
  syntax: [
    [/#|\/\*/, 'A comment starts with // and runs to the end of the line'],
    [
      /\b(?:console\.log|System\.out\.print\w*|print(?:f|ln)?|cout|echo|puts|display)\b(?!\s*(?:che|=))(?:\s*\(.*)?/i,
      PRINT,
    ],
    [/\b(?:input|prompt|scanf|readline)\s*\(|\bcin\s*>>|\b(?:int|float)\s*\(\s*input/, INPUT],
    [
      /\b(?:elif|elseif|elsif|else\s+(?:if|jo)|nahi to\s+if)\b.*/,
      "Write 'else if' as: } nahi to jo CONDITION { ... }",
    ],
    [/\belse\b/, "Write 'else' as: } nahi to { ... }"],
    [/(?<=^|[{}])\s*if\b[^{]*/i, "Write 'if' as: jo CONDITION { ... }"],
    [
      /(?<=\}\s*)(?:while|until)\b/,
      "Write 'jya sudhi' here: the loop runs again for as long as its condition holds",
    ],
    [/(?<=^|[{}])\s*(?:while|for|do|repeat|loop)\b(?!\s*(?:che|=))[^{]*/i, LOOP],
    [/\bfarvu\s*[^\s{].*/, LOOP, /^Expected '\{'/],
    [/\bjya sudhi\b/, `It must follow the '}' of a loop. ${LOOP}`, NO_STATEMENT],
    [/\bnahi to\b/, "It must follow the '}' of a 'jo' block, as in: } nahi to { ... }", NO_STATEMENT],
    [/\bnahi to\s+[\w(].*\{/, 'A further condition needs jo: nahi to jo CONDITION { ... }', /^Expected '\{'/],
    [/\bbreak\b/, "Write 'break' as: tame jao"],
    [/\bcontinue\b/, "Write 'continue' as: aagal vado"],
    [
      /\b(?:def|function|func|return)\b(?!\s*(?:che|=)).*/,
      'KemLang has no functions: write the statements where they are needed',
    ],
    [
      /\b(?:let|var|const|int|float|double|[sS]tring|bool)\s+(?!che\b)(\w+)\s*(?:=|che\b)?/,
      'Declare a variable as: aa $1 che VALUE',
    ],
    [/&&?|\band\b/, "KemLang has no 'and': put one jo inside another, as in: jo A { jo B { ... } }"],
    [/\|\|?|\bor\b/, "KemLang has no 'or': write jo A { ... } nahi to jo B { ... }"],
    [/[=!]==/, 'Compare with == or !='],
    [/=([<>])/, "Write '$1='"],
    [/<>/, "Write 'not equal' as !="],
    [/!(?!=)|\bnot\b/, "KemLang has no 'not': use != or compare with false, as in: jo done == false { ... }"],
    [
      /\b(?:jo|jya sudhi)\b[^{]*?(?:(?<![=!<>])=(?!=)|\b(?:che|is)\b)/,
      'Compare with ==',
      /'(?:=|che|is)'(?! *,)/,
    ],
    [/(\w+)\s*([-+])\2|([-+])\3(\w+)/, 'Write it out: $1$4 che $1$4 $2$3 1'],
    [/(\w+)\s*([-+*/%])=\s*([^;}]*)/, 'Write it out: $1 che $1 $2 $3'],
    [/(\w+)\s*:=\s*([^;}]*)/, 'Declare a variable as: aa $1 che $2'],
    [/((?:\baa\s+)?\w+)\s*=(?!=)\s*([^;}]*)/, "Write 'che' for '=': $1 che $2"],
    [/\*\*|\^/, 'KemLang has no powers: multiply, as in x * x'],
    [/;/, "Remove the ';': a statement needs nothing at its end"],
    [/:\s*$/, "A block stands between { and }, with no ':'"],
    [/[[\]]/, 'KemLang has no lists and no indexing: use a variable for each value'],
    [/(?<![\w.])\.(\d+)/, 'Write 0.$1'],
    [/\b(\d+)\.(?!\d)/, 'Write $1.0'],
    [/[a-z"']\.[a-z]/i, 'KemLang has no methods. Strings are joined with +'],
    [
      /\bbhai bol\b[^{}(]*,|\bbhai bol\s*\([^{}(]*,/,
      'bhai bol takes one value: join the parts with +, as in: bhai bol "x is " + x',
      /','/,
    ],
    [/\bf["']|`/, 'Join text and values with +, as in: "x is " + x'],
    [/\bstr\s*\(/, 'Nothing needs converting: a string joined with + to any value is a string'],
    [/\b(?:int|float)\s*\(/, 'KemLang has no conversions'],
    [/\b(?:bapu tame bolo)\s*[("']/, 'bapu tame bolo takes nothing: print a question first, with bhai bol'],
    [
      /\b(?!(?:bol|che|jo|sudhi)\b)([a-z]\w*)\([^)]*/i,
      'KemLang has no functions, so there is no $1()',
      /statement, but found '\('|'che', but found '\('|character ','/,
    ],
    [/\baa\s+(\d+)([a-z_]\w*)/i, 'A name cannot start with a digit: try $2$1'],
    [/\baa\s+(\w+)(?:\s+|-)(?!che\b)([a-z]\w*)\s+che\b/i, 'A name is one word: try $1_$2'],
    [/\baa\s+(\w+)\s*$/, 'A variable needs a first value: aa $1 che 0', NO_CHE],
    [/(?<=^|[{}])\s*(?:bhai|bol|bolo)\s+(?=["'(\d])|(?<=^|[{}])\s*bol\s+\w/, "Did you mean 'bhai bol'?"],
    [/\bnahi\s*(?=\{|jo\b|$)/, "Did you mean 'nahi to'?"],
    [/(?<=\}\s*)(?:jya|sudhi)\s+(?![st]u)/, "Did you mean 'jya sudhi'?"],
    [
      /\bbhai bol\s+([a-z]\w*(?: +[a-z]\w*)+)\s*$/i,
      'Text needs quotes: bhai bol "$1". Values are joined with +',
      /^Expected 'che'/,
    ],
    [
      /\bbhai bol\b[^{}]*(?:["']\s*\w+|\w\s*["'])/,
      'Join the parts with +, as in: bhai bol "x is " + x',
      /^Expected (?:'che'|a statement)/,
    ],
    [
      /\}/,
      "This '}' closes nothing: remove it, or add the '{' that it belongs to",
      /statement, but found '\}'/,
    ],
    [
      /\bjo\b[^{]*$/,
      'The statements of a jo stand between { and }, even if there is only one',
      /^Expected '\{'/,
    ],
  ],
  names: {
    'True TRUE': "Write 'true' or 'bhai chhe'",
    'False FALSE': "Write 'false' or 'bhai nathi'",
    'none None null nil undefined':
      "'none' cannot be written: it comes only from the end of the input, and is falsy",
    'input bapu': INPUT,
    print: PRINT,
  },
};
