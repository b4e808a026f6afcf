#pragma once

/* What is drafted from an account's bank, and when.
 *
 *   schedule.c  the drafts to come, and the entries that are due in a file
 *   follow.c    what the rules add by themselves: notices, payments, returns and payables
 *   sealed.c    account numbers that only the centre can read
 */

#include "core/state/state.h"
#include "core/terms/autopay/autopay.h"

/* A draft that is still to be sent, as the account stands now. */
typedef struct {
    Date due_on;
    Money amount;
    const DraftReturn *retry; /* NULL for a first attempt */
} Scheduled;

typedef LIST(Scheduled) DraftSchedule;
typedef LIST(DraftEntry) DraftEntries;

/* Soonest first. Each is the least of what the customer was told, their cap, and what they still
 * owe and do not dispute. */
DraftSchedule draft_schedule(Arena *arena, const Autopay *autopay, const Account *account,
                             const Standing *standing);
/* The day that a file of drafts should next look at the account; unset if there is no need. */
Date draft_next_day(Arena *arena, const Account *account, const Standing *standing);
/* The entries for a file whose money moves on `effective`, without serials or traces. */
DraftEntries drafts_due(Arena *arena, const Account *account, const Standing *standing,
                        Date effective);
/* What a draft for a sum due on `due_on` would be, on top of those already scheduled. */
Money draft_unscheduled(Arena *arena, const Autopay *autopay, const Account *account,
                        const Standing *standing, Date due_on);

/* The payments of the drafts whose effective date has come. */
Events drafts_posting(Arena *arena, const Account *account, Date today);
/* What `events` call for, given the account as they leave it: the notice of a draft for a bill or a
 * new mandate, what follows a returned draft, and a payable for each refund. None of these changes
 * the standing. Events that already have theirs get no more. */
Events bank_consequences(Arena *arena, const Account *account, const Standing *standing,
                         Events events);
/* The schedule of an account that ends with `events`, once it has their notices too. */
DraftSchedule draft_schedule_after(Arena *arena, const Account *account, const Standing *standing,
                                   Events events);
/* What was said would be drafted for the bill, or NULL. It takes the whole history. */
const DraftNotice *account_draft_notice(const Account *account, int bill);
/* The latest draft with this trace number, or NULL. It takes the whole history. */
const DraftEntry *account_draft(const Account *account, const char *trace);
/* False if the customer has given a new mandate since the draft went, so that the bank's answer
 * says nothing of it. It takes the whole history. */
bool draft_is_of_mandate(const Account *account, const DraftEntry *draft);
/* What follows when the bank returns the draft with this code, which may be NULL. */
DraftReturn draft_return(const Account *account, const DraftEntry *draft, const char *code,
                         Date today);
/* The same in a sentence for the rep. */
const char *draft_return_words(Arena *arena, const DraftReturn *returned);

enum { SEALING_KEY_BYTES = 32 };

/* The number without its spaces and hyphens; NULL unless that is 4 to 17 digits or capitals. */
const char *bank_account_plain(Arena *arena, const char *typed);
/* Whether `sealed` has the size of a sealed number, and says that it is for this key. */
bool is_sealed_to(Bytes sealed, Bytes key);
/* A sealed number is the first bytes of the key, and then a sealed box of the padded number. */
enum { SEALED_MARK_BYTES = 4, SEALED_BOX_BYTES = 48 + BANK_ACCOUNT_LENGTH_MAX };
