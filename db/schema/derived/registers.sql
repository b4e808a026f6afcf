-- The accounts that an entry has events for, besides the one that the journal lists it under.
CREATE TABLE sides (
    account TEXT,
    volume INTEGER,
    seq INTEGER,
    PRIMARY KEY (account, volume, seq)
) STRICT, WITHOUT ROWID;

-- What each account is filed under: hashes of the keys in core/registers/keys.c.
CREATE TABLE filings (
    key INTEGER,
    day INTEGER,
    account TEXT,
    PRIMARY KEY (key, day, account)
) STRICT, WITHOUT ROWID;
CREATE INDEX filings_by_account ON filings (account);

-- For the next free number.
CREATE INDEX accounts_in_sequence ON accounts (length(number), number) WHERE number NOT GLOB '*[^0-9]*';
