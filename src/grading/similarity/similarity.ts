/**
 * Finds the most alike programs, by the runs of tokens that they share. Dolos hashes the runs, but its index compares
 * every pair, so here each program is compared only with the few that share its rarest runs.
 */
import { RollingHash, TokenHash } from '@dodona/dolos-core';
import type { Listing } from '../programs/listing.js';
import { type Token, tokensOf } from './tokens.js';

/** About a line and a half. Shorter runs are shared by chance. */
const RUN_TOKENS = 12;

/** A run does not count if over half of the class has it, unless they are this few. */
const MAX_UNCOMMON_HOLDERS = 3;

/** A pair is not reported below either of these. */
const MIN_SIMILARITY = 0.5;
const MIN_SHARED_TOKENS = RUN_TOKENS;

/** These bound the work for one program, so that the whole grows in step with the class. */
const MAX_HOLDERS_VISITED = 2000;
const MAX_VISITED_PER_RUN = 32;
const MAX_COMPARED = 10;

export interface Work {
  id: string;
  listings: Listing[];
}

export interface Likeness {
  a: string;
  b: string;
  /** The share of the two programs' counted tokens that lie in runs that both have. */
  similarity: number;
  sharedTokens: number;
}

/** A stretch of a listing. The same stretch in the other program has the same `number`. */
export interface Passage extends Omit<Token, 'text'> {
  number: number;
}

interface Fingerprint {
  /** Of the run that starts at each token. */
  hashes: Uint32Array;
  /** For each token, 1 unless it lies in a run that does not count. */
  counts: Uint8Array;
  countedTokens: number;
}

function hashesOf(listings: Listing[]): Uint32Array {
  const [tokenHash, rolling] = [new TokenHash(), new RollingHash(RUN_TOKENS)];
  const hashes = tokensOf(listings).map(({ text }) => rolling.nextHash(tokenHash.hashToken(text)));
  return Uint32Array.from(hashes.slice(RUN_TOKENS - 1));
}

/** For each token, 1 if it lies in a run for which `isWanted` holds. */
function coverage(hashes: Uint32Array, isWanted: (hash: number) => boolean): Uint8Array {
  const covered = new Uint8Array(hashes.length === 0 ? 0 : hashes.length + RUN_TOKENS - 1);
  hashes.forEach((hash, start) => isWanted(hash) && covered.fill(1, start, start + RUN_TOKENS));
  return covered;
}

function sum(flags: Uint8Array): number {
  return flags.reduce((total, flag) => total + flag, 0);
}

export class SimilarityIndex {
  private readonly prints: Fingerprint[];
  private readonly places: Map<string, number>;
  /** The programs that have each run that counts, in order. */
  private readonly holders = new Map<number, number[]>();

  constructor(
    private readonly works: Work[],
    starter: Listing[],
  ) {
    this.places = new Map(works.map(({ id }, place) => [id, place]));
    const allHashes = works.map(({ listings }) => hashesOf(listings));
    for (const [place, hashes] of allHashes.entries()) {
      for (const hash of hashes) {
        const holders = this.holders.get(hash);
        if (!holders) this.holders.set(hash, [place]);
        else if (holders.at(-1) !== place) holders.push(place);
      }
    }
    const most = Math.max(works.length / 2, MAX_UNCOMMON_HOLDERS);
    for (const [hash, { length }] of this.holders) if (length > most) this.holders.delete(hash);
    for (const listing of starter) for (const hash of hashesOf([listing])) this.holders.delete(hash);

    this.prints = allHashes.map((hashes) => {
      const counts = coverage(hashes, (hash) => !this.holders.has(hash)).map((flag) => 1 - flag);
      return { hashes, counts, countedTokens: sum(counts) };
    });
  }

  /** The most alike first. */
  pairs(): Likeness[] {
    const seen = new Set<number>();
    const pairs: Likeness[] = [];
    for (const place of this.works.keys()) {
      for (const other of this.neighbours(place)) {
        const [a, b] = [Math.min(place, other), Math.max(place, other)];
        const key = a * this.works.length + b;
        const likeness = seen.has(key) ? undefined : this.likeness(a, b);
        seen.add(key);
        if (likeness) pairs.push(likeness);
      }
    }
    return pairs.sort((x, y) => y.similarity - x.similarity || y.sharedTokens - x.sharedTokens);
  }

  /** What each of a pair shares with the other. */
  passages({ a, b }: Likeness): [Passage[], Passage[]] {
    const [first = 0, second = 0] = [this.places.get(a), this.places.get(b)];
    // The first program numbers the runs, and the second's passages take the number of the run that they start with.
    const numbers = new Map<number, number>();
    const passagesOf = (place: number, other: number): Passage[] => {
      const tokens = tokensOf(this.works[place]?.listings ?? []);
      const { hashes } = this.print(place);
      const shared = this.shared(place, other);
      const passages: Passage[] = [];
      for (const [index, { listing, start, end }] of tokens.entries()) {
        if (!shared[index]) continue;
        const hash = hashes[index] ?? -1;
        const last = passages.at(-1);
        if (last && shared[index - 1] && last.listing === listing) last.end = end;
        else passages.push({ listing, start, end, number: numbers.get(hash) ?? passages.length });
        if (place === first && !numbers.has(hash)) numbers.set(hash, passages.at(-1)?.number ?? 0);
      }
      return passages;
    };
    return [passagesOf(first, second), passagesOf(second, first)];
  }

  private print(place: number): Fingerprint {
    return this.prints[place] ?? { hashes: new Uint32Array(), counts: new Uint8Array(), countedTokens: 0 };
  }

  private neighbours(place: number): number[] {
    const lists = [...new Set(this.print(place).hashes)]
      .map((hash) => this.holders.get(hash) ?? [])
      .filter(({ length }) => length > 1)
      .sort((x, y) => x.length - y.length);
    const weights = new Map<number, number>();
    let visitsLeft = MAX_HOLDERS_VISITED;
    for (const holders of lists) {
      if (visitsLeft <= 0) break;
      // Starting from itself, so that a crowd of equal programs does not all point at the same few.
      const own = placeIn(holders, place);
      const visits = Math.min(holders.length - 1, MAX_VISITED_PER_RUN);
      for (let step = 1; step <= visits; step++) {
        const other = holders[(own + step) % holders.length] ?? place;
        weights.set(other, (weights.get(other) ?? 0) + 1 / holders.length);
      }
      visitsLeft -= visits;
    }
    return [...weights]
      .sort(([, x], [, y]) => y - x)
      .slice(0, MAX_COMPARED)
      .map(([other]) => other);
  }

  /** For each token of a program, 1 if it counts and lies in a run that the other has. */
  private shared(place: number, other: number): Uint8Array {
    const { hashes, counts } = this.print(place);
    const covered = coverage(hashes, (hash) => {
      const holders = this.holders.get(hash);
      return holders !== undefined && holders[placeIn(holders, other)] === other;
    });
    return covered.map((flag, index) => flag & (counts[index] ?? 0));
  }

  private likeness(a: number, b: number): Likeness | undefined {
    const [inA, inB] = [sum(this.shared(a, b)), sum(this.shared(b, a))];
    const share = (inA + inB) / (this.print(a).countedTokens + this.print(b).countedTokens);
    const sharedTokens = Math.min(inA, inB);
    if (sharedTokens < MIN_SHARED_TOKENS || share < MIN_SIMILARITY) return undefined;
    const [first = '', second = ''] = [this.works[a]?.id, this.works[b]?.id];
    return { a: first, b: second, similarity: Number(share.toFixed(3)), sharedTokens };
  }
}

/** Where a number is in a sorted list, or would go. */
function placeIn(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] ?? 0) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
