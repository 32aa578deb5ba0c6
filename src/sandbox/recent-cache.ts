/** Keeps the items that were used last, within a number and a size. The newest stays, whatever its size. */
export class RecentCache<Item> {
  private readonly entries = new Map<string, { item: Item; bytes: number }>();
  private bytes = 0;

  constructor(
    private readonly maxItems: number,
    private readonly maxBytes: number,
  ) {}

  get(key: string): Item | undefined {
    const entry = this.entries.get(key);
    if (entry) this.set(key, entry.item, entry.bytes);
    return entry?.item;
  }

  set(key: string, item: Item, bytes: number): void {
    this.delete(key);
    for (const oldest of this.entries.keys()) {
      if (this.bytes + bytes <= this.maxBytes && this.entries.size < this.maxItems) break;
      this.delete(oldest);
    }
    this.entries.set(key, { item, bytes });
    this.bytes += bytes;
  }

  delete(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
