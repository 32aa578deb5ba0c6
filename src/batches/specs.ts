import { MIB } from '../run/limits.js';
import { joinSpec } from './spec-slices.js';
import type { StoreClient } from './store-client.js';
import type { BatchSpec } from './store.js';

/** Several of the largest fit, since batches that take turns would otherwise push each other out. */
const MAX_CACHED_BYTES = 256 * MIB;
const MAX_CACHED_SPECS = 256;

const LARGE_SPEC_BYTES = MIB;

interface Entry {
  spec: Promise<BatchSpec | undefined>;
  bytes: number;
}

/** Every submission of a batch needs its tests, so the latest specs are kept parsed. All who ask share one load. */
export class SpecCache {
  /** The least recently used first. */
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly store: StoreClient) {}

  get(id: string): Promise<BatchSpec | undefined> {
    const entry = this.entries.get(id) ?? { spec: this.load(id), bytes: 0 };
    this.forget(id);
    this.entries.set(id, entry);
    return entry.spec;
  }

  forget(id: string): void {
    this.entries.delete(id);
  }

  forgetIfLarge(id: string): void {
    if ((this.entries.get(id)?.bytes ?? 0) > LARGE_SPEC_BYTES) this.forget(id);
  }

  private async load(id: string): Promise<BatchSpec | undefined> {
    const sliced = await this.store.call('spec', id).catch((error: unknown) => {
      this.forget(id);
      throw error;
    });
    const entry = this.entries.get(id);
    if (entry) entry.bytes = sliced?.bytes ?? 0;
    this.shrink();
    return sliced && joinSpec(sliced);
  }

  private shrink(): void {
    let total = [...this.entries.values()].reduce((sum, { bytes }) => sum + bytes, 0);
    for (const [id, { bytes }] of this.entries) {
      if (total <= MAX_CACHED_BYTES && this.entries.size <= MAX_CACHED_SPECS) return;
      this.forget(id);
      total -= bytes;
    }
  }
}
