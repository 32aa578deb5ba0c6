import type { Redis } from 'ioredis';
import { FORMAT_VERSION, keys, PREFIX } from './layout.js';
import { runScript } from './scripts.js';

/** Format 1 kept its unfinished work as BullMQ's jobs. The batches themselves tell which have no result. */
const OLD_QUEUE = `${PREFIX}:submissions:*`;

async function* scan(redis: Redis, match: string): AsyncGenerator<string[], undefined> {
  for await (const found of redis.scanStream({ match, count: 500 }) as AsyncIterable<string[]>) {
    if (found.length > 0) yield found;
  }
}

/** Gives the format that the data has afterwards. Harmless to repeat, to interrupt, or to run in two processes at once. */
export async function migrate(redis: Redis): Promise<number> {
  const format = Number((await redis.get(keys.format)) ?? FORMAT_VERSION);
  if (format >= FORMAT_VERSION) return format;
  for await (const batches of scan(redis, keys.batch('*'))) await runScript(redis, 'upgrade', batches);
  for await (const jobs of scan(redis, OLD_QUEUE)) await redis.unlink(jobs);
  await redis.set(keys.format, FORMAT_VERSION);
  return FORMAT_VERSION;
}
