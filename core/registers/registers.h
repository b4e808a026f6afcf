#pragma once

/* Customers, premises and meters, which reach across accounts.
 *
 *   keys.c    what an account is filed under      find.c    whose an account is, and where
 *   records.c a customer's or a premises' record  meters.c  a meter, wherever it has served
 *   doubts.c  links that a person should look at
 *
 * An event may say whose an account is. If none has, the account belongs with the earliest one
 * that has the same name and the same phone, e-mail or mailing address, and likewise with the
 * earliest at its address. That needs nothing but the journal, so every desk finds the same, also
 * for accounts from before there were customers. */

#include "core/decision/decision.h"

typedef enum { REGISTER_CUSTOMER, REGISTER_PREMISES } RegisterKind;

enum { REGISTER_ACCOUNTS_MAX = 1000, REGISTER_ID_BYTES_MAX = 48 };

/* How the registers are read. Within a decision, they show what it has done so far. */
typedef struct {
    Directory *directory; /* may be NULL, and then there is nothing to find */
    Arena *arena;
    Date today;
    Decision *decision; /* may be NULL */
} Registers;

/* The registers as this decision sees them. */
Registers registers_of(Decision *decision);

/* keys.c */

typedef struct {
    const char *key;
    Date day;        /* orders those under one key */
    bool live_meter; /* the key is of a meter that serves the account now */
} Filing;

typedef LIST(Filing) Filings;
typedef LIST(const char *) Keys;

/* The key of every account or premises with use that was nobody's, by its latest day. */
#define VACANT_USE_KEY "vacant"

/* The keys under which the registers find this account. */
Filings account_filings(Arena *arena, const Account *account);
/* Whether the events can have changed those. */
bool events_change_filings(Events events);
/* What joins the account to others that no event has linked. */
Keys matching_keys(Arena *arena, RegisterKind kind, const Account *account);
const char *id_key(Arena *arena, RegisterKind kind, const char *id);
const char *meter_key(Arena *arena, const char *serial);
const char *address_key(Arena *arena, const char *address);
/* Whether two names, or two addresses, differ only in case, accents and punctuation. */
bool same_words(Arena *arena, const char *a, const char *b);
/* Its serial number; one that was given none is known as # and its first account's number. */
const char *meter_name(Arena *arena, const Account *account, const Meter *meter);

/* find.c */

/* Its `account` is NULL if there is none. */
Other registers_account(const Registers *registers, const char *number);
/* The accounts and records under the key, earliest first. */
Others registers_filed(const Registers *registers, const char *key, int limit);
/* The id of the account's customer or premises. */
const char *registers_id(const Registers *registers, RegisterKind kind, const Account *account);
/* The id that a new account's details match, or NULL. */
const char *registers_match(const Registers *registers, RegisterKind kind, const Account *account);
/* The accounts that have the id, earliest first. */
Others registers_members(const Registers *registers, RegisterKind kind, const char *id);
/* An id that nothing has, for an account that is to stand alone. */
const char *registers_fresh_id(const Registers *registers, RegisterKind kind, const char *number);
/* What the journal keeps the customer's or the premises' own events under. */
const char *record_name(Arena *arena, RegisterKind kind, const char *id);
/* The id in such a name, or NULL if it is no such name. */
const char *record_id(RegisterKind kind, const char *name);

/* meters.c */

typedef struct {
    PlacedMeter meter; /* with its last real reading */
    bool unmetered;
    Quantity flat_usage;
    bool net_metered;          /* on the latest account that it served */
    Quantity received;         /* that register's last reading there */
    const Account *known_from; /* the account or premises with that reading; NULL: no such meter */
    const Account *serving;    /* NULL: it is idle */
    const Account *booked;     /* whose start waits for its reading */
} MeterRecord;

typedef LIST(MeterRecord) MeterRecords;

/* `except` is an account to leave out, or NULL. */
MeterRecord meter_record(const Registers *registers, const char *serial, const char *except);
/* The place of the meter with that name on the account, or -1. */
int meter_place(Arena *arena, const Account *account, const char *name);
/* The usage from its last reading up to `reading`; below zero if that is lower, and no rollover. */
Quantity meter_use_since(const PlacedMeter *meter, Quantity reading);

/* records.c */

typedef struct {
    const char *id;  /* NULL: there is no such customer */
    Profile profile; /* from their newest account, until they have one of their own */
    bool has_profile;
    Others accounts;
    const Account *own; /* their own events; NULL if there are none */
} CustomerRecord;

typedef struct {
    const char *id; /* NULL: there is no such premises */
    Site site;      /* what its own record leaves out is from its newest account */
    Others accounts;
    MeterRecords meters;
    const Account *own;
} PremisesRecord;

/* A customer who was merged into another gives that other. */
CustomerRecord customer_record(const Registers *registers, const char *id);
/* By a customer's id, or else by the number of one of their accounts. */
CustomerRecord customer_named(const Registers *registers, const char *name);
PremisesRecord premises_record(const Registers *registers, const char *id);
/* By its id, its address, or one of its meters. */
PremisesRecord premises_named(const Registers *registers, const char *name);
/* The premises' own site, without reading its accounts; NULL if it has none. */
const Site *premises_site(const Registers *registers, const char *id);
/* The accounts that count as this customer's for summary billing: theirs, and those of the same
 * name with no differing phone or e-mail. The account itself is not among them. */
Others billed_together(const Registers *registers, const Account *account);

/* doubts.c */

typedef enum { DOUBT_SHARED_METER = 1, DOUBT_NAMESAKE, DOUBT_TWO_ADDRESSES } LinkDoubtKind;

extern const char *const DOUBT_NAMES[];

typedef struct {
    LinkDoubtKind kind;
    const char *account;
    const char *other;
    const char *text;
} LinkDoubt;

typedef LIST(LinkDoubt) LinkDoubts;

/* Adds what is doubtful about the account and any earlier one. */
void account_doubts(const Registers *registers, const Account *account, LinkDoubts *doubts);
/* Whether they have one name, and no phone or e-mail that tells them apart. */
bool may_be_one_customer(Arena *arena, const Contact *a, const Contact *b);
/* Whether `a` was opened before `b`; on one day, the lower number is the earlier. */
bool account_is_earlier(const Account *a, const Account *b);
