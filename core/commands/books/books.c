/* The accountant's commands: the chart of accounts, and closing a month. */
#include "core/books/books.h"

#include "core/decision/decision.h"
#include "core/events/postings.h"

typedef struct {
    Date month; /* any day of it; unset: the last that has ended */
} CloseFields;

typedef struct {
    Date closed_through;
} CloseFigures;

static const Schema CLOSE_FIELDS = SCHEMA_OF(CloseFields, FIELD(CloseFields, month));
static const Schema CLOSE_FIGURES = SCHEMA_OF(CloseFigures, FIELD(CloseFigures, closed_through));

static void decide_set_account(Decision *decision) {
    const ChartRow *row = decision->fields;
    Date open_from = books_open_from(decision->catalog);
    if (row->rate && !catalog_rate(decision->catalog, row->rate))
        reject(decision, "unknown-rate", "rate: there is no rate %s", row->rate);
    if (date_is_set(open_from))
        pass(decision, NO_RULE, "It applies from %s. Closed months keep the chart that they had.",
             DAY(open_from));
    else
        pass(decision, NO_RULE, "It applies to every month, as none has been closed.");
    emit(decision, EVENT_CHART_ROW, row);
}

/* A store that has never made a deposit keeps them some other way. */
static void require_deposits(Decision *decision, Date through) {
    Directory *directory = decision->situation->directory;
    if (!decision->catalog->bank_deposits.count)
        return;
    BankDeposits waiting = directory->undeposited(directory, decision->arena, NO_DATE, through);
    if (waiting.count)
        refuse(decision, "undeposited", NO_RULE,
               "Money entered on %s is in no deposit. Make the deposit first.",
               DAY(waiting.items[0].day));
}

static void decide_close(Decision *decision) {
    const CloseFields *fields = decision->fields;
    Directory *directory = decision->situation->directory;
    Date next = date_is_set(fields->month) ? date_add_months(date_month_start(fields->month), 1)
                                           : date_month_start(decision->today);
    Date open_from = books_open_from(decision->catalog);
    MonthClosed closed = {date_add_days(next, -1), .chart_rows = decision->catalog->chart.count};
    if (!date_is_set(next) || date_before(decision->today, next)) {
        refuse(decision, "not-ended", NO_RULE, "That month has not ended.");
        return;
    }
    if (!date_before(open_from, next)) {
        refuse(decision, "closed", NO_RULE, "The books are already closed through %s.",
               DAY(date_add_days(open_from, -1)));
        return;
    }
    require_deposits(decision, closed.through);
    pass(decision, NO_RULE,
         "The books through %s are locked for good. What is learned later posts in the open month.",
         DAY(closed.through));
    ((CloseFigures *)decision->figures)->closed_through = closed.through;
    /* A preview does without the totals, which take a reading of the whole month. */
    if (decision->situation->serial && decision->reply.status == STATUS_DONE) {
        Postings posted = directory->posted(directory, open_from, closed.through, &closed.after);
        closed.totals = books_control_totals(decision->arena, &posted);
    }
    emit(decision, EVENT_MONTH_CLOSED, &closed);
}

const CommandType SET_LEDGER_ACCOUNT = {
    .name = "set-ledger-account",
    .summary = "Send postings of one kind to a number in the chart of accounts",
    .scope = SCOPE_STORE,
    .roles = MANAGING_ROLES,
    .fields = &CHART_ROW_FIELDS,
    .decide = decide_set_account,
    .centre_only = true,
    .since = 2};

const CommandType CLOSE_MONTH = {.name = "close-month",
                                 .summary = "Lock the books up to the end of a month",
                                 .scope = SCOPE_STORE,
                                 .roles = MANAGING_ROLES,
                                 .fields = &CLOSE_FIELDS,
                                 .figures = &CLOSE_FIGURES,
                                 .decide = decide_close,
                                 .centre_only = true,
                                 .since = 2};
