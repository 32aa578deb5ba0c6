/** Handing out submissions. */
import { PROMPT_PREFIX } from '../lanes.js';
import { type Backlog, type Claim, type Delivery, LEASE_MS } from '../store.js';
import type { Connection } from './connection.js';

export const BACK_OF_THE_ROUND = '(SELECT COALESCE(MAX(turn), 0) + 1 FROM batches WHERE turn IS NOT NULL)';
export const LAST_OF_THE_LANES = '(SELECT COALESCE(MAX(turn), 0) + 1 FROM lanes)';

type Turn = Omit<Delivery, 'submission'> & { batch: number };

/** One that was given back ran out at 0. */
function lapsed(sql: Connection, { skippedLanes, takesLapsed }: Claim): Turn | undefined {
  const query = `SELECT batch, id AS batchId, position AS "index", deliveries + 1 AS count, lane, created_at AS createdAt
    FROM leases CROSS JOIN batches ON key = batch WHERE expires_at <= ?`;
  return sql.all<Turn>(query, takesLapsed ? Date.now() : 0).find(({ lane }) => !skippedLanes.includes(lane));
}

/** Sorted and filtered here: there are few, and SQLite's temporary tables cost more than the rest of a claim. */
function nextLane(sql: Connection, { skippedLanes }: Claim): string | undefined {
  return sql
    .all<{ name: string; turn: number }>('SELECT name, turn FROM lanes')
    .sort((a, b) => a.turn - b.turn)
    .find(({ name }) => !skippedLanes.includes(name))?.name;
}

function takeTurn(sql: Connection, claim: Claim): Turn | undefined {
  for (let lane = nextLane(sql, claim); lane !== undefined; lane = nextLane(sql, claim)) {
    const turn = sql.get<Turn>(
      `SELECT key AS batch, id AS batchId, next_position AS "index", 1 AS count, lane, created_at AS createdAt
       FROM batches WHERE lane = ? AND turn IS NOT NULL ORDER BY turn LIMIT 1`,
      lane,
    );
    if (turn) {
      sql.run(
        `UPDATE batches SET
           next_position = next_position + 1,
           turn = CASE WHEN next_position + 1 < total THEN ${BACK_OF_THE_ROUND} END,
           started_at = COALESCE(started_at, ?)
         WHERE key = ?`,
        Date.now(),
        turn.batch,
      );
      sql.run(`UPDATE lanes SET turn = ${LAST_OF_THE_LANES} WHERE name = ?`, lane);
      return turn;
    }
    sql.run('DELETE FROM lanes WHERE name = ?', lane);
  }
  return undefined;
}

/** Only reads, so that an idle process never wants the lock. */
export function mayHaveWork(sql: Connection, claim: Claim): boolean {
  return nextLane(sql, claim) !== undefined || lapsed(sql, claim) !== undefined;
}

export function backlogOf(sql: Connection, lane: string | undefined): Backlog {
  const [from, to] = lane === undefined ? [PROMPT_PREFIX, `${PROMPT_PREFIX}\uffff`] : [lane, lane];
  const count = (rows: string): number =>
    sql.get<{ count: number }>(`SELECT COUNT(*) AS count FROM ${rows} AND lane BETWEEN ? AND ?`, from, to)
      ?.count ?? 0;
  return {
    queued: count('batches WHERE turn IS NOT NULL'),
    handedOut: count('leases CROSS JOIN batches WHERE key = batch'),
  };
}

export function handOut(sql: Connection, claim: Claim): Delivery | undefined {
  const turn = lapsed(sql, claim) ?? takeTurn(sql, claim);
  if (!turn) return undefined;
  const { batch, ...delivery } = turn;
  sql.run(
    'INSERT OR REPLACE INTO leases VALUES (?, ?, ?, ?)',
    batch,
    turn.index,
    turn.count,
    Date.now() + LEASE_MS,
  );
  const query = 'SELECT json FROM submissions WHERE batch = ? AND position = ?';
  return { ...delivery, submission: sql.get<{ json: string }>(query, batch, turn.index)?.json ?? '' };
}
