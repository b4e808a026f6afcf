-- Local to this file: what kind of store it is, a centre's keys, a desk's centre.
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;

-- Sign-ins that have failed in a row on this machine, and when the last did.
CREATE TABLE failed_sign_ins (who INTEGER PRIMARY KEY, count INTEGER NOT NULL, at INTEGER NOT NULL) STRICT;

-- One row: digests of the lasting and the derived tables as this file has them. While the derived
-- ones are being made again, `rebuilt_to` is the last entry that has been read for them.
CREATE TABLE layout (lasting INTEGER NOT NULL, derived INTEGER NOT NULL, rebuilt_to INTEGER) STRICT;
INSERT INTO layout VALUES (0, 0, NULL);
