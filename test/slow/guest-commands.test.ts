import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { background, execute, PADDOCK, paddock } from '../support/processes.js';
import { scratch } from '../support/service.js';

describe.each([
  {
    file: 'main.py',
    show: "import sys; print(*sys.argv[1:], open('data/a.txt').read(), open('b.txt').read()); print('e', file=sys.stderr); exit(3)",
    ask: "name = input('Name? '); print('Hello', name)",
    whole: 'import os; print(len(os.read(0, os.fstat(0).st_size)))',
    random: 'import random; print(random.random())',
  },
  {
    file: 'main.js',
    show: `const read = (name) => require('fs').readFileSync(name, 'utf8');
      console.log(...process.argv.slice(2), read('data/a.txt'), read('b.txt')); console.error('e'); process.exit(3)`,
    ask: `const rl = require('readline').createInterface(process.stdin, process.stdout);
      rl.question('Name? ', (name) => { console.log('Hello', name); rl.close(); })`,
    whole: "console.log(require('fs').fstatSync(0).size)",
    random: 'console.log(Math.random())',
  },
])('paddock run $file', ({ file, show, ask, whole, random }) => {
  test('passes on arguments, the files of --with, stderr and the exit code', async () => {
    const cwd = scratch({ [`lab/${file}`]: show, 'lab/data/a.txt': 'A', 'elsewhere/b.txt': 'B' });
    const words = ['run', `lab/${file}`, '--with', 'lab', '--with', 'elsewhere/b.txt', 'x y', '--', '-n'];
    expect(await paddock(words, { cwd })).toEqual({ code: 3, stdout: 'x y -n A B\n', stderr: 'e\n' });
  });

  test('shows a prompt before it waits, and ends without waiting for more', async () => {
    const program = background(process.execPath, [PADDOCK, 'run', `${scratch({ [file]: ask })}/${file}`]);
    await expect.poll(() => program.output).toBe('Name? ');
    program.child.stdin.write('Ada\n');
    expect(await program.exited).toBe(0);
    await expect.poll(() => program.output).toBe('Name? Hello Ada\n');
  });

  test('gives a redirected file as a file', async () => {
    const cwd = scratch({ [file]: whole, input: 'line\n'.repeat(30_000) });
    const words = ['-c', '"$@" < input', 'sh', process.execPath, PADDOCK, 'run', file];
    expect((await execute('sh', words, { cwd })).stdout).toBe('150000\n');
  });

  if (file === 'main.js')
    test('picks a seed at random, unless --seed gives one', async () => {
      const cwd = scratch({ [file]: random });
      const draw = async (...flags) => (await paddock(['run', file, ...flags], { cwd })).stdout;
      const draws = [await draw(), await draw(), await draw('--seed', '7'), await draw('--seed', '7')];
      expect(draws[3]).toBe(draws[2]);
      expect(new Set(draws).size).toBe(3);
    });
});

test('a program that starts again on a large stack repeats no output, and asks for no input twice', async () => {
  const source =
    "const text = require('fs').readFileSync(0, 'utf8'); console.log(text); const f = (n) => n && 1 + f(n - 1); console.log(f(30000))";
  expect((await paddock(['run', '-l', 'js', '-e', source], { input: 'once' })).stdout).toMatch(
    /^once\n+30000\n$/,
  );
});

test("a program sees only the files that are named, and its own never reach the user's folder", async () => {
  const source = "const fs = require('fs'); console.log(fs.readdirSync('.')); fs.writeFileSync('made', '')";
  const cwd = scratch({ 'main.js': source, unnamed: '' });
  expect((await paddock(['run', 'main.js'], { cwd })).stdout).toBe("[ 'main.js' ]\n");
  expect(readdirSync(cwd).sort()).toEqual(['main.js', 'unnamed']);
  expect(await paddock(['run', 'main.js', '--with', 'absent'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('absent'),
  });
});
