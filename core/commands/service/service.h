#pragma once

/* The fields and figures of the commands that look after an account and its meters. */

#include "core/dispatch/dispatch.h"
#include "core/engine/commands.h"

typedef struct {
    const char *name;
    const char *address;
    const char *rulebook;
    ServiceClass class;
    const char *rate;
    Quantity reading;
    int dials;
    Ratio multiplier;
    Money deposit;
    Flags flags;
    const char *phone;
    const char *email;
    const char *meter;
    Date opened;
    const char *previous_account;
    bool unmetered;
    Quantity flat_usage;
    Date billed_to; /* by an earlier system; `reading` is of that day */
    const char *customer;
    const char *premises;
    const char *mailing_address;
} OpenAccountFields;

typedef enum { CLEAR_PHONE = 1, CLEAR_EMAIL, CLEAR_MAILING_ADDRESS, CLEAR_FLAGS } Clearable;

/* What is not given stays as it is. */
typedef struct {
    const char *name;
    const char *address;
    const char *phone;
    const char *email;
    const char *mailing_address;
    Flags flags;
    Flags clear;
} ChangeContactFields;

typedef struct {
    Quantity reading;
    bool final;
    const char *meter; /* needed where the account has several */
    Date read_on;
    Quantity demand;
} ReadMeterFields;

/* Readings of one length that follow one another. */
typedef struct {
    Date day;
    const char *at; /* HH:MM on the wall clock; unset: midnight */
    int64_t minutes;
    int utc_offset;    /* in minutes */
    const char *usage; /* of each, separated by commas */
} GivenRun;

typedef struct {
    const char *meter;
    LIST(GivenRun) runs; /* in order */
} IntervalsFields;

typedef struct {
    int readings;
    Quantity usage;
    bool replaced; /* some were there already, and differed */
} IntervalsFigures;

/* The fields that would record `load`. */
IntervalsFields intervals_fields(Arena *arena, const char *meter, Load load);
/* Emits the shapes that bills on the meter's rate will need, as far as there are intervals for
 * them. It follows whatever adds a read, intervals or a past bill, or changes the rate. */
void keep_shapes(Decision *decision, int meter);
/* Refuses a rate that prepaid service cannot be charged by. */
void check_prepaid_rate(Decision *decision, const char *rate);

typedef struct {
    Quantity usage;
    bool high;
} ReadFigures;

typedef struct {
    Money balance;
    Money past_due;
    Money late_charges;
    PlanKind plan;
    Money monthly;
    const char *name;
    Money due;
    Date due_on;
    Money plan_balance;
    Money deposit;
    int bills;
    Date disconnected_on;
    Date disconnect_from;
    Money credit;
    Money grace;
    Date earliest_cutoff;
    Money restore_amount;
    const char *days_left;
    bool satisfactory_credit;
    const char *customer;
    const char *premises;
    ServiceState service;
    OrderList orders; /* that are open */
} ShowFigures;

/* The place of the meter with this serial number, or of the only one if that is NULL. Rejects the
 * command and returns -1 if there is no such meter. */
int choose_meter(Decision *decision, const char *serial);
/* Rejects the command and returns NULL if there is no such rate, or it is not in `unit` (if set).
 */
const RateHistory *choose_rate(Decision *decision, const char *name, Unit unit);
/* Emits a meter for the account, after checking it. */
void install_meter(Decision *decision, const MeterSet *meter);
/* Emits a read of the meter, after checking it and working out its usage. */
const Read *take_read(Decision *decision, Read read);

/* Rejects the command unless `email` is NULL or looks like an address. */
void check_email(Decision *decision, const char *email);
/* What the rule book asks of a new account. */
void check_moving_in(Decision *decision, const OpenAccountFields *fields);
/* Rounded as the rule book has it. */
Quantity billing_demand(const Decision *decision, Exact kilowatts);
/* The reading at which the dials roll over; nothing if their number is not known. */
Quantity dials_full_turn(int dials);
Unit meter_unit(const Catalog *catalog, const Meter *meter);
/* "The meter", or "Meter 4471" where it has a serial number. */
const char *meter_title(Arena *arena, const Meter *meter);
