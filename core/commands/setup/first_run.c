/* A rate and a rule, set from a form: no JSON, and no editor. */
#include "core/commands/commands.h"
#include "core/decision/decision.h"

typedef struct {
    const char *rate;
    const char *title;
    Date from;
    Unit unit;
    Money basic;
    Price price;
    Quantity upto; /* beyond which `price_above` applies */
    Price price_above;
    Price demand_price;
    Money minimum;
    Ratio tax_percent;
} SimpleRate;

static const Schema SIMPLE_RATE_FIELDS = SCHEMA_OF(
    SimpleRate, FIELD(SimpleRate, rate, .traits = REQUIRED | IDENTIFIER), FIELD(SimpleRate, title),
    FIELD(SimpleRate, from, .traits = REQUIRED),
    FIELD(SimpleRate, unit, .traits = REQUIRED, .choices = UNIT_NAMES), FIELD(SimpleRate, basic),
    FIELD(SimpleRate, price, .traits = REQUIRED), FIELD(SimpleRate, upto, .traits = POSITIVE),
    FIELD(SimpleRate, price_above), FIELD(SimpleRate, demand_price), FIELD(SimpleRate, minimum),
    FIELD(SimpleRate, tax_percent));

typedef struct {
    const char *rulebook;
    const char *rule;  /* NULL: all that are unconfirmed */
    const char *value; /* NULL: as it stands */
} ConfirmFields;

static const Schema CONFIRM_FIELDS =
    SCHEMA_OF(ConfirmFields, FIELD(ConfirmFields, rulebook, .traits = REQUIRED | IDENTIFIER),
              FIELD(ConfirmFields, rule, .traits = IDENTIFIER), FIELD(ConfirmFields, value));

static void decide_set_simple_rate(Decision *decision) {
    const SimpleRate *simple = decision->fields;
    Rate *rate = ARENA_NEW(decision->arena, Rate);
    *rate = (Rate){.rate = simple->rate,
                   .from = simple->from,
                   .unit = simple->unit,
                   .basic = simple->basic,
                   .minimum = simple->minimum,
                   .tax_percent = simple->tax_percent,
                   .title = simple->title};
    if (!simple->upto.milli != !simple->price_above.nano) {
        reject(decision, "malformed", "upto: goes with price_above, so give both or neither");
        return;
    }
    LIST_PUSH(decision->arena, rate->tiers, (Tier){simple->upto, simple->price});
    if (simple->upto.milli)
        LIST_PUSH(decision->arena, rate->tiers, (Tier){.price = simple->price_above});
    if (simple->demand_price.nano)
        LIST_PUSH(decision->arena, rate->demand, (Tier){.price = simple->demand_price});
    decide_as(decision, &SET_RATE, rate);
}

/* Only what no tariff gives can be set here. Anything else takes a new version of the book. */
static void decide_confirm_rule(Decision *decision) {
    const ConfirmFields *fields = decision->fields;
    const BookHistory *history = catalog_book(decision->catalog, fields->rulebook);
    if (!history) {
        reject(decision, "unknown-rulebook", "There is no rule book %s.", fields->rulebook);
        return;
    }
    const WrittenBook *latest = (*LIST_LAST(history->versions))->written;
    WrittenBook *book = ARENA_NEW(decision->arena, WrittenBook);
    *book = (WrittenBook){latest->rulebook, latest->utility,
                          date_latest(latest->from, decision->today)};
    int confirmed = 0;
    EACH (rule, latest->rules) {
        LIST_PUSH(decision->arena, book->rules, *rule);
        if (!rule->confirm || (fields->rule && !text_equal(fields->rule, rule->key)))
            continue;
        LIST_LAST(book->rules)->confirm = false;
        LIST_LAST(book->rules)->value = text_or(fields->value, rule->value);
        confirmed++;
    }
    if (fields->value && !fields->rule) {
        reject(decision, "malformed", "value: goes with one rule");
    } else if (!confirmed) {
        refuse(decision, "not-eligible", NO_RULE, "%s has %s%s to confirm.", latest->utility,
               fields->rule ? "no rule " : "nothing", text_or(fields->rule, ""));
    } else {
        pass(decision, NO_RULE, "%d rule%s confirmed, from %s.", confirmed,
             confirmed == 1 ? " is" : "s are", DAY(book->from));
        decide_as(decision, &SET_RULES, book);
    }
}

const CommandType SET_SIMPLE_RATE = {
    .name = "set-simple-rate",
    .summary = "Add a rate, or a version of one, with one or two prices and any demand charge",
    .scope = SCOPE_STORE,
    .roles = MANAGING_ROLES,
    .fields = &SIMPLE_RATE_FIELDS,
    .decide = decide_set_simple_rate,
    .centre_only = true,
    .since = 2};

const CommandType CONFIRM_RULE = {
    .name = "confirm-rule",
    .summary = "Confirm a value that no tariff gives, or change it; with no `rule`, all of them",
    .scope = SCOPE_STORE,
    .roles = {FLAG(ROLE_ADMINISTRATOR)},
    .fields = &CONFIRM_FIELDS,
    .decide = decide_confirm_rule,
    .centre_only = true,
    .since = 2};
