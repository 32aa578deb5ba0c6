import { MIB } from '../run/limits.js';
import type { BatchSpec, BatchStore } from './store.js';

const MAX_CACHED_BYTES = 96 * MIB;
const MAX_CACHED_SPECS = 256;

/** Every submission of a batch needs its tests, so the latest specs are kept parsed. */
export class SpecCache {
  private readonly entries = new Map<string, { spec: BatchSpec; bytes: number }>();
  private bytes = 0;

  constructor(private readonly store: BatchStore) {}

  async get(id: string): Promise<BatchSpec | undefined> {
    const entry = this.entries.get(id) ?? (await this.load(id));
    if (!entry) return undefined;
    this.forget(id);
    for (const oldest of this.entries.keys()) {
      if (this.bytes + entry.bytes <= MAX_CACHED_BYTES && this.entries.size < MAX_CACHED_SPECS) break;
      this.forget(oldest);
    }
    this.entries.set(id, entry);
    this.bytes += entry.bytes;
    return entry.spec;
  }

  forget(id: string): void {
    this.bytes -= this.entries.get(id)?.bytes ?? 0;
    this.entries.delete(id);
  }

  private async load(id: string): Promise<{ spec: BatchSpec; bytes: number } | undefined> {
    const json = await this.store.spec(id);
    return json === undefined ? undefined : { spec: JSON.parse(json) as BatchSpec, bytes: json.length };
  }
}
