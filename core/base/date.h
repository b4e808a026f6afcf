#pragma once

#include "core/base/error.h"
#include "core/base/text.h"

/* A calendar day. Day 1 is 1900-01-01, and a zeroed Date is no date. */
typedef struct {
    int32_t day;
} Date;

typedef struct {
    int year;
    int month; /* 1 to 12 */
    int day;
} Civil;

typedef enum { MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY } Weekday;

enum { YEAR_MIN = 1900, YEAR_MAX = 2199, MONTHS_A_YEAR = 12, DAYS_A_YEAR = 365 };
enum { MINUTES_AN_HOUR = 60, MINUTES_A_DAY = 1440 };

#define NO_DATE ((Date){0})

/* NO_DATE if there is no such day from YEAR_MIN to YEAR_MAX. */
Date date_of(int year, int month, int day);
Civil date_civil(Date date);
Weekday date_weekday(Date date);
int days_in_month(int year, int month);
/* Calendar months, clamped to the month's end. */
Date date_add_months(Date date, int months);
Date date_month_start(Date date);
/* Reads YYYY-MM-DD. */
bool date_parse(const char *text, Date *date, Error *error);
/* Reads HH:MM as minutes since midnight. */
bool time_parse(const char *text, int *minute, Error *error);

/* 2026-03-02; Mar 2, 2026; Mar 2; Mar; Mon. */
Label date_iso(Date date);
Label date_label(Date date);
Label date_short(Date date);
const char *month_name(int month);
const char *weekday_name(Weekday weekday);
#define DAY(date) (date_label(date).text)

static inline bool date_is_set(Date date) {
    return date.day != 0;
}
static inline Date date_add_days(Date date, int days) {
    return (Date){date.day + days};
}
static inline int days_between(Date from, Date to) {
    return to.day - from.day;
}
static inline bool date_before(Date a, Date b) {
    return a.day < b.day;
}
static inline bool date_equal(Date a, Date b) {
    return a.day == b.day;
}
static inline Date date_or(Date date, Date otherwise) {
    return date_is_set(date) ? date : otherwise;
}
static inline Date date_latest(Date a, Date b) {
    return date_before(a, b) ? b : a;
}
/* The earlier of those that are set. */
static inline Date date_earliest(Date a, Date b) {
    return !date_is_set(a) || (date_is_set(b) && date_before(b, a)) ? b : a;
}
