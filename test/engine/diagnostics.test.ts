import { expect, test } from 'vitest';
import { requireLanguage } from '../../src/languages/registry.js';
import { observable, runHere } from '../support/engine.js';

const stderrOf = (language, source) => runHere(language, source, 'auto').stderr;

test('stderr shows the line, a caret that follows tabs, and the trace', () => {
  expect(stderrOf('hades', "func f() => int {\n\t=> 'é' - 1\n}\nf()")).toBe(
    [
      "InterpreterError: Invalid operand types for '-': str and int at 2, 9",
      "  2 | \t=> 'é' - 1",
      '    | \t       ^',
      "Hint: The values are 'é' and 1",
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

test('a warning comes with a check and with a run, and changes nothing else', () => {
  const { warnings, ...rest } = observable(runHere('kimi', '(+ 1 2)\n(print 4)', 'auto'));
  expect(rest).toEqual(observable(runHere('kimi', '(+ 1 2)', 'auto')));
  expect(warnings).toMatchObject([{ line: 2, column: 1, hint: expect.stringContaining('(do ...)') }]);
  expect(requireLanguage('kimi').load({ source: '(+ 1 2)\n(print 4)' }).check()).toEqual({
    status: 'ok',
    stderr: '',
    error: null,
    warnings,
  });
});

test.each([
  ['hades', 'a '.repeat(200_000)],
  ['hades', `print(${"'\n' + ".repeat(100_000)}@`],
  ['hades', `'${"\\'".repeat(200_000)}`],
  ['kemlang', `kem bhai bhai bol ${'a + '.repeat(100_000)}a a`],
  ['kimi', '(\n'.repeat(200_000)],
  ['calc', `${'1 + '.repeat(100_000)}${'x'.repeat(400_000)}`],
])('%s: a huge wrong program gets a short answer', (language, source) => {
  const { status, stderr } = runHere(language, source, 'interpreter');
  expect(status).toBe('syntax_error');
  expect(stderr.length).toBeLessThan(1000);
});
