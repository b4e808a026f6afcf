/* No random history reaches a cut that a rule forbids. The judge keeps its own record of what was
 * done, and knows the rules only as docs/collections.md gives them. */
#include <stdlib.h>

#include "tests/support/test.h"

enum { HISTORIES = 48, BILLED_DAYS = 150, PREPAID_DAYS = 50, THRESHOLD_CENTS = 10000 };

/* What a history had been through when a cut was allowed. The test must see many of each. */
typedef enum {
    SEEN_ANY,
    SEEN_PREPAID,
    SEEN_AGREEMENT,
    SEEN_EXTENSION,
    SEEN_RETURN,
    SEEN_COUNT,
} Seen;

typedef struct {
    int id; /* 0: there is none that could come back */
    Date on;
    Date before; /* the day of the payment before it */
    int64_t cents;
} LastPayment;

typedef struct {
    Test *t;
    Store *store;
    uint64_t seed;
    const char *book;
    bool in_washington;
    bool elderly;
    bool prepaid;
    Date today;
    int reading;
    int commands;
    Date first_on;
    Date final_on;
    Date allowed_from; /* by the final notice */
    Date visited_on;
    Date held_to;
    Date extended_to; /* of the debt on the notices */
    Date agreed_on;
    Date winter_from;
    Date paid_on;
    LastPayment last;
    int64_t named_cents; /* on the first notice, less what has been paid since */
    bool bad_weather;
    const char *log; /* the commands that were done, for a failure to show */
    bool has_seen[SEEN_COUNT];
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
    bool done = !try_step(t, history->store, &(Session){.user = "trainer"}, step);
    if (done && !strstr(step, "weather"))
        history->log = arena_format(t->arena, "%s\n%s", text_or(history->log, ""), step);
    return done;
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
                        "'do':'set-weather','account':null,'rulebook':'%s','day':'%s','high':%d,"
                        "'low':%d,'heat_alert':%s",
                        history->book, date_iso(history->today).text, high, low,
                        alert ? "true" : "false"));
    history->bad_weather = history->in_washington ? alert
                           : history->elderly     ? high >= 95 || low <= 20
                                                  : high >= 105 || low <= 15;
}

/* A hold puts off the notice's first day only while that is still ahead. */
static void hold_to(Household *history, Date until) {
    if (date_before(history->today, history->allowed_from))
        history->allowed_from = date_latest(history->allowed_from, date_add_days(until, 1));
}

static void pay(Household *history) {
    int dollars = 20 + random_up_to(&history->seed, history->prepaid ? 20 : 240);
    int id = ++history->commands;
    if (!attempt(history, "'do':'pay','id':'p%d','amount':'%d.00','method':'check'", id, dollars))
        return;
    history->last = (LastPayment){id, history->today, history->paid_on, (int64_t)dollars * 100};
    history->named_cents -= history->last.cents;
    history->paid_on = history->today;
}

/* The debt that it revives was not part of any extension. */
static void return_payment(Household *history) {
    const LastPayment *last = &history->last;
    if (!attempt(history, "'do':'return-payment','payment':'p%d','reason':'NSF'", last->id))
        return;
    if (date_before(history->first_on, last->on))
        history->named_cents += last->cents;
    history->paid_on = last->before;
    history->extended_to = NO_DATE;
    history->last.id = 0;
    history->has_seen[SEEN_RETURN] = true;
}

static void extend(Household *history) {
    Date until = date_add_days(history->today, 1 + random_up_to(&history->seed, 13));
    if (!attempt(history, "'do':'extend','until':'%s'", date_iso(until).text))
        return;
    history->extended_to = date_latest(history->extended_to, until);
    hold_to(history, until);
    history->has_seen[SEEN_EXTENSION] = true;
}

/* Only Sierra Pacific's needs no approval. It takes in the debt, so the notices are spent. */
static void agree(Household *history) {
    int64_t cents = standing_of(history)->past_due.cents / 4 + 1;
    int id = ++history->commands;
    const char *terms = arena_format(history->t->arena, "'do':'defer','id':'d%d','pay':'%s'", id,
                                     decimal_label(cents, 2, 2).text);
    if (!attempt(history, "%s", terms) &&
        !attempt(history, "'do':'approve','by':'supervisor','request':'d%d'", id))
        return;
    history->agreed_on = history->today;
    history->first_on = history->final_on = history->extended_to = NO_DATE;
    history->last.id = 0;
    history->has_seen[SEEN_AGREEMENT] = true;
}

static void act_as_customer(Household *history) {
    if (one_in(history, history->prepaid ? 15 : 25))
        pay(history);
    if (history->last.id && one_in(history, 12))
        return_payment(history);
    if (history->prepaid)
        return;
    if (one_in(history, 150) &&
        attempt(history, "'do':'record-medical-certificate','certified_by':'A'")) {
        history->held_to = date_add_days(date_latest(history->held_to, history->today), 30);
        hold_to(history, history->held_to);
    }
    if (date_is_set(history->first_on) && one_in(history, 25))
        extend(history);
    if (!date_is_set(history->agreed_on) && one_in(history, 70))
        agree(history);
    if (one_in(history, 60) &&
        attempt(history, "'do':'enroll-winter','monthly_income':'1000.00','agency':'A'"))
        history->winter_from = history->today;
}

static void act_as_office(Household *history) {
    if (one_in(history, 3) && attempt(history, "'do':'send-notice','notice':'first'")) {
        history->first_on = history->today;
        history->final_on = history->extended_to = NO_DATE;
        history->named_cents = standing_of(history)->past_due.cents;
    }
    if (one_in(history, 5) && attempt(history, "'do':'send-notice','notice':'final'")) {
        history->final_on = history->today;
        history->allowed_from = date_latest(
            date_latest(date_add_days(history->today, 2), date_add_days(history->held_to, 1)),
            date_is_set(history->first_on) ? date_add_days(history->first_on, 10) : NO_DATE);
    }
    if (history->elderly && one_in(history, 8) &&
        attempt(history, "'do':'record-visit','outcome':'Seen'"))
        history->visited_on = history->today;
}

static const char *prepaid_objection(Household *history) {
    Date today = history->today;
    if (standing_of(history)->prepaid.credit.cents > 0)
        return "there is credit";
    if (date_is_set(history->paid_on) && days_between(history->paid_on, today) < 5)
        return "the credit has not been out for five days";
    if (!date_is_set(history->first_on) || days_between(history->first_on, today) < 2 ||
        days_between(history->final_on, today) < 1)
        return "the notices have not run";
    return date_before(history->first_on, history->paid_on) ? "a payment came after the notice"
                                                            : NULL;
}

/* A broken agreement needs only a final notice. Nothing can break one within 15 days. */
static bool is_for_broken_agreement(const Household *history, const Standing *standing) {
    Date broken_on = standing->deferral.broken_on;
    return date_is_set(history->agreed_on) && days_between(history->agreed_on, broken_on) > 15 &&
           !date_before(history->final_on, broken_on);
}

static const char *billed_objection(Household *history) {
    const Standing *standing = standing_of(history);
    Date today = history->today;
    Date good_to = history->allowed_from;
    for (int i = 0; i < 10; i++)
        good_to = business_day_from(standing->book, date_add_days(good_to, 1));
    if (days_between(history->final_on, today) < 2)
        return "the final notice has not run";
    if (date_before(good_to, today))
        return "the final notice has lapsed";
    if (!date_before(history->held_to, today) || !date_before(history->extended_to, today))
        return "there is a hold";
    if (date_is_set(history->winter_from) &&
        !date_before(date_add_months(history->winter_from, 1), today))
        return "no winter payment is due yet";
    if (!standing->past_due.cents)
        return "nothing is past due";
    if (is_for_broken_agreement(history, standing))
        return NULL;
    if (!date_is_set(history->first_on) || days_between(history->first_on, today) < 10)
        return "the first notice has not run";
    if (days_between(history->first_on, history->final_on) > 30)
        return "the first notice had lapsed";
    return history->named_cents <= THRESHOLD_CENTS ? "the named debt is paid down" : NULL;
}

/* Why a cut today would be wrong, or NULL. */
static const char *objection(Household *history) {
    const RuleBook *book = standing_of(history)->book;
    if (!date_is_set(history->final_on))
        return "no final notice was sent";
    if (!is_business_day(book, history->today) ||
        !is_business_day(book, date_add_days(history->today, 1)))
        return "the office is closed today or tomorrow";
    if (history->bad_weather)
        return "the weather forbids it";
    if (history->elderly && !history->in_washington && !date_is_set(history->visited_on))
        return "nobody visited";
    return history->prepaid ? prepaid_objection(history) : billed_objection(history);
}

static void use_service(Household *history) {
    if (!history->prepaid && date_civil(history->today).day != 1)
        return;
    history->reading += history->prepaid ? 20 + random_up_to(&history->seed, 60)
                                         : 600 + random_up_to(&history->seed, 2000);
    assert_true(attempt(history, "'do':'read-meter','reading':%d", history->reading));
    assert_true(history->prepaid || attempt(history, "'do':'bill'"));
}

static void pay_to_be_restored(Household *history) {
    const Standing *standing = standing_of(history);
    Money owed = history->prepaid ? prepaid_still_to_restore(standing) : standing->past_due;
    assert_true(attempt(history, "'do':'pay','method':'cash','amount':'%s'",
                        decimal_label(owed.cents, 2, 2).text));
    assert_true(attempt(history, "'do':'reconnect'"));
    history->paid_on = history->today;
    history->first_on = history->final_on = history->visited_on = NO_DATE;
    history->last.id = 0;
}

/* Returns whether a cut was allowed. Most are only previewed, so that notices can grow old. */
static bool live_a_day(Household *history) {
    history->bad_weather = false;
    use_service(history);
    act_as_customer(history);
    act_as_office(history);
    if (!date_is_set(history->final_on) && !one_in(history, 6))
        return false;
    if (one_in(history, 3))
        forecast(history);
    bool for_real = one_in(history, 12);
    if (!attempt(history, "'do':'disconnect','preview':%s", for_real ? "false" : "true"))
        return false;
    if (objection(history)) {
        puts(history->log);
        FAIL_TEST("%s, %s: cut, though %s", history->book, DAY(history->today), objection(history));
    }
    if (for_real)
        pay_to_be_restored(history);
    return true;
}

static Household open_household(Test *t, Store *store, int number) {
    static const char *const BOOKS[] = {"sierra-pacific", "nevada-gas",     "pacific-power",
                                        "lincoln-county", "sierra-pacific", "sierra-pacific"};
    int kind = number % COUNT_OF(BOOKS);
    Household history = {t,
                         store,
                         (uint64_t)number + 1,
                         BOOKS[kind],
                         .in_washington = kind == 2,
                         .elderly = number / COUNT_OF(BOOKS) % 3 == 0,
                         .prepaid = kind == 5,
                         .today = date_of(2025, 9, 3)};
    history.has_seen[SEEN_ANY] = true;
    history.has_seen[SEEN_PREPAID] = history.prepaid;
    STEP(store, "{'start':'%s','on':'2025-09-02','flags':['smart-meter','internet'%s]}",
         history.book, history.elderly ? ",'elderly'" : "");
    if (history.prepaid)
        STEP(store,
             "{'do':'enroll-prepaid','channels':{'email':'a@example.com','sms':'775-555-0100'}}");
    return history;
}

TEST(no_random_history_reaches_a_cut_that_a_rule_forbids) {
    static const char *const NAMES[] = {"in all", "on prepaid", "after an agreement",
                                        "after an extension", "after a returned payment"};
    const char *seeds = getenv("SEEDS");
    int histories = seeds ? (int)strtol(seeds, NULL, 10) : HISTORIES;
    Store *store = new_training_store(t, "s.db");
    int cuts[SEEN_COUNT] = {0};
    for (int i = 0; i < histories; i++) {
        MUST(store_begin(store, &t->error));
        Household history = open_household(t, store, i);
        for (int day = history.prepaid ? PREPAID_DAYS : BILLED_DAYS; day > 0; day--) {
            bool cut = live_a_day(&history);
            for (int seen = 0; seen < SEEN_COUNT; seen++)
                cuts[seen] += cut && history.has_seen[seen];
            history.today = date_add_days(history.today, 1);
        }
        store_rollback(store);
        MUST(store_refresh(store, NULL, &t->error));
    }
    for (int seen = 0; seen < SEEN_COUNT; seen++)
        print_message("%d cuts were allowed %s\n", cuts[seen], NAMES[seen]);
    for (int seen = 0; seen < SEEN_COUNT; seen++)
        assert_true(cuts[seen] >= (seen == SEEN_ANY ? 4 * histories : histories / 2));
}
