import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, scratchFolder, start } from './support.js';

/** Each starts an empty store, and gives its settings. Redis is left out where it is not installed. */
export const STORES = {
  SQLite: async () => ({ env: { PADDOCK_DATA_DIR: scratchFolder() }, stop() {} }),
  ...(!spawnSync('redis-server', ['--version']).error && { Redis: startRedis }),
};

async function startRedis() {
  const port = await freePort();
  const options = { bind: '127.0.0.1', port, dir: scratchFolder(), appendonly: 'yes', save: '' };
  const { stop } = start(
    'redis-server',
    Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]),
  );
  await sleep(300);
  return { env: { PADDOCK_REDIS_URL: `redis://127.0.0.1:${port}` }, stop };
}
