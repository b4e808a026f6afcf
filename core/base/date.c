#include "core/base/date.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_leap(int year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

int days_in_month(int year, int month) {
    if (month == 2)
        return is_leap(year) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static int leap_years_before(int year) {
    return (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
}

static Date from_civil(Civil civil) {
    int day = (civil.year - YEAR_MIN) * 365 + leap_years_before(civil.year) -
              leap_years_before(YEAR_MIN) + civil.day;
    for (int month = 1; month < civil.month; month++)
        day += days_in_month(civil.year, month);
    return (Date){day};
}

Date date_of(int year, int month, int day) {
    bool exists = year >= YEAR_MIN && year <= YEAR_MAX && month >= 1 && month <= MONTHS_A_YEAR &&
                  day >= 1 && day <= days_in_month(year, month);
    return exists ? from_civil((Civil){year, month, day}) : NO_DATE;
}

Civil date_civil(Date date) {
    Civil civil = {YEAR_MIN + date.day / 365, 1, 1};
    while (date_before(date, from_civil(civil)))
        civil.year--;
    civil.day += days_between(from_civil(civil), date);
    while (civil.month < MONTHS_A_YEAR && civil.day > days_in_month(civil.year, civil.month))
        civil.day -= days_in_month(civil.year, civil.month++);
    return civil;
}

Weekday date_weekday(Date date) {
    return (Weekday)(((date.day - 1) % 7 + 7) % 7); /* day 1 was a Monday */
}

Date date_add_months(Date date, int months) {
    Civil civil = date_civil(date);
    int index = civil.year * MONTHS_A_YEAR + civil.month - 1 + months;
    civil.year = index / MONTHS_A_YEAR;
    civil.month = index % MONTHS_A_YEAR + 1;
    int last = days_in_month(civil.year, civil.month);
    civil.day = civil.day < last ? civil.day : last;
    return from_civil(civil);
}

Date date_month_start(Date date) {
    return date_add_days(date, 1 - date_civil(date).day);
}

bool date_parse(const char *text, Date *date, Error *error) {
    static const char SHAPE[] = "0000-00-00";
    bool shaped = strlen(text) == strlen(SHAPE);
    for (size_t i = 0; shaped && SHAPE[i]; i++)
        shaped = SHAPE[i] == '-' ? text[i] == '-' : isdigit((unsigned char)text[i]) != 0;
    if (!shaped)
        return FAIL(error, ERROR_INPUT, "\"%.40s\" is not a date; write YYYY-MM-DD", text);
    *date = date_of((int)strtol(text, NULL, 10), (int)strtol(text + 5, NULL, 10),
                    (int)strtol(text + 8, NULL, 10));
    return date_is_set(*date) || FAIL(error, ERROR_INPUT, "%s is not a day in the years %d to %d",
                                      text, YEAR_MIN, YEAR_MAX);
}

bool time_parse(const char *text, int *minute, Error *error) {
    static const char DIGITS[] = "0123456789";
    size_t hour_digits = strspn(text, DIGITS);
    const char *minutes = text + hour_digits + (text[hour_digits] == ':');
    bool shaped = hour_digits >= 1 && hour_digits <= 2 && strspn(minutes, DIGITS) == 2 &&
                  !minutes[2] && *minutes < '6';
    *minute = shaped ? (int)(strtol(text, NULL, 10) * MINUTES_AN_HOUR + strtol(minutes, NULL, 10))
                     : MINUTES_A_DAY;
    return *minute < MINUTES_A_DAY ||
           FAIL(error, ERROR_INPUT, "\"%.20s\" is not a time such as 07:30", text);
}

const char *month_name(int month) {
    static const char *const NAMES[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                        "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    return NAMES[month - 1];
}

const char *weekday_name(Weekday weekday) {
    static const char *const NAMES[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return NAMES[weekday];
}

Label date_iso(Date date) {
    Civil civil = date_civil(date);
    Label label;
    snprintf(label.text, sizeof label.text, "%04d-%02d-%02d", civil.year, civil.month, civil.day);
    return label;
}

Label date_label(Date date) {
    Civil civil = date_civil(date);
    Label label;
    snprintf(label.text, sizeof label.text, "%s %d, %d", month_name(civil.month), civil.day,
             civil.year);
    return label;
}

Label date_short(Date date) {
    Label label = date_label(date);
    label.text[strcspn(label.text, ",")] = '\0';
    return label;
}
