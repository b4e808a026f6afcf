/* No random history reaches a cut that a rule forbids. The judge keeps its own record of what was
 * done, and knows the rules only as docs/collections.md gives them. */
#include "tests/support/test.h"

enum { HISTORIES = 48, DAYS = 150 };

typedef struct {
    Test *t;
    Store *store;
    uint64_t seed;
    const char *book;
    bool in_washington;
    bool elderly;
    Date today;
    int reading;
    Date first_on;
    Date final_on;
    Date visited_on;
    Date held_to;
    Date winter_from;
    int64_t named_cents; /* on the first notice, less what has been paid since */
    bool bad_weather;
} Household;

static bool attempt(Household *history, const char *format, ...) PRINTF_LIKE(2);

static bool attempt(Household *history, const char *format, ...) {
    Test *t = history->t;
    va_list arguments;
    va_start(arguments, format);
    const char *fields = arena_vformat(t->arena, format, arguments);
    va_end(arguments);
    char *step = arena_format(t->arena, "{'on':'%s',%s}", date_iso(history->today).text, fields);
    for (char *at = step; (at = strchr(at, '\'')) != NULL;)
        *at = '"';
    return !try_step(t, history->store, &(Session){.user = "trainer"}, step);
}

static bool one_in(Household *history, int times) {
    return random_up_to(&history->seed, times) == 0;
}

static const Standing *standing_of(Household *history) {
    return view_of(history->t, history->store, "1001").standing;
}

static void forecast(Household *history) {
    static const int HIGHS[] = {70, 94, 95, 104, 105};
    static const int LOWS[] = {50, 21, 20, 16, 15};
    int high = HIGHS[random_up_to(&history->seed, 5) % 5];
    int low = LOWS[random_up_to(&history->seed, 5) % 5];
    bool alert = one_in(history, 2);
    assert_true(attempt(history,
                        "'do':'set-weather','account':null,'rulebook':'%s','day':'%s','high':%d,'"
                        "low':%d,'heat_alert':%s",
                        history->book, date_iso(history->today).text, high, low,
                        alert ? "true" : "false"));
    history->bad_weather = history->in_washington ? alert
                           : history->elderly     ? high >= 95 || low <= 20
                                                  : high >= 105 || low <= 15;
}

static void act_as_customer(Household *history) {
    int dollars = 10 + random_up_to(&history->seed, 250);
    if (one_in(history, 25) && attempt(history, "'do':'pay','amount':'%d.00'", dollars)) {
        history->named_cents -= (int64_t)dollars * 100;
    }
    if (one_in(history, 150) &&
        attempt(history, "'do':'record-medical-certificate','certified_by':'A'"))
        history->held_to = date_add_days(date_latest(history->held_to, history->today), 30);
    if (one_in(history, 60) &&
        attempt(history, "'do':'enroll-winter','monthly_income':'1000.00','agency':'A'"))
        history->winter_from = history->today;
}

static void act_as_office(Household *history) {
    if (one_in(history, 4) && attempt(history, "'do':'send-notice','notice':'first'")) {
        history->first_on = history->today;
        history->final_on = NO_DATE;
        history->named_cents = standing_of(history)->past_due.cents;
    }
    if (one_in(history, 12) && attempt(history, "'do':'send-notice','notice':'final'"))
        history->final_on = history->today;
    if (one_in(history, 12) && attempt(history, "'do':'record-visit','outcome':'Seen'"))
        history->visited_on = history->today;
}

/* Why a cut today would be wrong, or NULL. */
static const char *objection(Household *history) {
    const Standing *standing = standing_of(history);
    Date today = history->today;
    Date good_to = date_latest(
        date_latest(date_add_days(history->first_on, 10), date_add_days(history->final_on, 2)),
        date_add_days(history->held_to, 1));
    for (int i = 0; i < 10; i++)
        good_to = business_day_from(standing->book, date_add_days(good_to, 1));
    if (!date_is_set(history->final_on) || days_between(history->first_on, today) < 10 ||
        days_between(history->final_on, today) < 2)
        return "the notices have not run";
    if (days_between(history->first_on, history->final_on) > 30 || date_before(good_to, today))
        return "a notice has lapsed";
    if (history->named_cents <= 10000)
        return "the named debt is paid down";
    if (!date_before(history->held_to, today))
        return "there is a hold";
    if (date_weekday(today) >= FRIDAY || history->bad_weather)
        return "the day or its weather forbids it";
    if (history->elderly && !history->in_washington && !date_is_set(history->visited_on))
        return "nobody visited";
    if (date_is_set(history->winter_from) &&
        !date_before(date_add_months(history->winter_from, 1), today))
        return "no winter payment is due yet";
    return NULL;
}

/* Returns whether a cut was allowed. Most are only previewed, so that notices can grow old. */
static bool live_a_day(Household *history) {
    history->bad_weather = false;
    if (date_civil(history->today).day == 1) {
        history->reading += 600 + random_up_to(&history->seed, 2000);
        assert_true(attempt(history, "'do':'read-meter','reading':%d", history->reading));
        assert_true(attempt(history, "'do':'bill'"));
    }
    act_as_customer(history);
    act_as_office(history);
    if (!date_is_set(history->first_on) || one_in(history, 2))
        return false;
    if (one_in(history, 2))
        forecast(history);
    bool for_real = one_in(history, 10);
    if (!attempt(history, "'do':'disconnect','preview':%s", for_real ? "false" : "true"))
        return false;
    if (objection(history))
        FAIL_TEST("%s, %s: cut, though %s", history->book, DAY(history->today), objection(history));
    if (for_real && attempt(history, "'do':'pay','amount':'%s'",
                            decimal_label(standing_of(history)->past_due.cents, 2, 2).text))
        assert_true(attempt(history, "'do':'reconnect'"));
    history->final_on = for_real ? NO_DATE : history->final_on;
    return true;
}

TEST(no_random_history_reaches_a_cut_that_a_rule_forbids) {
    static const char *const BOOKS[] = {"sierra-pacific", "nevada-gas", "pacific-power",
                                        "lincoln-county"};
    Store *store = new_training_store(t, "s.db");
    int cuts = 0;
    for (int i = 0; i < HISTORIES; i++) {
        Household history = {t,          store,      (uint64_t)i + 1,    BOOKS[i % 4],
                             i % 4 == 2, i % 3 == 0, date_of(2025, 9, 2)};
        MUST(store_begin(store, &t->error));
        STEP(store, "{'start':'%s','on':'2025-09-02','flags':['smart-meter'%s]}", history.book,
             history.elderly ? ",'elderly'" : "");
        for (int day = 0; day < DAYS; day++, history.today = date_add_days(history.today, 1))
            cuts += live_a_day(&history);
        store_rollback(store);
        MUST(store_refresh(store, NULL, &t->error));
    }
    print_message("%d cuts were allowed\n", cuts);
    assert_in_range(cuts, HISTORIES / 2, HISTORIES * DAYS);
}
