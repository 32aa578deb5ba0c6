import type { Worker } from 'node:worker_threads';
import { findLanguage } from '../languages/registry.js';
import { MAX_LIMITS } from '../run/limits.js';
import { Cancelled, queueIsFull, WorkerFailure } from './errors.js';
import type { ShelfLink } from './shelf-protocol.js';
import type { Shelf } from './shelf.js';
import { spawnWorker } from './spawn.js';

export interface PreparerSetup {
  language: string;
  link: ShelfLink;
}

/** However short the queue is, so many requests may wait for a language. */
const LEAST_ROOM = 64;

/**
 * Gets a language ready when it is first asked for, on a thread of its own: the pool stays free meanwhile, and a
 * service that nobody asks for Python never pays for it.
 */
export class Preparations {
  private readonly ready = new Set<string>();
  private readonly underWay = new Map<string, { done: Promise<void>; worker: Worker }>();
  private waiting = 0;
  private isClosed = false;

  constructor(
    private readonly shelf: Shelf,
    private readonly queueLength: number,
  ) {}

  /** Undefined if there is nothing to wait for, which is nearly always. */
  waitFor(name: string, mayBeRefused: boolean): Promise<void> | undefined {
    const language = findLanguage(name);
    if (!language?.prepare || this.ready.has(language.id) || this.isClosed) return undefined;
    if (mayBeRefused && this.waiting >= Math.max(this.queueLength, LEAST_ROOM))
      return Promise.reject(queueIsFull());
    this.waiting++;
    const { done } = this.underWay.get(language.id) ?? this.start(language.id);
    return done.finally(() => this.waiting--);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.underWay.values()].map(({ worker }) => worker.terminate()));
  }

  private start(language: string): { done: Promise<void> } {
    const { link, transferList } = this.shelf.connect();
    const workerData: PreparerSetup = { language, link };
    const worker = spawnWorker('preparer', MAX_LIMITS.memoryBytes, { workerData, transferList });
    const done = new Promise<void>((resolve, reject) => {
      worker.once('message', () => resolve(void this.ready.add(language)));
      worker.once('error', (cause) =>
        reject(new WorkerFailure(`${language} could not be started`, { cause })),
      );
      worker.once('exit', () => reject(new Cancelled()));
    }).finally(() => this.underWay.delete(language));
    this.underWay.set(language, { done, worker });
    return { done };
  }
}
