import { describe, expect, test } from 'vitest';
import { SAVINGS } from '../support/files.js';
import { background, need, PADDOCK, paddock, receiver } from '../support/processes.js';
import { scratch } from '../support/service.js';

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

  test('does not wait for stdin that it does not read', async () => {
    expect(await hades('print(1)', { input: null })).toMatchObject({ code: 0, stdout: '1\n' });
  });

  test('shows output before it waits, repeats nothing when it starts again compiled, and does not time the wait', async () => {
    const source =
      "print('name?'); name: str = input(); for (i: int = 0; i < 200000; i++) { } print('hi ', name)";
    const program = background(process.execPath, [
      PADDOCK,
      'run',
      '-l',
      'hades',
      '-e',
      source,
      '--time-ms',
      '1500',
    ]);
    await expect.poll(() => program.output).toBe('name?\n');
    await new Promise((resolve) => setTimeout(resolve, 1600));
    program.child.stdin.write('Ada\n');
    expect(await program.exited).toBe(0);
    await expect.poll(() => program.output).toBe('name?\nhi Ada\n');
  });

  test('holds to limits, also inside one long operation', async () => {
    expect((await hades('while (TRUE) { }', {}, '--steps', '9')).stderr).toMatch(/^Step limit of 9 steps/);
    const long = await hades('print(1); pow(7, 200000000)', {}, '--steps', '99999999999', '--time-ms', '50');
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

  test.each(['kemlang', 'kimi', 'hades', 'calc'])('help in %s gives entries that work', async (language) => {
    const { stdout } = await repl(language, 'help');
    const [keys, entries] = stdout.split('to try:');
    expect(keys).toContain('Ctrl-C');
    expect(await repl(language, entries + '7')).toMatchObject({
      stderr: '',
      stdout: expect.stringMatching(/./),
    });
  });

  test('at a terminal it prompts, Ctrl-C stops an entry, and Ctrl-D ends input or leaves', async (context) => {
    const command = `'${process.execPath}' '${PADDOCK}' repl -l hades --steps 99999999999999 --time-ms 999999`;
    const terminal = background(need(context, 'script'), ['-qec', command, '/dev/null']);
    const type = async (keys, expected) => {
      terminal.child.stdin.write(keys);
      await expect.poll(() => terminal.output).toContain(expected);
    };
    await type('', 'hades> ');
    await type("x: int = 6; print('go', 'ing'); while (TRUE) { }\r", 'going');
    await type('\x03', 'Interrupted');
    await type('x * 7\r', '42');
    await expect.poll(() => terminal.output.split('Interrupted')[1].match(/hades> /g)).toHaveLength(2);
    await type("print('ask', 'ing'); print('got ', input())\r", 'asking');
    await type('\x04', 'got nothing');
    await type('x * 9\r', '54');
    terminal.child.stdin.write('\x04');
    expect(await terminal.exited).toBe(0);
  });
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
    [['serve'], { PADDOCK_DATA_DIR: 'package.json/data' }, 'paddock: PADDOCK_DATA_DIR: cannot open'],
    [['worker'], {}, 'paddock: PADDOCK_REDIS_URL must be set'],
  ])('%j with %j', async (args, env, line) => {
    const { code, stderr } = await paddock(args, { env });
    expect([code, stderr.split('\n')]).toEqual([2, [expect.stringContaining(line), '']]);
  });

  test('a taken port', async () => {
    const { port } = await receiver();
    expect(await paddock(['serve'], { env: { PORT: String(port), PADDOCK_DATA_DIR: scratch() } })).toEqual({
      code: 2,
      stdout: '',
      stderr: `paddock: port ${port} is already in use on 127.0.0.1; set PORT to another\n`,
    });
  });
});

test('--help lists every command', async () => {
  const { code, stdout } = await paddock(['--help']);
  expect([code, stdout.match(/^ {2}(serve|worker|run|repl|judge|grade)\b/gm).length]).toEqual([0, 6]);
});
