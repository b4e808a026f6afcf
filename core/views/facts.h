#pragma once

#include "core/state/state.h"

/* The derived table stores these by number, so add only at the end. */
typedef enum {
    FACT_TAKING = 1, /* at the counter, or its void. ref: the drawer; label: the method */
    FACT_DRAWER,     /* ref: the drawer; label: float, turned in, counted or over */
    FACT_OPEN_DRAWER,
    FACT_ARREARS, /* day: when it was due; ref: the rule book */
    FACT_WAIVER,  /* user: who asked; ref: the fee; label: the reason */
    FACT_PLAN,    /* ref: the rule book; label: the plan */
    FACT_DISPUTE, /* ref: the rule book; label: how it stands */
    FACT_CALL,    /* label: its reason */
    FACT_ACT,    /* user: who did it or asked; ref: the effect; label: who approved it, if anyone */
    FACT_ROUTED, /* ref: the cycle; label: the route; cents: the stop */
    FACT_TERMINATION, /* of a home, for nonpayment. label: its ZIP code */
    FACT_CUT_ORDERED,
    FACT_DEPOSIT,
    FACT_CLOSED_DEBT, /* written off or not */
    FACT_CREDIT_LEFT, /* on a closed account. day: when it is unclaimed money */
    FACT_DRAFT,       /* day: when a file of drafts should next look at the account */
    FACT_PAYABLE,     /* refunds that have no check */
    FACT_REFUND,      /* owed; or, below zero, cashed */
} FactKind;

/* Something about an account or a drawer that reports add up. No text is NULL. */
typedef struct {
    FactKind kind;
    Date day;
    const char *user;
    const char *ref;
    const char *label;
    Money amount;
    int place; /* among its account's; below zero if it is of the standing */
} Fact;

typedef LIST(Fact) Facts;

/* Those of the account's latest events. They never change. */
Facts event_facts(Arena *arena, const Account *account, int latest);
/* Those that say how things stand, and are replaced as that changes. `standing` is NULL for an
 * account that was never opened. */
Facts standing_facts(Arena *arena, const Account *account, const Standing *standing);
/* The fact that an EVENT_ACT is. */
Fact act_fact(const Event *event);
/* Who asked for what the event records: for one that was approved, not who approved it. */
const char *event_asked_by(const Account *account, const Event *event);
