import type { Priority } from './protocol.js';

/** A caller whose queue runs dry for a moment, as a batch's does, keeps up to this much of the time owed to it. */
const KEPT_CREDIT_MS = 1000;

/** Charged for each item taken, so that callers who are level alternate before any time has been measured. */
const NOMINAL_MS = 0.01;

/** While a caller has both kinds of work waiting, its background work gets a third of its time. */
const OWED_PER_INTERACTIVE_MS = 1 / 2;

/** A short burst of requests may go wholly before its caller's background work. */
const MAX_OWED_MS = 250;

const MAX_IDLE_ACCOUNTS = 256;

export interface Queued {
  caller: string;
  priority: Priority;
}

export interface Charge<Item> {
  item: Item;
  ms: number;
}

interface Account<Item> extends Record<Priority, Item[]> {
  usedMs: number;
  owedToBackgroundMs: number;
}

/** A queue in which the caller who has used the least time goes next. */
export class FairQueue<Item extends Queued> {
  size = 0;
  private readonly accounts = new Map<string, Account<Item>>();
  private readonly waiting = new Map<string, Account<Item>>();
  /** What a caller with a fair share would have used by now. Newcomers start here: being idle earns nothing. */
  private parMs = 0;

  get callerCount(): number {
    return this.waiting.size;
  }

  add(item: Item, end: 'front' | 'back'): void {
    const account = this.accountOf(item.caller);
    if (!this.waiting.has(item.caller)) {
      account.usedMs = Math.max(account.usedMs, this.parMs - KEPT_CREDIT_MS);
      this.waiting.set(item.caller, account);
    }
    if (end === 'front') account[item.priority].unshift(item);
    else account[item.priority].push(item);
    this.size++;
  }

  /** Does nothing if the item is not there. */
  remove(item: Item): void {
    const account = this.waiting.get(item.caller);
    const index = account?.[item.priority].indexOf(item) ?? -1;
    if (!account || index < 0) return;
    account[item.priority].splice(index, 1);
    this.size--;
    if (account.interactive.length + account.background.length === 0) this.waiting.delete(item.caller);
  }

  peek(): Item | undefined {
    let next: Account<Item> | undefined;
    for (const account of this.waiting.values()) if (!next || account.usedMs < next.usedMs) next = account;
    if (!next) return undefined;
    const { interactive, background, owedToBackgroundMs } = next;
    return owedToBackgroundMs > MAX_OWED_MS
      ? (background[0] ?? interactive[0])
      : (interactive[0] ?? background[0]);
  }

  /** Removes an item whose turn has come. */
  take(item: Item): void {
    const account = this.accountOf(item.caller);
    this.parMs = Math.max(this.parMs, account.usedMs);
    account.usedMs += NOMINAL_MS;
    this.remove(item);
  }

  /** Takes the time of everything that is running, in one call. */
  charge(charges: Charge<Item>[]): void {
    const runningOnly = new Set<string>();
    let totalMs = 0;
    for (const { item, ms } of charges) {
      const account = this.accountOf(item.caller);
      account.usedMs += ms;
      totalMs += ms;
      if (!this.waiting.has(item.caller)) runningOnly.add(item.caller);
      if (item.priority === 'interactive' && account.background.length > 0)
        account.owedToBackgroundMs += ms * OWED_PER_INTERACTIVE_MS;
      if (item.priority === 'background' && account.interactive.length > 0) account.owedToBackgroundMs -= ms;
    }
    if (totalMs > 0) this.parMs += totalMs / (this.waiting.size + runningOnly.size);
    if (this.accounts.size > this.waiting.size + runningOnly.size + MAX_IDLE_ACCOUNTS) this.forgetIdle();
  }

  usedMs(caller: string): number {
    return this.accounts.get(caller)?.usedMs ?? this.parMs;
  }

  items(): Item[] {
    return [...this.waiting.values()].flatMap(({ interactive, background }) => [
      ...interactive,
      ...background,
    ]);
  }

  private accountOf(caller: string): Account<Item> {
    let account = this.accounts.get(caller);
    if (!account) {
      account = { usedMs: this.parMs, owedToBackgroundMs: 0, interactive: [], background: [] };
      this.accounts.set(caller, account);
    }
    return account;
  }

  /** Those who have had more than their share are remembered until the others have caught up. */
  private forgetIdle(): void {
    for (const [caller, { usedMs }] of this.accounts) {
      if (usedMs <= this.parMs && !this.waiting.has(caller)) this.accounts.delete(caller);
    }
  }
}
