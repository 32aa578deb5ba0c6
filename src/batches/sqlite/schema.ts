/** What migrating needs of a connection. */
interface Migratable {
  script(sql: string): void;
  get<Row>(sql: string): Row | undefined;
  atomically(work: () => void): void;
}

/** Each takes the file from one version to the next. Never edit one that has been released: add another. */
const MIGRATIONS = [
  `
  CREATE TABLE batches (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    owner TEXT NOT NULL,
    kind TEXT NOT NULL,
    idempotency_key TEXT UNIQUE,
    fingerprint TEXT NOT NULL,
    total INTEGER NOT NULL,
    completed INTEGER NOT NULL DEFAULT 0,
    -- Submissions from this position on have never been handed out.
    next_position INTEGER NOT NULL DEFAULT 0,
    -- Its place in the round; null once every submission has been handed out.
    turn INTEGER,
    bytes INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    started_at INTEGER,
    finished_at INTEGER,
    callback TEXT,
    callback_due INTEGER
  );
  CREATE INDEX batches_by_turn ON batches (turn) WHERE turn IS NOT NULL;
  CREATE INDEX batches_by_finish ON batches (finished_at) WHERE finished_at IS NOT NULL;
  CREATE INDEX batches_by_callback ON batches (callback_due) WHERE callback_due IS NOT NULL;

  CREATE TABLE specs (
    batch INTEGER PRIMARY KEY REFERENCES batches ON DELETE CASCADE,
    json TEXT NOT NULL
  );
  CREATE TABLE submissions (
    batch INTEGER NOT NULL REFERENCES batches ON DELETE CASCADE,
    position INTEGER NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (batch, position)
  );
  CREATE TABLE results (
    batch INTEGER NOT NULL REFERENCES batches ON DELETE CASCADE,
    position INTEGER NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (batch, position)
  );
  -- Submissions that have been handed out and have no result yet.
  CREATE TABLE leases (
    batch INTEGER NOT NULL REFERENCES batches ON DELETE CASCADE,
    position INTEGER NOT NULL,
    deliveries INTEGER NOT NULL,
    expires_at INTEGER NOT NULL,
    PRIMARY KEY (batch, position)
  ) WITHOUT ROWID;

  CREATE TABLE totals (bytes INTEGER NOT NULL);
  INSERT INTO totals VALUES (0);
  CREATE TRIGGER count_new AFTER INSERT ON batches BEGIN UPDATE totals SET bytes = bytes + NEW.bytes; END;
  CREATE TRIGGER count_gone AFTER DELETE ON batches BEGIN UPDATE totals SET bytes = bytes - OLD.bytes; END;
  CREATE TRIGGER count_growth AFTER UPDATE OF bytes ON batches
    BEGIN UPDATE totals SET bytes = bytes + NEW.bytes - OLD.bytes; END;
  `,
  // The JSON of format 2 has fields that a reader of format 1 would ignore, and so grade wrongly.
  `
  ALTER TABLE batches ADD COLUMN lane TEXT NOT NULL DEFAULT '';
  -- Its bytes include this many for each result that is still to come.
  ALTER TABLE batches ADD COLUMN reserved_bytes INTEGER NOT NULL DEFAULT 0;
  UPDATE batches SET lane = kind || ':key:' || owner WHERE finished_at IS NULL;
  CREATE INDEX batches_by_lane ON batches (lane, turn) WHERE turn IS NOT NULL;

  -- The lanes that may have submissions to hand out, each with its place in their round.
  CREATE TABLE lanes (name TEXT PRIMARY KEY, turn INTEGER NOT NULL) WITHOUT ROWID;
  INSERT INTO lanes SELECT lane, MIN(turn) FROM batches WHERE turn IS NOT NULL GROUP BY lane;
  `,
];

function formatOf(sql: Migratable): number {
  const format = sql.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;
  if (format <= MIGRATIONS.length) return format;
  throw new Error(
    `it has format ${format}, and this Paddock reads up to ${MIGRATIONS.length}; use a newer one`,
  );
}

/** Writes nothing to a file that is up to date, so that one which is locked or full can still be read. */
export function migrate(sql: Migratable): void {
  if (formatOf(sql) === MIGRATIONS.length) return;
  sql.atomically(() => {
    for (const migration of MIGRATIONS.slice(formatOf(sql))) sql.script(migration);
    sql.script(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}
