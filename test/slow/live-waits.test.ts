import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { connectTo, PATIENTLY, startOn, WAITS } from '../support/live.js';
import { NO_LIMITS, startService } from '../support/service.js';

test('a reader that stalls holds the program, and loses nothing', async () => {
  const service = await startService();
  const run = await startOn(service, 'python', "for _ in range(16000): print('x' * 999)", {
    run_timeout: 1000,
  });
  run.socket.pause();
  const ours = [...service.app.websocketServer.clients].at(-1);
  await expect.poll(() => ours.bufferedAmount, PATIENTLY).toBeGreaterThan(0);
  await sleep(1100);
  expect(ours.bufferedAmount).toBeLessThan(300_000);
  run.socket.resume();
  expect([(await run.last()).code, run.text().length]).toEqual([0, 16_000_000]);
});

test('silence, idleness and length each end a run, but computing is not idleness', async () => {
  const hasty = await startService({
    PADDOCK_LIVE_IDLE_MS: '300',
    PADDOCK_LIVE_TOTAL_MS: '4000',
    PADDOCK_CLIENT_TIMEOUT_MS: '1500',
    ...NO_LIMITS,
  });
  const silent = await connectTo(hasty);
  const idle = await startOn(hasty, 'hades', WAITS);
  const busy = await startOn(hasty, 'hades', 'while (TRUE) { }', { run_timeout: -1 });
  expect(await silent.closed).toBe(4001);
  expect((await idle.last()).message).toContain('idle for 300 ms');
  expect((await busy.last()).message).toContain('may last 4000 ms');
});
