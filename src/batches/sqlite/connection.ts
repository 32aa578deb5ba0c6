import Database from 'better-sqlite3';
import { MIB } from '../../run/limits.js';
import { migrate } from './schema.js';

/** The log is cut back to this after a large batch has passed through it. */
const KEPT_LOG_BYTES = 4 * MIB;

type Parameter = string | number | Buffer | null;

/**
 * On Node 24, better-sqlite3 12 can abort the process when one of its objects is garbage collected. So every
 * connection, with its statements, lives as long as the process, and its `pragma`, which drops one, is not used.
 */
const everOpened: Connection[] = [];

/** The database, with statements that are prepared once. */
export class Connection {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private readonly transaction: Database.Transaction<(work: () => unknown) => unknown>;

  constructor(file: string) {
    // SQLite would wait for a lock by blocking the thread, and with it every read.
    this.database = new Database(file, { timeout: 0 });
    everOpened.push(this);
    this.transaction = this.database.transaction((work: () => unknown) => work());
  }

  /** May be tried again if it fails. */
  setUp(): void {
    this.script(`PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA foreign_keys = ON;
      PRAGMA journal_size_limit = ${KEPT_LOG_BYTES}`);
    migrate(this);
  }

  /** Runs several statements, none of which is kept. */
  script(sql: string): void {
    this.database.exec(sql);
  }

  run(sql: string, ...parameters: Parameter[]): Database.RunResult {
    return this.prepared(sql).run(...parameters);
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.prepared(sql).get(...parameters) as Row | undefined;
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.prepared(sql).all(...parameters) as Row[];
  }

  /** Survives the death of the process. A power cut may undo the last few, whose work is then done again. */
  atomically<Result>(work: () => Result): Result {
    return this.transaction.immediate(work) as Result;
  }

  /** Survives a power cut too. */
  durably<Result>(work: () => Result): Result {
    this.script('PRAGMA synchronous = FULL');
    try {
      return this.atomically(work);
    } finally {
      this.script('PRAGMA synchronous = NORMAL');
    }
  }

  close(): void {
    this.database.close();
  }

  private prepared(sql: string): Database.Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
