-- What waits for a person.
CREATE TABLE tasks (
    account TEXT NOT NULL,
    kind INTEGER NOT NULL,
    due_on INTEGER NOT NULL,
    ref TEXT NOT NULL,
    text TEXT NOT NULL
) STRICT;
CREATE INDEX tasks_by_account ON tasks (account);
CREATE INDEX tasks_by_date ON tasks (kind, due_on);
