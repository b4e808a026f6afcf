#pragma once

/* Issuing, explaining and correcting bills. */

#include "core/engine/commands.h"

typedef struct {
    EstimateReason estimate;
    Quantity usage; /* to estimate, where there is no history to go by */
    Date through;   /* leaves later reads for another bill */
} BillFields;

typedef struct {
    int number;
    int days;
    Exact usage;
    bool estimated;
    ShownLines lines;
    Money charges;
    Money asked;
    Date due_on;
    Date from;
    Date to;
    Money true_up;
    Money other;
    Money refunded;
    Flags messages;
    Money proposed_monthly;
} BillFigures;

/* The date of the read that the account's next monthly bill should end at, where several months
 * are waiting; otherwise unset. */
Date next_bill_through(const Account *account);

Flags bill_messages(const Decision *decision, const Bill *bill, const Standing *after);
const char *message_text(Message message);
void warn_of_drift(Decision *decision, const Bill *bill);

/* Checks that the meter's next bill may be estimated. */
void check_estimate(Decision *decision, const Meter *meter, EstimateReason reason);
/* Usage for a period with no read, to a whole unit, from the bills before `before_bill`. Returns
 * what it went by, or NULL if there is nothing. */
const Known *estimate_usage(const Decision *decision, int meter, Date from, Date to,
                            int before_bill, Exact *usage);
/* The service that covers a year before `day`, or else the latest, of those before `before_bill`.
 */
const Known *estimate_basis(const Account *account, int meter, Date day, int before_bill);
/* Scales usage from one month to another, by each index that is loaded for both. */
Exact estimate_adjust(const Catalog *catalog, const Account *account, Exact usage, Date from,
                      Date to);
/* Spreads the service's usage over the estimated periods before it, and adds their true-ups. */
void true_up_estimates(Decision *decision, Bill *bill, Service *service);

/* The name of the rider that the account does not pay, or NULL. */
const char *exempt_rider(const Account *account, const RuleBook *book);
/* What the basic charge of so many days is prorated over, on neither a first bill nor a last; or 0.
 */
int month_days_for(const RuleBook *book, int days);
/* Whether any version that is in effect on those days goes by time of use. */
bool history_is_timed(const RateHistory *history, Date from, Date to);
/* The service as `rate` would price it, with shapes if that has any use for them. Fails if it
 * cannot do without them. */
bool service_period(const Decision *decision, const Service *service, const char *rate,
                    Period *period, Error *error);
/* The same on one version of a rate, for the usage as it is now known. */
bool known_period(const Decision *decision, const Known *known, const Rate *rate, Period *period,
                  Error *error);
Lines price_or_refuse(Decision *decision, const char *rate, const Period *period);
/* Prices a billed service again on `rate` for `usage`, where the meter said `metered`. Refuses the
 * command if it cannot. */
Money price_again(Decision *decision, const Service *service, const char *rate, Exact metered,
                  Exact usage);

typedef struct {
    const char *meter;
    const char *rate; /* unset: every rate in the meter's unit */
} CompareFields;

typedef struct {
    Date from;
    Date to;
    Exact usage;
    Money present; /* on the meter's own rate */
    Money charges;
} ComparedMonth;

typedef struct {
    const char *rate;
    const char *title;
    Money total;
    Money difference;       /* from the meter's own rate */
    const char *why_not;    /* if it cannot be priced */
    const char *not_priced; /* see Rate */
    LIST(ComparedMonth) months;
} ComparedRate;

typedef struct {
    int bills;
    Date from;
    Date to;
    Money billed;
    LIST(ComparedRate) rates; /* cheapest first */
} CompareFigures;

typedef struct {
    int bill;
    Quantity usage;
} BillUsage;

typedef enum {
    BASIS_PRIOR_USE = 1,
    BASIS_LATER_USE,
    BASIS_LIKE_CUSTOMERS,
    BASIS_OPERATIONS,
} Basis;

typedef struct {
    Cause cause;
    int from_bill; /* unset: the start is unknown */
    const char *reason;
    const char *rate;
    Ratio factor;
    LIST(BillUsage) usage;
    Ratio multiplier;
    const char *reading; /* the right one at the end of from_bill; text, as 0 is a reading */
    bool stopped;        /* proposes usage for the bills that `usage` leaves out */
    Basis basis;
    int to_bill;
    const char *meter;
    Date discovered;
    bool beyond_limit;
} CorrectFields;

typedef struct {
    int bill;
    Money billed;
    Money correct;
    Money allowed;
    Date from;
    Date to;
    Exact usage;
} ShownMonth;

typedef struct {
    LIST(ShownMonth) months;
    Money total;
    Money barred; /* by the look-back limit, and written off */
} CorrectFigures;

/* The rule that limits how far back this correction may refund, or back-bill. */
RuleId look_back_rule(const Decision *decision, const CorrectFields *fields, bool refund);
/* The share of a service's days that `limit` reaches, counting back from `discovered`. */
Exact look_back_share(const Account *account, const Service *service, int bill, Limit limit,
                      Date discovered);
/* Refuses a meter's error that is within the book's tolerance. */
void check_tolerance(Decision *decision, const CorrectFields *fields);

typedef struct {
    int bill;
    Money amount; /* unset: all of it */
    const char *reason;
} DisputeFields;

/* Why one bill's total differs from an earlier one's. The four parts add up to `change`. */
typedef struct {
    Money change;
    Money days;
    Money daily_usage;
    Money prices;
    Money fees; /* basic and minimum charges, tax, true-ups, late charges and the like */
} Difference;

Difference bill_difference(Arena *arena, const Catalog *catalog, const Bill *earlier,
                           const Bill *later);
/* The new charges on a bill: its service, true-ups and whatever else fell due with it. */
Money bill_total(const Bill *bill);
/* That meter's part of the bill, or NULL. */
const Service *bill_service(const Bill *bill, int meter);
/* The bill that covers the same time a year before this one, or NULL. */
const Billed *bill_a_year_before(const Account *account, const Bill *bill);

static inline int service_days(const Service *service) {
    return days_between(service->from, service->to);
}
static inline Date period_middle(Date from, Date to) {
    return date_add_days(from, days_between(from, to) / 2);
}
