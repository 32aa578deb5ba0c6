import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { MIB } from '../run/limits.js';
import { RecentCache } from './recent-cache.js';
import { type ShelfLink, type ShelfReply, type ShelfRequest, ShelfSignal } from './shelf-protocol.js';
import { newSignals, sendCounted } from './signals.js';

/** Compiled programs: about a thousand small ones in C, or a hundred in C++. */
const MAX_RECENT_BYTES = 128 * MIB;
const MAX_RECENT_ITEMS = 1024;

interface Asker {
  link: ShelfLink;
  ticket: number;
}

function reply(link: ShelfLink, message: ShelfReply): void {
  sendCounted(link, ShelfSignal.replies, message);
}

/** Holds what one thread has made for all to use, and sees to it that only one makes it. */
export class Shelf {
  private readonly kept = new Map<string, unknown>();
  private readonly recent = new RecentCache<unknown>(MAX_RECENT_ITEMS, MAX_RECENT_BYTES);
  /** The first in each line is making the item. */
  private readonly lines = new Map<string, Asker[]>();

  /** The link for a new thread. Its port is to be transferred. */
  connect(): { link: ShelfLink; transferList: MessagePort[] } {
    const { port1, port2 } = new MessageChannel();
    const signals = newSignals(ShelfSignal);
    const link = { port: port1, signals };
    port1.on('message', (request: ShelfRequest) => this.receive(link, request));
    port1.on('close', () => [...this.lines.keys()].forEach((key) => this.withdraw(link, key)));
    port1.unref();
    return { link: { port: port2, signals }, transferList: [port2] };
  }

  private receive(link: ShelfLink, request: ShelfRequest): void {
    const { key } = request;
    if (request.kind === 'withdraw') return this.withdraw(link, key);
    if (request.kind === 'put') return this.put(request);
    const { ticket, mayWait } = request;
    const item = this.kept.get(key) ?? this.recent.get(key);
    if (item !== undefined) return reply(link, { ticket, kind: 'found', item });
    if (!mayWait) return reply(link, { ticket, kind: 'absent' });
    const line = this.lines.get(key) ?? [];
    this.lines.set(key, [...line, { link, ticket }]);
    if (line.length === 0) reply(link, { ticket, kind: 'make' });
  }

  private put({ key, item, bytes }: ShelfRequest & { kind: 'put' }): void {
    if (bytes === undefined) this.kept.set(key, item);
    else this.recent.set(key, item, bytes);
    for (const { link, ticket } of this.lines.get(key)?.slice(1) ?? [])
      reply(link, { ticket, kind: 'found', item });
    this.lines.delete(key);
  }

  private withdraw(link: ShelfLink, key: string): void {
    const line = this.lines.get(key) ?? [];
    const rest = line.filter((asker) => asker.link !== link);
    const [maker] = rest;
    if (!maker) return void this.lines.delete(key);
    this.lines.set(key, rest);
    if (maker !== line[0]) reply(maker.link, { ticket: maker.ticket, kind: 'make' });
  }
}
