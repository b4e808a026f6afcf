-- Where each command id, and each desk's serial, is.
CREATE TABLE command_ids (id TEXT PRIMARY KEY, seq INTEGER NOT NULL) STRICT, WITHOUT ROWID;
-- The same, until a first fetch of the journal is complete.
CREATE TABLE unsorted_ids (id TEXT NOT NULL, seq INTEGER NOT NULL) STRICT;
