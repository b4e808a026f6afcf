-- `filed` lists the account's rows in `filings`, which is quicker to keep than an index of them.
-- `next_change` is the day that the daily work must next visit the account.
-- `last_paid` is a day after which no payment has been recorded on it.
-- `checkpoint` is its bounded state, from which reads, bills, payments and the daily work go on
-- without reading the journal. A desk leaves it empty.
CREATE TABLE accounts (
    id INTEGER PRIMARY KEY,
    number TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    address TEXT NOT NULL,
    phone TEXT NOT NULL,
    words TEXT NOT NULL,
    filed BLOB,
    balance_cents INTEGER NOT NULL,
    next_change INTEGER NOT NULL,
    billable INTEGER NOT NULL,
    last_paid INTEGER NOT NULL,
    tasks_hash INTEGER NOT NULL,
    facts_hash INTEGER NOT NULL,
    checkpoint BLOB NOT NULL
) STRICT;
CREATE INDEX accounts_by_name ON accounts (name COLLATE NOCASE, phone);
CREATE INDEX accounts_to_visit ON accounts (next_change) WHERE next_change > 0;
CREATE INDEX accounts_to_bill ON accounts (id) WHERE billable;

-- In a file that follows another, accounts with new entries whose rows above have yet to be brought up to date.
CREATE TABLE stale (account TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
