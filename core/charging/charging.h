#pragma once

/* What a meter's days cost. Bills, true-ups, corrections, rulings, outages and prepaid service all
 * price days by price_days, and post what reconcile_days gives them.
 *
 *   price.c      days on their rate            reconcile.c  against all that is posted for them
 *   look_back.c  how far back a limit reaches  estimate.c   usage that was not read
 *   yearly.c     a year, for a plan's amount   review.c     that amount in mid-year
 *   prepaid.c    daily charges                 statement.c  a prepaid month
 *   printed.c    what a bill says is due */

#include "core/state/state.h"

typedef struct {
    Arena *arena;
    const Catalog *catalog;
    const Account *account;
    const Standing *standing;
    Error error;           /* of the latest failure */
    bool lacks_intervals;  /* that was its cause */
    const Meter *timeline; /* if set, whose earlier periods count, in the place of the account's */
    Netting net;           /* of the days that were last priced */
} Pricer;

static inline int service_days(const Service *service) {
    return days_between(service->from, service->to);
}

/* price.c. A period that has no bill is a prepaid month. */
Unit meter_unit(const Catalog *catalog, const Meter *meter);
/* Whether any version that is in effect on those days goes by time of use. */
bool history_is_timed(const RateHistory *history, Date from, Date to);
bool history_has_ratchet(const RateHistory *history, Date from, Date to);
/* The days as their own rate would price them, with shapes if that has any use for them. Fails if
 * it cannot do without them. */
bool period_of_days(Pricer *pricer, int meter, const Served *served, Period *period);
/* The same for one version of any rate. */
bool period_on_rate(Pricer *pricer, int meter, const Served *served, const Rate *rate,
                    Period *period);
/* By the rate, the exemption and the outages of those days. */
bool price_days(Pricer *pricer, int meter, const Served *served, Lines *lines);
/* The rule by which a bill of so many days is prorated; RULE_COUNT if it is not. */
RuleId proration_rule(const RuleBook *book, int days, bool opening, bool closing);

/* reconcile.c */

/* The shares of some days that may still be refunded, and billed. */
typedef struct {
    Exact refund;
    Exact back_bill;
} Reach;

#define WHOLE_REACH ((Reach){exact_fraction(1, 1), exact_fraction(1, 1)})

typedef struct {
    Money before;  /* what the days were taken to cost */
    Money correct; /* what they do cost */
    Money allowed; /* to be posted; the rest of the difference is barred for good */
    Split split;   /* of that */
    Netting net;
} Repriced;

/* Prices `now`, which is a period with what has been learnt of it, against all that is posted. */
bool reconcile_days(Pricer *pricer, int meter, const Served *now, Reach reach, Repriced *repriced);
/* What a correction stores of that, for a period on a bill. */
CorrectedMonth corrected_month(const Meter *meter, const Served *now, const Repriced *repriced);
/* Adds the lines that take off all but `share` of a bill's first price for some days. */
void bar_lines(Arena *arena, Lines *lines, Exact share);

/* look_back.c */

typedef struct {
    Cause cause;
    bool start_known;
    Date discovered;
    bool beyond_limit; /* it is to be billed back however far */
} Finding;

/* The rule that limits how far back it may be refunded, or billed. */
RuleId look_back_rule(const Account *account, const RuleBook *book, const Finding *finding,
                      bool refund);
/* The share of the days that `limit` reaches. For days on no bill, a limit of so many bills is one
 * of so many months. */
Exact look_back_share(const Account *account, const Served *served, Limit limit, Date discovered);

/* The rule that says how soon an error must be corrected. */
RuleId correction_days_rule(const Standing *standing);

/* estimate.c */
/* Scales usage from one month to another, by each index that is loaded for both. */
Exact estimate_adjust(const Pricer *pricer, Exact usage, Date from, Date to);
/* Usage for days with no read, to a whole unit, from the periods that end by `until`. Returns the
 * one that it went by, or NULL if there is none. */
const Served *estimate_usage(const Pricer *pricer, int meter, Date from, Date to, Date until,
                             Exact *usage);
/* How many estimates in a row the book allows this account, as a rule. */
RuleId estimate_limit_rule(const Account *account, const RuleBook *book);

/* yearly.c. Sums are in dollars. */
/* A year's charges as the account's rule book estimates them. */
Exact yearly_estimate(Pricer *pricer);
/* The same for a steady usage on the first meter. Fails if its rate needs more than a usage. */
bool yearly_cost(Pricer *pricer, Quantity yearly_usage, Exact *cost);
/* Whether today's rate can price that period as a month. */
bool yearly_can_price(Pricer *pricer, int meter, const Served *served);
/* What the next `bills` bills would come to at the rates of `priced_on`, if usage were as it was a
 * year before. */
Exact yearly_projection(Pricer *pricer, int bills, Date priced_on);

/* review.c */

typedef struct {
    Money monthly; /* that would even the year */
    Money drift;   /* the plan balance that the year would end with otherwise */
    Money plan_balance;
    int bills_left;
    RuleId ground;    /* that allows a change; RULE_COUNT if none does */
    RuleId barred_by; /* in that case */
} Review;

/* Where the Equal Payment Plan is heading. The account must be on it. */
Review review_plan(Pricer *pricer);
/* The amount that a review puts forward as a bill is issued, or nothing. */
Money review_proposal(Pricer *pricer);

/* prepaid.c */

typedef LIST(DailyCharge) DailyCharges;

/* From the meter's last real read up to `to`, with the usage shared by days: a charge for each
 * calendar month, and one for any days before joining. */
bool prepaid_charges(Pricer *pricer, int meter, Date to, Exact usage, DailyCharges *charges,
                     Money *total);
/* Gives the charge its amount: the month's price less what it has been charged. The month is then
 * as the charge leaves it. */
bool prepaid_price_charge(Pricer *pricer, Served *month, DailyCharge *charge);
/* The estimates for the days that have been missed, up to today. */
Events prepaid_estimates(Pricer *pricer);
/* How many days the credit would last; -1 if there is nothing to go by. */
int prepaid_days_left(const Catalog *catalog, const Account *account, const Standing *standing);

/* statement.c */

typedef struct {
    const char *serial;
    Quantity first;
    Date first_on;
    Quantity last;
    Date last_on;
    Quantity usage;
    Unit unit;
} StatedMeter;

typedef struct {
    Date month;
    Money credit_before;
    Money grace_before;
    Money paid;
    Money basic;
    Money service_charge;
    Money energy;
    Money riders;
    Money fees_and_tax;
    Money unregulated;
    Money estimated;  /* for days not yet read */
    Money other_days; /* of one meter, charged while another's month was still open */
    Money paid_to_grace;
    Money credit_after;
    Money grace_after;
    LIST(StatedMeter) meters;
    Date last_read_on;
    Date charged_to;
    Money over_cap; /* of the quarter's levy */
} PrepaidStatement;

/* False if there was no prepaid service in the month from `month`. */
bool prepaid_statement(Pricer *pricer, Date month, PrepaidStatement *statement);

/* printed.c. `standing` is as the bill, and what was posted with it, left the account. */
Printed bill_printed(Arena *arena, const Account *account, const Standing *standing,
                     const Bill *bill);
/* The new charges on a bill: its service, true-ups and whatever else fell due with it. */
Money bill_total(const Bill *bill);
/* That meter's part of the bill, or NULL. */
const Service *bill_service(const Bill *bill, int meter);
const char *message_text(Message message);
