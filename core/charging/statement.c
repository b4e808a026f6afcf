/* A prepaid month: what it was charged, and how its balances moved. */
#include "core/charging/charging.h"

enum { MONTHS_A_QUARTER = 3 };

/* Every meter's lines, as its daily charges had them. A correction is on the statement of the month
 * in which it was made. */
static Lines month_lines(Pricer *pricer, Date start, PrepaidStatement *statement, Money *charged) {
    Lines all = {0};
    EACH (meter, pricer->account->meters) {
        const Served *month = timeline_prepaid_month(meter, start);
        if (!month)
            continue;
        Served as_charged = *month;
        Lines lines;
        as_charged.rate = month->charged_rate;
        as_charged.usage = month->charged_usage;
        if (price_days(pricer, (int)(meter - pricer->account->meters.items), &as_charged, &lines))
            EACH (line, lines)
                LIST_PUSH(pricer->arena, all, *line);
        StatedMeter stated = {meter->serial, .usage = exact_to_quantity(as_charged.usage),
                              .unit = meter_unit(pricer->catalog, meter)};
        stated.first = timeline_reading_on(meter, month->from, &stated.first_on);
        stated.last = timeline_reading_on(meter, month->to, &stated.last_on);
        LIST_PUSH(pricer->arena, statement->meters, stated);
        statement->last_read_on = date_latest(statement->last_read_on, stated.last_on);
        statement->charged_to = date_latest(statement->charged_to, month->to);
        *charged =
            money_add(*charged, money_subtract(split_total(month->posted), month->corrected));
    }
    return all;
}

/* Fills in the balances before the month and after it. Returns the fees and corrections. */
static Money add_movements(const Prepaid *prepaid, PrepaidStatement *statement) {
    Money other = NO_MONEY;
    EACH (movement, prepaid->movements) {
        if (date_before(statement->month, movement->month))
            break;
        if (date_before(movement->month, statement->month) ||
            movement == prepaid->movements.items) {
            statement->credit_before = movement->credit;
            statement->grace_before = movement->grace;
        } else {
            statement->paid = money_add(statement->paid, movement->paid);
            statement->paid_to_grace = money_add(statement->paid_to_grace, movement->to_grace);
            statement->estimated = money_add(statement->estimated, movement->estimated);
            statement->unregulated = money_add(statement->unregulated, movement->unregulated);
            other = money_add(other, movement->other);
        }
        statement->credit_after = movement->credit;
        statement->grace_after = movement->grace;
    }
    return other;
}

static Money levy_over_cap(Pricer *pricer, Date start) {
    const Rule *rules = pricer->standing->book->rules;
    Money levy = NO_MONEY;
    if (!rules[RULE_LEVY_CAP].written || !rules[RULE_LEVY].written)
        return NO_MONEY;
    for (int back = (date_civil(start).month - 1) % MONTHS_A_QUARTER; back >= 0; back--) {
        Lines lines =
            month_lines(pricer, date_add_months(start, -back), &(PrepaidStatement){0}, &(Money){0});
        EACH (line, lines)
            if (text_equal(line->name, rules[RULE_LEVY].written->value))
                levy = money_add(levy, line->amount);
    }
    return money_max(NO_MONEY, money_subtract(levy, rules[RULE_LEVY_CAP].money));
}

bool prepaid_statement(Pricer *pricer, Date month, PrepaidStatement *statement) {
    const Prepaid *prepaid = &pricer->standing->prepaid;
    Money charged = NO_MONEY;
    *statement = (PrepaidStatement){month};
    Lines lines = month_lines(pricer, month, statement, &charged);
    if (!lines.count || !prepaid->movements.count ||
        date_before(month, prepaid->movements.items[0].month))
        return false;
    charged = money_add(charged, add_movements(prepaid, statement));
    statement->basic = lines_total_of(lines, (Flags){FLAG(LINE_BASIC)});
    statement->service_charge = lines_total_of(lines, (Flags){FLAG(LINE_SERVICE_CHARGE)});
    statement->energy = lines_total_of(lines, (Flags){FLAG(LINE_ENERGY)});
    statement->riders = lines_total_of(lines, (Flags){FLAG(LINE_RIDER)});
    Money named = lines_total_of(lines, (Flags){FLAG(LINE_BASIC) | FLAG(LINE_SERVICE_CHARGE) |
                                                FLAG(LINE_ENERGY) | FLAG(LINE_RIDER)});
    statement->fees_and_tax = money_subtract(charged, money_add(named, statement->unregulated));

    Money fall = money_subtract(money_subtract(statement->credit_before, statement->grace_before),
                                money_subtract(statement->credit_after, statement->grace_after));
    statement->other_days =
        money_subtract(money_add(fall, statement->paid), money_add(charged, statement->estimated));
    statement->over_cap = levy_over_cap(pricer, month);
    return true;
}
