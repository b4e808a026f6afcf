#pragma once

/* Parts of a decision that several commands share. Each notes its checks and emits its events.
 *
 *   meters.c    choosing and installing meters   reading.c   taking a read
 *   shapes.c    what bills need of intervals     pricing.c   prices, or the reason for none
 *   issue.c     issuing a bill                   services.c  each meter's part of it
 *   estimates.c estimates and their true-ups     messages.c  what a bill must say
 *   paying.c    taking a payment                 warnings.c  what a clerk should know first
 *   refunds.c   paying a credit out              prepaid.c   prepaid reads, payments and leaving
 *   look_back.c the limits on a correction       recharge.c  correcting prepaid months
 *   statement.c answers that are in words */

#include "core/charging/charging.h"
#include "core/decision/decision.h"

/* meters.c */
/* The place of the meter with this serial number, or of the only one if that is NULL. Rejects the
 * command and returns -1 if there is no such meter. */
int choose_meter(Decision *decision, const char *serial);
/* Rejects the command and returns NULL if there is no such rate, or it is not in `unit` (if set).
 */
const RateHistory *choose_rate(Decision *decision, const char *name, Unit unit);
/* Refuses a rate that prepaid service cannot be charged by. */
void check_prepaid_rate(Decision *decision, const char *rate);
/* Rejects more dials than a meter has, or a reading that does not fit on them. */
void check_dials(Decision *decision, int dials, Quantity reading);
/* Emits a meter for the account, after checking it. */
void install_meter(Decision *decision, const MeterSet *meter);
/* Takes the old meter's last read, and puts `fresh` in its place. Its rate is the old one's, and so
 * are its dials and multiplier unless they are set. `received` is the reading of its second
 * register, if it is a net meter. */
void exchange_meter(Decision *decision, Read last, MeterSet fresh, Quantity received,
                    bool rolled_over);
/* Rounded as the rule book has it. */
Quantity billing_demand(const Decision *decision, Exact kilowatts);
/* "The meter", or "Meter 4471" where it has a serial number. */
const char *meter_title(Arena *arena, const Meter *meter);

/* reading.c */
/* Emits a read of the meter, after checking it and working out its usage. With `rolled_over`, a
 * person says that a lower reading is a rollover, however unlikely that is. */
const Read *take_read(Decision *decision, Read read, bool rolled_over);
/* Whether the dials can be believed to have gone round over that span. */
bool is_likely_rollover(const Meter *meter, const Span *span);

/* shapes.c. Emits the shapes that bills on the meter's rate will need, as far as there are
 * intervals for them. It follows whatever adds a read, intervals or a past bill, or changes the
 * rate. */
void keep_shapes(Decision *decision, int meter);

/* pricing.c. These refuse the command if the days cannot be priced. */
Pricer decision_pricer(const Decision *decision);
void refuse_price(Decision *decision, const Pricer *pricer);
Repriced reconcile_or_refuse(Decision *decision, int meter, const Served *now, Reach reach);
/* The share of those days that the utility, by its own fault, can still charge for. */
Exact limit_late_charging(Decision *decision, const Served *served, Date discovered);
/* Asks for approval of an adjustment that is over the book's threshold, either way. */
void check_adjustment(Decision *decision, const char *what, Money amount);

/* look_back.c */
/* The day that a correction counts back from: `given`, that of a recent report, or today. */
Date choose_discovery(Decision *decision, Date given);
Reach reach_of(const Decision *decision, const Finding *finding, const Served *served);
/* Cites the limit on a refund or a back-bill, and asks for any approval that it needs. */
void check_look_back(Decision *decision, const Finding *finding, bool refund);
/* Refuses a meter's error that is within the book's tolerance. */
void check_tolerance(Decision *decision, Cause cause, Ratio factor);

/* recharge.c */
/* Adds a prepaid month, as it is now known, to the correction. */
Repriced recharge_month(Decision *decision, Recharge *recharge, const Served *now, Reach reach);
/* Emits the correction, less what disputes over its months have already credited. */
void emit_recharge(Decision *decision, Recharge *recharge);

/* issue.c */

typedef struct {
    EstimateReason estimate;
    Quantity usage; /* to estimate, where there is no history to go by */
    Date through;   /* leaves later reads for another bill */
} BillFields;

/* Emits the account's next bill, and returns it; NULL if there is nothing to bill. */
const Bill *issue_bill(Decision *decision, const BillFields *fields);
/* The date of the read that the account's next monthly bill should end at, where several months
 * are waiting; otherwise unset. */
Date next_bill_through(const Account *account);

/* paying.c */

typedef struct {
    Money amount;
    Method method;
    Channel channel;
    Date paid_on;
    Money tendered;
    const char *reference;
    const char *agency;
    bool to_plan;
    const char *payer;
    const char *last_four;
    const char *authorisation;
} PayFields;

typedef struct {
    const char *receipt;
    Money change;
} PayFigures;

extern const Schema PAY_FIGURES;

/* Emits the payment, after checking it, and returns its receipt's number. An amount of nothing is
 * no payment, and gives NULL. */
const char *take_payment(Decision *decision, PayFields fields);

/* `place` is "C" at a centre or standalone store, and such as "D2" at a desk. */
const char *drawer_name(Arena *arena, const char *place, const char *user);
/* The id of the drawer that `user` has open at this place, or NULL. */
const char *open_drawer_of(Decision *decision, const char *user);

/* warnings.c */
/* Warns of a likely mistake in a payment that is about to be emitted. */
void warn_of_payment(Decision *decision, const Payment *payment);
/* The same for those that the decision has taken from a file, where nothing can refuse them. */
void warn_of_payments_from_file(Decision *decision);
/* Says whether the events so far are enough to stop a disconnection. */
void tell_if_enough(Decision *decision);

/* refunds.c */
/* As much of `credit` as the customer has really paid in, after the events so far. */
Money refundable(Decision *decision, Money credit);
/* Emits a refund that the customer asked for, if there is anything to refund. */
void offer_refund(Decision *decision, Money amount, const char *reason);
/* Emits the refund of a plan's credit that the book requires, or that was asked for, and returns
 * it. */
Money refund_on_leaving(Decision *decision, bool asked_for);

/* prepaid.c */
/* Emits what takes the account off prepaid, with any estimates undone for the next bill to cover.
 */
void end_prepaid(Decision *decision, PrepaidLeft left);

/* statement.c */

/* A line of a reply that is for a person to read. */
typedef struct {
    const char *name;
    const char *value;
} Particular;

/* The figures of a command whose answer is in words: a notice, a list of factors, a summary. */
typedef struct {
    LIST(Particular) particulars;
} Statement;

extern const Schema STATEMENT_SCHEMA;

/* Adds a line to the decision's Statement. */
void state(Decision *decision, const char *name, const char *format, ...) PRINTF_LIKE(3);
/* Adds the prepaid statement for the month from `start`. */
void state_month(Decision *decision, Date start);
