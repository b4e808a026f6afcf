#pragma once

/* Service that passes from one account to the next.
 *
 *   booking.c   booking a start or a stop     handover.c  the reads that complete them
 *   transfer.c  what a transfer takes along   forward.c   what follows it later
 *   applicant.c a newcomer's old debt, and their deposit */

#include "core/dispatch/dispatch.h"
#include "core/procedures/procedures.h"
#include "core/registers/registers.h"

/* booking.c */

/* The flags that stay with a premises when its customer changes. */
#define PREMISES_TRAITS                                                                            \
    (FLAG(TRAIT_REMOTE) | FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_NON_STANDARD_METER))

typedef struct {
    Contact contact;      /* its address is the premises' */
    const char *customer; /* NULL: found by the contact details */
    Date starts_on;
    const char *rate;     /* NULL: each meter's last */
    const char *transfer; /* the account that the customer is leaving */
} Newcomer;

/* The premises of that name, or that of the meter with only that meter. Otherwise it rejects the
 * command, and the id is NULL. */
PremisesRecord choose_premises(Decision *decision, const char *name, const char *meter);
/* Opens the decision's account to wait for its first reading, and books the stop of whoever is
 * served there. */
void book_start(Decision *decision, const PremisesRecord *premises, const Newcomer *newcomer);
/* Books the stop for `stop.due_on`, or moves the one that is booked. */
void book_stop(Decision *decision, Order stop);
/* Gives a booked start, and the stops that it booked, another day. Returns the order as it is to
 * be. */
Order move_start(Decision *decision, const Order *start, Date day);
/* Cancels the stops that a start booked, and makes its transfer a plain stop. */
void release_start(Decision *decision, const Order *start);
/* Rejects a day that has passed long ago or is over a year off. */
void check_booking_day(Decision *decision, const char *field, Date day);

/* handover.c */

/* Refuses a meter that serves another account, or that would start below its last reading. Emits
 * any use since then as nobody's. */
void check_meter_is_free(Decision *decision, const MeterSet *set);
/* Whether a read of that day is the final one, as a stop was booked. */
bool read_completes_stop(const Account *account, const Read *read);
/* Starts a booked meter from the read. It is also the final read of whoever is still served. */
void take_first_read(Decision *decision, const Read *read);
/* Completes what the decision's reads and bills complete, here and on other accounts. The engine
 * calls it after every decision. */
void moves_follow(Decision *decision);

/* transfer.c */

/* Moves what the account owes and holds, after the final bill among the decision's events, to the
 * account that it was transferred to. */
void carry_over(Decision *decision);
/* What that final bill prints. */
Printed transfer_printed(Decision *decision, const Bill *bill);
/* Whether the account has stopped in a transfer whose new account still stands. */
bool is_transferred(Decision *decision);
/* The credit and the sums of that standing. What is in dispute or has been drafted stays behind. */
Carryover carryover_of(const Decision *decision, const Standing *standing);
/* Emits both sides of it. */
void emit_carryover(Decision *from, Decision *to, Carryover carried);

/* forward.c. These do nothing unless the account's balance has been transferred. */

/* Moves on whatever the decision leaves owed or in credit, such as a payment to the old number. */
void forward_balance(Decision *decision);
/* Takes back up to `amount` of what is unpaid of that bill, for the dispute that is emitted next.
 */
void bring_back_disputed(Decision *decision, int bill, Money amount);

/* applicant.c */

/* Returns what those accounts of a customer have past due or written off. Warns of it, or refuses
 * new service under that book where its rules say so. */
Money check_old_debt(Decision *decision, Others accounts, const char *rulebook);
/* The cap on a deposit by the bills of the latest account there that had a full month, for a
 * customer with those flags. False if there is none. */
bool deposit_cap_there(const Decision *decision, const PremisesRecord *premises, Flags flags,
                       Money *cap);
/* Says what deposit to ask of a newcomer who has those accounts, and returns it. */
Money deposit_to_ask(Decision *decision, const PremisesRecord *premises, Others accounts,
                     Flags flags);
