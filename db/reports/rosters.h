#pragma once

/* Lists that reach across accounts, as rows of text for a screen or a file. */

#include "db/store/store.h"

typedef enum { ROSTER_ORDERS = 1, ROSTER_VACANT_USE, ROSTER_DOUBTS } RosterKind;

/* The places of the cells that every roster has, and then of those that only orders have. */
enum {
    AT_ACCOUNT,
    AT_DAY,
    AT_WHAT,
    AT_WHERE,
    AT_DETAIL,
    AT_ORDER,
    AT_STATE,
    AT_ASSIGNEE,
    AT_METER,
    ROSTER_CELLS
};

extern const char *const ROSTER_NAMES[];

typedef struct {
    const char *cells[ROSTER_CELLS]; /* any may be NULL */
    const char *kept_on;             /* the account, or the office's own record, that it is from */
    const Account *account;          /* these two are set in a row that is an order */
    const Order *order;
} RosterRow;

typedef struct {
    const char *const *headings; /* of the cells that it uses; ends with NULL */
    LIST(RosterRow) rows;
} Roster;

/* Open orders, soonest first; use that was nobody's; or links for a person to look at. It stops
 * once it has `limit` rows. */
bool store_roster(Store *store, Arena *arena, RosterKind kind, int limit, Roster *roster,
                  Error *error);
/* An order, or its recall, as a crew is told of it. */
RosterRow order_row(Arena *arena, const Account *account, const Order *order);
/* The same as lines of text. */
const char *order_sheet(Arena *arena, const RosterRow *row);
