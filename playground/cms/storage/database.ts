import { randomBytes } from 'node:crypto'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'libsql'
import { seed } from '../seed/index.js'

export type Sqlite = Database.Database

/** Append only: a database's `user_version` is the number of these that it has run. */
const migrations: ((database: Sqlite) => void)[] = [
  (database) => {
    database.exec(`
      CREATE TABLE documents (
        id TEXT PRIMARY KEY,
        type TEXT NOT NULL,
        draft TEXT NOT NULL,
        published TEXT NOT NULL,
        revision INTEGER NOT NULL
      );
      CREATE TABLE transactions (id TEXT PRIMARY KEY);
      CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL);
    `)
    const insert = database.prepare('INSERT INTO documents VALUES (?, ?, ?, ?, 1)')
    for (const value of seed) {
      const json = JSON.stringify(value)
      insert.run(value._id, value._type, json, json)
    }
  },
  (database) =>
    database.exec(
      'CREATE TABLE uploads (src TEXT PRIMARY KEY, title TEXT NOT NULL, bytes BLOB NOT NULL)',
    ),
]

export function openDatabase(folder: string): Sqlite {
  mkdirSync(folder, { recursive: true })
  const file = join(folder, 'content.db')
  const database = new Database(file)
  // FULL: a write is on the disk before it is acknowledged.
  database.exec('PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL')

  const migrate = database.transaction(() => {
    const [version] = database.prepare('PRAGMA user_version').raw().get() as [number]
    if (version > migrations.length) {
      throw new Error(
        `${file} has schema version ${version}, but this playground knows only ` +
          `${migrations.length}. Update the playground, or set PLAYGROUND_DATA to another folder.`,
      )
    }
    for (const migration of migrations.slice(version)) migration(database)
    database.exec(`PRAGMA user_version = ${migrations.length}`)
  })
  migrate.immediate()
  return database
}

/** Made on first use and kept, so that sessions and preview links outlive a restart. */
export function storedSecret(database: Sqlite, name: string): string {
  const fresh = randomBytes(32).toString('base64url')
  database.prepare('INSERT OR IGNORE INTO secrets VALUES (?, ?)').run(name, fresh)
  const row = database.prepare('SELECT value FROM secrets WHERE name = ?').get(name)
  return (row as { value: string }).value
}
