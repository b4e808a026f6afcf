#pragma once

/* Reading accounts and recording on them. All of it goes inside a transaction. */

#include "db/store/entries.h"

/* load.c */

/* Never NULL: after a failure it is an account with no events. */
const Account *load_account(Store *store, Arena *arena, const char *number);
/* The same from its checkpoint, where that is current; a desk keeps none. Whatever is decided on it
 * is void if account_lacked_history says so afterwards. */
const Account *load_resumed(Store *store, Arena *arena, const char *number);
/* From its checkpoint where that will do, unless `whole`. A new number takes no search of the
 * journal. */
const Account *load_to_decide(Store *store, Arena *arena, const char *number, bool whole);
/* The account with its daily work done up to `today`. */
Outcome load_current(Store *store, Arena *arena, const char *number, Date today);

/* Store.directory's. Unless asked, it leaves out a desk's pending commands, which may be what is
 * asking. */
Others find_others(Directory *directory, Arena *arena, Lookup lookup, Date today);

/* append.c */

/* Adds the outcome's events, with `entry`'s other fields, and derives what follows from them. */
void journal_append(Store *store, Arena *arena, Entry entry, const Outcome *outcome);
/* An entry of its own, which asks the supervisors to look at something; `account` may be NULL. */
void journal_ask_review(Store *store, Arena *arena, const char *account, const char *by,
                        const char *what);

/* daily.c */

/* Does the daily work up to `day`, if the calendar is behind it. */
void advance_calendar(Store *store, Date day);
/* The same in batches, each its own transaction. */
bool work_up_to(Store *store, Date day, Error *error);
/* Brings every account's derived rows up to date with a new rule book. */
void revisit_accounts(Store *store);

/* take_back.c. Undoes, on every account, the days after the calendar. */
void take_back_days(Store *store, const char *by);

/* outbox.c */

/* The account with this desk's pending commands decided on it. */
const Account *with_pending(Store *store, Arena *arena, const Account *account);
/* Keeps the command, signed in a live store, until the centre has it. */
void outbox_add(Store *store, Arena *arena, const Session *session, const Situation *situation,
                const Command *command, const Outcome *outcome);
/* Marks as stale every account that a pending command changes. */
void mark_pending_stale(Store *store);
/* The pending command with this id or serial, and its account; NULL if there is none. */
const Relayed *outbox_find(Store *store, Arena *arena, const char *id, const char **account);
