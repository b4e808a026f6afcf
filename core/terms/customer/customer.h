#pragma once

/* What an account remembers of its customer and its premises, and postal addresses.
 *
 *   state.c    the fold      mailing.c  an address in parts, on one line, and on an envelope
 */

#include "core/events/event.h"

typedef struct {
    const char *serial;
    Date removed_on;
} Removed;

typedef struct {
    /* NULL where no event has said. core/registers then finds them by the account's details. */
    const char *customer;
    const char *premises;
    const char *merged_from;
    bool reviewed;          /* a person has said whose and where it is */
    const Contact *first;   /* that it was opened with, if its details have changed since */
    const Profile *profile; /* NULL until the customer has one */
    Date vacant_to;         /* the last day of use that was nobody's */
    LIST(Removed) removed;  /* the latest meters that were exchanged */
    /* These two are of a register's own record, and never of an account. */
    const Site *site;
    const char *merged_into;
} Tenancy;

extern const Schema TENANCY_SCHEMA;

/* Takes any event into account. `before` is the account's contact details until then. */
void tenancy_fold(Arena *arena, Tenancy *tenancy, const Contact *before, const Event *event);
/* Notes that a meter was taken out. The oldest of many is forgotten. */
void tenancy_note_removal(Arena *arena, Tenancy *tenancy, Removed removed);
/* Who gets copies of notices, or NULL. */
const Relative *tenancy_third_person(const Tenancy *tenancy);

/* The parts of an address that was written on one line, such as "c/o Ana Ruiz, 12 Elm St, Apt 4,
 * Reno, NV 89501". Whatever is not recognized stays in `street`, so nothing is lost. */
Mailing mailing_parse(Arena *arena, const char *text);
/* On one line; NULL if it has no parts. */
const char *mailing_text(Arena *arena, const Mailing *mailing);
/* What is wrong with it as an address to send mail to, naming the part; or NULL. */
const char *mailing_fault(const Mailing *mailing);
