#pragma once

/* What belongs to the whole store: its days, its users and their limits. */

#include "core/rules/rulebook.h"

typedef struct {
    Date day;
} DayBegan;

typedef struct {
    const char *user;
    Flags roles;
    Bytes salt; /* with the password, gives the signing key whose public half is `key` */
    Bytes key;
    bool disabled;
} User;

/* Leaves room for the name within a drawer's. */
enum { USER_NAME_BYTES_MAX = 40 };

typedef struct {
    Role role;
    Money alone;      /* unset: nothing */
    Money approves;   /* unset: anything */
    int idle_minutes; /* unset: the default */
    Money shortage;   /* of a drawer, over which a supervisor is told; unset: the default */
} Limits;

/* How heavy a month's usage is for a utility's customers, as indexes that estimates go by. */
typedef struct {
    const char *rulebook;
    Date month;
    Ratio temperature;
    Ratio season;
} Factors;

typedef struct {
    int ledger;
    Money amount;
} LedgerAmount;

/* For the general ledger alone: takes postings off a day that has not come, or puts them on the
 * right one. See taken_back.h. */
typedef struct {
    LIST(LedgerAmount) amounts;
} Reposted;

extern const Schema USER_SCHEMA;
extern const Schema LIMITS_SCHEMA;
extern const Schema FACTORS_SCHEMA;
