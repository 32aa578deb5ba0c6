/** What a store of batches must do. One suite of tests holds both stores to it. */
import type { Judgement, Rubric, Submission } from '../judge/model.js';

export const CONDITIONS = ['full', 'locked', 'damaged', 'away'] as const;

/** Why a store does not work. All are handled alike, and told apart only for the operator. */
export type Condition = (typeof CONDITIONS)[number];

/** What a store rejects with. The message is for the log. */
export class StoreFault extends Error {
  constructor(
    readonly condition: Condition,
    message: string,
  ) {
    super(message);
  }
}

/** What the store's users see. The message is fit for a caller. */
export class StoreUnavailable extends Error {}

export interface NamedSubmission extends Submission {
  id: string;
}

export interface NamedJudgement extends Judgement {
  id: string;
  /** The store had room for its verdicts and points only. */
  trimmed?: true;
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

/** A spec and then its submissions, as JSON, which keeps NULs and lone surrogates whole in any store. */
export interface Contents {
  /** One buffer passes between threads without being copied. */
  json: Uint8Array<ArrayBuffer>;
  /** Where each of them ends. */
  ends: Uint32Array;
  /** Counted for each result until it comes, so that an accepted batch always has room for its grades. */
  reservedBytes: number;
}

export interface NewBatch {
  header: BatchHeader;
  /** See `laneOf`. */
  lane: string;
  contents: Contents;
}

export interface Creation {
  batches: NewBatch[];
  /** For a single batch. Unique among all owners. */
  idempotencyKey: string | undefined;
}

export interface Lease {
  batchId: string;
  index: number;
}

/** One submission, handed to one consumer. If that consumer dies, another gets it. */
export interface Delivery extends Lease {
  lane: string;
  createdAt: number;
  submission: string;
  /** How many times it has been handed out and not given back, this one included. */
  count: number;
}

export interface Claim {
  skippedLanes: string[];
  /** Whether a lease that has run out is to be taken from its holder. */
  takesLapsed: boolean;
}

export type Recording = 'recorded' | 'finished the batch' | 'no room';

export interface Expiry {
  /** Batches that finished before this go. */
  finishedBefore: number;
  /** Then the oldest finished ones go until the store is no larger, sparing those finished since `sparingFrom`. */
  maxBytes: number;
  sparingFrom: number;
}

/** Judge0 submissions that have no result yet. */
export interface Backlog {
  queued: number;
  handedOut: number;
}

export interface StoreUsage {
  bytes: number;
  hasFinishedBatches: boolean;
}

export interface BatchStore {
  /** Rejects only for what waiting cannot mend, such as a wrong setting or a newer format. */
  open(): Promise<void>;
  /** Rejects unless the store could take a write. */
  probe(): Promise<void>;
  /**
   * Stores all or none, durably. Gives their ids, or that of the batch which holds the idempotency key, or
   * undefined if there is no room.
   */
  create(creation: Creation, maxBytes: number): Promise<string[] | undefined>;
  idOfKey(idempotencyKey: string): Promise<string | undefined>;
  find(id: string): Promise<Batch | undefined>;
  spec(id: string): Promise<string | undefined>;
  submission(id: string, index: number): Promise<string | undefined>;
  /** The results that exist in this range of submissions, in order. */
  results(id: string, offset: number, limit: number): Promise<string[]>;
  /** Keeps the first result for a submission and ignores any other. One within its reserve always has room. */
  record(lease: Lease, result: string, maxBytes: number): Promise<Recording>;
  remove(id: string): Promise<void>;
  /** Lanes take turns, and so do the batches of a lane, a submission at a time. */
  claim(claim: Claim): Promise<Delivery | undefined>;
  renew(leases: Lease[]): Promise<void>;
  /** Lets anyone claim it at once, as one that has been delivered `count` times. */
  release(lease: Lease, count: number): Promise<void>;
  /** Resolves within a second, and sooner if it can tell that another process has stored work. */
  awaitWork(): Promise<void>;
  /** The finished batches whose callback is due. They are not given again for `leaseMs`. */
  claimCallbacks(most: number, leaseMs: number): Promise<string[]>;
  updateCallback(id: string, callback: Callback, nextAttemptAt: number | undefined): Promise<void>;
  expire(expiry: Expiry): Promise<void>;
  /** In one lane of Judge0 submissions, or in all of them. */
  backlog(lane: string | undefined): Promise<Backlog>;
  usage(): Promise<StoreUsage>;
  close(): Promise<void>;
}

/** A delivery goes to another consumer this long after its holder last showed signs of life. */
export const LEASE_MS = 6000;

export interface Log {
  info(details: object, message: string): void;
  error(details: object, message: string): void;
}
