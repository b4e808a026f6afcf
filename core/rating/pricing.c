/* From usage to a bill's lines. Each line is exact until it is rounded, once. */
#include "core/rating/part.h"

Money add_line(Part *part, Line line, Exact dollars) {
    line.amount = exact_to_money(dollars);
    if (part->days != part->period_days) {
        line.from = part->from;
        line.to = part->to;
    }
    LIST_PUSH(part->arena, *part->lines, line);
    part->subtotal = money_add(part->subtotal, line.amount);
    return line.amount;
}

static Money add_units(Part *part, Line line, Exact quantity) {
    line.quantity = exact_to_quantity(quantity);
    return add_line(part, line, exact_multiply(quantity, exact_price(line.price)));
}

static Exact days_served(const Part *part) {
    return exact_subtract(exact_fraction(part->days, 1), part->days_out);
}

static int months_of(const Part *part) {
    return part->period->months ? part->period->months : 1;
}

/* What is prorated by days is not multiplied by the months as well. */
static int months_charged(const Part *part) {
    return part->period->month_days ? 1 : months_of(part);
}

static Exact monthly_share(const Part *part, Money monthly) {
    return exact_scale(exact_multiply(exact_money(monthly), days_served(part)),
                       months_charged(part), part->month_days);
}

/* Says on the line that its charge is for `days` of `of_days`, unless that is the whole. */
static Line with_share(const Part *part, Line line, int of_days) {
    line.days_out = exact_to_quantity(part->days_out);
    if (part->days != of_days || line.days_out.milli) {
        line.days = part->days;
        line.of_days = of_days;
    }
    return line;
}

static void add_basic(Part *part) {
    const Rate *rate = part->rate;
    Line line = with_share(part, (Line){.kind = LINE_BASIC}, part->month_days);
    line.months = months_charged(part) > 1 ? months_charged(part) : 0;
    if ((line.of_days || line.months) && rate->basic.cents <= NANO_MAX / (RATIO_ONE.nano / 100))
        line.price.nano = rate->basic.cents * (RATIO_ONE.nano / 100);
    if (rate->basic.cents)
        add_line(part, line, monthly_share(part, rate->basic));
    if (rate->basic_daily.nano)
        add_units(part, (Line){.kind = LINE_BASIC, .price = rate->basic_daily}, days_served(part));
}

Exact tier_top(const Part *part, const Tier *tier) {
    Exact top = exact_quantity(tier->upto);
    if (tier->per >= PER_KW)
        top = exact_multiply(top, exact_quantity(part->demand));
    bool daily = tier->per == PER_DAY || tier->per == PER_KW_DAY;
    return daily ? exact_scale(top, part->days, 1)
                 : exact_scale(top, (int64_t)part->days * months_of(part), part->period_days);
}

/* Where the meter and its intervals agree, the share's denominator cancels: smaller terms are
 * much quicker to round. */
static Exact share_of(Exact usage, Exact share) {
    if (usage.numerator == share.denominator)
        return (Exact){share.numerator, usage.denominator};
    return share.numerator == share.denominator ? usage : exact_multiply(usage, share);
}

void add_energy_tiers(Part *part, Tiers tiers, const char *name, Exact share) {
    Exact floor = {0};
    for (int i = 0; i < tiers.count; i++) {
        const Tier *tier = &tiers.items[i];
        Exact top = tier_top(part, tier);
        if (i > 0 && tier->upto.milli && exact_compare(top, floor) <= 0)
            continue;
        bool last = !tier->upto.milli || exact_compare(part->usage, top) <= 0;
        Line line = {.kind = LINE_ENERGY,
                     .price = tier->price,
                     .tier = tiers.count > 1 ? i + 1 : 0,
                     .name = name};
        add_units(part, line, share_of(exact_subtract(last ? part->usage : top, floor), share));
        if (last)
            return;
        floor = top;
    }
}

void add_demand_tiers(Part *part, Tiers tiers, const char *name, Quantity demand, int days) {
    Exact share = exact_scale(exact_scale(days_served(part), 1, part->period_days), days,
                              days_between(part->from, part->to));
    Quantity floor = {0};
    for (int i = 0; i < tiers.count && days > 0; i++) {
        const Tier *tier = &tiers.items[i];
        bool last = !tier->upto.milli || demand.milli <= tier->upto.milli;
        Line line = {.kind = LINE_DEMAND,
                     .quantity = {(last ? demand : tier->upto).milli - floor.milli},
                     .price = tier->price,
                     .name = name,
                     .days_out = exact_to_quantity(exact_scale(part->days_out, days, part->days))};
        if (part->ratchet.demand.milli) {
            line.ratchet_on = part->ratchet.on;
            line.ratchet_peak = part->ratchet.demand;
            line.ratchet_percent = part->rate->ratchet_percent;
        }
        if (days != part->period_days || line.days_out.milli) {
            line.days = days;
            line.of_days = part->period_days;
        }
        add_line(part, line,
                 share_of(exact_multiply(exact_quantity(line.quantity), exact_price(tier->price)),
                          share));
        if (last)
            return;
        floor = tier->upto;
    }
}

static void add_riders(Part *part) {
    EACH (rider, part->rate->riders) {
        if (text_equal(rider->name, part->period->exempt_from))
            continue;
        Line line = {.kind = LINE_RIDER, .price = rider->price, .name = rider->name};
        bool is_levy = text_equal(rider->name, part->period->levy);
        Money amount = add_units(part, line, is_levy ? part->delivered : part->usage);
        if (rider->untaxed)
            part->untaxed = money_add(part->untaxed, amount);
    }
}

static void add_minimum(Part *part) {
    const Rate *rate = part->rate;
    if ((!rate->minimum.cents && !rate->minimum_daily.nano) || part->period->without_minimum)
        return;
    Exact minimum = exact_add(monthly_share(part, rate->minimum),
                              exact_multiply(exact_price(rate->minimum_daily), days_served(part)));
    Exact shortfall = exact_subtract(minimum, exact_money(part->subtotal));
    if (exact_to_money(shortfall).cents > 0)
        add_line(part, (Line){.kind = LINE_MINIMUM}, shortfall);
}

static void add_tax(Part *part) {
    Ratio percent = part->rate->tax_percent;
    if (!percent.nano)
        return;
    Exact taxed = exact_money(money_subtract(part->subtotal, part->untaxed));
    Line line = {.kind = LINE_TAX, .quantity = exact_to_quantity(taxed), .price = {percent.nano}};
    add_line(part, line, exact_multiply(taxed, exact_percent(percent)));
}

static bool add_energy(Part *part) {
    const Rate *rate = part->rate;
    part->delivered = part->usage;
    if (part->period->net)
        return add_net_energy(part);
    add_energy_tiers(part, part->season ? part->season->tiers : rate->tiers,
                     part->season ? part->season->name : NULL, exact_fraction(1, 1));
    return !rate->time_of_use.count || add_timed_energy(part);
}

static bool price_part(Part *part, Error *error) {
    const Rate *rate = part->rate;
    const Period *period = part->period;
    bool used = exact_sign(part->usage) > 0;
    part->demand = period->demand;
    if (used && !period->shapes.count && rate_is_timed(rate))
        return FAIL(error, ERROR_INPUT,
                    "Rate %s goes by time of use, so it needs interval data for %s to %s.",
                    rate->rate, DAY(period->from), DAY(period->to));
    if (!part->demand.milli && rate_has_demand(rate)) {
        if (used && !period->shapes.count)
            return FAIL(error, ERROR_INPUT,
                        "Rate %s goes by demand, and none is known for %s to %s.", rate->rate,
                        DAY(period->from), DAY(period->to));
        part->demand = billed_peak(period, shapes_peak(period->shapes));
    }
    apply_ratchet(part);
    add_basic(part);
    if (!add_energy(part))
        return FAIL(error, ERROR_INPUT,
                    "The intervals of %s to %s have no usage to share by time of use.",
                    DAY(part->from), DAY(part->to));
    if (rate->demand.count)
        add_demand_tiers(part, rate->demand, NULL, part->demand,
                         days_between(part->from, part->to));
    add_timed_demand(part);
    add_riders(part);
    add_minimum(part);
    add_tax(part);
    return true;
}

static const Season *season_on(const Rate *rate, Date date) {
    return rate->seasons.count ? rate_season(rate, date_civil(date).month) : NULL;
}

/* The first day after `from` with other prices, or `to`. */
static Date part_end(const RateHistory *history, const Rate *rate, Date from, Date to) {
    EACH (version, history->versions)
        if (date_before(from, (*version)->from))
            to = date_earliest(to, (*version)->from);
    if (!rate->seasons.count)
        return to;
    Date month = date_add_months(date_month_start(from), 1);
    while (date_before(month, to) && season_on(rate, month) == season_on(rate, from))
        month = date_add_months(month, 1);
    return date_earliest(month, to);
}

static Exact days_out(Outages outages, Date from, Date to) {
    Exact total = {0};
    EACH (outage, outages) {
        int days = days_between(date_latest(from, outage->from), date_earliest(to, outage->to));
        if (days > 0)
            total = exact_add(total, exact_scale(exact_percent(outage->percent), days, 1));
    }
    return total;
}

bool price_period(Arena *arena, const RateHistory *history, const Period *period, Lines *lines,
                  Error *error) {
    int days = days_between(period->from, period->to);
    open_bank(period);
    for (Date from = period->from; date_before(from, period->to);) {
        const Rate *rate = rate_on(history, from);
        if (!rate)
            return FAIL(error, ERROR_INPUT, "Rate %s was not in effect on %s; it starts on %s.",
                        history->name, DAY(from), DAY(history->versions.items[0]->from));
        Date to = part_end(history, rate, from, period->to);
        Part part = {.arena = arena,
                     .lines = lines,
                     .rate = rate,
                     .season = season_on(rate, from),
                     .days = days_between(from, to),
                     .period = period,
                     .from = from,
                     .to = to,
                     .days_out = days_out(period->outages, from, to),
                     .period_days = days,
                     .month_days = period->month_days ? period->month_days : days};
        part.usage = exact_scale(period->usage, part.days, days);
        if (!price_part(&part, error))
            return false;
        from = to;
    }
    close_bank(period);
    bool in_range = exact_to_quantity(period->usage).milli <= QUANTITY_MAX_MILLI;
    EACH (line, *lines)
        in_range = in_range && money_in_range(line->amount);
    return (in_range && money_in_range(lines_total(*lines))) ||
           FAIL(error, ERROR_INPUT, "The charges would be over the limit of %s.",
                USD((Money){MONEY_MAX_CENTS}));
}

bool price_as_month(Arena *arena, const Rate *rate, const Period *period, Money *charges) {
    Civil civil =
        date_civil(date_add_days(period->from, days_between(period->from, period->to) / 2));
    int days = days_in_month(civil.year, civil.month);
    Lines lines = {0};
    Error error;
    Part part = {.arena = arena,
                 .lines = &lines,
                 .period = period,
                 .rate = rate,
                 .season = rate_season(rate, civil.month),
                 .from = period->from,
                 .to = period->to,
                 .days = days,
                 .period_days = days,
                 .month_days = days,
                 .usage = period->usage};
    open_bank(period);
    bool priced = price_part(&part, &error);
    close_bank(period);
    *charges = part.subtotal;
    return priced;
}
