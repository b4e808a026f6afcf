#pragma once

/* What an account remembers of its bank drafts, and the banks' own calendar and numbers.
 *
 *   state.c    the fold of the drafts' events
 *   banking.c  banking days, routing numbers and the codes of returns
 */

#include "core/events/event.h"

enum {
    NOTICE_LASTS_DAYS = 45, /* past its due date; the next bill has asked for the sum by then */
    PRENOTE_BANKING_DAYS = 3,
    RETRIES_MAX = 2,
    RETRY_WITHIN_DAYS = 180, /* of the first attempt */
    ROUTING_DIGITS = 9,
    BANK_ACCOUNT_LENGTH_MAX = 17,
    LAST_DIGITS = 4, /* of an account number, that may be shown */
};

typedef struct {
    bool active;
    Mandate mandate;
    Date prenote_effective;     /* unset until this mandate's prenote is sent */
    Date drafted_to;            /* the last due date that a draft has covered */
    LIST(DraftNotice) notices;  /* still to be drafted */
    LIST(DraftEntry) in_flight; /* sent to the bank, and not yet posted */
    LIST(DraftReturn) retries;  /* still to be sent */
} Autopay;

extern const Schema AUTOPAY_SCHEMA;

/* Takes any event into account. Lists are replaced and never changed, so a copy of `autopay` that
 * was made earlier stays as it was. */
void autopay_step(Arena *arena, Autopay *autopay, const Event *event);
/* The day that the next draft in flight posts; unset if there is none. */
Date autopay_next_posting(const Autopay *autopay);
/* What to record on the customer's next account, when service is transferred on `today`. The
 * autopay must be active. */
Mandate autopay_carried(const Autopay *autopay, Date today);

/* `date`, or the first day after it on which the Federal Reserve is open. */
Date banking_day_from(Date date);
Date banking_days_after(Date date, int days);
/* NULL if it is nine digits with the right check digit, and otherwise what is wrong. */
const char *routing_fault(const char *routing);

typedef enum {
    RETURN_NO_FUNDS = 1, /* may be tried again */
    RETURN_ONE_OFF,      /* says nothing against the next draft */
    RETURN_STOPS,        /* no more drafts until the customer gives a new mandate */
} ReturnEffect;

/* Of a code such as R01. NULL, for a return with no code, is a one-off. */
ReturnEffect return_effect(const char *code);
/* The return code that `text` starts with, or NULL. */
const char *return_code_in(Arena *arena, const char *text);
