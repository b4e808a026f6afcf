-- The truth. One row for each command or day's work; rows are never changed or removed.
-- `account` is '' for what concerns the whole store. docs/storage.md describes `entry`.
CREATE TABLE journal (
    seq INTEGER PRIMARY KEY,
    account TEXT NOT NULL,
    entry BLOB NOT NULL,
    volume INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX journal_by_account ON journal (volume, account);
CREATE INDEX journal_of_store ON journal (seq) WHERE account = '';

-- The journal's volumes, each of about a quarter's entries. New entries are indexed apart from the
-- old, so a bill run writes as few pages in the tenth year as in the first. `began` is a day.
CREATE TABLE volumes (number INTEGER PRIMARY KEY, began INTEGER NOT NULL) STRICT;
INSERT INTO volumes VALUES (0, 0);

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
