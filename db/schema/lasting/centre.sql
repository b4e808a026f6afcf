-- A centre's desks. Only hashes of the invitation and the credential are kept.
-- `applied` is the number of the last parcel decided, which is how each is decided once.
-- `format` is the latest that the desk's program reads, as it last said.
CREATE TABLE desks (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    invitation BLOB NOT NULL UNIQUE,
    expires INTEGER NOT NULL,
    credential BLOB UNIQUE,
    revoked INTEGER NOT NULL DEFAULT 0,
    applied INTEGER NOT NULL DEFAULT 0,
    format INTEGER NOT NULL DEFAULT 1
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

-- Commands sent again after a restore, which wait for the other desks' that came before them.
-- `serial` is as the desk gave it, and `since` is a day.
CREATE TABLE held (
    serial TEXT PRIMARY KEY,
    desk INTEGER NOT NULL,
    account TEXT NOT NULL,
    lost_seq INTEGER NOT NULL,
    since INTEGER NOT NULL,
    parcel BLOB NOT NULL
) STRICT;
CREATE INDEX held_by_account ON held (account, lost_seq);
