/* Dates as people type them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/formats.h"

enum { PARTS = 3, CENTURY_TURNS_AT = 70, COMPACT_DIGITS = 8 };

typedef struct {
    int value;
    int digits; /* 0: a month's name */
} Part;

static bool take_month(const char **text, Part *part) {
    static const char *const NAMES[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    size_t length = 0;
    while (isalpha((unsigned char)(*text)[length]))
        length++;
    for (int month = 0; month < COUNT_OF(NAMES) && length >= 3; month++) {
        if (strncasecmp(*text, NAMES[month], length) == 0) {
            *part = (Part){month + 1, 0};
            *text += length;
            return true;
        }
    }
    return false;
}

static bool take_part(const char **text, Part *part) {
    size_t digits = strspn(*text, "0123456789");
    if (digits == 0)
        return take_month(text, part);
    if (digits > COMPACT_DIGITS)
        return false;
    *part = (Part){(int)strtol(*text, NULL, 10), (int)digits};
    *text += digits;
    return true;
}

static Date assemble(const Part *parts, bool day_first) {
    if (parts[0].digits == 4)
        return parts[2].digits ? date_of(parts[0].value, parts[1].value, parts[2].value) : NO_DATE;
    int year = parts[2].value;
    if (parts[2].digits == 2)
        year += year < CENTURY_TURNS_AT ? 2000 : 1900;
    if (parts[2].digits == 0 || (parts[0].digits == 0 && parts[1].digits == 0))
        return NO_DATE;
    day_first = parts[1].digits == 0 || (day_first && parts[0].digits != 0);
    return date_of(year, parts[day_first].value, parts[!day_first].value);
}

static Date take_date(const char **text, Habits habits) {
    Part parts[PARTS] = {0};
    int count = 0;
    bool dotted = false;
    while (count < PARTS && take_part(text, &parts[count])) {
        if (++count == 1 && parts[0].digits == COMPACT_DIGITS)
            return date_of(parts[0].value / 10000, parts[0].value / 100 % 100,
                           parts[0].value % 100);
        dotted = dotted || **text == '.';
        if (count < PARTS)
            *text += strspn(*text, "/-., ");
    }
    if (count == 2 && date_is_set(habits.today))
        parts[count++] = (Part){date_civil(habits.today).year, 4};
    return count == PARTS ? assemble(parts, habits.day_first || dotted) : NO_DATE;
}

bool typed_date(const char *text, Habits habits, Date *date, const char **rest, Error *error) {
    bool yesterday = strcasecmp(text, "yesterday") == 0;
    const char *at = text;
    if (date_is_set(habits.today) && (yesterday || strcasecmp(text, "today") == 0)) {
        *date = date_add_days(habits.today, -yesterday);
        at += strlen(text);
    } else {
        *date = take_date(&at, habits);
    }
    if (habits.dates_mixed) {
        const char *again = text;
        habits.day_first = true;
        Date other = take_date(&again, habits);
        if (date_is_set(*date) && date_is_set(other) && !date_equal(other, *date))
            return FAIL(
                error, ERROR_INPUT,
                "%.20s could be %s or %s, as the file has dates in both orders: write YYYY-MM-DD",
                text, DAY(*date), DAY(other));
        *date = date_or(*date, other);
    }
    bool time_follows = (*at == ' ' || *at == 'T') && strchr(at, ':');
    if (rest)
        *rest = at + time_follows;
    return (date_is_set(*date) && (!*at || time_follows)) ||
           FAIL(error, ERROR_INPUT, "\"%.40s\" is not a date, such as 2026-03-02 or 3/2/2026",
                text);
}
