/* Monthly bills a second, from hourly readings in memory to rounded lines:
 *   bench-pricing [URDB-FILE...]
 * With no file, the rate has seasonal time of use, flat demand and time-of-use demand. */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "formats/formats.h"

enum { CUSTOMERS = 200, ROUNDS = 200, HOURS_A_YEAR = DAYS_A_YEAR * DAY_HOURS };

static const char MADE_UP[] =
    "{'do':'set-rate','rate':'made-up','from':'2015-01-01','unit':'kWh','basic':'259.20',"
    "'demand':[{'upto':100,'price':'13.20'},{'price':'11.75'}],'time_of_use':["
    "{'name':'summer peak','hours':[{'months':"
    "['jun','jul','aug','sep'],'days':'weekdays','from':12,'to':18}],'tiers':[{'price':'0.1355'}]},"
    "{'name':'winter "
    "peak','hours':[{'months':['jan','feb','mar','apr','may','oct','nov','dec'],'days':'weekdays','"
    "from':12,'to':18}],'tiers':[{'price':'0.1012'}]},"
    "{'name':'mid-peak','hours':[{'days':'weekdays','from':8,'to':12},{'days':'weekdays','from':18,"
    "'to':23}],'tiers':[{'price':'0.0888'}]},"
    "{'name':'off-peak','hours':[{'days':'weekends','to':24},{'days':'weekdays','to':8},{'days':'"
    "weekdays','from':23,'to':24}],'tiers':[{'price':'0.066'}]}],"
    "'timed_demand':[{'name':'peak','hours':[{'days':'weekdays','from':12,'to':18}],'tiers':[{'"
    "price':'18.11'}]},"
    "{'name':'mid-peak','hours':[{'days':'weekdays','from':8,'to':12}],'tiers':[{'price':'5.30'}]}]"
    "}";

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool price_year(Arena *arena, const Rate *rate, Load load, const Date *months, Money *total,
                       Error *error) {
    RateHistory history = {"in the file", {&rate, 1, 1}};
    for (int i = 0; i < MONTHS_A_YEAR; i++) {
        Period period = {months[i], months[i + 1]};
        Lines lines = {0};
        if (!load_shapes(arena, load, period.from, period.to, rate->demand_minutes, &period.shapes,
                         error))
            return false;
        period.usage = exact_quantity(shapes_usage(period.shapes));
        if (!price_period(arena, &history, &period, &lines, error))
            return false;
        *total = money_add(*total, lines_total(lines));
        arena_reset(arena);
    }
    return true;
}

static bool measure(const char *name, Rate rate, const int64_t *milli, Error *error) {
    Date months[MONTHS_A_YEAR + 1];
    Arena arena = {0};
    Money total = NO_MONEY;
    bool priced = true;
    rate.from = NO_DATE;
    for (int i = 0; i <= MONTHS_A_YEAR; i++)
        months[i] = date_add_months(date_of(2018, 1, 1), i);
    double wall = seconds_on(CLOCK_MONOTONIC);
    double cpu = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    for (size_t i = 0; priced && i < (size_t)CUSTOMERS * ROUNDS; i++) {
        Run run = {midnight_minute(months[0]), 0, MINUTES_AN_HOUR, HOURS_A_YEAR,
                   milli + i % CUSTOMERS * HOURS_A_YEAR};
        priced = price_year(&arena, &rate, (Load){&run, 1, 1}, months, &total, error);
    }
    double bills = (double)CUSTOMERS * ROUNDS * MONTHS_A_YEAR;
    if (priced)
        printf("%s: %.0f bills a second, or %.0f a second of CPU; they come to %s\n", name,
               bills / (seconds_on(CLOCK_MONOTONIC) - wall),
               bills / (seconds_on(CLOCK_PROCESS_CPUTIME_ID) - cpu), USD(total));
    arena_finish(&arena);
    return priced;
}

static bool measure_made_up(Arena *arena, const int64_t *milli, Error *error) {
    char *json = arena_string(arena, MADE_UP);
    Command command;
    for (char *at = json; (at = strchr(at, '\''));)
        *at = '"';
    return command_read(arena, json, strlen(json), &command, error) &&
           rate_validate(command.fields, error) &&
           measure("time of use with demand", *(const Rate *)command.fields, milli, error);
}

int main(int count, char **words) {
    Arena arena = {0};
    Error error;
    int64_t *milli = ARENA_ARRAY(&arena, int64_t, CUSTOMERS * HOURS_A_YEAR);
    uint64_t seed = 1;
    for (int i = 0; i < CUSTOMERS * HOURS_A_YEAR; i++) {
        seed = seed * 6364136223846793005U + 1;
        milli[i] = (int64_t)(seed >> 33) % 200000;
    }
    bool done = count > 1 || measure_made_up(&arena, milli, &error);
    for (int i = 1; done && i < count; i++) {
        Bytes json;
        Rate rate;
        done = text_file_read(&arena, words[i], &json, &error) &&
               urdb_read(&arena, json, &rate, &error) && measure(words[i], rate, milli, &error);
    }
    if (!done)
        fprintf(stderr, "bench-pricing: %s\n", error.message);
    arena_finish(&arena);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
