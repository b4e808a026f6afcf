/* What the banks fix, and no utility's rule book can change. */
#include <ctype.h>
#include <string.h>

#include "core/terms/autopay/autopay.h"

enum { DAYS_A_WEEK = 7, LAST = -1 };

/* The Federal Reserve's holidays: a day of the month, or the nth weekday. */
static const struct {
    int month;
    int day;
    int nth;
    Weekday weekday;
} HOLIDAYS[] = {{1, 1},
                {1, 0, 3, MONDAY},
                {2, 0, 3, MONDAY},
                {5, 0, LAST, MONDAY},
                {6, 19},
                {7, 4},
                {9, 0, 1, MONDAY},
                {10, 0, 2, MONDAY},
                {11, 11},
                {11, 0, 4, THURSDAY},
                {12, 25}};

/* A holiday on Sunday is kept on Monday, but one on Saturday is not kept on Friday. */
static bool is_banking_day(Date date) {
    Civil civil = date_civil(date);
    Weekday weekday = date_weekday(date);
    bool is_last = civil.day + DAYS_A_WEEK > days_in_month(civil.year, civil.month);
    for (int i = 0; i < COUNT_OF(HOLIDAYS); i++) {
        int day = HOLIDAYS[i].day;
        int nth = HOLIDAYS[i].nth;
        bool in_week = nth == LAST ? is_last : nth == (civil.day - 1) / DAYS_A_WEEK + 1;
        bool kept = day ? civil.day == day || (weekday == MONDAY && civil.day == day + 1)
                        : in_week && weekday == HOLIDAYS[i].weekday;
        if (kept && civil.month == HOLIDAYS[i].month)
            return false;
    }
    return weekday < SATURDAY;
}

Date banking_day_from(Date date) {
    while (!is_banking_day(date))
        date = date_add_days(date, 1);
    return date;
}

Date banking_days_after(Date date, int days) {
    for (int i = 0; i < days; i++)
        date = banking_day_from(date_add_days(date, 1));
    return date;
}

const char *routing_fault(const char *routing) {
    static const int WEIGHTS[] = {3, 7, 1};
    if (strlen(routing) != ROUTING_DIGITS || routing[strspn(routing, "0123456789")])
        return "is the nine digits at the bottom left of a check";
    int sum = 0;
    for (int i = 0; i < ROUTING_DIGITS; i++)
        sum += (routing[i] - '0') * WEIGHTS[i % COUNT_OF(WEIGHTS)];
    return sum && sum % 10 == 0 ? NULL : "has a wrong digit, as its check digit does not match";
}

/* The one-offs are the utility's own errors: recalled, off its terms, a bad field, sent twice. */
ReturnEffect return_effect(const char *code) {
    static const char *const ONE_OFFS[] = {"R06", "R11", "R17", "R18", "R19", "R24"};
    if (text_equal(code, "R01") || text_equal(code, "R09"))
        return RETURN_NO_FUNDS;
    for (int i = 0; i < COUNT_OF(ONE_OFFS); i++)
        if (text_equal(code, ONE_OFFS[i]))
            return RETURN_ONE_OFF;
    return code ? RETURN_STOPS : RETURN_ONE_OFF;
}

const char *return_code_in(Arena *arena, const char *text) {
    if (!text || toupper((unsigned char)*text) != 'R' || strspn(text + 1, "0123456789") != 2)
        return NULL;
    return arena_format(arena, "R%.2s", text + 1);
}
