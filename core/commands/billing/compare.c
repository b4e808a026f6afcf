/* What a meter's last twelve bills would have cost on other rates, each at today's prices. */
#include <stdlib.h>
#include <string.h>

#include "core/commands/billing/billing.h"
#include "core/procedures/procedures.h"

static const Schema COMPARE_FIELDS =
    SCHEMA_OF(CompareFields, FIELD(CompareFields, meter, .traits = IDENTIFIER),
              FIELD(CompareFields, rate, .traits = IDENTIFIER));

static const Schema MONTH_SCHEMA = SCHEMA_OF(
    ComparedMonth, FIELD(ComparedMonth, from), FIELD(ComparedMonth, to),
    FIELD(ComparedMonth, usage), FIELD(ComparedMonth, present), FIELD(ComparedMonth, charges));

static const Schema COMPARED_SCHEMA = SCHEMA_OF(
    ComparedRate, FIELD(ComparedRate, rate), FIELD(ComparedRate, title), FIELD(ComparedRate, total),
    FIELD(ComparedRate, difference), FIELD(ComparedRate, why_not), FIELD(ComparedRate, not_priced),
    FIELD(ComparedRate, months, .items = &MONTH_SCHEMA));

static const Schema COMPARE_FIGURES =
    SCHEMA_OF(CompareFigures, FIELD(CompareFigures, bills), FIELD(CompareFigures, from),
              FIELD(CompareFigures, to), FIELD(CompareFigures, billed),
              FIELD(CompareFigures, rates, .items = &COMPARED_SCHEMA));

/* Where `present` could not be priced, what was billed stands in for it. */
static ComparedRate compare(Decision *decision, int meter, const RateHistory *history,
                            ServedList year, const ComparedRate *present) {
    Arena *arena = decision->arena;
    const Rate *today = rate_on(history, decision->today);
    Rate always = today ? *today : *history->versions.items[0];
    RateHistory only = {history->name};
    ComparedRate compared = {history->name, always.title, .not_priced = always.not_priced};
    const Netting *carried = NULL;
    always.from = NO_DATE;
    LIST_PUSH(arena, only.versions, &always);
    for (int i = 0; i < year.count; i++) {
        const Served *served = year.items[year.count - 1 - i];
        Period period;
        Lines lines = {0};
        Pricer pricer = decision_pricer(decision);
        bool known = period_on_rate(&pricer, meter, served, &always, &period);
        if (period.net && carried)
            period.net->before = carried->after;
        carried = period.net;
        if (!known || !price_period(arena, &only, &period, &lines, &pricer.error))
            return (ComparedRate){history->name, always.title,
                                  .why_not = arena_string(arena, pricer.error.message)};
        ComparedMonth month = {period.from, period.to, served->usage, served->charges,
                               lines_total(lines)};
        if (present && present->months.items)
            month.present = present->months.items[i].charges;
        LIST_PUSH(arena, compared.months, month);
        compared.total = money_add(compared.total, month.charges);
        compared.difference =
            money_add(compared.difference, money_subtract(month.charges, month.present));
    }
    return compared;
}

static int by_cost(const void *left, const void *right) {
    const ComparedRate *a = left;
    const ComparedRate *b = right;
    if (!a->why_not != !b->why_not)
        return a->why_not ? 1 : -1;
    if (a->total.cents != b->total.cents)
        return a->total.cents > b->total.cents ? 1 : -1;
    return strcmp(a->rate, b->rate);
}

/* The meter's own rate is always among them. */
static bool is_on_offer(const Decision *decision, const Meter *meter, const RateHistory *history) {
    const Opened *opened = decision->account->opened;
    const Rate *today = rate_on(history, decision->today);
    return text_equal(history->name, meter->rate) ||
           rate_is_for(today ? today : history->versions.items[0], opened->rulebook, opened->class);
}

static void decide_compare(Decision *decision) {
    const CompareFields *fields = decision->fields;
    CompareFigures *figures = decision->figures;
    int index = choose_meter(decision, fields->meter);
    if (index < 0)
        return;
    const Meter *meter = &decision->account->meters.items[index];
    Unit unit = meter_unit(decision->catalog, meter);
    ServedList year = meter_latest_bills(decision->arena, meter);
    if (fields->rate && !choose_rate(decision, fields->rate, unit))
        return;
    if (!year.count) {
        refuse(decision, "history", NO_RULE, "There are no bills to compare.");
        return;
    }
    *figures = (CompareFigures){year.count, (*LIST_LAST(year))->from, year.items[0]->to};
    EACH (served, year)
        figures->billed = money_add(figures->billed, (*served)->charges);
    ComparedRate present =
        compare(decision, index, catalog_rate(decision->catalog, meter->rate), year, NULL);
    EACH (history, decision->catalog->rates)
        if (history->versions.items[0]->unit == unit &&
            (fields->rate ? text_equal(fields->rate, history->name)
                          : is_on_offer(decision, meter, history)))
            LIST_PUSH(decision->arena, figures->rates,
                      compare(decision, index, history, year, &present));
    if (figures->rates.count)
        qsort(figures->rates.items, (size_t)figures->rates.count, sizeof(ComparedRate), by_cost);
}

const CommandType COMPARE_RATES = {
    .name = "compare-rates",
    .summary = "Price the last twelve bills on another rate, or on every one",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &COMPARE_FIELDS,
    .figures = &COMPARE_FIGURES,
    .decide = decide_compare};
