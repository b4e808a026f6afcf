#pragma once

#include "core/procedures/carry.h"

/* When reads have piled up, a bill is cut at the one nearest to a month, within these bounds. */
enum { MONTH_DAYS_LEAST = 25, MONTH_DAYS_MOST = 35 };

/* services.c */
void add_services(Decision *decision, const BillFields *fields, Bill *bill);
/* Sets what the period's basic charge is prorated over, and its usage if that is flat-rate. */
void prorate(Decision *decision, const Meter *meter, Served *served, bool closing);

/* estimates.c */
/* Gives the period its usage, after checking that it may be estimated. False if it has none. */
bool estimate_period(Decision *decision, const BillFields *fields, int meter, Served *served);
/* Adds the true-ups of the periods that the service's reads cover. `read` is the meter with those
 * reads billed, and is left with the periods as they are trued up. */
void add_true_ups(Decision *decision, Bill *bill, const Service *service, Meter *read);

/* messages.c */
Flags bill_messages(const Decision *decision, const Bill *bill, const Standing *after);
void warn_of_drift(Decision *decision, const Bill *bill);

/* prepaid.c. The first two emit a read's charges, and return what they come to. */
Money charge_read(Decision *decision, const Read *read);
/* For a reading that takes the place of the latest. */
Money recharge_read(Decision *decision, const Read *read);
/* Checks a payment against the minimum, and emits its fees. */
void check_prepaid_payment(Decision *decision, Payment *payment);
