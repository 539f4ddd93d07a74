import { messageOf } from "@partwise/internal";
import type Database from "libsql";
import { MonitorError } from "../monitor-error.js";
import { type OpenDatabase, openDatabase } from "./open-database.js";

const FLUSH_MS = 250;

/** The most writes that are queued while the disk refuses them. */
const MAX_WAITING = 100_000;

/** One statement and its values. */
export type Write = readonly [sql: string, ...values: (string | number)[]];

/** The database. Results are written in batches; a user's change is written at once, after them. */
export class Store {
  /** Why the last write failed, until one succeeds. */
  error: string | undefined;

  readonly #open: OpenDatabase;
  readonly #log: (message: string) => void;
  readonly #statements: Map<string, Database.Statement> = new Map();
  readonly #timer: NodeJS.Timeout;
  #waiting: Write[] = [];
  #isDropping = false;
  #isClosed = false;

  constructor(folder: string, log: (message: string) => void) {
    this.#open = openDatabase(folder);
    this.#log = log;
    this.#timer = setInterval(() => this.flush(), FLUSH_MS);
  }

  /** The rows of a query. Their type is not checked. */
  read<Row>(sql: string, ...values: (string | number)[]): Row[] {
    this.#requireOpen();
    return this.#prepare(sql).all(values) as Row[];
  }

  /** Writes soon, all in one transaction. */
  writeLater(...writes: Write[]): void {
    // If the disk works, a flush makes room.
    if (this.#waiting.length >= MAX_WAITING && !this.error) this.flush();

    if (this.#waiting.length < MAX_WAITING) {
      this.#waiting.push(...writes);
    } else if (!this.#isDropping) {
      this.#isDropping = true;
      this.#log("Until the database can be written, further results and their notifications are dropped.");
    }
  }

  /** Writes durably, or throws having changed nothing. */
  writeNow(...writes: Write[]): void {
    this.#requireOpen();

    const { database } = this.#open;
    try {
      database.exec("BEGIN IMMEDIATE");
      for (const [sql, ...values] of [...this.#waiting, ...writes]) this.#prepare(sql).run(values);
      database.exec("COMMIT");
    } catch (error) {
      if (database.inTransaction) database.exec("ROLLBACK");
      this.error = `Cannot write to the database: ${messageOf(error)}. Check the disk and its free space.`;
      throw new MonitorError("storage", this.error);
    }

    this.#waiting = [];
    this.#isDropping = false;
    this.error = undefined;
  }

  /** Writes what is waiting. If that fails it stays waiting, and the failure is logged once. */
  flush(): void {
    if (this.#waiting.length === 0 || this.#isClosed) return;

    const wasFailing = this.error !== undefined;
    try {
      this.writeNow();
    } catch (error) {
      if (!wasFailing) this.#log(messageOf(error));
    }
  }

  close(): void {
    clearInterval(this.#timer);
    this.flush();
    this.#isClosed = true;

    try {
      // So that the one file is the whole database, for whoever copies it.
      this.#open.database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } catch (error) {
      this.#log(
        `Cannot fold the write-ahead log into the database, so keep its -wal file: ${messageOf(error)}`,
      );
    }
    this.#open.close();
  }

  /** The driver aborts the process on some uses of a closed database. */
  #requireOpen(): void {
    if (this.#isClosed) throw new MonitorError("storage", "The monitor has stopped. Start it again.");
  }

  #prepare(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#open.database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
