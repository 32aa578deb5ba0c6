import type { Advice, Habit } from '../shared/advice.js';

const PRINT = "Print with print('text', value)";
const INPUT = 'Read a line with input(), or a number with int(input())';
const FUNCTION = 'A function is written: func $1(n: int) => int { ... }';
const COUNT = 'Count with: for ($1: int = 0; $1 < 10; $1++) { ... }';
const POWER = 'Write a power as pow(base, exponent)';
const RETURN = "Return with '=>', as in: => value;";

const LITERALS = {
  float: String.raw`-?\d+\.`,
  int: String.raw`-?\d+\s*(?:;|$)`,
  str: "'|input",
  list: '\\[',
  bool: 'TRUE|FALSE',
};

/** How to declare the name that `opening` captures, with the type of the value after it if that is plain. */
function declarations(opening: string, message?: RegExp): Habit[] {
  const typed = Object.entries(LITERALS).map(([type, literal]): Habit => [
    new RegExp(String.raw`${opening}\s*(?:${literal})`),
    `Declare it with its type: $1: ${type} = ...`,
    message,
  ]);
  return [...typed, [new RegExp(opening), 'Declare it with its type, as in: $1: int = 0;', message]];
}

export const ADVICE: Advice = {
  quotes: "'",
  keywords: ['if', 'else', 'do', 'while', 'for', 'func', 'TRUE', 'FALSE', 'nothing'],
  syntax: [
    [
      /#\s*include.*|^\s*(?:import|using|from)\s+\w.*/,
      'Remove this line: Hades has no libraries, and its built-ins are always there',
    ],
    [/#|\/\*/, 'A comment starts with // and runs to the end of the line'],
    [/[\w)]\s*\/\/\s*\w+\)*(?:;|\))/, '// starts a comment: divide and round down with div(a, b)'],
    [/\bre(?:turn|trun|tun|utrn)\b\s*([^;}]+)/i, "Return with '=>': => $1;", /^Expected ';'/],
    [/\b(?:def|function|fn|fun|void)\s+(\w+).*/, FUNCTION],
    [/^\s*(?:int|float|bool|str|list|double)\s+(\w+)\s*\(/, FUNCTION],
    [/\b(?:elif|elseif|elsif)\b.*/, "Write 'else if', as in: } else if (CONDITION) { ... }"],
    [/\belse\s*\(/, "A further condition needs 'if': else if (CONDITION) { ... }"],
    [/\belse\b/, "'else' must follow the '}' of an 'if' at once, with no ';' between", /found 'else'/],
    [/\bfor\s*\(?\s*(\w+)\s+in\s+range\b.*/, COUNT],
    [
      /\bfor\s*\(?\s*(?:(?:let|const|var)\s+)?(\w+)(?:\s*:\s*\w+)?\s+(?:in|of)\s+(\w+).*/,
      'Name the variable twice, first with its type: for ($1: int; $1 in $2) { ... }',
    ],
    [/\bfor\s*\([^;]*,/, "The three parts of a 'for' are separated by ';'", /found ','/],
    [/\b(int|float|bool|str|list)\s+(?!in\b)([a-z_]\w*)/i, 'The type follows the name: $2: $1'],
    [/\b(?:[sS]tring|char)\s+(\w+)/, 'The type follows the name: $1: str'],
    ...declarations(String.raw`\b(?:let|var|const|auto|double|long|boolean)\s+(\w+)(?:\s*=)?`),
    ...declarations(String.raw`(\w+)\s*:=`),
    [
      /\bfunc\s+\w+\s*\((?:[^)]*,)?\s*(\w+)\s*[,)]/,
      'Each parameter needs a type, as in: $1: int',
      /^Expected ':'/,
    ],
    [/\bfunc\b.*\)\s*(?:->|:)\s*(\w+)/, "The result's type follows '=>': => $1", /^Expected '=>'/],
    [
      /\bfunc\b.*\)/,
      "Give the result's type, as in '=> int', or '=> nothing' if there is none",
      /^Expected '=>'/,
    ],
    [/\bfunc\s+(\w+)/, 'A function needs brackets, even with no parameters: func $1()', /^Expected '\('/],
    [
      /(\w+)\s*:\s*(?:int|float|bool|str|list)\s*(?:;|$)/,
      "A variable needs a first value: add '=' and one",
      /^Expected '='/,
    ],
    [/\blist\s*[[<]/, "The type is just 'list', whatever the items are", /^Expected/],
    [/\b(if|while)\s+([^({:][^{:]*)/, 'The condition needs brackets: $1 ($2) { ... }', /^Expected '\('/],
    [/(?:\)|\belse)\s*:\s*$/, "A block stands between { and }, with no ':'"],
    [/\)\s*;/, "Remove the ';' before the block", /^Expected '\{'/],
    [/\)\s*(?:&&|\|\|)/, 'Put one pair of brackets around the whole condition', /^Expected '\{'/],
    [/\)|\belse\b/, 'A block stands between { and }, even if it has only one statement', /^Expected '\{'/],
    [/\band\b|(?<!&)&(?!&)/, "Write 'and' as &&"],
    [/\bor\b|(?<!\|)\|(?!\|)/, "Write 'or' as ||"],
    [/\bnot\s+in\b/, "Write 'not in' as !(item in items)"],
    [/\bnot\b/, "Write 'not' as !, as in: !done"],
    [/\b(?:if|while)\b[^{]*=/, 'Compare with ==', /^'=' needs/],
    [/\bswitch\b.*/, 'Hades has no switch: chain if (...) { ... } else if (...) { ... }'],
    [/\b(?:class|struct)\s+\w.*/, 'Hades has no classes or structs: keep the parts in a list'],
    [/\bis\b/, 'Compare with == or !='],
    [/\bmod\b/, 'Write a remainder as a % b'],
    [/<>/, "Write 'not equal' as !="],
    [/=([<>])/, "Write '$1='", /found '(?:<|=>)'/],
    [/\*\*|(?<!\^)\^(?!\^)/, POWER],
    [/(\+\+|--)([a-z_]\w*)/i, 'It goes after the name: $2$1'],
    [
      /\?|\bif\b.*\belse\b/,
      'Hades has no conditional expression: write if (CONDITION) { ... } else { ... }',
      /'\?'|found 'if'/,
    ],
    [/\b(?:console\.log|System\.out\.print\w*)|\bcout\s*<</, PRINT],
    [/\bcin\s*>>/, INPUT],
    [/\b(?:print|echo|puts)\s+([^(;}][^;}]*)/, 'A call needs brackets: print($1)'],
    [/\b[mM]ath\.(?:pow|sqrt)/, `${POWER}, and a square root as pow(x, 0.5)`],
    [/\b[mM]ath\.floor/, 'Divide and round down with div(a, b), or drop a fraction with int(x)'],
    [/(\w+)\.(?:append|push|push_back|add)\s*\(([^()]*)/, 'Hades has no methods: write push($1, $2)'],
    [/(\w+)\.(?:length|size|len)\b/, 'Hades has no methods: write len($1)'],
    [/(\w+(?:\(\))?)\.(pop|split)\b/, 'Hades has no methods: write $2($1)'],
    [/(\w+)\.(?:includes|contains)\s*\(([^()]*)/, 'Hades has no methods: write $2 in $1'],
    [/(?<![\w.)\]'])\.(\d+)/, 'Write 0.$1'],
    [
      /[a-z_)\]']\.[a-z]/i,
      'Hades has no methods. Its functions are print, len, type, int, float, str, input, split, push, pop, div and pow',
    ],
    [/\w\[[^\]]*:/, 'Hades has no slices: copy the items in a loop, reading each as items->i'],
    [/(\w+)\[(\w+)\]\[(\w+)\]/, "Index with '->': $1->$2->$3"],
    [/(\w+)\[(\w+)\]/, "Index with '->': $1->$2"],
    [/(\w+)\[([^\]]+)\]/, "Index with '->': $1->($2)"],
    [/(\w+)->(-\w+)/, 'An index with a sign needs brackets: $1->($2)'],
    [/\bf'|`/, "Give print the parts one by one, as in: print('x is ', x)"],
    [
      /[=(,]\s*\{/,
      'A list is written [1, 2, 3], and Hades has no dictionaries',
      /expression, but found '\{'/,
    ],
    [/,\s*[\])]/, "Remove the last ','", /^Expected an expression/],
    [/;\s*;/, "Remove the extra ';'", /expression, but found ';'/],
    [/'\.*[a-z.]'[a-z]/i, String.raw`Write an apostrophe inside a string as \'`],
    [/\bprint\(([a-z]\w*(?: +[a-z]\w*)+)\)/i, "Text needs quotes: print('$1'). Values are separated by ','"],
    [/'\s+\w|\w\s+'|\d\s+\d/, "Put a ',' or an operator between the two values", /^Expected '[)\]]'/],
    [
      /\}/,
      "This '}' closes nothing: remove it, or add the '{' that it belongs to",
      /statement, but found '\}'/,
    ],
    [/\)/, "This ')' closes nothing: remove it, or add the '(' that it belongs to", /';', but found '\)'/],
    [/\b(int|float|bool|str|list|in|do|func)\s*[:=]/, "'$1' is a keyword: choose another name"],
    [
      /(?<=\S)(?=\s*(?:\/\/.*)?$)/,
      "Add ';' at the end of this statement",
      /^Expected ';', but found (?!'\{')/,
    ],
  ],
  runtime: [
    ...declarations(String.raw`(\w+)\s*(?:[-+*/%]?=|\+\+|--)`, /^Cannot assign to undeclared/),
    [/\binput\(/, 'input takes nothing: print the question first', /^'input' expects/],
    [/(\w+)\((\w+)\)/, "If it is a list or a string, index it with '->': $1->$2", /is not callable/],
  ],
  names: {
    'true True': "Write 'TRUE'",
    'false False': "Write 'FALSE'",
    'None none null NULL nil undefined': "Write 'nothing'",
    continue: "Write 'continue' as: next",
    'break next': 'It works only inside a loop, as a statement by itself',
    return: RETURN,
    pass: 'Remove it: a block may be empty',
    not: "Write 'not' as !, as in: !done",
    'println puts echo display': PRINT,
    'scanf prompt readline readLine raw_input': INPUT,
    range: COUNT.replaceAll('$1', 'i'),
    'length size strlen': 'The length of a string or list is len(x)',
    append: 'Add to a list with push(items, x)',
    sqrt: 'Write a square root as pow(x, 0.5)',
    abs: 'The absolute value is written +x',
    'parseInt Number atoi': 'Convert with int(x) or float(x)',
    'String toString': 'Convert with str(x)',
    'max min sum sorted round': 'Hades does not have this built in: write it as a func',
  },
};
