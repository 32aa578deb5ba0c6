import { mkdirSync, statfsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { KIB, MIB } from '../../run/limits.js';
import { type Condition, StoreFault } from '../store.js';
import { Connection } from './connection.js';

const DATABASE_FILE = 'paddock.sqlite';

/** Another process holds the lock for about half of this while it stores the largest batch. */
const LOCK_PATIENCE_MS = 2000;
const LOCK_RETRY_MS = 3;

/** A larger file would take too long to check at each start. Its damage is found when it is read. */
const MAX_CHECKED_BYTES = 64 * MIB;

const MIN_FREE_BYTES = 64 * KIB;

const CONDITION_OF_CODE: [RegExp, Condition][] = [
  [/^SQLITE_(BUSY|LOCKED|PROTOCOL)/, 'locked'],
  [/^(SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE)|ENOSPC|EDQUOT)/, 'full'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'damaged'],
  [/^SQLITE_IOERR/, 'away'],
];

/** Undefined for an error that waiting is not expected to mend. */
function conditionOf(error: unknown): Condition | undefined {
  if (error instanceof StoreFault) return error.condition;
  const { code = '' } = error as { code?: string };
  return CONDITION_OF_CODE.find(([pattern]) => pattern.test(code))?.[1];
}

/** The database's file, through all that can be wrong with it. */
export class DatabaseFile {
  private readonly path: string;
  private connection: Connection | undefined;
  private isSetUp = false;
  private lockedSince: number | undefined;
  /** Nothing is written to a damaged file. It is checked again when its `stamp` shows that someone has changed it. */
  private damage: { fault: StoreFault; stamp: string } | undefined;
  private hasFailedToWrite = false;

  constructor(private readonly directory: string) {
    this.path = join(directory, DATABASE_FILE);
  }

  async open(): Promise<void> {
    try {
      await this.whenUnlocked(() => this.connect());
    } catch (cause) {
      if (conditionOf(cause) && (cause as { code?: string }).code !== 'SQLITE_NOTADB') return;
      throw new Error(`PADDOCK_DATA_DIR: cannot open ${this.path}: ${(cause as Error).message}`, { cause });
    }
  }

  async read<Result>(work: (sql: Connection) => Result): Promise<Result> {
    try {
      return await this.whenUnlocked(() => work(this.connect()));
    } catch (error) {
      const fault = new StoreFault(conditionOf(error) ?? 'away', `${this.path}: ${(error as Error).message}`);
      if (fault.condition === 'damaged') this.damage ??= { fault, stamp: this.stamp() };
      throw fault;
    }
  }

  /** In one transaction: see `Connection` for the two kinds. */
  async write<Result>(
    work: (sql: Connection) => Result,
    kind: 'atomically' | 'durably' = 'atomically',
  ): Promise<Result> {
    if (this.damage) throw this.damage.fault;
    try {
      const result = await this.read((sql) => sql[kind](() => work(sql)));
      this.lockedSince = undefined;
      return result;
    } catch (error) {
      if (conditionOf(error) !== 'locked') this.hasFailedToWrite = true;
      throw error;
    }
  }

  async probe(): Promise<void> {
    if (this.damage && this.damage.stamp !== this.stamp()) await this.reopen();
    if (this.hasFailedToWrite) {
      // A write that failed has left the log as large as it could grow.
      await this.read((sql) => sql.script('PRAGMA wal_checkpoint(TRUNCATE)'));
    }
    // Taking the lock writes nothing, which spares an idle disk.
    await this.write(
      (sql) =>
        this.hasFailedToWrite &&
        sql.script('UPDATE totals SET bytes = bytes + 1; UPDATE totals SET bytes = bytes - 1'),
    );
    if (this.freeBytes() < MIN_FREE_BYTES) throw new StoreFault('full', `${this.path}: the disk is full`);
    this.hasFailedToWrite = false;
  }

  /** What is written passes through the log. If that took the room which the file needs, neither could move. */
  async hasRoomFor(bytes: number): Promise<boolean> {
    if (bytes < MIB) return true;
    const unused = await this.read((sql) =>
      sql.get<{ bytes: number }>(
        'SELECT freelist_count * page_size AS bytes FROM pragma_freelist_count, pragma_page_size',
      ),
    );
    return bytes + Math.max(bytes - (unused?.bytes ?? 0), 0) + MIN_FREE_BYTES < this.freeBytes();
  }

  close(): void {
    this.connection?.close();
    this.connection = undefined;
    this.isSetUp = false;
  }

  private connect(): Connection {
    if (!this.connection) {
      mkdirSync(this.directory, { recursive: true });
      this.connection = new Connection(this.path);
    }
    if (!this.isSetUp) {
      this.connection.setUp();
      if (statSync(this.path).size <= MAX_CHECKED_BYTES) this.check(this.connection);
      this.isSetUp = true;
    }
    return this.connection;
  }

  private check(sql: Connection): void {
    const finding = sql.get<{ quick_check: string }>('PRAGMA quick_check(1)')?.quick_check ?? 'ok';
    if (finding === 'ok') return;
    this.damage = { fault: new StoreFault('damaged', `${this.path}: ${finding}`), stamp: this.stamp() };
  }

  private async reopen(): Promise<void> {
    this.close();
    this.damage = undefined;
    await this.read((sql) => this.check(sql));
  }

  private async whenUnlocked<Result>(work: () => Result): Promise<Result> {
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (conditionOf(error) !== 'locked') throw error;
        this.lockedSince ??= performance.now();
        if (performance.now() - this.lockedSince > LOCK_PATIENCE_MS) throw error;
        await sleep(LOCK_RETRY_MS);
      }
    }
  }

  private stamp(): string {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.mtimeMs}`;
  }

  /** Some file systems give no size. Root may use the blocks that are kept from others. */
  private freeBytes(): number {
    const { blocks, bfree, bavail, bsize } = statfsSync(this.directory);
    return blocks === 0 ? Infinity : (process.getuid?.() === 0 ? bfree : bavail) * bsize;
  }
}
