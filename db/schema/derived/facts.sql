-- What reports add up, and what a drawer has taken. core/views/facts.h explains each kind.
CREATE TABLE facts (
    account INTEGER NOT NULL,
    place INTEGER NOT NULL,
    kind INTEGER NOT NULL,
    day INTEGER NOT NULL,
    user TEXT NOT NULL,
    ref TEXT NOT NULL,
    label TEXT NOT NULL,
    cents INTEGER NOT NULL,
    PRIMARY KEY (account, place)
) STRICT, WITHOUT ROWID;
CREATE INDEX facts_by_day ON facts (kind, day, user, ref, label, cents);
CREATE INDEX facts_by_drawer ON facts (ref) WHERE kind = 1;
