#pragma once

/* What one account owes, sum by sum. An item says what is owed and why. A schedule says when part
 * of it is due, and under what. An allocation says which payment or credit settled how much of it.
 * Plans, agreements, disputes and prepaid service change schedules, and never replace an item. */

#include "core/events/event.h"

typedef enum {
    ITEM_SERVICE = 1, /* a bill's charges, or a balance that an earlier system billed */
    ITEM_ADJUSTMENT,  /* more for a bill's days, by a correction, a true-up or a ruling */
    ITEM_LATE_CHARGE,
    ITEM_FEE, /* any other fee or charge */
    ITEM_DEPOSIT,
    ITEM_REFUND,  /* paid out, against a credit that is no longer there */
    ITEM_ADVANCE, /* asked by a plan, ahead of the service that it will pay for */
    ITEM_PREPAID, /* a prepaid month's charges that the credit did not cover */
} ItemKind;

typedef struct {
    ItemKind kind;
    Date arose_on;
    int bill; /* whose days it is for; for a late charge, with `repeat`, which one it is */
    int repeat;
    int shown_on;     /* the bill that first asked for it */
    int carried_bill; /* whose days it is for, on the account that it was transferred from */
} Item;

typedef enum {
    UNDER_BILL = 1, /* on its own date, or with the next bill */
    UNDER_AGREEMENT,
    UNDER_SPREAD, /* a true-up or back-bill that is paid over time */
    UNDER_PLEDGE, /* promised by an agency, and due from the customer if that lapses */
    UNDER_PLAN,   /* in the plan balance, and not asked for */
    UNDER_PREPAID,
} Under;

typedef struct {
    Item item;
    Money open;
    Under under;
    Date due_on;      /* unset: with the next bill, or not asked for */
    Date grace_until; /* a mailed payment is timely up to this day */
    int bill;         /* that it is due with */
    int dispute;      /* that holds it, so that it is never past due */
    Date own_due_on;  /* from before a plan or an agreement took it in */
    Money monthly;    /* the plan amount that it is part of */
    Date counted_on;  /* when it last went into the base of a late charge */
    Date extended_to; /* no notice or cut is for it up to this day */
    bool promised;    /* it was transferred with an agreement that it can break */
} Schedule;

typedef LIST(Schedule) Schedules;

typedef struct {
    Schedule settled; /* as it was then, with `open` as the amount settled */
    Date on;
    const Event *payment; /* NULL: a credit */
} Allocation;

typedef struct {
    Schedules open;               /* in the order that payments settle them */
    Money credit;                 /* paid beyond what was asked */
    LIST(Allocation) allocations; /* not in a checkpoint */
} Subledger;

extern const Schema SUBLEDGER_SCHEMA;

/* Says whether a schedule is among those wanted. */
typedef bool (*Chooser)(const Schedule *schedule, const void *context);

/* Puts it in its place. One of nothing is left out. */
void ledger_put(Arena *arena, Subledger *ledger, Schedule schedule);
/* Takes out up to `amount` of what is chosen, in order, to be put back under other terms. */
Schedules ledger_take(Arena *arena, Subledger *ledger, Money amount, Chooser choose,
                      const void *context);
/* The same, but allocates it to a payment or a credit. Returns what is left of `amount`. */
Money ledger_settle(Arena *arena, Subledger *ledger, Money amount, Allocation by, Chooser choose,
                    const void *context);
Money ledger_sum(const Subledger *ledger, Chooser choose, const void *context);
/* All that is open, less the credit. */
Money ledger_balance(const Subledger *ledger);
Money schedules_total(Schedules schedules);
/* The same sum of the same item, on other terms. */
Schedule schedule_move(Schedule schedule, Under under, Date due_on);

/* Puts the parts on the installments' dates, both in order, as far as either goes. Returns the
 * parts that no installment had room for. */
Schedules ledger_deal(Arena *arena, Subledger *ledger, Schedules parts, Under under,
                      Installments installments);
/* Undated, with the odd cents on the last. */
Installments equal_parts(Arena *arena, Money total, int count);
/* The dates and amounts of these schedules. */
Installments schedules_dates(Arena *arena, Schedules schedules);

/* Choosers. The last three take a `const Under *`, a `const Date *` and a `const Date *`. */
/* Dated, waiting for the next bill or in dispute: whatever a payment goes to. */
bool is_asked(const Schedule *schedule, const void *unused);
/* And not in dispute. */
bool is_payable(const Schedule *schedule, const void *unused);
bool is_disputed(const Schedule *schedule, const void *unused);
bool is_waiting(const Schedule *schedule, const void *unused);
/* And not in dispute. */
bool is_under(const Schedule *schedule, const void *under);
bool is_past_due(const Schedule *schedule, const void *today);
/* Past due, and past its mail grace too. */
bool is_overdue(const Schedule *schedule, const void *today);

static inline bool is_deposit(const Schedule *schedule, const void *unused) {
    (void)unused;
    return schedule->item.kind == ITEM_DEPOSIT;
}

static inline bool item_is_fee(Item item) {
    return item.kind == ITEM_LATE_CHARGE || item.kind == ITEM_FEE || item.kind == ITEM_DEPOSIT;
}

/* Whether it is for the days of that bill. */
static inline bool item_is_of_bill(Item item, int bill) {
    return (item.kind == ITEM_SERVICE || item.kind == ITEM_ADJUSTMENT) && item.bill == bill;
}

#define EVERYTHING ((Money){INT64_MAX})
