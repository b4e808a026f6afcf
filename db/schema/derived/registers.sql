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

-- One row: the highest account number of up to nine digits, from which the center goes on. It has
-- a 1 put before it, so that a longer number is higher even if it starts with zeros.
CREATE TABLE numbering (highest INTEGER NOT NULL) STRICT;
INSERT INTO numbering VALUES (0);
