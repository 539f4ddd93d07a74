import { closeSync, mkdirSync, openSync } from "node:fs";
import { join } from "node:path";
import { messageOf, propertyOf } from "@partwise/internal";
import Database from "libsql";
import { MonitorError } from "../monitor-error.js";

const FILE = "monitor.db";

/** The schema's version is the number of these that have run. Add to the end, and never change one. */
const MIGRATIONS = [
  `CREATE TABLE services (id TEXT PRIMARY KEY, definition TEXT NOT NULL) STRICT;
   CREATE TABLE states (service TEXT PRIMARY KEY, at INTEGER NOT NULL, state TEXT NOT NULL) STRICT;
   CREATE TABLE samples (service TEXT NOT NULL, at INTEGER NOT NULL, rank INTEGER NOT NULL, sample TEXT NOT NULL) STRICT;
   CREATE INDEX samples_by_service ON samples (service, at);
   CREATE TABLE events (service TEXT NOT NULL, at INTEGER NOT NULL, event TEXT NOT NULL) STRICT;
   CREATE INDEX events_by_service ON events (service, at);
   CREATE TABLE outbox (
     id INTEGER PRIMARY KEY AUTOINCREMENT, notifier TEXT NOT NULL, service TEXT NOT NULL,
     attempts INTEGER NOT NULL, due INTEGER NOT NULL, change TEXT NOT NULL
   ) STRICT;
   CREATE INDEX outbox_in_order ON outbox (notifier, service, id);`,
];

/** An open database, which no other monitor can have. */
export interface OpenDatabase {
  readonly database: Database.Database;
  close(): void;
}

/** Opens or creates the database in a folder, and brings its schema up to date. */
export function openDatabase(folder: string): OpenDatabase {
  const file = join(folder, FILE);
  const opened: Database.Database[] = [];
  const close = (): void => {
    for (const database of opened.splice(0).reverse()) database.close();
  };

  try {
    // It holds secret parameters, and SQLite gives its other files the mode of this one.
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    closeSync(openSync(file, "a", 0o600));

    // The system drops this lock with the process, so there is never a stale one.
    const lock = new Database(join(folder, "monitor.lock"));
    opened.push(lock);
    lock.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");

    const database = new Database(file);
    opened.push(database);
    migrate(database);
    return { database, close };
  } catch (error) {
    close();
    throw cannotOpen(folder, error);
  }
}

/** Explains why the database in a folder cannot be used. */
export function cannotOpen(folder: string, error: unknown): MonitorError {
  const isBusy = propertyOf(error, "code") === "SQLITE_BUSY";
  const reason = isBusy
    ? "another monitor is using it. Stop that one"
    : `${messageOf(error)}. Put that right`;

  return new MonitorError(
    "storage",
    `Cannot open ${join(folder, FILE)}: ${reason}, or choose another data folder.`,
  );
}

function migrate(database: Database.Database): void {
  const version = Number(propertyOf(database.prepare("PRAGMA user_version").get(), "user_version"));
  if (version > MIGRATIONS.length) {
    throw new Error(
      `a newer Partwise wrote it (schema version ${version}; this one reads ${MIGRATIONS.length})`,
    );
  }

  if (version < 1 && database.prepare("SELECT name FROM sqlite_schema").all().length > 0) {
    throw new Error("it is some other program's database");
  }

  database.exec(
    "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA secure_delete = FAST; PRAGMA busy_timeout = 1000",
  );
  for (const [index, migration] of MIGRATIONS.entries()) {
    if (index >= version) database.exec(`BEGIN; ${migration} PRAGMA user_version = ${index + 1}; COMMIT`);
  }
}
