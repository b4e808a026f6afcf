/* What protects a household: the forecast, the visit, and the winter program. */
#include "core/dispatch/dispatch.h"
#include "core/procedures/collecting.h"

enum { DEGREES_MILLI_MIN = -80000, DEGREES_MILLI_MAX = 140000 };
enum { SEASON_FIRST, SEASON_LAST, SEASON_CLEARED };

typedef struct {
    Money monthly_income;
    const char *agency;
} WinterFields;

static const Schema VISIT_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("outcome", Note, text, .traits = REQUIRED));

static const Schema WINTER_FIELDS =
    SCHEMA_OF(WinterFields, FIELD(WinterFields, monthly_income, .traits = REQUIRED),
              FIELD(WinterFields, agency, .traits = REQUIRED));

static const Schema WINTER_FIGURES =
    SCHEMA_OF(WinterJoined, FIELD(WinterJoined, monthly), FIELD(WinterJoined, until),
              FIELD(WinterJoined, clear_by));

static void decide_set_weather(Decision *decision) {
    const Weather *weather = decision->fields;
    if (!catalog_book(decision->catalog, weather->rulebook))
        reject(decision, "unknown-rulebook", "There is no rule book %s.", weather->rulebook);
    else if (weather->low.milli > weather->high.milli)
        reject(decision, "malformed", "low: %s is above the high of %s", UNITS(weather->low),
               UNITS(weather->high));
    else if (weather->low.milli < DEGREES_MILLI_MIN || weather->high.milli > DEGREES_MILLI_MAX)
        reject(decision, "malformed", "high, low: are degrees Fahrenheit, from -80 to 140");
    else
        orders_follow_forecast(decision, weather);
    emit(decision, EVENT_WEATHER, weather);
}

static void decide_record_visit(Decision *decision) {
    require_in_service(decision);
    if (!date_is_set(decision->standing->collection.since))
        warn(decision, "no-arrears", "No cut is in view, so this visit will not count toward one.");
    emit(decision, EVENT_VISIT, decision->fields);
}

/* The first such day of the year that is not before `from`. */
static Date next_such(const DayOff *day, Date from) {
    int year = date_civil(from).year;
    Date date = date_of(year, day->month, day->day);
    return date_before(date, from) ? date_of(year + 1, day->month, day->day) : date;
}

static void check_last_winter(Decision *decision) {
    const Standing *standing = decision->standing;
    if (!standing->winter.joined)
        return;
    const WinterJoined *last = standing->winter.joined->winter;
    Money left = ledger_sum(&standing->ledger, is_past_due, &last->until);
    if (winter_is_running(standing))
        refuse(decision, "exists", RULE_WINTER_SEASON,
               "The customer joined on %s. Catching up, if behind, restores its protection.",
               DAY(standing->winter.joined->on));
    else if (left.cents)
        refuse(decision, "arrears", RULE_WINTER_SEASON,
               "%s from the last winter was due by %s, and must be paid first.", USD(left),
               DAY(last->clear_by));
}

static void decide_enroll_winter(Decision *decision) {
    const WinterFields *fields = decision->fields;
    const Rule *season = &decision->rules[RULE_WINTER_SEASON];
    if (!season->written || !account_is_residential(decision->account) ||
        decision->standing->prepaid.active) {
        refuse(decision, "not-eligible", RULE_WINTER_SEASON, "%s",
               season->written ? "The winter program is for homes that are billed monthly."
                               : "This rule book has no winter program.");
        return;
    }
    const DayOff *days = season->days_off.items;
    Ratio percent = decision->rules[RULE_WINTER_PERCENT].percent;
    WinterJoined joined = {
        exact_to_money(exact_multiply(exact_money(fields->monthly_income), exact_percent(percent))),
        next_such(&days[SEASON_LAST], decision->today), NO_DATE, fields->monthly_income,
        fields->agency};
    joined.clear_by = next_such(&days[SEASON_CLEARED], joined.until);
    Date starts_on = next_such(&days[SEASON_FIRST], date_add_days(decision->today, 1));
    require_in_service(decision);
    if (date_before(starts_on, joined.until))
        refuse(decision, "not-eligible", RULE_WINTER_SEASON, "The program opens on %s.",
               DAY(starts_on));
    check_last_winter(decision);
    pass(decision, RULE_WINTER_PERCENT,
         "The customer pays %s and a twelfth of any new arrears each month to %s, first by %s. "
         "The rest is due by %s.",
         USD(joined.monthly), DAY(joined.until), DAY(date_add_months(decision->today, 1)),
         DAY(joined.clear_by));
    *(WinterJoined *)decision->figures = joined;
    emit(decision, EVENT_WINTER_JOINED, &joined);
}

const CommandType SET_WEATHER = {
    .name = "set-weather",
    .summary = "Give a day's forecast in degrees F, for a rule book or for one ZIP code or town",
    .scope = SCOPE_STORE,
    .roles = MANAGING_ROLES,
    .fields = &WEATHER_FIELDS,
    .decide = decide_set_weather,
    .centre_only = true,
    .since = 2};

const CommandType RECORD_VISIT = {.name = "record-visit",
                                  .summary = "Record a visit to the premises before a cut",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &VISIT_FIELDS,
                                  .decide = decide_record_visit,
                                  .since = 2};

const CommandType ENROLL_WINTER = {.name = "enroll-winter",
                                   .summary = "Join the winter program, for a share of income",
                                   .scope = SCOPE_ACCOUNT,
                                   .roles = DESK_ROLES,
                                   .fields = &WINTER_FIELDS,
                                   .figures = &WINTER_FIGURES,
                                   .decide = decide_enroll_winter,
                                   .since = 2};
