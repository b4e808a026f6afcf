#pragma once

/* The books, which are read off the journal and keep nothing of their own.
 *
 *   months.c  the day on which an entry posts, given the months that are closed
 *   post.c    an event's postings, by class, rate and component
 *   sums.c    postings added up
 *   chart.c   the number that the accountant knows each by
 *   cash.c    what an event takes to the bank, or out of it
 *   ageing.c  an account's balance on a day, by how late it was
 */

#include "core/events/postings.h"
#include "core/state/state.h"

/* months.c */

/* The first day that is not closed; unset if no month is. */
Date books_open_from(const Catalog *catalog);
/* The day on which the journal's entry `seq` posts: its own, unless that was already closed. */
Date books_day(const Catalog *catalog, int64_t seq, Date on);
/* The close that locked `day`, or NULL if it is open. */
const MonthClosed *books_close_of(const Catalog *catalog, Date day);
/* Those of the ledgers that moved. */
ControlTotals books_control_totals(Arena *arena, const Postings *postings);

/* post.c */

/* One side of an entry. No text is NULL; what does not apply is empty. */
typedef struct {
    Date day;
    const char *source; /* what made it, such as "Bills" */
    Ledger ledger;
    const char *rulebook;
    const char *class;
    const char *rate;
    const char *component; /* "energy", "tax", "rider: NAME", "late-charge" and the like */
    Unit unit;
    Quantity units; /* sold, on the energy component */
    Money amount;   /* a debit, if above zero */
} Posting;

typedef LIST(Posting) PostingList;

#define RIDER_PREFIX "rider: "

typedef struct {
    int bill;
    int meter;
    const char *rate;
    Exact usage;
} BilledUsage;

typedef struct {
    int bill;
    Posting posting;
} BilledSale;

/* What posting an event needs to know of those before it. It starts zeroed but for the first two
 * members. */
typedef struct {
    Arena *arena;
    const Catalog *catalog;
    const char *rulebook;
    const char *class;
    LIST(const char *) rates; /* of each meter */
    LIST(BilledUsage) billed;
    LIST(BilledSale) sales; /* for a cancellation to undo */
    LIST(int) disputed_bills;
} Poster;

/* Give it each of one account's events in turn. To each ledger they come to what event_postings
 * gives. */
PostingList poster_post(Poster *poster, const Event *event, Date day);

/* sums.c */

/* Postings that are alike in all but their units and amounts are one. It starts zeroed but for the
 * arena, and keeps its own copies of texts. */
typedef struct {
    Arena *arena;
    PostingList sums;
    int *slots; /* a hash table of places in `sums`, from 1 */
    size_t slot_count;
} PostingSums;

/* Adds the amount to the sum that the posting belongs in, which is started if it is new. */
void posting_sums_add(PostingSums *sums, const Posting *posting);

/* chart.c */

typedef LIST(const ChartRow *) ChartRows;

/* The utility's own rows in force, and then the usual ones. */
ChartRows chart_rows(Arena *arena, const Catalog *catalog);
/* By the chart as it was when the posting's month was closed, or else as it is. Never NULL. */
const ChartRow *chart_row_for(const Catalog *catalog, const Posting *posting);

/* cash.c */

/* Money that the office took in, or that left its bank account. */
typedef struct {
    DepositKind deposit; /* that it goes into; unset if it went out by another road */
    Method method;
    Money amount; /* below zero if it is going out */
    const char *what;
    const char *receipt;
    const char *reference;
    const char *payer;
    bool at_counter;
} CashMove;

typedef LIST(CashMove) CashMoves;

/* Those of one entry's events, which add up to what the entry posts to cash. `account` is needed
 * only if cash_needs_account says so. */
CashMoves cash_moves(Arena *arena, Events events, const Account *account);
bool cash_needs_account(Events events);

typedef struct {
    const char *what;
    Method method;
    Money amount;
    const char *account; /* NULL if it is no customer's */
    const char *payer;
    const char *receipt;
    const char *reference;
} SlipItem;

typedef struct {
    const BankDeposit *deposit;
    LIST(SlipItem) items;
} DepositSlip;

/* ageing.c */

enum { AGE_BANDS = 4, AGE_BAND_DAYS = 30 };

typedef struct {
    Money balance;
    Money not_due;         /* the rest of the balance: credits, plans and disputes too */
    Money late[AGE_BANDS]; /* by 1 to 30 days, and so on; the last has no end */
} Ages;

/* `account` is the fold of the events that had posted by the end of `day`. */
Ages ages_on(Arena *arena, const Catalog *catalog, const Account *account, Date day);
