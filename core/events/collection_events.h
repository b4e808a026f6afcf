#pragma once

/* The bodies of the events about protections, deposits and bad debts. */

#include "core/record/schema.h"

/* One day's forecast, in degrees Fahrenheit. A later one for the same day and area replaces it. */
typedef struct {
    const char *rulebook;
    Date day;
    Quantity high;
    Quantity low;
    bool heat_alert;
    const char *area; /* a ZIP code or a town; NULL: wherever no area has its own */
} Weather;

/* The customer joins the winter program. */
typedef struct {
    Money monthly;
    Date until;    /* the season's last day */
    Date clear_by; /* the last day to pay what the season left */
    Money monthly_income;
    const char *agency; /* that certified the income */
} WinterJoined;

/* The yearly interest that deposits earn from that day on. */
typedef struct {
    const char *rulebook;
    Ratio percent;
    Date from;
} DepositRate;

/* Brings the interest credited level with what the deposit had earned by `to`. */
typedef struct {
    Money amount;
    Date to;
} DepositInterest;

typedef struct {
    const char *reason;
    Money amount; /* below zero: recovered */
} WriteOff;

/* The bank has paid a refund's check. */
typedef struct {
    const char *check;
    Money amount;
} CheckCashed;

extern const Schema CHECK_CASHED_FIELDS;
extern const Schema WEATHER_FIELDS;
extern const Schema WINTER_JOINED_FIELDS;
extern const Schema DEPOSIT_RATE_FIELDS;
extern const Schema DEPOSIT_INTEREST_FIELDS;
extern const Schema WRITE_OFF_FIELDS;
