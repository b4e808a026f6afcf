#pragma once

/* An account's opening, and how its customer is reached and billed. */

#include "core/rules/rulebook.h"

typedef struct {
    const char *rulebook;
    ServiceClass class;
    Date opened;
    Money deposit;
    bool converted; /* from an earlier system, which took the deposit */
} Opened;

/* What was owed in an earlier system; below zero, a credit. */
typedef struct {
    Money amount;
    Date due_on;   /* unset if it is a plan's */
    PlanKind plan; /* whose balance it is, and whose own event follows */
} BroughtForward;

typedef struct {
    const char *name;
    const char *address;
    const char *phone;
    const char *email;
    const char *mailing_address;
    Flags flags;
} Contact;

typedef struct {
    const char *text;
} Note;

typedef struct {
    int due_day; /* of the month; unset: the book's own */
    Date due_day_chosen_on;
    bool electronic;
    bool summary;
    bool keeps_monthly; /* would rather pay or be refunded than have the plan's amount changed */
    Language language;  /* of documents; unset: English */
} Preferences;

typedef struct {
    const char *email;
    const char *sms;
    const char *voice;
    const char *emergency_contact; /* an e-mail address or a phone number */
} Channels;

extern const Schema CONTACT_SCHEMA;
extern const Schema OPENED_FIELDS;
extern const Schema PREFERENCES_FIELDS;
extern const Schema CHANNELS_SCHEMA;
