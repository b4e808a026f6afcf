#pragma once

/* Customers and premises, as records of their own. A command names one by its id, or by the account
 * that it is run on.
 *
 *   profile.c  a customer's details, and what happens in their life
 *   merge.c    whose an account is                 premises.c  a place, its meters and its owner */

#include "core/procedures/procedures.h"
#include "core/registers/registers.h"

/* The customer that is named, or else the account's. Otherwise it rejects the command, and the id
 * is NULL. */
CustomerRecord choose_customer(Decision *decision, const char *name);
/* The decision on a customer's or a premises' own record. Its first event says whose it is. */
Decision *enter_record(Decision *decision, RegisterKind kind, const char *id);
/* For CommandType.subject, where the first of the command's fields names the customer. */
const char *customer_subject(Arena *arena, Directory *directory, const void *fields, Date today);
/* Rejects an id that a new record could not be kept under. */
void check_new_id(Decision *decision, const char *field, const char *id);
