import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIB } from '../run/limits.js';
import { textOf } from '../run/pack.js';
import { BudgetSpent } from '../run/program.js';
import type { Supplies } from '../run/supplies.js';
import { cachedOnDisk, readShared } from './disk-cache.js';
import { findPackage } from './packages.js';
import { RecentCache } from './recent-cache.js';
import { type ShelfLink, type ShelfReply, type ShelfRequest, ShelfSignal } from './shelf-protocol.js';
import { PULSE_EVERY_MS, receiveCounted } from './signals.js';

/** Enough for the programs and checkers of the judgements that a worker has in hand. */
const MAX_NEARBY_ITEMS = 16;
const MAX_NEARBY_BYTES = 32 * MIB;

/** A thread's way to the shelf that it shares with others. */
export interface Sharing {
  link: ShelfLink;
  /** False in a short attempt. */
  mayWait(): boolean;
  pulse(): void;
}

function digest(parts: (string | Uint8Array)[]): string {
  // Loaded at first use: it would lengthen the start of every thread.
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256');
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest('hex');
}

export class ThreadSupplies implements Supplies {
  private readonly keptHere = new Map<string, unknown>();
  private readonly nearby = new RecentCache<unknown>(MAX_NEARBY_ITEMS, MAX_NEARBY_BYTES);
  private tickets = 0;

  /** A thread that shares with none makes everything itself. */
  constructor(private readonly sharing?: Sharing) {}

  packageFile(spec: string, path: string): Uint8Array {
    const folder = findPackage(spec);
    if (!folder) throw new Error(`The package ${spec} is not installed`);
    return readFileSync(join(folder, path));
  }

  builtFile(name: string): Uint8Array {
    return readShared(new URL(`../../dist/guests/${name}`, import.meta.url));
  }

  /** The build writes a digest of all that goes into each language, whose id is the first word of `name`. */
  onDisk(name: string, make: () => Uint8Array): Uint8Array {
    const [language] = name.split('-');
    return cachedOnDisk(name, textOf(this.builtFile(`${language}.version`)), make);
  }

  kept<Item>(key: string, make: () => Item): Item {
    if (!this.keptHere.has(key))
      this.keptHere.set(
        key,
        this.fromShelf(key, make, () => undefined),
      );
    return this.keptHere.get(key) as Item;
  }

  recent<Item extends { bytes: number }>(identity: (string | Uint8Array)[], make: () => Item): Item {
    const key = digest(identity);
    const item =
      (this.nearby.get(key) as Item | undefined) ?? this.fromShelf(key, make, ({ bytes }) => bytes);
    this.nearby.set(key, item, item.bytes);
    return item;
  }

  private fromShelf<Item>(key: string, make: () => Item, sizeOf: (item: Item) => number | undefined): Item {
    const { sharing } = this;
    if (!sharing) return make();
    const send = (request: ShelfRequest): void => sharing.link.port.postMessage(request);
    const ticket = ++this.tickets;
    send({ kind: 'ask', key, ticket, mayWait: sharing.mayWait() });
    try {
      const reply = awaitReply(sharing, ticket);
      if (reply.kind === 'found') return reply.item as Item;
      if (reply.kind === 'absent') throw new BudgetSpent();
      const item = make();
      send({ kind: 'put', key, item, bytes: sizeOf(item) });
      return item;
    } catch (error) {
      send({ kind: 'withdraw', key });
      throw error;
    }
  }
}

/** Replies to requests that were withdrawn are passed over. */
function awaitReply(sharing: Sharing, ticket: number): ShelfReply {
  for (;;) {
    const reply = receiveCounted(sharing.link, ShelfSignal.replies, PULSE_EVERY_MS) as ShelfReply | undefined;
    if (reply?.ticket === ticket) return reply;
    // A short attempt's reply is on its way, and a busy main thread is no reason to give the attempt up.
    if (!reply && sharing.mayWait()) sharing.pulse();
  }
}
