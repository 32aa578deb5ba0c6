/** Tests of `paddock run` and `paddock repl`, for a command in the test's own process or in a real one. */
import { describe, expect, test } from 'vitest';
import { SAVINGS } from './files.js';
import { scratch } from './service.js';

export function testRunCommands(paddock) {
  const hades = (source, options = {}, ...flags) =>
    paddock(['run', '-l', 'hades', '-e', source, ...flags], options);

  describe('paddock run', () => {
    test.each(Object.entries(SAVINGS))('reads a program and its stdin saved as %s', async (_, save) => {
      const folder = scratch({ 'main.HDS': save("print('é', input());\nprint(input(), input())\n") });
      expect(await paddock(['run', `${folder}/main.HDS`], { input: save('ü€\nlast') })).toMatchObject({
        code: 0,
        stdout: 'éü€\nlastnothing\n',
      });
    });

    test("shows an error with its line and a caret, and exits with the program's code", async () => {
      expect(await hades('print(1); 1 / 0')).toEqual({
        code: 1,
        stdout: '1\n',
        stderr: 'InterpreterError: Division by zero at 1, 13\n  1 | print(1); 1 / 0\n    |             ^\n',
      });
    });

    test('obeys the settings that concern running', async () => {
      const env = { PADDOCK_ENGINE: 'interpreter', PADDOCK_DEFAULT_STEPS: '5' };
      expect((await hades('while (TRUE) { }', { env })).stderr).toMatch(/^Step limit of 5 steps/);
      expect(await hades('1', { env: { PADDOCK_LANGUAGES: 'calc' } })).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('Hades is not in PADDOCK_LANGUAGES'),
      });
    });

    test('holds to limits, also inside one long operation', async () => {
      expect((await hades('while (TRUE) { }', {}, '--steps', '9')).stderr).toMatch(/^Step limit of 9 steps/);
      const long = await hades(
        'print(1); pow(7, 200000000)',
        {},
        '--steps',
        '99999999999',
        '--time-ms',
        '50',
      );
      expect(long).toMatchObject({ code: 1, stdout: '1\n', stderr: expect.stringMatching(/^Time limit/) });
    });
  });

  describe('paddock repl', () => {
    const repl = (language, ...lines) => paddock(['repl', '-l', language], { input: lines.join('\n') });

    test('keeps definitions, takes several lines, and survives errors', async () => {
      const { code, stdout, stderr } = await repl(
        'hades',
        'func f() => int {',
        '  => later + 1',
        '}',
        'f()',
        'later: int = 1 / 0',
        'later: int = int(input())',
        '41',
        '@',
        'f()',
        "'a",
        "b'",
        'later = 1',
        'print(f(',
      );
      expect([code, stdout]).toEqual([0, '42\na\nb\n']);
      expect(stderr.match(/^\w+Error: \w+ \w+/gm)).toEqual([
        'InterpreterError: Undefined variable',
        'InterpreterError: Division by',
        'SyntaxError: Unexpected character',
        'SyntaxError: Expected an',
      ]);
      expect(stderr).toContain('  2 |   => later + 1');
    });

    test.each([
      [
        'kemlang',
        [
          'aa x che 1',
          'farvu { x che x * 2 }',
          'jya sudhi x < 5',
          'aa x che 0',
          'bhai bol x',
          'exit',
          'bhai bol 0',
        ],
        '8\n',
      ],
      [
        'kimi',
        ['(define f (lambda n', '(* n 2)))', '', '(f 4) (f 5)', '(rest nil)', '(print 1)', 'quit', '0'],
        '<anonymous function>\n8\n10\nnil\n1\n',
      ],
      ['calc', ['1 +', '2', ' q ', '0'], '3.0\n'],
    ])('works for %s, and leaves when asked', async (language, lines, stdout) => {
      expect(await repl(language, ...lines)).toMatchObject({ code: 0, stdout });
    });

    test.each([
      [
        'hades',
        ['func f() => int { => 1 }', 'func g() => int { => f() }', 'func f() => int { => 2 }', 'g()'],
        '2\n',
      ],
      ['kimi', ['(define n 1)', '(define n 2)', '(define first 3)', '(first (list n))'], '1\n2\n2\n'],
      ['kemlang', ['aa x che 4', 'x', 'x *', '2', '"a" + x', '-x', 'bhai chhe'], '4\n8\na4\n-4\nbhai chhe\n'],
      [
        'kemlang',
        ['stray', 'bhai bol 1', 'bhai bol 0 stray', 'bhai bol 2', 'two words', 'bhai bol 3'],
        '1\n2\n3\n',
      ],
    ])('%s redefines, shows values and passes over stray words: %j', async (language, lines, stdout) => {
      expect(await repl(language, ...lines)).toMatchObject({ code: 0, stdout });
    });

    test.each(['kemlang', 'kimi', 'hades', 'calc'])(
      'help in %s gives entries that work',
      async (language) => {
        const { stdout } = await repl(language, 'help');
        const [keys, entries] = stdout.split('to try:');
        expect(keys).toContain('Ctrl-C');
        expect(await repl(language, entries + '7')).toMatchObject({
          stderr: '',
          stdout: expect.stringMatching(/./),
        });
      },
    );
  });

  describe('a fault in the command gets one clear line', () => {
    test.each([
      [['run', 'absent.hds'], {}, 'paddock: absent.hds: no such file or folder'],
      [
        ['run', 'package.json'],
        {},
        'paddock: package.json: its extension names no language; give one with --language',
      ],
      [['run'], {}, 'paddock: give either a FILE, or -l LANGUAGE -e SOURCE'],
      [['run', '-e', '1'], {}, 'paddock: -e needs a language: add -l LANGUAGE'],
      [['repl', '-l', 'cobol'], {}, 'the known ones are kemlang, kemlang-py, kimi, hades, calc'],
      [
        ['serve'],
        { PADDOCK_WORKERS: 'many' },
        'paddock: PADDOCK_WORKERS must be a whole number from 1 to 1024',
      ],
      [['worker'], {}, 'paddock: PADDOCK_REDIS_URL must be set'],
    ])('%j with %j', async (args, env, line) => {
      const { code, stderr } = await paddock(args, { env });
      expect([code, stderr.split('\n')]).toEqual([2, [expect.stringContaining(line), '']]);
    });
  });
}
