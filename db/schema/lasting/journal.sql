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
