#pragma once

#include "core/events/office.h"
#include "core/events/oversight.h"

/* Every version of one utility's rule book, oldest first. */
typedef struct {
    const char *name;
    LIST(const RuleBook *) versions;
} BookHistory;

/* The joined desks that are of an earlier release. */
typedef struct {
    int format;        /* the latest that all of them read; unset: there are none */
    const char *desks; /* their names */
} Readers;

/* What all accounts share: the fold of the events that belong to none of them. */
typedef struct {
    bool training;
    Readers readers;
    Date calendar;    /* the last day whose daily work was done */
    const Zone *zone; /* the utility's: that of the last book loaded that has one; or NULL */
    ZoneFinder *find_zone;
    LIST(RuleBook *) unzoned; /* the books that catalog_find_zones has yet to see */
    char era[8]; /* at a centre that has been restored, the tag that ends its serials */
    LIST(RateHistory) rates;
    LIST(BookHistory) books;
    LIST(User) users;
    LIST(const Factors *) factors;
    LIST(const Weather *) forecasts;
    LIST(const DepositRate *) deposit_rates;
    Limits limits[ROLE_AUDITOR + 1];
    Office office;
    Oversight oversight;
    const UtilityBank *bank; /* NULL until it is set */
    Bytes sealing_key;       /* none until the centre has needed one */
    LIST(const DraftFile *) draft_files;
    LIST(const BankDeposit *) bank_deposits;
    LIST(const ChartRow *) chart;
    LIST(const MonthClosed *) closes;
} Catalog;

/* The event's body must live as long as the catalog. */
bool catalog_apply(Arena *arena, Catalog *catalog, const Event *event, Error *error);

/* To be called after events have been applied. False if a book's zone cannot be found. */
bool catalog_find_zones(Arena *arena, Catalog *catalog, ZoneFinder *find_zone, Error *error);

/* These give NULL for an unknown name. */
const RateHistory *catalog_rate(const Catalog *catalog, const char *name);
const BookHistory *catalog_book(const Catalog *catalog, const char *name);
const User *catalog_user(const Catalog *catalog, const char *name);
/* For the month that `day` is in. */
const Factors *catalog_factors(const Catalog *catalog, const char *rulebook, Date day);

/* The most generous of those set for the user's roles. */
Limits catalog_limits(const Catalog *catalog, const User *user);

/* The version in effect on `date`; before the first, the first. */
const RuleBook *book_on(const BookHistory *history, Date date);
