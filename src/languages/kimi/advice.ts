import type { Advice, Habit } from '../shared/advice.js';
import { PREDEFINED } from './builtins.js';

/** An atom, a string, or a call with no call inside it. */
const OPERAND = String.raw`(?:"\.*"|[^\s()"]+|\([^()]*\))`;
const OPERATOR = '(?:[-+*/%&|=]|[<>]=?)';

function shape(pattern: string): RegExp {
  return new RegExp(pattern.replaceAll('OPERAND', OPERAND).replaceAll('OPERATOR', OPERATOR));
}

const NO_COMMENTS = 'Kimi has no comments: remove this one';
const LIST = 'Make a list with (list 1 2 3)';
const DEFINE = 'Give a value a name with (define name value), inside a (do ...)';
const FUNCTION = 'Make a function with (define name (lambda x BODY))';
const NOT_CALLABLE = /^Only a function/;
const UNDEFINED = /^Undefined/;

const COMMENT: Habit = [/(?<=^|[\s)])(?:;|\/\/|\/\*|#(?![tf]\b)).*/, NO_COMMENTS];
const OUTER_NAME = /(?<![^\s(])([a-z][\w-]*)\(([^()]*)\)/i;
const INSIDE = 'The function goes inside the brackets: ($1 $2)';

/** For what follows a program's first expression, which may have been meant as a part of it. */
export const IGNORED: Habit[] = [
  COMMENT,
  [/^\s*([a-z][\w-]*)\s+=\s+(.+)/i, 'Write (define $1 $2), inside a (do ...)'],
  [
    shape(String.raw`^\s*(OPERAND)\s+(OPERATOR)\s+(OPERAND)`),
    'The operator comes first, in brackets: ($2 $1 $3)',
  ],
  [/^\s*([a-z][\w-]*)\s*\(([^()]*)\)/i, INSIDE],
];

export const ADVICE: Advice = {
  quotes: '"',
  keywords: ['do', 'define', 'if', 'lambda', ...[...PREDEFINED.keys()].filter((name) => /^\w/.test(name))],
  syntax: [
    COMMENT,
    [/\(define\s+\(([^\s()]+)\s+([^()]+)\)/, 'A function is a named lambda: (define $1 (lambda $2 BODY))'],
    [/\(lambda\s*\(\s*\)/, 'A lambda needs a parameter, even one that it does not use: (lambda x BODY)'],
    [/\(lambda\s*\(([^()]+)\)/, 'The parameters have no brackets: (lambda $1 BODY)', /^Malformed/],
    [
      /\(lambda\b/,
      'Write one or more names, then one expression. For several steps, wrap them in (do ...)',
      /^Malformed/,
    ],
    [/\(define\s+([^\s()]+)\s+=\s/, "Leave out the '=': (define $1 VALUE)"],
    [/\(if\b.*\b(?:then|else)\b/, "Leave out the words 'then' and 'else'", /^Malformed/],
    [
      /\(if\b/,
      'Each of the three parts is one expression. Write nil for a branch that does nothing, and (do ...) for several steps',
      /^Malformed/,
    ],
    [OUTER_NAME, INSIDE],
    [/'?\(\s*\)/, 'The empty list is nil', /must be followed/],
    [/\(\s+([^\s()]+)/, 'Remove the space: ($1 ...)', /must be followed/],
    [
      /\("/,
      'Brackets always make a call: leave them out around a string, or write (list "a" "b")',
      /must be followed/,
    ],
    [/\)/, "Remove it, or add the '(' that it belongs to", /closes nothing/],
  ],
  runtime: [
    [OUTER_NAME, INSIDE, NOT_CALLABLE],
    [
      shape(String.raw`\((OPERAND)\s+(OPERATOR)\s+(OPERAND)`),
      'The operator comes first: ($2 $1 $3)',
      NOT_CALLABLE,
    ],
    [/\(([^\s()]+)\)/, 'Brackets always make a call: write $1 without them', NOT_CALLABLE],
    [/\((-?\d+(?:\s+-?\d+)+)\)/, 'Make a list with (list $1)', NOT_CALLABLE],
    [
      /\(\s*\(/,
      'Brackets always make a call: remove a pair, or write (do ...) for several steps',
      NOT_CALLABLE,
    ],
    [shape(String.raw`\(-\s+(OPERAND)\)`), 'Negate by subtracting from zero: (- 0 $1)', /^- takes 2/],
    [
      shape(String.raw`\(([-+*/&|])\s+(OPERAND)\s+(OPERAND)\s+(OPERAND)`),
      'Nest the calls: ($1 ($1 $2 $3) $4)',
      /takes 2 arguments/,
    ],
    [/\(print\b/, 'Print each value with its own print, or all as one (list ...)', /^print takes 1/],
    [/'\(([^()]+)\)/, 'Kimi has no quoting: write (list $1)', UNDEFINED],
    [/'\(/, LIST, UNDEFINED],
    [/'([^'()]*)'|'([^\s()]+)/, 'A string has double quotes: "$1$2"', UNDEFINED],
    [/(?<![^\s(])\[/, LIST, UNDEFINED],
    [/[^\s()]\[/, 'Kimi has no indexing: use (first items) and (rest items)', UNDEFINED],
    [/[^\s()]*,/, 'Leave out the commas: spaces separate the arguments', /^Undefined.*,/],
    [/(?<![^\s(])-?\d*\.\d+/, 'Kimi has only integers', /^Undefined.*\d/],
    [
      /(?<![^\s(])([-+*/%<>=])(\w+)/,
      'Put a space after the operator: ($1 $2 ...)',
      /^Undefined variable: \W\w/,
    ],
    [
      /(\w+)([+*/%<>=]|-(?=\d))(\w+)/,
      'The operator comes first, in brackets: ($2 $1 $3)',
      /^Undefined variable: \w+\W\w+$/,
    ],
    [COMMENT[0], NO_COMMENTS, /^Undefined variable: [;/#]/],
  ],
  names: {
    'car head': "Write 'first'",
    'cdr tail': "Write 'rest'",
    cons: "Write 'prepend'",
    cadr: 'Write (first (rest items))',
    '#t True': "Write 'true'",
    '#f False': "Write 'false'",
    'null None none empty': "Write 'nil'",
    'null? empty? nil?': 'Test for the empty list with (= items nil)',
    'zero?': 'Write (= n 0)',
    'and &&': "Write 'and' as &, as in (& a b)",
    'or ||': "Write 'or' as |, as in (| a b)",
    not: "Write 'not' as !, as in (! a)",
    '== === eq eq? eqv? equal equal?': 'Compare with (= a b)',
    '!= /= <> not=': "Write 'not equal' as (! (= a b))",
    'mod modulo remainder rem': 'Write a remainder as (% a b)',
    'div quotient': 'Write (/ a b), which rounds down',
    '** ^ pow expt': 'Kimi has no powers: multiply, as in (* x x)',
    'let let* var const def setq': DEFINE,
    'set! set': 'A name keeps its value: define a new one, or pass the new value to a function',
    'defun defn fn func function': FUNCTION,
    'begin progn': 'Run several expressions with (do ...)',
    'cond elif else when unless': 'Choose with (if test then else), nested for more cases',
    'while for loop': 'Kimi has no loops: write a function that calls itself',
    return: "Leave out 'return': a function gives the value of its body",
    'display displayln write println printf puts console.log': 'Print with (print value)',
    newline: 'Leave it out: print ends the line',
    'input read scanf': 'Read with (read-line) or (read-int)',
    quote: LIST,
    'length len map filter append reverse abs max min':
      'Kimi does not have this built in: define it with a lambda',
  },
};
