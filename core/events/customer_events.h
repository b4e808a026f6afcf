#pragma once

/* The bodies of the events about customers, premises and orders. */

#include "core/base/terms.h"
#include "core/events/call_events.h"

/* A postal address. Any part may be NULL. */
typedef struct {
    const char *attention;
    const char *street;
    const char *unit;
    const char *city;
    const char *state;
    const char *zip;
    const char *country; /* NULL: the United States */
} Mailing;

/* Someone other than the customer. */
typedef struct {
    const char *name;
    const char *relation;
    const char *phone;
    const char *email;
    const char *address;
} Relative;

typedef LIST(Relative) Relatives;

typedef struct {
    const char *name;
    Date until;
} FormerName;

/* All that is known of a customer. It goes in the customer's own record and, in the same entry, to
 * each of their accounts, so that an account can be billed and sent notices by itself. */
typedef struct {
    const char *name;
    Mailing mailing;
    const char *phone;
    const char *mobile;
    const char *work_phone;
    const char *email;
    Language language;
    Relatives speakers;    /* who may speak for the customer */
    Relative third_person; /* who gets copies of notices; no name: nobody */
    LIST(FormerName) former_names;
    Date died_on;
} Profile;

typedef enum { LIFE_NAME_CHANGED = 1, LIFE_DIED, LIFE_DEATH_WITHDRAWN } LifeChange;

typedef struct {
    LifeChange change;
    Date happened_on;
    const char *reason;
    const char *was; /* the name before */
} LifeEvent;

/* Whose account this is, and where. What is NULL stays as it is. */
typedef struct {
    const char *customer;
    const char *premises;
    const char *merged_from; /* the customer that it had, if two records were merged */
    const char *reason;      /* of a person who decided it */
} Linked;

/* One record of a customer goes into another, or comes out again. Both records have this event. */
typedef struct {
    const char *from;
    const char *into;
    bool undone;
    const char *reason;
} Merger;

/* A meter that was entered with its premises, and so may never have served an account. */
typedef struct {
    const char *serial;
    const char *rate;
    Quantity reading;
    Date read_on;
    int dials;
    Ratio multiplier;
} PlacedMeter;

/* What a premises' own record says. The rest comes from the accounts that were served there. */
typedef struct {
    const char *address;
    const char *rulebook;
    ServiceClass class;
    LIST(PlacedMeter) meters;
    const char *owner;        /* a customer's id */
    bool owner_takes_service; /* between tenants */
} Site;

/* A reading of a meter that served nobody. */
typedef struct {
    const char *meter;
    const char *address;
    Date from;
    Date to;
    Quantity reading;
    Quantity usage;
    Unit unit;
} VacantUse;

typedef enum {
    ORDER_START = 1,
    ORDER_STOP,
    ORDER_CUT,
    ORDER_RECONNECT,
    ORDER_REREAD,
    ORDER_METER_TEST,
    ORDER_EXCHANGE,
    ORDER_OUTAGE,
    ORDER_HAZARD,
} OrderKind;

/* The first two are open. */
typedef enum {
    ORDER_BOOKED = 1,
    ORDER_DISPATCHED,
    ORDER_DONE,
    ORDER_NOT_DONE,
    ORDER_CANCELLED,
} OrderState;

/* Work in the field. Each event has the whole order as it then stands. */
typedef struct {
    const char *id;
    OrderKind kind;
    OrderState state;
    Date due_on;
    const char *assignee;
    const char *meter;   /* NULL: all of the account's */
    const char *note;    /* for the crew */
    const char *outcome; /* what the crew found, or why it was cancelled */
    const char *address; /* where there is no account, or the work is elsewhere */
    Hazard hazard;
    Money amount;            /* of a cut: what the crew may take instead */
    const char *transfer;    /* of a start or a stop: the customer's other account */
    const char *in_favor_of; /* of a stop: the account whose start booked it */
    int revision;            /* of the crew's instructions, from 1 */
    int sent;                /* the last revision that went out by the webhook */
} Order;

/* The office's own account that has the orders for places with no account. */
#define STREET_ORDERS "@orders"

extern const char *const ORDER_KIND_NAMES[];
extern const char *const ORDER_STATE_NAMES[];

extern const Schema PROFILE_FIELDS;
extern const Schema LIFE_EVENT_FIELDS;
extern const Schema LINKED_FIELDS;
extern const Schema MERGER_FIELDS;
extern const Schema SITE_FIELDS;
extern const Schema VACANT_USE_FIELDS;
extern const Schema ORDER_FIELDS;
