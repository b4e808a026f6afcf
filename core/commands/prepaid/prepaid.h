#pragma once

/* Prepaid service: joining and leaving, daily charges, corrections and the monthly statement. What
 * each amount does to credit and grace is in core/standing/prepaid.c. */

#include "core/engine/commands.h"

typedef struct {
    const char *email;
    const char *sms;
    const char *voice;
    Money pay;
    Method method;
    Channel channel;
    const char *emergency_contact;
} EnrollPrepaidFields;

typedef struct {
    Money down_payment;
    Money grace;
    Money credit;
    const char *receipt;
    Money first_payment; /* that is still to be made */
    Date first_payment_by;
} PrepaidFigures;

/* Emits the charges for a read of a prepaid account's meter, and returns what they come to. */
Money charge_read(Decision *decision, const Read *read);
/* The first of the charges for the meter's latest read; NULL if that read cannot be replaced. */
const Event *latest_read_charged(const Account *account, int meter);
/* Emits what makes those charges `read`'s, which has `more` usage, and returns the difference. */
Money recharge_read(Decision *decision, const Event *first, const Read *read, Quantity more);
/* The estimates for the days that have been missed, up to today. */
Events estimate_missed_days(Arena *arena, const Catalog *catalog, const Account *account,
                            const Standing *standing);
/* Emits what takes the account off prepaid, with any estimates undone for the next bill to cover.
 */
void end_prepaid(Decision *decision, PrepaidLeft left);
/* Checks a payment against the minimum, and emits its fees. */
void check_prepaid_payment(Decision *decision, Payment *payment);
void check_prepaid_cutoff(Decision *decision);

/* One meter's charges in one calendar month, estimates left out. */
typedef struct {
    Date from; /* unset if there are none */
    Date to;
    Exact usage;
    Money charged;
    const Event *first;
    const Event *last;
} PrepaidMonth;

PrepaidMonth prepaid_month(const Account *account, int meter, Date month);
/* The meter's latest reading that was recorded before `event`. Its day goes in `on`. */
Quantity reading_before(const Account *account, int meter, const Event *event, Date *on);
/* What the month costs so far: the rate's lines, and then the service charge and its tax. */
bool price_prepaid(Arena *arena, const Catalog *catalog, const Account *account,
                   const Standing *standing, int meter, const char *rate, const PrepaidMonth *month,
                   Lines *lines, Error *error);
/* How many days the credit would last; -1 if there is nothing to go by. */
int prepaid_days_left(const Catalog *catalog, const Account *account, const Standing *standing);
bool has_satisfactory_credit(const Standing *standing);
/* Adds the statement for the month from `start` to the decision's figures. */
void state_month(Decision *decision, Date start);
