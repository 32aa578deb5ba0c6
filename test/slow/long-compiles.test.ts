import { expect, test } from 'vitest';
import { useGuests } from '../support/guests.js';

const { run } = useGuests();

test('short programs are answered while the only worker compiles', async () => {
  const functions = Array.from(
    { length: 1500 },
    (_, n) => `int f${n}(int x) { while (x % 7) x = x * 3 + ${n}; return x; }`,
  );
  let isCompiled = false;
  const compiling = run('c', `${functions.join('\n')}\nint main(void) {}`).finally(() => (isCompiled = true));
  for (let answered = 0; answered < 20; answered++)
    expect((await run('hades', 'print(2)')).stdout).toBe('2\n');
  expect(isCompiled).toBe(false);
  expect((await compiling).status).toBe('ok');
});
