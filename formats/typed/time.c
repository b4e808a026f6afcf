/* Times of day, and dates with them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/typed/typed.h"

/* Serial dates are believed from 1990 to 2064, which no date in five digits of its own is near. */
enum { SERIAL_LEAST = 32874, SERIAL_MOST = 60000, OFFSET_HOURS_MAX = 14, DATE_DIGITS = 8 };

static const char DIGITS[] = "0123456789";

/* Up to `most` digits. */
static bool take_number(const char **text, size_t most, int limit, int *value) {
    size_t digits = 0;
    for (*value = 0; digits < most && isdigit((unsigned char)**text); digits++)
        *value = *value * 10 + (*(*text)++ - '0');
    return digits > 0 && *value <= limit;
}

bool typed_offset(const char *text, int *offset) {
    static const struct {
        const char *name;
        int hours;
    } NAMES[] = {{"Z", 0},    {"UTC", 0},   {"GMT", 0},   {"EDT", -4}, {"EST", -5},
                 {"CDT", -5}, {"CST", -6},  {"MDT", -6},  {"MST", -7}, {"PDT", -7},
                 {"PST", -8}, {"AKDT", -8}, {"AKST", -9}, {"HST", -10}};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        if (strcasecmp(text, NAMES[i].name) == 0) {
            *offset = NAMES[i].hours * HOUR_SECONDS;
            return true;
        }
    }
    if (strncasecmp(text, "UTC", 3) == 0 || strncasecmp(text, "GMT", 3) == 0)
        text += 3;
    int sign = *text == '-' ? -1 : 1;
    int hours;
    int minutes = 0;
    if (*text != '-' && *text != '+')
        return false;
    text++;
    if (!take_number(&text, 2, OFFSET_HOURS_MAX, &hours))
        return false;
    text += *text == ':';
    if (isdigit((unsigned char)*text) && !take_number(&text, 2, 59, &minutes))
        return false;
    *offset = sign * (hours * HOUR_SECONDS + minutes * MINUTE_SECONDS);
    return !*text || (*text == ' ' && isalpha((unsigned char)text[1]));
}

static const char *after_spaces(const char *text) {
    for (;; text++) {
        if (strncmp(text, "\u00a0", 2) == 0 || strncmp(text, "\u202f", 3) == 0)
            text += *text == '\xc2' ? 1 : 2;
        else if (*text != ' ')
            return text;
    }
}

/* AM, p.m., P and the like, but not the start of PST. */
static bool take_half(const char **text, bool *afternoon) {
    const char *at = *text;
    int letter = tolower((unsigned char)*at);
    if (letter != 'a' && letter != 'p')
        return false;
    at += 1 + (at[1] == '.');
    if (tolower((unsigned char)*at) == 'm')
        at += 1 + (at[1] == '.');
    if (isalpha((unsigned char)*at))
        return false;
    *afternoon = letter == 'p';
    *text = after_spaces(at);
    return true;
}

/* To the minute, as a spreadsheet may show few decimals. */
static int seconds_of_fraction(const char *fraction) {
    return (int)(strtod(fraction, NULL) * MINUTES_A_DAY + 0.5) * MINUTE_SECONDS;
}

static bool is_fraction(const char *text) {
    return *text == '.' && text[1] && !text[1 + strspn(text + 1, DIGITS)];
}

bool typed_time(const char *text, Moment *moment, Error *error) {
    const char *at = after_spaces(text);
    size_t digits = strspn(at, DIGITS);
    int parts[3] = {0};
    bool afternoon;
    moment->has_time = true;
    if (*at == '0' && is_fraction(at + 1)) {
        moment->seconds = seconds_of_fraction(at + 1);
        return true;
    }
    bool sound = take_number(&at, digits == 3 || digits == 5 ? 1 : 2, DAY_HOURS, &parts[0]);
    int count = 1;
    for (; sound && count < COUNT_OF(parts) && (*at == ':' || isdigit((unsigned char)*at));
         count++) {
        at += *at == ':';
        sound = take_number(&at, 2, 59, &parts[count]);
    }
    if (count == COUNT_OF(parts) && *at == '.')
        at += 1 + strspn(at + 1, DIGITS);
    at = after_spaces(at);
    if (take_half(&at, &afternoon) && parts[0] <= 12)
        parts[0] = parts[0] % 12 + (afternoon ? 12 : 0);
    else if (count == 1)
        sound = sound && parts[0] == 0;
    moment->seconds = parts[0] * HOUR_SECONDS + parts[1] * MINUTE_SECONDS + parts[2];
    moment->has_offset |= *at != '\0';
    return (sound && moment->seconds <= SECONDS_A_DAY &&
            (!*at || typed_offset(at, &moment->offset))) ||
           FAIL(error, ERROR_INPUT, "\"%.40s\" is not a time of day", text);
}

bool typed_moment(const char *text, Habits habits, Moment *moment, Error *error) {
    size_t digits = strspn(text, DIGITS);
    const char *rest = text + digits;
    long long whole = digits < 15 ? strtoll(text, NULL, 10) : 0;
    *moment = (Moment){0};
    if (digits == 5 && (!*rest || is_fraction(rest)) && whole >= SERIAL_LEAST &&
        whole <= SERIAL_MOST) {
        *moment =
            (Moment){{(int32_t)whole - 1}, seconds_of_fraction(rest), .has_time = *rest != '\0'};
        return true;
    }
    if (!*rest && *text == '1' && (digits == 10 || digits == 13)) {
        whole /= digits == 10 ? 1 : 1000;
        *moment = (Moment){date_add_days(date_of(1970, 1, 1), (int)(whole / SECONDS_A_DAY)),
                           (int)(whole % SECONDS_A_DAY), 0, true, true};
        return true;
    }
    if (digits == DATE_DIGITS + 4 || digits == DATE_DIGITS + 6) {
        char date[DATE_DIGITS + 1] = {0};
        memcpy(date, text, DATE_DIGITS);
        return typed_date(date, habits, &moment->date, NULL, error) &&
               typed_time(text + DATE_DIGITS, moment, error);
    }
    return typed_date(text, habits, &moment->date, &rest, error) &&
           (!*rest || typed_time(rest, moment, error));
}

int64_t moment_seconds(Moment moment) {
    return (int64_t)days_between(date_of(1970, 1, 1), moment.date) * SECONDS_A_DAY + moment.seconds;
}
