/* eslint-disable @typescript-eslint/require-await -- the driver is synchronous, and the interface is not */
import type {
  Batch,
  BatchStore,
  Callback,
  Consumer,
  DeliveryHandler,
  Expiry,
  Log,
  NewBatch,
} from '../store.js';
import { Connection } from './connection.js';
import { BACK_OF_THE_ROUND, SqliteConsumer } from './consumer.js';

type BatchRow = Omit<Batch, 'callback' | 'startedAt' | 'finishedAt'> & {
  callback: string | null;
  startedAt: number | null;
  finishedAt: number | null;
};

const KEY_OF_ID = '(SELECT key FROM batches WHERE id = ?)';

/** Batches in one file. Processes on one machine can share it. */
export class SqliteStore implements BatchStore {
  private readonly sql: Connection;
  private consumer: SqliteConsumer | undefined;

  constructor(
    directory: string,
    private readonly log: Log,
  ) {
    this.sql = new Connection(directory);
  }

  async create(batch: NewBatch): Promise<string> {
    const id = this.sql.durably(() => this.holderOf(batch.idempotencyKey) ?? this.insert(batch));
    this.consumer?.wake();
    return id;
  }

  async idOfKey(idempotencyKey: string): Promise<string | undefined> {
    return this.holderOf(idempotencyKey);
  }

  async find(id: string): Promise<Batch | undefined> {
    const row = this.sql.get<BatchRow>(
      `SELECT id, owner, kind, fingerprint, total, completed, callback,
         created_at AS createdAt, started_at AS startedAt, finished_at AS finishedAt
       FROM batches WHERE id = ?`,
      id,
    );
    if (!row) return undefined;
    const callback = row.callback === null ? undefined : (JSON.parse(row.callback) as Callback);
    return {
      ...row,
      callback,
      startedAt: row.startedAt ?? undefined,
      finishedAt: row.finishedAt ?? undefined,
    };
  }

  async spec(id: string): Promise<string | undefined> {
    return this.sql.get<{ json: string }>(`SELECT json FROM specs WHERE batch = ${KEY_OF_ID}`, id)?.json;
  }

  async submission(id: string, index: number): Promise<string | undefined> {
    const query = `SELECT json FROM submissions WHERE batch = ${KEY_OF_ID} AND position = ?`;
    return this.sql.get<{ json: string }>(query, id, index)?.json;
  }

  async results(id: string, offset: number, limit: number): Promise<string[]> {
    const query = `SELECT json FROM results WHERE batch = ${KEY_OF_ID} AND position >= ? AND position < ? ORDER BY position`;
    return this.sql.all<{ json: string }>(query, id, offset, offset + limit).map(({ json }) => json);
  }

  async record(id: string, index: number, result: string): Promise<boolean> {
    const { sql } = this;
    return sql.atomically(() => {
      sql.run(`DELETE FROM leases WHERE batch = ${KEY_OF_ID} AND position = ?`, id, index);
      const { changes } = sql.run(
        'INSERT OR IGNORE INTO results SELECT key, ?, ? FROM batches WHERE id = ?',
        index,
        result,
        id,
      );
      if (changes === 0) return false;
      sql.run(
        'UPDATE batches SET completed = completed + 1, bytes = bytes + ? WHERE id = ?',
        Buffer.byteLength(result),
        id,
      );
      const finish = `UPDATE batches SET finished_at = ?, callback_due = CASE WHEN callback IS NOT NULL THEN 0 END
        WHERE id = ? AND completed = total`;
      return sql.run(finish, Date.now(), id).changes > 0;
    });
  }

  async remove(id: string): Promise<void> {
    this.sql.run('DELETE FROM batches WHERE id = ?', id);
  }

  consume(concurrency: number, handler: DeliveryHandler): Consumer {
    this.consumer = new SqliteConsumer(this.sql, concurrency, handler, this.log);
    return this.consumer;
  }

  async claimCallbacks(most: number, leaseMs: number): Promise<string[]> {
    const claim = `UPDATE batches SET callback_due = ?
      WHERE key IN (SELECT key FROM batches WHERE callback_due <= ? ORDER BY callback_due LIMIT ?) RETURNING id`;
    return this.sql.all<{ id: string }>(claim, Date.now() + leaseMs, Date.now(), most).map(({ id }) => id);
  }

  async updateCallback(id: string, callback: Callback, nextAttemptAt: number | undefined): Promise<void> {
    const update = 'UPDATE batches SET callback = ?, callback_due = ? WHERE id = ?';
    this.sql.run(update, JSON.stringify(callback), nextAttemptAt ?? null, id);
  }

  async expire({ finishedBefore, maxBytes, sparingFrom }: Expiry): Promise<number> {
    this.sql.run('DELETE FROM batches WHERE finished_at < ?', finishedBefore);
    const dropOldest = `DELETE FROM batches WHERE (SELECT bytes FROM totals) > ?
      AND key = (SELECT key FROM batches WHERE finished_at < ? ORDER BY finished_at LIMIT 1)`;
    this.sql.atomically(() => {
      while (this.sql.run(dropOldest, maxBytes, sparingFrom).changes > 0);
    });
    return this.storedBytes();
  }

  async storedBytes(): Promise<number> {
    return this.sql.get<{ bytes: number }>('SELECT bytes FROM totals')?.bytes ?? 0;
  }

  async close(): Promise<void> {
    this.sql.close();
  }

  private holderOf(idempotencyKey: string | undefined): string | undefined {
    return this.sql.get<{ id: string }>(
      'SELECT id FROM batches WHERE idempotency_key = ?',
      idempotencyKey ?? null,
    )?.id;
  }

  private insert(batch: NewBatch): string {
    const { id, owner, kind, idempotencyKey = null, fingerprint, total, bytes, createdAt, callback } = batch;
    const { lastInsertRowid } = this.sql.run(
      `INSERT INTO batches (id, owner, kind, idempotency_key, fingerprint, total, bytes, created_at, callback, turn)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ${BACK_OF_THE_ROUND})`,
      ...[id, owner, kind, idempotencyKey, fingerprint, total, bytes, createdAt],
      callback ? JSON.stringify(callback) : null,
    );
    const key = Number(lastInsertRowid);
    this.sql.run('INSERT INTO specs VALUES (?, ?)', key, batch.spec);
    batch.submissions.forEach((json, position) =>
      this.sql.run('INSERT INTO submissions VALUES (?, ?, ?)', key, position, json),
    );
    return id;
  }
}
