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

-- Every desk's commands that a restored centre lost, and where they were in its journal. They go
-- once the outbox is empty.
CREATE TABLE lost (
    desk INTEGER,
    number INTEGER,
    account TEXT NOT NULL,
    seq INTEGER NOT NULL,
    PRIMARY KEY (desk, number)
) STRICT, WITHOUT ROWID;
CREATE INDEX lost_by_account ON lost (account);

-- The other accounts that a command in `outbox` or `sent` changes.
CREATE TABLE outbox_sides (account TEXT, serial TEXT, PRIMARY KEY (account, serial)) STRICT, WITHOUT ROWID;
CREATE INDEX outbox_sides_by_serial ON outbox_sides (serial);
