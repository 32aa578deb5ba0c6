import { setTimeout as sleep } from 'node:timers/promises';
import { bytesOf, unpack } from '../packing.js';
import {
  type Backlog,
  type Batch,
  type BatchStore,
  type Callback,
  type Claim,
  type Creation,
  type Delivery,
  type Expiry,
  type Lease,
  LEASE_MS,
  type NewBatch,
  type Recording,
  type StoreUsage,
} from '../store.js';
import type { Connection } from './connection.js';
import { DatabaseFile } from './file.js';
import { BACK_OF_THE_ROUND, backlogOf, handOut, LAST_OF_THE_LANES, mayHaveWork } from './leases.js';

type BatchRow = Omit<Batch, 'callback' | 'startedAt' | 'finishedAt'> & {
  callback: string | null;
  startedAt: number | null;
  finishedAt: number | null;
};

const KEY_OF_ID = '(SELECT key FROM batches WHERE id = ?)';
const OF_SUBMISSION = `batch = ${KEY_OF_ID} AND position = ?`;

/** How soon work that another process has stored is noticed. */
const WORK_POLL_MS = 250;

function storedBytes(sql: Connection): number {
  return sql.get<{ bytes: number }>('SELECT bytes FROM totals')?.bytes ?? 0;
}

function holderOf(sql: Connection, idempotencyKey: string | null): string | undefined {
  return sql.get<{ id: string }>('SELECT id FROM batches WHERE idempotency_key = ?', idempotencyKey)?.id;
}

function insert(sql: Connection, batch: NewBatch, idempotencyKey: string | null): string {
  const { header, lane, contents } = batch;
  const { id, owner, kind, fingerprint, total, createdAt, callback } = header;
  const { lastInsertRowid } = sql.run(
    `INSERT INTO batches
       (id, owner, kind, idempotency_key, fingerprint, total, created_at, lane, bytes, reserved_bytes, callback, turn)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ${BACK_OF_THE_ROUND})`,
    ...[id, owner, kind, idempotencyKey, fingerprint, total, createdAt, lane],
    bytesOf(batch),
    contents.reservedBytes,
    callback ? JSON.stringify(callback) : null,
  );
  const key = Number(lastInsertRowid);
  const { spec, submissions } = unpack(contents);
  sql.run('INSERT INTO specs VALUES (?, CAST(? AS TEXT))', key, spec);
  submissions.forEach((json, position) =>
    sql.run('INSERT INTO submissions VALUES (?, ?, CAST(? AS TEXT))', key, position, json),
  );
  sql.run(`INSERT OR IGNORE INTO lanes VALUES (?, ${LAST_OF_THE_LANES})`, lane);
  return id;
}

/** Batches in one file. Processes on one machine can share it. */
export class SqliteStore implements BatchStore {
  private readonly file: DatabaseFile;

  constructor(directory: string) {
    this.file = new DatabaseFile(directory);
  }

  open(): Promise<void> {
    return this.file.open();
  }

  probe(): Promise<void> {
    return this.file.probe();
  }

  async create({ batches, idempotencyKey }: Creation, maxBytes: number): Promise<string[] | undefined> {
    const key = idempotencyKey ?? null;
    if (!(await this.file.hasRoomFor(batches.reduce((sum, { contents }) => sum + contents.json.length, 0))))
      return undefined;
    return this.file.write((sql) => {
      const holder = holderOf(sql, key);
      if (holder) return [holder];
      if (storedBytes(sql) + bytesOf(...batches) > maxBytes) return undefined;
      return batches.map((batch) => insert(sql, batch, key));
    }, 'durably');
  }

  idOfKey(idempotencyKey: string): Promise<string | undefined> {
    return this.file.read((sql) => holderOf(sql, idempotencyKey));
  }

  async find(id: string): Promise<Batch | undefined> {
    const query = `SELECT id, owner, kind, fingerprint, total, completed, callback,
        created_at AS createdAt, started_at AS startedAt, finished_at AS finishedAt
      FROM batches WHERE id = ?`;
    const row = await this.file.read((sql) => sql.get<BatchRow>(query, id));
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
    return (await this.texts(`SELECT json FROM specs WHERE batch = ${KEY_OF_ID}`, id))[0];
  }

  async submission(id: string, index: number): Promise<string | undefined> {
    return (await this.texts(`SELECT json FROM submissions WHERE ${OF_SUBMISSION}`, id, index))[0];
  }

  results(id: string, offset: number, limit: number): Promise<string[]> {
    const query = `SELECT json FROM results WHERE batch = ${KEY_OF_ID} AND position >= ? AND position < ? ORDER BY position`;
    return this.texts(query, id, offset, offset + limit);
  }

  record({ batchId, index }: Lease, result: string, maxBytes: number): Promise<Recording> {
    return this.file.write((sql) => {
      const batch = sql.get<{ key: number; growth: number }>(
        `SELECT key, ? - reserved_bytes AS growth FROM batches
         WHERE id = ? AND NOT EXISTS (SELECT 1 FROM results WHERE batch = key AND position = ?)`,
        Buffer.byteLength(result),
        batchId,
        index,
      );
      if (batch && batch.growth > 0 && storedBytes(sql) + batch.growth > maxBytes) return 'no room';
      sql.run(`DELETE FROM leases WHERE ${OF_SUBMISSION}`, batchId, index);
      if (!batch) return 'recorded';
      sql.run('INSERT INTO results VALUES (?, ?, ?)', batch.key, index, result);
      sql.run(
        'UPDATE batches SET completed = completed + 1, bytes = bytes + ? WHERE key = ?',
        batch.growth,
        batch.key,
      );
      const finish = `UPDATE batches SET finished_at = ?, callback_due = CASE WHEN callback IS NOT NULL THEN 0 END
        WHERE key = ? AND completed = total`;
      return sql.run(finish, Date.now(), batch.key).changes > 0 ? 'finished the batch' : 'recorded';
    });
  }

  async remove(id: string): Promise<void> {
    await this.file.write((sql) => sql.run('DELETE FROM batches WHERE id = ?', id));
  }

  async claim(claim: Claim): Promise<Delivery | undefined> {
    if (!(await this.file.read((sql) => mayHaveWork(sql, claim)))) return undefined;
    return this.file.write((sql) => handOut(sql, claim));
  }

  renew(leases: Lease[]): Promise<void> {
    const extend = `UPDATE leases SET expires_at = ? WHERE ${OF_SUBMISSION} AND expires_at > 0`;
    return this.file.write((sql) => {
      for (const { batchId, index } of leases) sql.run(extend, Date.now() + LEASE_MS, batchId, index);
    });
  }

  async release({ batchId, index }: Lease, count: number): Promise<void> {
    const giveBack = `UPDATE leases SET deliveries = ?, expires_at = 0 WHERE ${OF_SUBMISSION}`;
    await this.file.write((sql) => sql.run(giveBack, count, batchId, index));
  }

  awaitWork(): Promise<void> {
    return sleep(WORK_POLL_MS);
  }

  async claimCallbacks(most: number, leaseMs: number): Promise<string[]> {
    const due = 'SELECT key FROM batches WHERE callback_due <= ? ORDER BY callback_due LIMIT ?';
    if (!(await this.file.read((sql) => sql.get(due, Date.now(), 1)))) return [];
    const claim = `UPDATE batches SET callback_due = ? WHERE key IN (${due}) RETURNING id`;
    const rows = await this.file.write((sql) =>
      sql.all<{ id: string }>(claim, Date.now() + leaseMs, Date.now(), most),
    );
    return rows.map(({ id }) => id);
  }

  async updateCallback(id: string, callback: Callback, nextAttemptAt: number | undefined): Promise<void> {
    const update = 'UPDATE batches SET callback = ?, callback_due = ? WHERE id = ?';
    await this.file.write((sql) => sql.run(update, JSON.stringify(callback), nextAttemptAt ?? null, id));
  }

  expire({ finishedBefore, maxBytes, sparingFrom }: Expiry): Promise<void> {
    const dropOldest = `DELETE FROM batches WHERE (SELECT bytes FROM totals) > ?
      AND key = (SELECT key FROM batches WHERE finished_at < ? ORDER BY finished_at LIMIT 1)`;
    return this.file.write((sql) => {
      sql.run('DELETE FROM batches WHERE finished_at < ?', finishedBefore);
      while (sql.run(dropOldest, maxBytes, sparingFrom).changes > 0);
    });
  }

  backlog(lane: string | undefined): Promise<Backlog> {
    return this.file.read((sql) => backlogOf(sql, lane));
  }

  usage(): Promise<StoreUsage> {
    return this.file.read((sql) => ({
      bytes: storedBytes(sql),
      hasFinishedBatches: sql.get('SELECT 1 FROM batches WHERE finished_at IS NOT NULL') !== undefined,
    }));
  }

  close(): Promise<void> {
    this.file.close();
    return Promise.resolve();
  }

  private async texts(query: string, ...parameters: (string | number)[]): Promise<string[]> {
    const rows = await this.file.read((sql) => sql.all<{ json: string }>(query, ...parameters));
    return rows.map(({ json }) => json);
  }
}
