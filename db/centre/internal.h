#pragma once

/* A desk's commands at the centre. All of it goes inside a transaction. */

#include "db/exchange/exchange.h"

/* Decides a desk's command, or holds it. Either way it gets an entry. */
void parcel_take(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
                 Download *download);
/* Decides one that was held, and was known as `serial`. */
void parcel_resume(Store *store, Arena *arena, const char *desk, const Parcel *parcel,
                   const char *serial, Download *download);

/* Keeps the parcel, and returns true, if it must wait for commands that a restore lost. */
bool held_keep(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
               const Relayed *relayed);
/* Decides those that need wait no longer. */
void held_release(Store *store, Download *download);

/* Whether a number that is used up has come with another command than it had. */
bool copy_reuses_numbers(Store *store, Arena *arena, const Desk *desk, const Upload *upload,
                         int64_t applied);
/* Tags each serial in the command that has been given before, and tells the supervisors of a copy
 * that is new to them. Returns whether the command is from a copy. */
bool copy_tell_apart(Store *store, Arena *arena, const Desk *desk, const Parcel *parcel,
                     Relayed *relayed);
/* Gives the command the serial that copy_tell_apart chose for it, in its receipts as well. */
void copy_rename(Store *store, Arena *arena, const Parcel *parcel, Relayed *relayed,
                 const char *serial);
