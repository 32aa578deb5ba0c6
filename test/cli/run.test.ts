import { Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { paddockHere } from '../support/commands.js';
import { background, need, PADDOCK, paddock, receiver } from '../support/processes.js';
import { testRunCommands } from '../support/run-command-tests.js';
import { scratch } from '../support/service.js';

testRunCommands(async (args, { input = '', ...options } = {}) => {
  const stdin = Readable.from([Buffer.from(input)], { objectMode: false });
  const spy = vi.spyOn(process, 'stdin', 'get').mockReturnValue(stdin as any);
  return paddockHere(args, options).finally(() => spy.mockRestore());
});

describe('paddock run, as a process', () => {
  test("passes on a guest's arguments, input and exit code", async () => {
    const source = 'import sys; print(sys.argv[1], input()); exit(3)';
    const cwd = scratch({ 'main.py': source });
    expect(await paddock(['run', 'main.py', 'x'], { cwd, input: 'y' })).toMatchObject({
      code: 3,
      stdout: 'x y\n',
    });
  });

  test('does not wait for stdin that it does not read', async () => {
    expect(await paddock(['run', '-l', 'hades', '-e', 'print(1)'], { input: null })).toMatchObject({
      code: 0,
      stdout: '1\n',
    });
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
});

describe('paddock repl, as a process', () => {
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

describe('a service that cannot start says why in one line', () => {
  test('a taken port', async () => {
    const { port } = await receiver();
    expect(
      await paddock(['serve'], {
        env: { PORT: String(port), PADDOCK_WORKERS: '1', PADDOCK_DATA_DIR: scratch() },
      }),
    ).toEqual({
      code: 2,
      stdout: '',
      stderr: `paddock: port ${port} is already in use on 127.0.0.1; set PORT to another\n`,
    });
  });
});

test('--help lists every command', async () => {
  const { code, stdout } = await paddockHere(['--help']);
  expect([code, stdout.match(/^ {2}(serve|worker|run|repl|judge|grade)\b/gm).length]).toEqual([0, 6]);
});
