-- Without an index of its length, a prefix has all its matches read before the first is given.
CREATE VIRTUAL TABLE search USING fts5 (
    words, content = accounts, content_rowid = id,
    tokenize = ascii, prefix = '1 2 3 4 5 6 7 8 9 10 11 12', detail = none, columnsize = 0
);

-- Every word that a name or an address has had, folded, for offering near spellings.
CREATE TABLE spellings (word TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

-- Payments by their check's number or other reference. `account` is an id in `accounts`.
CREATE TABLE check_numbers (
    reference TEXT NOT NULL,
    day INTEGER NOT NULL,
    account INTEGER NOT NULL,
    receipt TEXT NOT NULL,
    cents INTEGER NOT NULL,
    PRIMARY KEY (reference, day, account, receipt)
) STRICT, WITHOUT ROWID;

-- The same, while many accounts are being read from the journal.
CREATE TABLE unsorted_checks (reference TEXT, day INTEGER, account INTEGER, receipt TEXT, cents INTEGER) STRICT;
