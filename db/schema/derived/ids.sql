-- Where each command id, and each desk's serial, is.
CREATE TABLE command_ids (id TEXT PRIMARY KEY, seq INTEGER NOT NULL) STRICT, WITHOUT ROWID;
-- The same, until a first fetch of the journal is complete.
CREATE TABLE unsorted_ids (id TEXT NOT NULL, seq INTEGER NOT NULL) STRICT;
-- Where each serial is that a desk gave, and that is not its entry's own: see Entry.given.
CREATE TABLE given_serials (serial TEXT, seq INTEGER, PRIMARY KEY (serial, seq)) STRICT, WITHOUT ROWID;
