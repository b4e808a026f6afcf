/* The prepaid statement. */
#include "documents/kinds/draft.h"

static void put_figures(Values *values, const PrepaidStatement *month) {
    const struct {
        const char *field;
        Money amount;
    } charges[] = {{"basic", month->basic},       {"service_charge", month->service_charge},
                   {"energy", month->energy},     {"riders", month->riders},
                   {"fees", month->fees_and_tax}, {"unregulated", month->unregulated}},
      occasional[] = {{"estimates", month->estimated},
                      {"other", month->other_days},
                      {"over_cap", month->over_cap}};
    Money total = NO_MONEY;
    for (int i = 0; i < COUNT_OF(charges); i++) {
        put_money(values, charges[i].field, charges[i].amount);
        total = money_add(total, charges[i].amount);
    }
    for (int i = 0; i < COUNT_OF(occasional); i++)
        if (occasional[i].amount.cents)
            put_money(values, occasional[i].field, occasional[i].amount);
    put_money(values, "charges", total);
    put_money(values, "paid", month->paid);
    put_money(values, "to_grace", month->paid_to_grace);
    put_money(values, "credit_before", month->credit_before);
    put_money(values, "grace_before", month->grace_before);
    put_money(values, "net_before", money_subtract(month->credit_before, month->grace_before));
    put_money(values, "credit_after", month->credit_after);
    put_money(values, "grace_after", month->grace_after);
    put_money(values, "net_after", money_subtract(month->credit_after, month->grace_after));
}

static void put_meters(Values *values, const PrepaidStatement *month) {
    EACH (meter, month->meters) {
        Values *row = put_item(values, "meters");
        put_text(row, "serial", meter->serial);
        put_quantity(row, "start", meter->first);
        put_date(row, "from", meter->first_on);
        put_quantity(row, "end", meter->last);
        put_date(row, "to", meter->last_on);
        put_usage(row, exact_quantity(meter->usage), meter->unit);
    }
    put_date(values, "last_read_on", month->last_read_on);
    if (date_before(month->charged_to, date_add_months(month->month, 1)))
        put_date(values, "unfinished", month->charged_to);
}

void draft_statement(Draft *draft) {
    const AsOf *as_of = &draft->as_of;
    Pricer pricer = {as_of->arena, as_of->catalog, as_of->account, as_of->standing};
    Date start = date_month_start(date_add_days(as_of->event->daily->to, -1));
    PrepaidStatement month;
    if (!prepaid_statement(&pricer, start, &month)) {
        error_set(&draft->fault, ERROR_INPUT, "There was no prepaid service in the month from %s.",
                  DAY(start));
        return;
    }
    put_figures(draft->values, &month);
    draft_as(draft, "statement", NULL);
    put_date(draft->values, "period", start);
    put_meters(draft->values, &month);
}
