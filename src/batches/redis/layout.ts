/** The keys in Redis. */

/** Stored under `keys.format`. Raise it, with a migration, whenever the layout or the stored JSON changes. */
export const FORMAT_VERSION = 2;

export const PREFIX = 'paddock';

export const keys = {
  format: `${PREFIX}:format`,
  bytes: `${PREFIX}:bytes`,
  /** Sorted sets of ids: by when they finished, and by when their callback is due. */
  finished: `${PREFIX}:finished`,
  callbacks: `${PREFIX}:callbacks`,
  /** A hash from idempotency keys to ids. */
  idempotency: `${PREFIX}:idempotency`,
  /**
   * A hash of the batch's header, lane and counters; of its spec, as `spec` and perhaps `spec:1` up to
   * `specParts`; and of `submission:N`, `result:N` and `deliveries:N`.
   */
  batch: (id: string): string => `${PREFIX}:batch:${id}`,
  /** The same while it is being sent. It expires unless it is committed. */
  draft: (id: string): string => `${PREFIX}:draft:${id}`,
  /** Sorted sets of the lanes, and of the batches in each, that may have submissions to hand out, by `turn`. */
  lanes: `${PREFIX}:lanes`,
  lane: (name: string): string => `${PREFIX}:lane:${name}`,
  turn: `${PREFIX}:turn`,
  /** A sorted set of `ID:N`, by when the lease runs out. One that was given back ran out at 0. */
  leases: `${PREFIX}:leases`,
  /** A stream that gains an entry whenever there is new work. */
  news: `${PREFIX}:news`,
  /** Never exists: see `RedisStore.probe`. */
  probe: `${PREFIX}:probe`,
};
