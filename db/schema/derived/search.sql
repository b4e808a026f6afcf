-- Without an index of its length, a prefix has all its matches read before the first is given.
CREATE VIRTUAL TABLE search USING fts5 (
    words, content = accounts, content_rowid = id,
    tokenize = ascii, prefix = '1 2 3 4 5 6 7 8 9 10 11 12', detail = none, columnsize = 0
);
