-- The truth. One row for each command or day's work; rows are never changed or removed.
-- `account` is '' for what concerns the whole store. docs/storage.md describes `entry`.
CREATE TABLE journal (
    seq INTEGER PRIMARY KEY,
    account TEXT NOT NULL,
    entry BLOB NOT NULL
) STRICT;
CREATE INDEX journal_by_account ON journal (account);
CREATE INDEX journal_of_store ON journal (seq) WHERE account = '';

-- One row for each transaction. The hash covers the one before and every entry since.
CREATE TABLE batches (
    last_seq INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    hash BLOB NOT NULL,
    signature BLOB
) STRICT;

-- One row. How often the journal has been wound back; the version of the centre in PostgreSQL that
-- this file mirrors; and whether this centre has been moved there.
CREATE TABLE following (rewinds INTEGER NOT NULL, version INTEGER NOT NULL, moved INTEGER NOT NULL) STRICT;
INSERT INTO following VALUES (0, 0, 0);

-- Local to this file: what kind of store it is, a centre's keys, a desk's centre.
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;

-- Sign-ins that have failed in a row on this machine, and when the last did.
CREATE TABLE failed_sign_ins (who INTEGER PRIMARY KEY, count INTEGER NOT NULL, at INTEGER NOT NULL) STRICT;

-- A centre's desks. Only hashes of the invitation and the credential are kept.
-- `applied` is the number of the last parcel decided, which is how each is decided once.
CREATE TABLE desks (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    invitation BLOB NOT NULL UNIQUE,
    expires INTEGER NOT NULL,
    credential BLOB UNIQUE,
    revoked INTEGER NOT NULL DEFAULT 0,
    applied INTEGER NOT NULL DEFAULT 0
) STRICT;

-- A desk's commands. A row goes when its entry comes back in the centre's journal.
CREATE TABLE outbox (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    serial TEXT NOT NULL UNIQUE,
    id TEXT UNIQUE,
    account TEXT NOT NULL,
    day INTEGER NOT NULL,
    at INTEGER NOT NULL,
    relayed BLOB NOT NULL,
    signature BLOB
) STRICT;
CREATE INDEX outbox_by_account ON outbox (account);
INSERT INTO sqlite_sequence VALUES ('outbox', 0);

-- Rows that have left the outbox, kept for a time in case the centre is restored and loses them.
CREATE TABLE sent (
    number INTEGER PRIMARY KEY,
    serial TEXT NOT NULL,
    id TEXT,
    account TEXT NOT NULL,
    day INTEGER NOT NULL,
    at INTEGER NOT NULL,
    relayed BLOB NOT NULL,
    signature BLOB,
    answered_on INTEGER NOT NULL,
    answer_seq INTEGER NOT NULL
) STRICT;
CREATE INDEX sent_by_day ON sent (answered_on);

-- A desk's commands that the centre answered otherwise, until the rep has seen them.
CREATE TABLE surprises (
    serial TEXT PRIMARY KEY,
    account TEXT NOT NULL,
    command TEXT NOT NULL,
    text TEXT NOT NULL,
    at INTEGER NOT NULL
) STRICT;

-- At a centre, each address of a notice that is still in the outbox. The row with no id is the
-- lease on the outbox: `attempts` is its holder.
CREATE TABLE deliveries (
    id TEXT PRIMARY KEY,
    state INTEGER NOT NULL,
    attempts INTEGER NOT NULL,
    next_at INTEGER NOT NULL,
    why TEXT
) STRICT, WITHOUT ROWID;

-- Everything below is derived from the journal, and `check` compares it.

-- Where each command id, and each desk's serial, is.
CREATE TABLE command_ids (id TEXT PRIMARY KEY, seq INTEGER NOT NULL) STRICT, WITHOUT ROWID;
-- The same, until a first fetch of the journal is complete.
CREATE TABLE unsorted_ids (id TEXT NOT NULL, seq INTEGER NOT NULL) STRICT;

-- `next_change` is the day that the daily work must next visit the account.
-- `brief` is its entries cut down to what reads, bills, payments and the daily work go by, so that
-- they read one row and not the journal. A desk leaves it empty.
CREATE TABLE accounts (
    id INTEGER PRIMARY KEY,
    number TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    address TEXT NOT NULL,
    phone TEXT NOT NULL,
    words TEXT NOT NULL,
    balance_cents INTEGER NOT NULL,
    next_change INTEGER NOT NULL,
    billable INTEGER NOT NULL,
    tasks_hash INTEGER NOT NULL,
    facts_hash INTEGER NOT NULL,
    brief BLOB NOT NULL
) STRICT;
CREATE INDEX accounts_by_name ON accounts (name COLLATE NOCASE, phone);
CREATE INDEX accounts_to_visit ON accounts (next_change) WHERE next_change > 0;
CREATE INDEX accounts_to_bill ON accounts (id) WHERE billable;

-- Without an index of its length, a prefix has all its matches read before the first is given.
CREATE VIRTUAL TABLE search USING fts5 (
    words, content = accounts, content_rowid = id,
    tokenize = ascii, prefix = '1 2 3 4 5 6 7 8 9 10 11 12', detail = none, columnsize = 0
);

-- What waits for a person.
CREATE TABLE tasks (
    account TEXT NOT NULL,
    kind INTEGER NOT NULL,
    due_on INTEGER NOT NULL,
    ref TEXT NOT NULL,
    text TEXT NOT NULL
) STRICT;
CREATE INDEX tasks_by_account ON tasks (account);
CREATE INDEX tasks_by_date ON tasks (kind, due_on);

-- What reports add up, and what a drawer has taken. core/views/facts.h explains each kind.
CREATE TABLE facts (
    account INTEGER NOT NULL,
    place INTEGER NOT NULL,
    kind INTEGER NOT NULL,
    day INTEGER NOT NULL,
    user TEXT NOT NULL,
    ref TEXT NOT NULL,
    label TEXT NOT NULL,
    cents INTEGER NOT NULL,
    PRIMARY KEY (account, place)
) STRICT, WITHOUT ROWID;
CREATE INDEX facts_by_day ON facts (kind, day, user, ref, label, cents);
CREATE INDEX facts_by_drawer ON facts (ref) WHERE kind = 1;

-- In a file that follows another, accounts with new entries whose rows above have yet to be brought up to date.
CREATE TABLE stale (account TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
