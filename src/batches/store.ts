/** What a store of batches must do. One suite of tests holds both stores to it. */
import type { Rubric, Submission } from '../judge/model.js';

/** The store cannot be reached for now. */
export class StoreUnavailable extends Error {}

export interface NamedSubmission extends Submission {
  id: string;
}

/** The parts of a batch that never change and can be large. */
export interface BatchSpec {
  rubric: Rubric;
  /** Whatever the API that made the batch wants back later. */
  attachment?: unknown;
}

export interface Callback {
  url: string;
  /** Absent if the service's own secret signs it. */
  secret?: string;
  state: 'pending' | 'delivered' | 'failed';
  attempts: number;
  lastError?: string;
}

export interface BatchHeader {
  id: string;
  /** A digest of the key that made it; empty if the service has no keys. */
  owner: string;
  /** Which API made it. Each sees only its own. */
  kind: 'batch' | 'judge0';
  /** A digest of the request, to tell a repeat from a reused idempotency key. */
  fingerprint: string;
  total: number;
  createdAt: number;
  callback: Callback | undefined;
}

export interface Batch extends BatchHeader {
  completed: number;
  startedAt: number | undefined;
  finishedAt: number | undefined;
}

/** The spec and the submissions are JSON, which keeps NULs and lone surrogates whole in any store. */
export interface NewBatch extends BatchHeader {
  /** Unique among all owners. */
  idempotencyKey: string | undefined;
  spec: string;
  submissions: string[];
  bytes: number;
}

/** One submission, handed to one consumer. If that consumer dies, another gets it. */
export interface Delivery {
  batchId: string;
  index: number;
  /** How many times it has been handed out and not given back, this one included. */
  count: number;
}

/** Gives `returned` if it is stopping and has not done the work. */
export type DeliveryHandler = (delivery: Delivery) => Promise<'done' | 'returned'>;

export interface Consumer {
  /** Takes no more deliveries, and resolves when those in hand have been settled. */
  stop(): Promise<void>;
}

export interface Expiry {
  /** Batches that finished before this go. */
  finishedBefore: number;
  /** Then the oldest finished ones go until the store is no larger, sparing those finished since `sparingFrom`. */
  maxBytes: number;
  sparingFrom: number;
}

/** Any method may reject with `StoreUnavailable`. */
export interface BatchStore {
  /** Durable once it resolves. Gives the id of the batch that holds the idempotency key, new or not. */
  create(batch: NewBatch): Promise<string>;
  idOfKey(idempotencyKey: string): Promise<string | undefined>;
  find(id: string): Promise<Batch | undefined>;
  spec(id: string): Promise<string | undefined>;
  submission(id: string, index: number): Promise<string | undefined>;
  /** The results that exist in this range of submissions, in order. */
  results(id: string, offset: number, limit: number): Promise<string[]>;
  /** Keeps the first result for a submission and ignores any other. Tells whether it finished the batch. */
  record(id: string, index: number, result: string): Promise<boolean>;
  remove(id: string): Promise<void>;
  /** Batches take turns, a submission at a time. */
  consume(concurrency: number, handler: DeliveryHandler): Consumer;
  /** The finished batches whose callback is due. They are not given again for `leaseMs`. */
  claimCallbacks(most: number, leaseMs: number): Promise<string[]>;
  updateCallback(id: string, callback: Callback, nextAttemptAt: number | undefined): Promise<void>;
  /** Gives the size of what is left. */
  expire(expiry: Expiry): Promise<number>;
  storedBytes(): Promise<number>;
  close(): Promise<void>;
}

/** A delivery goes to another consumer this long after its holder last showed signs of life. */
export const LEASE_MS = 6000;

export interface Log {
  warn(details: object, message: string): void;
  error(details: object, message: string): void;
}
