/* The account list and the queue of tasks. */
#include <stdlib.h>
#include <string.h>

#include "db/accounts/accounts.h"
#include "db/accounts/derived.h"
#include "db/accounts/internal.h"
#include "db/indexing/indexing.h"

/* The two halves of a row of the accounts table. The first seldom changes. */
typedef struct {
    const char *name;
    const char *address;
    const char *phone;
    const char *words;
} Person;

static int64_t hash_tasks(Arena *arena, Tasks tasks) {
    Buffer buffer = {.arena = arena};
    EACH (task, tasks) {
        pack_number(&buffer, task->kind);
        pack_number(&buffer, (unsigned)task->due_on.day);
        buffer_append(&buffer, task->ref, strlen(task->ref) + 1);
        buffer_append(&buffer, task->text, strlen(task->text) + 1);
    }
    return short_hash(arena, buffer_bytes(&buffer));
}

/* Among the account's last `count` events. */
static Date latest_payment(const Account *account, int count) {
    Date latest = NO_DATE;
    for (int i = account->events.count - count; i < account->events.count; i++)
        if (account->events.items[i].kind == EVENT_PAYMENT)
            latest = date_latest(latest, account->events.items[i].on);
    return latest;
}

static Summary summarise(Arena *arena, const Outcome *outcome, Tasks tasks, Facts facts) {
    const Account *account = outcome->account;
    return (Summary){.balance = account->balance,
                     .next_change = outcome->standing ? outcome->standing->next_change : NO_DATE,
                     .billable = outcome->standing &&
                                 account_is_billable(account, outcome->standing->today),
                     .tasks_hash = hash_tasks(arena, tasks),
                     .facts_hash = hash_facts(arena, facts)};
}

static Person person_of(Arena *arena, const Account *account) {
    if (!is_customers(account->number))
        return (Person){"(the office)", "", "", ""};
    return (Person){text_or(account->contact.name, "(never opened)"),
                    text_or(account->contact.address, ""), text_or(account->contact.phone, ""),
                    search_words(arena, account)};
}

static Person stored_person(Store *store, Arena *arena, int64_t id) {
    Person person = {0};
    sqlite3_stmt *row =
        sql(store, "SELECT name, address, phone, words FROM accounts WHERE id = ?", "l", id);
    while (sql_row(store, row))
        person = (Person){column_text(arena, row, 0), column_text(arena, row, 1),
                          column_text(arena, row, 2), column_text(arena, row, 3)};
    return person;
}

static bool may_change_person(Events events) {
    EACH (event, events)
        if (event->kind == EVENT_CONTACT || event->kind == EVENT_METER_SET)
            return true;
    return false;
}

static bool same_person(const Person *a, const Person *b) {
    return text_equal(a->name, b->name) && text_equal(a->address, b->address) &&
           text_equal(a->phone, b->phone) && text_equal(a->words, b->words);
}

static void rewrite_person(Store *store, Arena *arena, const Account *account, int64_t id) {
    Person now = person_of(arena, account);
    Person was = stored_person(store, arena, id);
    if (same_person(&was, &now))
        return;
    index_new_accounts(store);
    sql_run(store, sql(store, "INSERT INTO search (search, rowid, words) VALUES ('delete', ?, ?)",
                       "lt", id, was.words));
    sql_run(store,
            sql(store,
                "UPDATE accounts SET name = ?, address = ?, phone = ?, words = ? WHERE id = ?",
                "ttttl", now.name, now.address, now.phone, now.words, id));
    sql_run(store,
            sql(store, "INSERT INTO search (rowid, words) VALUES (?, ?)", "lt", id, now.words));
}

/* Returns the new row's id. */
static int64_t add_row(Store *store, Arena *arena, const Account *account, const Derivation *made) {
    Person person = person_of(arena, account);
    Bytes filed = file_account(store, arena, account);
    const Summary *summary = &made->summary;
    sql_run(store, sql(store,
                       "INSERT INTO accounts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
                       "coalesce(?, x''))",
                       "tttttbliiillb", account->number, person.name, person.address, person.phone,
                       person.words, filed, summary->balance.cents, summary->next_change.day,
                       (int)summary->billable, summary->last_paid.day, summary->tasks_hash,
                       summary->facts_hash, made->checkpoint));
    store->listing = NULL;
    number_is_taken(store, account->number);
    int64_t id = sqlite3_last_insert_rowid(store->db);
    store->unindexed_from = store->unindexed_from ? store->unindexed_from : id;
    return id;
}

static void write_tasks(Store *store, const char *number, Tasks tasks) {
    sql_run(store, sql(store, "DELETE FROM tasks WHERE account = ?", "t", number));
    EACH (task, tasks)
        sql_run(store, sql(store, "INSERT INTO tasks VALUES (?, ?, ?, ?, ?)", "tiitt", number,
                           (int)task->kind, task->due_on.day, task->ref, task->text));
}

static Derivation work_out(Arena *arena, const Outcome *outcome, int new_events) {
    const Account *account = outcome->account;
    Derivation made = {.tasks = account_tasks(arena, account, outcome->standing),
                       .standing_facts = standing_facts(arena, account, outcome->standing),
                       .event_facts = event_facts(arena, account, new_events)};
    made.summary = summarise(arena, outcome, made.tasks, made.standing_facts);
    made.summary.last_paid = latest_payment(account, new_events);
    return made;
}

static void keep_facts(Arena *arena, Facts *facts) {
    LIST_OWN(arena, *facts);
    EACH (fact, *facts) {
        fact->user = arena_string(arena, fact->user);
        fact->ref = arena_string(arena, fact->ref);
        fact->label = arena_string(arena, fact->label);
    }
}

const Derivation *derivation_make(Arena *kept, Arena *scratch, const Catalog *catalog,
                                  const Outcome *outcome) {
    if (may_change_person(outcome->events) || events_change_filings(outcome->events) ||
        search_can_learn(outcome->events))
        return NULL;
    Derivation made = work_out(scratch, outcome, outcome->events.count);
    Bytes checkpoint = checkpoint_pack(scratch, catalog, outcome->account);
    made.checkpoint = (Bytes){arena_copy(kept, checkpoint.data, checkpoint.size), checkpoint.size};
    keep_facts(kept, &made.standing_facts);
    keep_facts(kept, &made.event_facts);
    LIST_OWN(kept, made.tasks);
    EACH (task, made.tasks) {
        task->ref = arena_string(kept, task->ref);
        task->text = arena_string(kept, task->text);
    }
    return arena_copy(kept, &made, sizeof made);
}

static void write_tasks_and_facts(Store *store, const char *number, Summary was,
                                  const Derivation *now) {
    const Summary *summary = &now->summary;
    if (was.tasks_hash != summary->tasks_hash)
        write_tasks(store, number, now->tasks);
    if (was.facts_hash != summary->facts_hash) {
        if (was.facts_hash)
            delete_facts(store, was.id, 0);
        write_facts(store, was.id, now->standing_facts);
    }
    write_facts(store, was.id, now->event_facts);
}

void derivation_write(Store *store, const char *number, Summary was, const Derivation *now) {
    const Summary *summary = &now->summary;
    write_tasks_and_facts(store, number, was, now);
    sql_run(store, sql(store,
                       "UPDATE accounts SET balance_cents = ?, next_change = ?, billable = ?, "
                       "last_paid = ?, tasks_hash = ?, facts_hash = ?, checkpoint = coalesce(?, "
                       "x'') WHERE id = ?",
                       "liiillbl", summary->balance.cents, summary->next_change.day,
                       (int)summary->billable, date_latest(was.last_paid, summary->last_paid).day,
                       summary->tasks_hash, summary->facts_hash, now->checkpoint, was.id));
    store->listing = NULL;
}

/* A desk's pending events may yet take other places, so it writes all of its facts each time. */
static void derive(Store *store, Arena *arena, const Outcome *outcome, bool afresh) {
    const Account *account = outcome->account;
    Summary was = listing_of(store, account->number)->summary;
    bool all_facts = was.id && (afresh || store_is_desk(store));
    Derivation now = work_out(arena, outcome,
                              !was.id || all_facts ? account->events.count : outcome->events.count);
    if (!store_is_desk(store))
        now.checkpoint = checkpoint_pack(arena, &store->catalog, account);
    bool is_new = !was.id;
    if (is_new)
        was.id = add_row(store, arena, account, &now);
    else if (afresh || may_change_person(outcome->events))
        rewrite_person(store, arena, account, was.id);
    search_learn(store, arena, was.id, afresh ? account->events : outcome->events);
    if (!is_new && (afresh || events_change_filings(outcome->events)))
        refile_account(store, arena, account, was.id);
    if (all_facts) {
        delete_facts(store, was.id, INT32_MAX);
        was.facts_hash = hash_facts(arena, (Facts){0});
    }
    if (is_new)
        write_tasks_and_facts(store, account->number, was, &now);
    else
        derivation_write(store, account->number, was, &now);
}

void derive_account(Store *store, Arena *arena, const Outcome *outcome) {
    derive(store, arena, outcome, false);
}

void derive_afresh(Store *store, Arena *arena, const Outcome *outcome) {
    const char *number = outcome->account->number;
    derive(store, arena, outcome, true);
    if (outcome->account->events.count)
        return;
    index_new_accounts(store);
    sql_run(store, sql(store,
                       "INSERT INTO search (search, rowid, words) SELECT 'delete', id, words FROM "
                       "accounts WHERE number = ?",
                       "t", number));
    sql_run(store, sql(store, "DELETE FROM accounts WHERE number = ?", "t", number));
    store->listing = NULL;
}

static Task column_task(Arena *arena, sqlite3_stmt *row) {
    return (Task){(TaskKind)sqlite3_column_int(row, 0),
                  {sqlite3_column_int(row, 1)},
                  column_text(arena, row, 2),
                  column_text(arena, row, 3)};
}

const char *derived_fault(Store *store, Arena *arena, const Outcome *outcome) {
    const char *number = outcome->account->number;
    Derivation made = work_out(arena, outcome, outcome->account->events.count);
    Summary now = made.summary;
    Facts facts = made.standing_facts;
    EACH (fact, made.event_facts)
        LIST_PUSH(arena, facts, *fact);
    Summary was = listing_of(store, number)->summary;
    Person listed = stored_person(store, arena, was.id);
    Person person = person_of(arena, outcome->account);
    Tasks tasks = {0};
    sqlite3_stmt *rows =
        sql(store, "SELECT kind, due_on, ref, text FROM tasks WHERE account = ? ORDER BY rowid",
            "t", number);
    while (sql_row(store, rows))
        LIST_PUSH(arena, tasks, column_task(arena, rows));
    if (!same_person(&listed, &person))
        return "its name, address or phone in the account list is not the journal's";
    /* A desk does no daily work, so its rows may lag behind the clock. */
    if (store_is_desk(store))
        return NULL;
    if (was.billable != now.billable)
        return "the bill run has it wrong whether there is a read to bill";
    if (date_before(was.last_paid, now.last_paid))
        return "an import would miss its latest payment";
    if (outcome->standing &&
        !checkpoint_agrees(arena, &store->catalog, load_resumed(store, arena, number),
                           outcome->account))
        return "its checkpoint is not the journal's";
    if (was.balance.cents != now.balance.cents)
        return "its balance in the account list is not the journal's";
    if (was.tasks_hash != now.tasks_hash || hash_tasks(arena, tasks) != now.tasks_hash)
        return "its tasks in the queue are not the journal's";
    if (was.facts_hash != now.facts_hash ||
        hash_facts(arena, stored_facts(store, arena, was.id)) != hash_facts(arena, facts))
        return "its figures in the reports are not the journal's";
    return date_equal(was.next_change, now.next_change)
               ? NULL
               : "the daily work would visit it on the wrong day";
}

static int by_date(const void *left, const void *right) {
    const QueueRow *a = left;
    const QueueRow *b = right;
    int days = days_between(b->task.due_on, a->task.due_on);
    return days                           ? days
           : a->task.kind != b->task.kind ? (int)a->task.kind - (int)b->task.kind
                                          : strcmp(a->account, b->account);
}

bool store_queue(Store *store, Arena *arena, Flags kinds, int limit, QueueRows *rows,
                 Error *error) {
    begin_reading(store);
    for (unsigned kind = 1; choice_name(TASK_NAMES, kind); kind++) {
        if (!flags_have(kinds, kind))
            continue;
        sqlite3_stmt *found =
            sql(store,
                "SELECT kind, due_on, ref, text, account, name FROM tasks JOIN accounts "
                "ON number = account WHERE kind = ? ORDER BY due_on, tasks.rowid LIMIT ?",
                "ii", (int)kind, limit);
        while (sql_row(store, found))
            LIST_PUSH(arena, *rows,
                      (QueueRow){column_text(arena, found, 4), column_text(arena, found, 5),
                                 column_task(arena, found)});
    }
    EACH (request, store->catalog.oversight.requests)
        if (flags_have(kinds, TASK_APPROVAL) && !request->answer.body)
            LIST_PUSH(arena, *rows,
                      (QueueRow){"", "(the office)", request_task(arena, &request->asked)});
    if (rows->count)
        qsort(rows->items, (size_t)rows->count, sizeof *rows->items, by_date);
    rows->count = rows->count < limit ? rows->count : limit;
    return end_transaction(store, error);
}
