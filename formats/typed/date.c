/* Dates as people type them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/typed/typed.h"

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
    for (const char *ending = "stndrdth"; digits <= 2 && *ending; ending += 2)
        if (strncasecmp(*text, ending, 2) == 0 && !isalpha((unsigned char)(*text)[2]))
            *text += 2;
    return true;
}

static const char *after_weekday(const char *text) {
    for (Weekday day = MONDAY; isalpha((unsigned char)*text) && day <= SUNDAY; day++) {
        if (strncasecmp(text, weekday_name(day), 3) != 0)
            continue;
        while (isalpha((unsigned char)*text))
            text++;
        return text + strspn(text, "., ");
    }
    return text;
}

static Date in_this_century(int year, int month, int day) {
    return date_of(year + (year < CENTURY_TURNS_AT ? 2000 : 1900), month, day);
}

/* Digits with nothing between them, of which a spreadsheet may have dropped a first zero. Six are
 * banks' YYMMDD as often as MMDDYY, so they are read only where the order has been given. */
static Date unpack_date(Part part, Habits habits) {
    int value = part.value;
    if (part.digits == COMPACT_DIGITS - 2) {
        int first = value / 10000;
        int second = value / 100 % 100;
        if (habits.day_first || habits.month_first)
            return in_this_century(value % 100, habits.day_first ? second : first,
                                   habits.day_first ? first : second);
        return NO_DATE;
    }
    Date date = date_of(value / 10000, value / 100 % 100, value % 100);
    int first = value / 1000000;
    int second = value / 10000 % 100;
    return date_or(date, date_of(value % 10000, habits.day_first ? second : first,
                                 habits.day_first ? first : second));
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
    *text = after_weekday(*text);
    while (count < PARTS && take_part(text, &parts[count])) {
        if (++count == 1 && parts[0].digits >= COMPACT_DIGITS - 2)
            return unpack_date(parts[0], habits);
        dotted = dotted || (count < PARTS && **text == '.' && !habits.month_first);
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
    const char *time = strncasecmp(at, " at ", 4) == 0 ? at + 4 : at + strspn(at, " T,:_-");
    bool time_follows = time > at && isdigit((unsigned char)*time) && (rest || strchr(time, ':'));
    if (rest)
        *rest = time_follows ? time : at;
    if (!date_is_set(*date) && !*at && strspn(text, "0123456789") == COMPACT_DIGITS - 2)
        return FAIL(error, ERROR_INPUT, "%s could be a date in several orders: write YYYY-MM-DD%s",
                    text, habits.of_file ? ", or give --month-first or --day-first" : "");
    Habits turned = {.day_first = !habits.day_first, .month_first = habits.day_first};
    if (!date_is_set(*date) && habits.of_file &&
        date_is_set(take_date(&(const char *){text}, turned)))
        return FAIL(
            error, ERROR_INPUT,
            "\"%.40s\" is a date only with the %s first, and the file's are read with the %s first",
            text, turned.day_first ? "day" : "month", turned.day_first ? "month" : "day");
    return (date_is_set(*date) && (!*at || time_follows)) ||
           FAIL(error, ERROR_INPUT, "\"%.40s\" is not a date, such as 2026-03-02 or 3/2/2026",
                text);
}
