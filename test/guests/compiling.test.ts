import { describe, expect, test } from 'vitest';
import { MIB } from '../../src/run/limits.js';
import { filesOf, useGuests } from '../support/guests.js';
import { IDE_OPTIONS } from '../support/judging.js';
import { testAgainstPeer } from '../support/peers.js';

const { service, post, run } = useGuests();

testAgainstPeer(service, 'c', 'quick');

const program = (body, above = '') =>
  `#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n${above}\nint main(int argc, char **argv) {\n  printf("before");\n  ${body}\n}\n`;

describe('a fault is worded, keeps earlier output, and has the exit code of its signal', () => {
  test.for([
    ['int zero = 0; return 1 / zero;', '', 136, { message: 'Division by zero', line: 7, column: 26 }],
    ['return 7 % (argc - 1);', '', 136, { message: 'Division by zero', line: 7 }],
    ['assert(argc == 5);', '', 134, { message: 'Assertion failed: argc == 5', line: 7 }],
    ['alarm(1); pause();', '#include <unistd.h>', 142, { message: /alarm rang/ }],
    ['abort();', '', 134, { message: 'The program called abort' }],
    ['return items[argc * 200000000];', 'int items[4];', 139, { message: /out of bounds.*, in main$/ }],
    ['return *(int *)argv[argc];', '', 139, { message: /out of bounds/, hint: /null/ }],
    ['*(int *)0 = 0;', '', 139, { message: /out of bounds/ }],
    [
      'struct node only = {1, 0}; return second(&only);',
      'struct node { double value; struct node *next; }; __attribute__((noinline)) int second(struct node *n) { return n->next->value; }',
      139,
      { message: /out of bounds.*, in second$/ },
    ],
    ['int (*volatile call)(void) = 0; return call();', '', 139, { message: /pointer that is null/ }],
  ] as const)('%s', async ([body, above, exitCode, error]) => {
    const matchers = Object.entries(error).map(([key, value]) => [
      key,
      value instanceof RegExp ? expect.stringMatching(value) : value,
    ]);
    const result = await run('c', program(body, above));
    expect(result).toMatchObject({
      status: 'runtime_error',
      stdout: 'before',
      exitCode,
      error: Object.fromEntries(matchers),
    });
    expect(result.stderr).toContain(result.error.message);
  });
});

describe('a limit gives its own status, and keeps earlier output', () => {
  const deep = 'int down(int n) { volatile int kept = n; return n ? down(n - 1) + kept % 2 : 0; }';
  test.for([
    ['step_limit', 'for (unsigned i = 0; i != 1; i += 2);', '', { steps: 1e6 }],
    ['time_limit', 'for (;;);', '', { steps: 1e13, timeMs: 50 }],
    ['memory_limit', 'for (;;) kept = malloc(1 << 20);', 'void *volatile kept;', { memoryBytes: 16 * MIB }],
    ['memory_limit', 'kept = calloc(1 << 30, 8);', 'void *volatile kept;', {}],
    ['depth_limit', 'return down(-1);', deep, {}],
    ['depth_limit', 'return down(200);', deep, { depth: 100 }],
    ['depth_limit', 'volatile char frame[300000000]; frame[argc] = 1;', '', {}],
  ] as const)('%s: %s', async ([status, body, above, limits]) => {
    // A frame is taken before its function's first line.
    const stdout = body.includes('frame') ? '' : 'before';
    expect(await run('c', program(body, above), { limits })).toMatchObject({ status, stdout, exitCode: 1 });
  });

  test('output_limit', async () => {
    const result = await run('c', program('for (;;) putchar(46);'), { limits: { outputBytes: 8 } });
    expect(result).toMatchObject({ status: 'output_limit', stdout: 'before..' });
  });

  test('a static array counts as memory, from both sides', async () => {
    const source = program('return items[argc] = 0;', 'volatile char items[20 << 20];');
    expect(await run('c', source, { limits: { memoryBytes: 21 * MIB } })).toMatchObject({ status: 'ok' });
    expect(await run('c', source, { limits: { memoryBytes: 20 * MIB } })).toMatchObject({
      status: 'memory_limit',
      error: { hint: expect.stringContaining('static arrays') },
    });
  });

  test.for(['int items[900000000];', 'int items[100000][100000];'])('%s fits no limit', async (above) => {
    expect(await run('c', program('return items[argc] != 0;', above))).toMatchObject({
      status: 'memory_limit',
    });
  });
});

const assembled = (body) =>
  `__asm__(".globl f\\nf:\\n.functype f () -> ()\\n.local i32\\n${body}\\nend_function");\nvoid f(void);\nint main(void) { f(); }`;

describe('what does not compile', () => {
  test("has the compiler's text, and its first error with a column in characters", async () => {
    const result = await run('c', 'int main(void) {\n  /* é */ int x = ;\n  y;\n}', { fileName: 'lab.c' });
    expect(result).toMatchObject({
      status: 'syntax_error',
      exitCode: 1,
      stderr: expect.stringMatching(/^lab\.c:2:.*lab\.c:3:/s),
    });
    expect(result.error).toEqual({ message: 'expected expression', line: 2, column: 19 });
  });

  test('names the file, if that is not the main one', async () => {
    const files = filesOf({ 'lib/util.h': '\nint broken(;' });
    const result = await post('/v1/check', {
      language: 'c',
      source: '#include "lib/util.h"\nint main(void) {}',
      files,
    });
    expect(result).toMatchObject({ status: 'syntax_error', error: { file: 'lib/util.h', line: 2 } });
  });

  test.for([
    ['int x;', /no main function/],
    ['int absent(void); int main(void) { return absent(); }', /^undefined symbol: absent$/],
    ['#include "/etc/passwd"\nint main(void) {}', /file not found/],
    ['#include __FILE__\nint main(void) {}', /nested too deeply/],
    [
      '#define A(x) x x x x x x x x x x\nint main(void) { int n; A(A(A(A(A(A(A(A(A(n++;))))))))) }',
      /^Compiling needs more than/,
    ],
    ['int items[40000000] = {1}; int main(int n, char **v) { return items[n]; }', /larger than 32 MiB/],
    [
      '__attribute__((import_module("env"), import_name("escape"))) void escape(void); int main(void) { escape(); }',
      /cannot be run: it imports env\.escape/,
    ],
    [assembled('.skip 2000000, 1'), /cannot be run: one of its functions is too large/],
  ] as const)('%s', async ([source, message]) => {
    expect(await run('c', source)).toMatchObject({
      status: 'syntax_error',
      error: { message: expect.stringMatching(message) },
    });
  });
});

test('a plain long gets a warning, which changes nothing else', async () => {
  const result = await run('c', program('long total = 5;'));
  expect(result).toMatchObject({ status: 'ok', stdout: 'before', stderr: '' });
  expect(result.warnings).toEqual([
    { message: expect.stringContaining('32 bits'), hint: expect.any(String), line: 7, column: 3 },
  ]);
  expect(await run('c', program('long long total = 5;'))).not.toHaveProperty('warnings');
});

test('old C gets warnings, whatever the lines that they quote say', async () => {
  const { status, warnings } = await run(
    'c',
    'main() { return later(); } // No space left on device\nlater() { return 0; }',
  );
  expect(status).toBe('ok');
  expect(warnings.map(({ message }) => message).join()).toMatch(/implicit int.*undeclared function 'later'/);
});

test('a program is compiled once, whatever its data, and takes the same steps each time', async () => {
  const source = program('putchar(getc(fopen("data.txt", "r")));');
  const first = await run('c', source, { files: filesOf({ 'data.txt': '1' }) });
  const second = await run('c', source, { files: filesOf({ 'data.txt': '2' }) });
  expect([first.stdout, second.stdout]).toEqual(['before1', 'before2']);
  // It is the time of the one compile, to the microsecond.
  expect(first.usage.compileMs).toBeGreaterThan(0);
  expect(second.usage).toMatchObject({ compileMs: first.usage.compileMs, steps: first.usage.steps });
});

test("a program whose formats are standard literals does not pay for glibc's", async () => {
  const body = `char text[9]; snprintf(text, 9, format, 7LL); printf(argc > 1 ? "%s" : " %s%%Ld", text);`;
  const literal = await run('c', program(body, 'const char format[] = "%lld";'));
  const variable = await run('c', program(body, 'char format[] = "%lld";'));
  expect([literal.stdout, variable.stdout]).toEqual(['before 7%Ld', 'before 7%Ld']);
  expect(literal.usage.steps).toBeLessThan(variable.usage.steps);
});

test('a program is compiled again when a header changes', async () => {
  const source = program('printf("%d", ANSWER);', '#include "answer.h"');
  const answers = [1, 2].map((n) =>
    run('c', source, { files: filesOf({ 'answer.h': `#define ANSWER ${n}` }) }),
  );
  expect((await Promise.all(answers)).map(({ stdout }) => stdout)).toEqual(['before1', 'before2']);
});

test('no test sees the memory or the files of the one before', async () => {
  const source = program(
    'printf("%d%d", counter++, !!fopen("left", "r")); fopen("left", "w");',
    'int counter;',
  );
  const judgement = await post('/v1/judge', {
    language: 'c',
    source,
    tests: new Array(3).fill({ expected: 'before00' }),
  });
  expect(judgement).toMatchObject({ verdict: 'accepted', score: 3 });
});

test("a submission's NDEBUG does not turn off a test's assertions", async () => {
  const judgement = await post('/v1/judge', {
    language: 'c',
    source: '#define NDEBUG\n#include <assert.h>\nint two(void) { assert(0); return 2; }',
    tests: [2, 3].map((value) => ({ code: `int main(void) { assert(two() == ${value}); }` })),
  });
  expect(judgement.tests.map(({ verdict }) => verdict)).toEqual(['accepted', 'wrong_answer']);
});

describe('C++', () => {
  test("a test's code sees classes and brings the main", async () => {
    const tests = [{ code: 'int main() { printf("%d", Box{2}.size); }', expected: '2' }];
    const source = '#include <cstdio>\nstruct Box { int size; };\nint main() { puts("own"); }';
    expect((await post('/v1/judge', { language: 'cpp', source, tests })).verdict).toBe('accepted');
  });

  test("takes the options of Judge0's IDE", async () => {
    const source_code = 'int main() { return __cplusplus % 100; }';
    const submission = { language_id: 105, source_code, compiler_options: IDE_OPTIONS };
    expect(await post('/submissions?wait=true&fields=*', submission)).toMatchObject({
      exit_code: 3,
      compile_output: null,
    });
  });

  test('an uncaught exception is named, with what it says', async () => {
    const source = '#include <iostream>\nint main() { std::cout << "before"; return std::stoi("x"); }';
    expect(await run('cpp', source)).toMatchObject({
      status: 'runtime_error',
      stdout: 'before',
      exitCode: 134,
      error: { message: 'Uncaught exception of type std::invalid_argument: stoi: no conversion' },
    });
  });

  test('a limit cannot be caught', async () => {
    const source = `#include <iostream>
      char *volatile kept;
      int main() {
        try { try { throw 1; } catch (int n) { std::cout << n; for (;;) kept = new char[1 << 20]; } }
        catch (...) { std::cout << "caught"; }
      }`;
    expect(await run('cpp', source)).toMatchObject({ status: 'memory_limit', stdout: '1' });
  });

  test("an error inside the library is placed at the program's own line", async () => {
    const source =
      '#include <iostream>\n#include <algorithm>\nstruct Point {} a, b;\nint main() { std::max(a, b); }';
    const result = await run('cpp', source);
    expect(result.error).toMatchObject({ message: expect.stringContaining('invalid operands'), line: 4 });
    expect(result.stderr).not.toMatch(/\.system|\.prebuilt/);
  });

  test('a precompiled header declares no more than was included', async () => {
    const result = await run('cpp', '#include <iostream>\nint main() { std::valarray<int> numbers; }');
    expect(result).toMatchObject({
      status: 'syntax_error',
      error: { message: expect.stringContaining('valarray') },
    });
  });
});
