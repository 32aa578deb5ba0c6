import { MIB } from '../../../run/limits.js';
import { RecentCache } from '../../../sandbox/recent-cache.js';

const MAX_CACHED_FILES = 10_000;
const MAX_CACHED_BYTES = 128 * MIB;

/** The support files that callers have sent, each seen only by its own key. One that has gone is sent again. */
export class FileCache {
  private readonly cache: RecentCache<Buffer>;

  constructor(maxBytes = MAX_CACHED_BYTES) {
    this.cache = new RecentCache(MAX_CACHED_FILES, maxBytes);
  }

  get(owner: string | null, id: string): Buffer | undefined {
    return this.cache.get(`${owner}/${id}`);
  }

  put(owner: string | null, id: string, bytes: Buffer): void {
    // A small buffer is a view of a larger one, which it would keep alive uncounted.
    this.cache.set(`${owner}/${id}`, Buffer.from(new Uint8Array(bytes).buffer), bytes.length);
  }
}
