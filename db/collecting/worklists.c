/* Making the collections office's lists. */
#include <stdlib.h>
#include <string.h>

#include "db/accounts/accounts.h"
#include "db/accounts/derived.h"
#include "db/collecting/worklists.h"
#include "db/deciding/deciding.h"

enum { QUEUE_MAX = 1000000, WRITE_OFF_AFTER_DAYS = 180, PAGE_RECORDS = 2000 };

const char *const WORK_NAMES[] = {"notices",   "cuts",         "deposits", "debts",
                                  "unclaimed", "terminations", NULL};

typedef struct {
    Store *store;
    Arena *arena;
    Arena scratch; /* one account's */
    const Session *session;
    Worklist *list;
    Error *error;
} Lister;

/* Gives the row the step if it may be done, and notes what stands in its way or should be known. */
static bool offer(Lister *lister, WorkRow *row, const CommandType *type, const void *fields) {
    Command step = {.type = type, .account = row->account, .fields = fields, .preview = true};
    Reply reply;
    if (!store_apply(lister->store, &lister->scratch, lister->session, &step, &reply,
                     lister->error))
        return false;
    bool open = reply.status <= STATUS_NEEDS_APPROVAL;
    const Check *check = open ? reply_warning(&reply) : reply_reason(&reply);
    if (check)
        row->note = arena_string(lister->arena, check->text);
    step.preview = false;
    step.fields = arena_copy(lister->arena, fields, type->fields->size);
    row->step = open ? step : (Command){0};
    return true;
}

static bool fill_notice(Lister *lister, WorkRow *row, const Outcome *view) {
    const Standing *standing = view->standing;
    NoticeKind notice = collection_next_notice(standing, &row->day);
    row->amount =
        standing->prepaid.active ? standing->collection.to_stop : collection_debt_to_name(standing);
    row->note = notice == NOTICE_FIRST ? "First notice" : "Final notice";
    return offer(lister, row, &SEND_NOTICE, &(Notice){notice, "mail"});
}

static bool fill_cut(Lister *lister, WorkRow *row, const Outcome *view) {
    bool ordered = orders_open(&view->account->orders, ORDER_CUT) != NULL;
    row->amount = view->standing->collection.to_stop;
    row->day = collection_cut_from(view->standing);
    row->note = ordered ? "Ordered" : "May be cut";
    return ordered || offer(lister, row, &ORDER_A_CUT, &(Order){0});
}

static void fill_deposit(Lister *lister, WorkRow *row, const Outcome *view) {
    Money unpaid = deposit_unpaid(view->account, view->standing);
    row->amount = view->account->deposit;
    row->day = view->account->deposit_dates.since;
    if (unpaid.cents)
        row->note = arena_format(lister->arena, "%s not yet paid", USD(unpaid));
    else if (deposit_is_due_back(view->account, view->standing))
        row->note = "Due back";
}

/* One person's pass through the list asks for the write-offs, and another's approves them. */
static bool fill_debt(Lister *lister, WorkRow *row, const Outcome *view) {
    const Account *account = view->account;
    row->amount = money_add(account->balance, account->written_off);
    row->day = account->closed_on;
    if (account->written_off.cents)
        row->note = arena_format(lister->arena, "%s written off", USD(account->written_off));
    if (standing_disputed(view->standing).cents)
        row->note = "In dispute";
    EACH (asked, account->requests) {
        const Request *request = asked->opened->request;
        if (asked->closed || !text_equal(request->command, WRITE_OFF.name))
            continue;
        row->note = "Write-off to approve";
        return offer(lister, row, &APPROVE,
                     &(AnswerFields){arena_string(lister->arena, request->request)});
    }
    return account->balance.cents <= 0 || date_before(lister->list->to, account->closed_on) ||
           offer(lister, row, &WRITE_OFF, &(WriteOff){"Unpaid since the account closed"});
}

static WorkRow row_of(Arena *arena, WorkKind kind, const Account *account) {
    const Contact *contact = &account->contact;
    const char *address =
        kind == WORK_CUTS ? contact->address : text_or(contact->mailing_address, contact->address);
    WorkRow row = {arena_string(arena, account->number),
                   arena_string(arena, contact->name),
                   arena_string(arena, address),
                   arena_string(arena, text_or(contact->phone, "")),
                   "",
                   .note = ""};
    EACH (meter, account->meters)
        if (meter->serial && !meter->ended)
            row.meters =
                arena_format(arena, "%s%s%s", row.meters, *row.meters ? " " : "", meter->serial);
    return row;
}

static void add_row(Lister *lister, WorkRow row) {
    Worklist *list = lister->list;
    list->total = money_add(list->total, row.amount);
    list->steps += row.step.type != NULL;
    LIST_PUSH(lister->arena, list->rows, row);
}

/* A row for each sum, under the name of whoever it is owed to. */
static void add_unclaimed(Lister *lister, WorkRow row, const Outcome *view) {
    HeldMoneys sums = money_held_for(&lister->scratch, view->account, view->standing->book);
    EACH (held, sums) {
        if (date_before(lister->list->to, held->unclaimed_on))
            continue;
        row.name = arena_string(lister->arena, text_or(held->owner, ""));
        row.address = arena_string(lister->arena, text_or(held->address, ""));
        row.note = arena_string(lister->arena, held->what);
        row.amount = held->amount;
        row.day = held->since;
        add_row(lister, row);
    }
}

static bool add_account(Lister *lister, const char *number) {
    Worklist *list = lister->list;
    Outcome view;
    arena_reset(&lister->scratch);
    if (!store_view(lister->store, &lister->scratch, number, &view, lister->error))
        return false;
    WorkRow row = row_of(lister->arena, list->kind, view.account);
    if (list->kind == WORK_DEPOSITS) {
        fill_deposit(lister, &row, &view);
    } else if (list->kind == WORK_UNCLAIMED) {
        add_unclaimed(lister, row, &view);
        return true;
    } else if (!(list->kind == WORK_NOTICES ? fill_notice
                 : list->kind == WORK_CUTS  ? fill_cut
                                            : fill_debt)(lister, &row, &view)) {
        return false;
    }
    add_row(lister, row);
    return true;
}

static bool is_wanted(const Task *task, Date today) {
    if (task->kind == TASK_NOTICE &&
        !text_equal(task->ref, choice_name(NOTICE_NAMES, NOTICE_FIRST)) &&
        !text_equal(task->ref, choice_name(NOTICE_NAMES, NOTICE_FINAL)))
        return false;
    return !date_before(today, task->due_on);
}

static bool find_queued(Lister *lister, Flags kinds, AccountNames *found) {
    QueueRows rows = {0};
    if (!store_queue(lister->store, lister->arena, kinds, QUEUE_MAX, &rows, lister->error))
        return false;
    EACH (row, rows)
        if (is_wanted(&row->task, store_today(lister->store)))
            LIST_PUSH(lister->arena, *found, (AccountName){row->account});
    return true;
}

static bool find_by_fact(Lister *lister, FactKind kind, AccountNames *found) {
    Store *store = lister->store;
    begin_reading(store);
    sqlite3_stmt *rows =
        sql(store,
            "SELECT number FROM facts JOIN accounts ON id = account WHERE kind = ? ORDER BY number",
            "i", (int)kind);
    while (sql_row(store, rows))
        LIST_PUSH(lister->arena, *found, (AccountName){column_text(lister->arena, rows, 0)});
    return end_transaction(store, lister->error);
}

/* Those with a credit that is unclaimed by then, or with refunds that are not all cashed. */
static bool find_unclaimed(Lister *lister, Date by, AccountNames *found) {
    Store *store = lister->store;
    begin_reading(store);
    *found = column_names(
        store, lister->arena,
        sql(store,
            "SELECT number FROM accounts WHERE id IN (SELECT account FROM facts WHERE kind = ?1 "
            "AND "
            "day <= ?2 UNION SELECT account FROM facts WHERE kind = ?3 GROUP BY account "
            "HAVING sum(cents) > 0 AND min(day) <= ?2) ORDER BY number",
            "iii", (int)FACT_CREDIT_LEFT, by.day, (int)FACT_REFUND));
    return end_transaction(store, lister->error);
}

static bool find_accounts(Lister *lister, AccountNames *found) {
    Worklist *list = lister->list;
    Date today = store_today(lister->store);
    switch (list->kind) {
    case WORK_NOTICES:
        return find_queued(lister, (Flags){FLAG(TASK_NOTICE)}, found);
    case WORK_CUTS:
        return find_by_fact(lister, FACT_CUT_ORDERED, found) &&
               find_queued(lister, (Flags){FLAG(TASK_DISCONNECTION) | FLAG(TASK_VISIT)}, found);
    case WORK_DEPOSITS:
        return find_by_fact(lister, FACT_DEPOSIT, found);
    case WORK_DEBTS:
        list->to = date_or(list->to, date_add_days(today, -WRITE_OFF_AFTER_DAYS));
        return find_by_fact(lister, FACT_CLOSED_DEBT, found);
    default:
        list->to = date_or(list->to, today);
        return find_unclaimed(lister, list->to, found);
    }
}

static int by_month_and_zip(const void *left, const void *right) {
    const WorkRow *a = left;
    const WorkRow *b = right;
    return date_equal(a->day, b->day) ? strcmp(a->address, b->address)
                                      : days_between(b->day, a->day);
}

static bool count_terminations(Store *store, Arena *arena, Worklist *list, Error *error) {
    Sums sums = {0};
    list->to = date_or(list->to, store_today(store));
    list->from =
        date_or(list->from, date_add_months(date_month_start(list->to), 1 - MONTHS_A_YEAR));
    if (!store_sums(store, arena, FACT_TERMINATION, list->from, list->to, &sums, error))
        return false;
    EACH (sum, sums) {
        WorkRow cut = {"",
                       "",
                       sum->fact.label,
                       "",
                       "",
                       .note = "",
                       .day = date_month_start(sum->fact.day),
                       .count = sum->count};
        WorkRow *same = NULL;
        EACH (row, list->rows)
            same = by_month_and_zip(row, &cut) ? same : row;
        if (same)
            same->count += cut.count;
        else
            LIST_PUSH(arena, list->rows, cut);
    }
    if (list->rows.count)
        qsort(list->rows.items, (size_t)list->rows.count, sizeof(WorkRow), by_month_and_zip);
    return true;
}

bool store_worklist(Store *store, Arena *arena, const Session *session, Worklist *list,
                    Error *error) {
    if (list->kind == WORK_TERMINATIONS)
        return count_terminations(store, arena, list, error);
    Lister lister = {store, arena, .session = session, list, error};
    AccountNames found = {0};
    bool sound = find_accounts(&lister, &found);
    list->cut_short = list->limit && found.count > list->limit;
    for (int i = 0; sound && i < (list->cut_short ? list->limit : found.count); i++)
        sound = add_account(&lister, found.items[i].number);
    arena_finish(&lister.scratch);
    return sound;
}

bool store_ledger_deposits(Store *store, Money *held, Error *error) {
    Arena arena = {0};
    Postings postings = {0};
    bool read = true;
    for (int64_t after = 0; read && after >= 0; arena_reset(&arena)) {
        Records records = {0};
        read = store_records(store, &arena, after, PAGE_RECORDS, &records, error);
        EACH (record, records)
            EACH (event, record->events)
                event_post(event, &postings);
        after = records.count ? LIST_LAST(records)->seq : -1;
    }
    arena_finish(&arena);
    *held = money_negate(postings.to[LEDGER_DEPOSITS]);
    return read;
}
