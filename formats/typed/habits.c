/* How a file writes its dates and decimals, going by all of its cells. */
#include <ctype.h>
#include <string.h>

#include "formats/typed/typed.h"

/* A habit holds over the odd cells if it is this many times as common. */
enum { OUTNUMBERS = 10, FEW = 4, MANY_FIGURES = 8 };

void evidence_of_date(Evidence *evidence, const char *text, long line) {
    size_t first = strspn(text, "0123456789");
    size_t second = text[first] ? strspn(text + first + 1, "0123456789") : 0;
    if (first < 1 || first > 2 || second < 1 || second > 2)
        return;
    Error error;
    Date by_day = NO_DATE;
    Date by_month = NO_DATE;
    typed_date(text, (Habits){.day_first = true}, &by_day, NULL, &error);
    typed_date(text, (Habits){.month_first = true}, &by_month, NULL, &error);
    if (date_equal(by_day, by_month))
        return;
    bool either = date_is_set(by_day) && date_is_set(by_month);
    __typeof__(evidence->day_first) *tallies[] = {
        either ? &evidence->either_as_day_first : &evidence->day_first,
        either ? &evidence->either_as_month_first : &evidence->month_first};
    for (int i = 0; i < COUNT_OF(tallies); i++) {
        Date date = i ? by_month : by_day;
        if (!date_is_set(date))
            continue;
        if (tallies[i]->count++ == 0)
            tallies[i]->line = line;
        tallies[i]->earliest = date_earliest(tallies[i]->earliest, date);
        tallies[i]->latest = date_latest(tallies[i]->latest, date);
    }
}

static bool prevails(long count, long other) {
    return count > other && (other <= 1 || count >= other * OUTNUMBERS);
}

/* Where only a few dates must be day first, the others are asked too: a file's dates lie close
 * together when they are read rightly, and decimal commas go with the day first. */
bool evidence_date_order(const Evidence *evidence, Habits *habits, Error *error) {
    long days = evidence->day_first.count;
    long months = evidence->month_first.count;
    long either = evidence->either_as_day_first.count;
    if (months || !days) {
        habits->day_first = prevails(days, months);
        habits->month_first = months > 1 && prevails(months, days);
        habits->dates_mixed = days && !habits->day_first && !habits->month_first;
        return true;
    }
    int spread =
        days_between(evidence->either_as_day_first.earliest, evidence->either_as_day_first.latest) -
        days_between(evidence->either_as_month_first.earliest,
                     evidence->either_as_month_first.latest);
    bool few =
        days * FEW < either || date_equal(evidence->day_first.earliest, evidence->day_first.latest);
    bool european = habits->decimal_mark == MARK_COMMA;
    habits->day_first = days > 1 || !either || (european && spread <= 0);
    return (habits->day_first ? spread <= 0 || !few : spread >= 0 && either > 1) ||
           FAIL(error, ERROR_INPUT,
                "line %ld: this date has the day first, but others could be either way: give "
                "--day-first or --month-first",
                evidence->day_first.line);
}

void evidence_of_number(Evidence *evidence, const char *text) {
    text += strcspn(text, "0123456789.,");
    size_t length = strspn(text, "0123456789.,");
    const char *mark = NULL;
    int marks = 0;
    if (isalpha((unsigned char)text[length]) && strpbrk(text + length, "0123456789"))
        return;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '.' || text[i] == ',') {
            marks = mark && *mark == text[i] ? marks + 1 : 1;
            mark = text + i;
        }
    }
    if (!mark) {
        evidence->wholes += length > 0;
        return;
    }
    size_t before = (size_t)(mark - text);
    bool comma = *mark == ',';
    bool alone = strspn(text, "0123456789") == before;
    if (marks > 1 || before + 1 == length)
        return;
    if (alone && before >= 1 && before <= 3 && *text != '0' && length - before == 4)
        ++*(comma ? &evidence->doubtful_commas : &evidence->doubtful_points);
    else
        ++*(comma ? &evidence->commas : &evidence->points);
}

DecimalMark evidence_decimal_mark(const Evidence *evidence, bool european) {
    bool doubtful = evidence->doubtful_commas || evidence->doubtful_points;
    if (prevails(evidence->commas, evidence->points))
        return evidence->commas > 1 || european || !doubtful ? MARK_COMMA : MARK_POINT;
    if (prevails(evidence->points, evidence->commas))
        return MARK_POINT;
    if (evidence->commas)
        return MARK_UNKNOWN;
    bool all_alike = evidence->doubtful_points >= MANY_FIGURES && !evidence->wholes;
    return european && !all_alike ? MARK_UNKNOWN : MARK_POINT;
}
