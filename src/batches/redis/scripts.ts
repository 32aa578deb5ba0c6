/** What must change several keys at once. A Redis that cannot write refuses a script before it has changed any. */
import type { Redis } from 'ioredis';
import { PROMPT_PREFIX } from '../lanes.js';
import { LEASE_MS } from '../store.js';
import { FORMAT_VERSION, keys } from './layout.js';

const DRAFT_LIFETIME_MS = 10 * 60_000;

const PRELUDE = `
  local function batchOf(id) return '${keys.batch('')}' .. id end
  local function draftOf(id) return '${keys.draft('')}' .. id end
  local function laneOf(name) return '${keys.lane('')}' .. name end
  local function storedBytes() return tonumber(redis.call('GET', '${keys.bytes}') or 0) end
  local function announce() redis.call('XADD', '${keys.news}', 'MAXLEN', 1, '*', 'work', 1) end

  -- Leases go by Redis's clock, since those of the machines may differ.
  local function now()
    local time = redis.call('TIME')
    return time[1] * 1000 + math.floor(time[2] / 1000)
  end

  local function enqueue(id, lane)
    local turn = redis.call('INCR', '${keys.turn}')
    redis.call('ZADD', laneOf(lane), turn, id)
    redis.call('ZADD', '${keys.lanes}', 'NX', turn, lane)
  end

  local function isWanted(id, index)
    return redis.call('EXISTS', batchOf(id)) == 1 and redis.call('HEXISTS', batchOf(id), 'result:' .. index) == 0
  end
`;

const scripts = {
  /** Arguments: the id, then fields and values. */
  draft: `
    redis.call('HSET', draftOf(ARGV[1]), unpack(ARGV, 2))
    redis.call('PEXPIRE', draftOf(ARGV[1]), ${DRAFT_LIFETIME_MS})`,

  /** Arguments: the idempotency key or '', the most that may be stored already, then each draft's id and its count of fields. */
  commit: `
    local key, ids = ARGV[1], {}
    local holder = key ~= '' and redis.call('HGET', '${keys.idempotency}', key)
    if holder then return { holder } end
    if storedBytes() > tonumber(ARGV[2]) then return nil end
    for i = 3, #ARGV, 2 do
      if redis.call('HLEN', draftOf(ARGV[i])) ~= tonumber(ARGV[i + 1]) then
        return redis.error_reply('ERR part of a batch was lost as it was sent')
      end
      table.insert(ids, ARGV[i])
    end
    redis.call('SETNX', '${keys.format}', ${FORMAT_VERSION})
    if key ~= '' then redis.call('HSET', '${keys.idempotency}', key, ids[1]) end
    for _, id in ipairs(ids) do
      local batch = batchOf(id)
      redis.call('RENAME', draftOf(id), batch)
      redis.call('PERSIST', batch)
      redis.call('INCRBY', '${keys.bytes}', redis.call('HGET', batch, 'bytes'))
      enqueue(id, redis.call('HGET', batch, 'lane'))
    end
    announce()
    return ids`,

  /** Arguments: 1 to take a lease that has run out, the time, then the lanes to skip. It counts no delivery. */
  claim: `
    local skipped = {}
    for i = 3, #ARGV do skipped[ARGV[i]] = true end

    local function lapsed()
      for _, lease in ipairs(redis.call('ZRANGEBYSCORE', '${keys.leases}', 0, ARGV[1] == '1' and now() or 0)) do
        local id, index = string.match(lease, '(.+):(.+)')
        if not isWanted(id, index) then redis.call('ZREM', '${keys.leases}', lease)
        elseif not skipped[redis.call('HGET', batchOf(id), 'lane')] then return id, tonumber(index) end
      end
    end

    -- A batch of format 1 has results among the submissions that are still to be handed out.
    local function nextIndex(id)
      local index, total = unpack(redis.call('HMGET', batchOf(id), 'next', 'total'))
      for each = tonumber(index or 0), tonumber(total or 0) - 1 do
        if isWanted(id, each) then return each end
      end
    end

    local function takeTurn()
      while true do
        local lane
        for _, name in ipairs(redis.call('ZRANGE', '${keys.lanes}', 0, #ARGV - 2)) do
          if not lane and not skipped[name] then lane = name end
        end
        if not lane then return end
        local id = redis.call('ZRANGE', laneOf(lane), 0, 0)[1]
        local index = id and nextIndex(id)
        if index then
          redis.call('HSET', batchOf(id), 'next', index + 1)
          redis.call('ZREM', '${keys.lanes}', lane)
          enqueue(id, lane)
          if not nextIndex(id) then redis.call('ZREM', laneOf(lane), id) end
          return id, index
        end
        if id then redis.call('ZREM', laneOf(lane), id) else redis.call('ZREM', '${keys.lanes}', lane) end
      end
    end

    local id, index = lapsed()
    if not id then id, index = takeTurn() end
    if not id then return nil end
    redis.call('ZADD', '${keys.leases}', now() + ${LEASE_MS}, id .. ':' .. index)
    redis.call('HSETNX', batchOf(id), 'startedAt', ARGV[2])
    return { index, unpack(redis.call('HMGET', batchOf(id), 'header', 'lane', 'submission:' .. index, 'deliveries:' .. index)) }`,

  /** Arguments: the id, the index, how many times it has been delivered, and 1 to give it back. */
  countDeliveries: `
    if not isWanted(ARGV[1], ARGV[2]) then return end
    redis.call('HSET', batchOf(ARGV[1]), 'deliveries:' .. ARGV[2], ARGV[3])
    if ARGV[4] ~= '1' then return end
    redis.call('ZADD', '${keys.leases}', 0, ARGV[1] .. ':' .. ARGV[2])
    announce()`,

  /** Arguments: a lane, or '' for all those of Judge0. Gives how many are queued, and how many are handed out. */
  backlog: `
    local function counts(lane)
      return lane == ARGV[1] or (ARGV[1] == '' and lane and string.find(lane, '${PROMPT_PREFIX}', 1, true) == 1)
    end
    local queued, handedOut = 0, 0
    for _, lane in ipairs(redis.call('ZRANGE', '${keys.lanes}', 0, -1)) do
      if counts(lane) then queued = queued + redis.call('ZCARD', laneOf(lane)) end
    end
    for _, lease in ipairs(redis.call('ZRANGE', '${keys.leases}', 0, -1)) do
      if counts(redis.call('HGET', batchOf(string.match(lease, '(.+):')), 'lane')) then handedOut = handedOut + 1 end
    end
    return { queued, handedOut }`,

  /** Arguments: the leases. */
  renew: `
    for _, lease in ipairs(ARGV) do
      if tonumber(redis.call('ZSCORE', '${keys.leases}', lease) or 0) > 0 then
        redis.call('ZADD', '${keys.leases}', now() + ${LEASE_MS}, lease)
      end
    end`,

  /** Arguments: the id, the index, the result, the time, the store's size. Gives a `Recording`. */
  record: `
    local id, index, result, time, most = unpack(ARGV)
    local batch = batchOf(id)
    if not isWanted(id, index) then return 'recorded' end
    local growth = #result - tonumber(redis.call('HGET', batch, 'reservedBytes') or 0)
    if growth > 0 and storedBytes() + growth > tonumber(most) then return 'no room' end
    redis.call('HSET', batch, 'result:' .. index, result)
    redis.call('ZREM', '${keys.leases}', id .. ':' .. index)
    redis.call('HDEL', batch, 'deliveries:' .. index)
    redis.call('HINCRBY', batch, 'bytes', growth)
    redis.call('INCRBY', '${keys.bytes}', growth)
    if redis.call('HINCRBY', batch, 'completed', 1) < tonumber(redis.call('HGET', batch, 'total')) then return 'recorded' end
    redis.call('HSET', batch, 'finishedAt', time)
    redis.call('ZADD', '${keys.finished}', time, id)
    if redis.call('HEXISTS', batch, 'callback') == 1 then redis.call('ZADD', '${keys.callbacks}', 0, id) end
    return 'finished the batch'`,

  /** Arguments: the id. Its place in its lane, and its leases, go when `claim` comes upon them. */
  remove: `
    local id = ARGV[1]
    redis.call('ZREM', '${keys.finished}', id)
    redis.call('ZREM', '${keys.callbacks}', id)
    local size, key = unpack(redis.call('HMGET', batchOf(id), 'bytes', 'idempotencyKey'))
    if not size then return end
    redis.call('UNLINK', batchOf(id))
    redis.call('DECRBY', '${keys.bytes}', size)
    redis.call('HDEL', '${keys.idempotency}', key)`,

  /** Arguments: the time, how many, and when their lease ends. */
  claimCallbacks: `
    local due = redis.call('ZRANGEBYSCORE', '${keys.callbacks}', '-inf', ARGV[1], 'LIMIT', 0, ARGV[2])
    for _, id in ipairs(due) do redis.call('ZADD', '${keys.callbacks}', ARGV[3], id) end
    return due`,

  /** Arguments: the id, the callback, and when it is due next or ''. */
  updateCallback: `
    local id = ARGV[1]
    redis.call('ZREM', '${keys.callbacks}', id)
    if redis.call('EXISTS', batchOf(id)) == 0 then return end
    redis.call('HSET', batchOf(id), 'callback', ARGV[2])
    if ARGV[3] ~= '' then redis.call('ZADD', '${keys.callbacks}', ARGV[3], id) end`,

  /** Arguments: the keys of batches. Puts those that are of format 1 and unfinished in lanes. */
  upgrade: `
    for _, batch in ipairs(ARGV) do
      local json, lane, finishedAt = unpack(redis.call('HMGET', batch, 'header', 'lane', 'finishedAt'))
      if json and not lane and not finishedAt then
        local header = cjson.decode(json)
        lane = header.kind .. ':key:' .. header.owner
        redis.call('HSET', batch, 'lane', lane)
        enqueue(header.id, lane)
      end
    end`,
};

export type Script = keyof typeof scripts;
export type Argument = string | number | Buffer;

export function defineScripts(redis: Redis): void {
  for (const [name, lua] of Object.entries(scripts))
    redis.defineCommand(`paddock_${name}`, { numberOfKeys: 0, lua: PRELUDE + lua });
}

export function runScript(redis: Redis, name: Script, args: Argument[]): Promise<unknown> {
  const commands = redis as unknown as Record<`paddock_${Script}`, (args: Argument[]) => Promise<unknown>>;
  return commands[`paddock_${name}`](args);
}
