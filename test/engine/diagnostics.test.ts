import { expect, test } from 'vitest';
import { runHere } from '../support/engine.js';

const stderrOf = (language, source) => runHere(language, source, 'auto').stderr;

test('stderr shows the line, a caret that follows tabs, and the trace', () => {
  expect(stderrOf('hades', "func f() => int {\n\t=> 'é' - 1\n}\nf()")).toBe(
    [
      "InterpreterError: Invalid operand types for '-': str and int at 2, 9",
      "  2 | \t=> 'é' - 1",
      '    | \t       ^',
      '  in f, line 2, column 9',
      '  in <program>, line 4, column 1',
      '',
    ].join('\n'),
  );
});

test('a hint has a line of its own', () => {
  expect(stderrOf('calc', 'x')).toBe(
    "Syntax error: Unknown word 'x'\n  1 | x\n    | ^\nHint: Calc has no variables\n",
  );
});

test('long lines, names and traces are cut', () => {
  const padding = ' '.repeat(100_000);
  const { stderr, error } = runHere('hades', `${padding}${'n'.repeat(100_000)}${padding}`, 'auto');
  expect(error.column).toBe(100_001);
  expect(stderr.length).toBeLessThan(1500);
  expect(
    runHere('kimi', '(do (define f (lambda n (+ 1 (f n)))) (f 0))', 'auto', { depth: 500 }).stderr,
  ).toMatch(/\n {2}in f, line 1, column 30\n {2}\(repeated\)\n$/);
});
