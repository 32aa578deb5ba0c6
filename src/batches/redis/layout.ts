/** The keys in Redis, and the scripts that change several of them at once. */
import type { Redis } from 'ioredis';

/** Stored under `keys.format`. Raise it, with a migration, whenever the layout changes. */
export const FORMAT_VERSION = 1;

export const PREFIX = 'paddock';
export const QUEUE_NAME = 'submissions';

export const keys = {
  format: `${PREFIX}:format`,
  bytes: `${PREFIX}:bytes`,
  /** Sorted sets of ids: by when they finished, and by when their callback is due. */
  finished: `${PREFIX}:finished`,
  callbacks: `${PREFIX}:callbacks`,
  /** A hash from idempotency keys to ids. */
  idempotency: `${PREFIX}:idempotency`,
  /** A hash of the batch's header, counters and spec, and of `submission:N`, `result:N` and `deliveries:N`. */
  batch: (id: string): string => `${PREFIX}:batch:${id}`,
};

/** Every script takes these keys, and then the id as its first argument. */
function scriptKeys(id: string): string[] {
  return [keys.batch(id), keys.bytes, keys.finished, keys.callbacks, keys.idempotency];
}

const PRELUDE = `
  local batch, bytes, finished, callbacks, idempotency = unpack(KEYS)
  local id = ARGV[1]
`;

const scripts = {
  /** Arguments: the idempotency key or '', the size, then the fields and values of the hash. */
  create: `${PRELUDE}
    local key = ARGV[2]
    if key ~= '' then
      local holder = redis.call('HGET', idempotency, key)
      if holder then return holder end
      redis.call('HSET', idempotency, key, id)
    end
    redis.call('HSET', batch, 'idempotencyKey', key, 'bytes', ARGV[3], 'completed', 0)
    for i = 4, #ARGV, 2 do redis.call('HSET', batch, ARGV[i], ARGV[i + 1]) end
    redis.call('INCRBY', bytes, ARGV[3])
    return id`,

  /** Arguments: the index, the time, and 1 to hand out or -1 to give back. Gives nil if nothing is left to do. */
  countDelivery: `${PRELUDE}
    if redis.call('EXISTS', batch) == 0 or redis.call('HEXISTS', batch, 'result:' .. ARGV[2]) == 1 then return nil end
    redis.call('HSETNX', batch, 'startedAt', ARGV[3])
    return redis.call('HINCRBY', batch, 'deliveries:' .. ARGV[2], ARGV[4])`,

  /** Arguments: the index, the result, the time. Gives 1 if that finished the batch. */
  record: `${PRELUDE}
    if redis.call('EXISTS', batch) == 0 or redis.call('HSETNX', batch, 'result:' .. ARGV[2], ARGV[3]) == 0 then return 0 end
    redis.call('HDEL', batch, 'deliveries:' .. ARGV[2])
    redis.call('HINCRBY', batch, 'bytes', #ARGV[3])
    redis.call('INCRBY', bytes, #ARGV[3])
    if redis.call('HINCRBY', batch, 'completed', 1) < tonumber(redis.call('HGET', batch, 'total')) then return 0 end
    redis.call('HSET', batch, 'finishedAt', ARGV[4])
    redis.call('ZADD', finished, ARGV[4], id)
    if redis.call('HEXISTS', batch, 'callback') == 1 then redis.call('ZADD', callbacks, 0, id) end
    return 1`,

  remove: `${PRELUDE}
    redis.call('ZREM', finished, id)
    redis.call('ZREM', callbacks, id)
    local size, key = unpack(redis.call('HMGET', batch, 'bytes', 'idempotencyKey'))
    if not size then return end
    redis.call('DECRBY', bytes, size)
    redis.call('HDEL', idempotency, key)
    redis.call('UNLINK', batch)`,

  /** Takes no id. Arguments: the time, how many, and when their lease ends. */
  claimCallbacks: `${PRELUDE}
    local due = redis.call('ZRANGEBYSCORE', callbacks, '-inf', ARGV[2], 'LIMIT', 0, ARGV[3])
    for _, each in ipairs(due) do redis.call('ZADD', callbacks, ARGV[4], each) end
    return due`,

  /** Arguments: the callback, and when it is due next or ''. */
  updateCallback: `${PRELUDE}
    redis.call('ZREM', callbacks, id)
    if redis.call('EXISTS', batch) == 0 then return end
    redis.call('HSET', batch, 'callback', ARGV[2])
    if ARGV[3] ~= '' then redis.call('ZADD', callbacks, ARGV[3], id) end`,
};

export function runScript(
  redis: Redis,
  name: keyof typeof scripts,
  id: string,
  args: (string | number)[] = [],
): Promise<unknown> {
  const named = scriptKeys(id);
  return redis.call('EVAL', [scripts[name], named.length, ...named, id, ...args]);
}
