#pragma once

/* The bodies of the events of the office's own: drawers, receipts and suspense. */

#include "core/base/terms.h"
#include "core/record/schema.h"

/* A drawer's float, or cash turned in from it. Its id is the serial of the command that opened it.
 */
typedef struct {
    const char *drawer;
    Money amount;
    const char *note;
    const char *receiver; /* of a turn-in; unset: whichever supervisor confirms it */
} DrawerCash;

typedef struct {
    Money each;
    int count;
} Pieces;

typedef struct {
    const char *drawer;
    Money expected;
    Money counted;
    LIST(Pieces) pieces;
    const char *note;
} DrawerClosed;

typedef struct {
    Method method;
    Money amount; /* as handed over */
    const char *last_four;
    const char *authorisation;
    const char *reference;
} Tender;

typedef struct {
    const char *account;
    Money amount;
} Share;

typedef LIST(Tender) Tenders;
typedef LIST(Share) Shares;

/* What one receipt says. The money itself is in each account's payments. */
typedef struct {
    const char *receipt;
    const char *payer;
    Tenders tenders;
    Shares shares;
    Money change;
} Receipt;

/* Money that came for an account that does not exist. */
typedef struct {
    Money amount;
    Method method;
    Channel channel;
    Date paid_on;
    const char *reference;
    const char *payer;
    const char *agency;
    const char *named; /* the account that it was said to be for */
} Held;

/* Where such money goes: to an account, or with none, back to whoever sent it. */
typedef struct {
    const char *to;
    Money returned;
    const char *reason;
} Assigned;

extern const Schema SHARE_SCHEMA;
extern const Schema HELD_SCHEMA;
