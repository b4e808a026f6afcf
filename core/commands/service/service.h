#pragma once

/* The fields and figures of the commands that look after an account and its meters. */

#include "core/dispatch/dispatch.h"
#include "core/procedures/procedures.h"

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
    const char *cycle;
    const char *route;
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
    Ratio factor;         /* for gas, in the place of the meter's multiplier */
    bool rollover;        /* however unlikely that is */
    const char *received; /* a net meter's second register; text, as 0 is a reading */
} ReadMeterFields;

typedef struct {
    const char *received; /* text, as 0 is a reading */
    Ratio credit_percent;
    const char *meter;
    bool off;
} NetMeteringFields;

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
    bool received;       /* they are of energy sent to the grid */
} IntervalsFields;

typedef struct {
    int readings;
    Quantity usage;
    bool replaced; /* some were there already, and differed */
} IntervalsFigures;

/* The fields that would record `load`. */
IntervalsFields intervals_fields(Arena *arena, const char *meter, Load load);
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
    Money written_off;
    const char *autopay; /* the last four digits of the bank account */
} ShowFigures;

/* What the rule book asks of a new account. */
void check_moving_in(Decision *decision, const OpenAccountFields *fields);
