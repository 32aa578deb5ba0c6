import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { migrate } from './schema.js';

const DATABASE_FILE = 'paddock.sqlite';

type Parameter = string | number | null;

/** The database, with statements that are prepared once. */
export class Connection {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private readonly transaction: Database.Transaction<(work: () => unknown) => unknown>;

  constructor(directory: string) {
    const file = join(directory, DATABASE_FILE);
    try {
      mkdirSync(directory, { recursive: true });
      this.database = new Database(file);
      this.database.pragma('journal_mode = WAL');
      this.database.pragma('synchronous = NORMAL');
      this.database.pragma('foreign_keys = ON');
      migrate(this.database);
    } catch (cause) {
      throw new Error(`PADDOCK_DATA_DIR: cannot open ${file}: ${(cause as Error).message}`, { cause });
    }
    this.transaction = this.database.transaction((work: () => unknown) => work());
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
    this.database.pragma('synchronous = FULL');
    try {
      return this.atomically(work);
    } finally {
      this.database.pragma('synchronous = NORMAL');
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
