/* The energy charges of a meter that also sends energy to the grid. */
#include "core/rating/part.h"

/* One time-of-use period, or all hours on a rate that has none. */
typedef struct {
    const char *band;
    const char *name; /* on its lines */
    Tiers tiers;
    Quantity charged; /* at first, all that was delivered */
    Quantity surplus; /* at first, all that was received */
} Flow;

typedef LIST(Flow) Flows;

static Quantity take(Quantity *from, Quantity most) {
    Quantity taken = from->milli < most.milli ? *from : most;
    from->milli -= taken.milli;
    return taken;
}

/* False if there is energy, and the shapes do not say when. The shares add up to the whole. */
static bool share_by_band(const Part *part, Shapes shapes, Exact energy, Quantity *shares) {
    const Exact *weights = band_usage(part, shapes);
    Exact total = {0};
    Exact so_far = {0};
    Quantity shared = {0};
    for (int i = 0; i < part->rate->time_of_use.count; i++)
        total = exact_add(total, weights[i]);
    for (int i = 0; i < part->rate->time_of_use.count && exact_sign(total); i++) {
        so_far = exact_add(so_far, weights[i]);
        Quantity upto = exact_to_quantity(exact_multiply(energy, exact_divide(so_far, total)));
        shares[i].milli = upto.milli - shared.milli;
        shared = upto;
    }
    return exact_sign(total) != 0 || exact_sign(energy) == 0;
}

static bool find_flows(const Part *part, Flows *flows) {
    Bands bands = part->rate->time_of_use;
    Exact received = exact_scale(part->period->net->received, part->days, part->period_days);
    if (!bands.count) {
        LIST_PUSH(part->arena, *flows,
                  (Flow){NULL, part->season ? part->season->name : NULL,
                         part->season ? part->season->tiers : part->rate->tiers,
                         exact_to_quantity(part->usage), exact_to_quantity(received)});
        return true;
    }
    Quantity *in = ARENA_ARRAY(part->arena, Quantity, bands.count);
    Quantity *out = ARENA_ARRAY(part->arena, Quantity, bands.count);
    if (!share_by_band(part, part->period->shapes, part->usage, in) ||
        !share_by_band(part, part->period->received_shapes, received, out))
        return false;
    for (int i = 0; i < bands.count; i++) {
        const Band *band = &bands.items[i];
        LIST_PUSH(part->arena, *flows, (Flow){band->name, band->name, band->tiers, in[i], out[i]});
    }
    return true;
}

/* What was banked in a band that this rate does not have may be drawn in any. */
static bool may_draw(const Rate *rate, const Banked *banked, const Flow *flow) {
    EACH (band, rate->time_of_use)
        if (text_equal(band->name, banked->band))
            return text_equal(banked->band, flow->band);
    return true;
}

static void draw_energy(const Part *part, Flow *flow, Bank *bank) {
    Bank before = *bank;
    EACH (banked, before.energy)
        if (may_draw(part->rate, banked, flow))
            *bank = bank_add(part->arena, *bank, banked->band,
                             (Quantity){-take(&flow->charged, banked->energy).milli});
}

/* In dollars, through the tiers from the first. */
static Exact worth(const Part *part, const Flow *flow, bool at_sell_price) {
    Exact surplus = exact_quantity(flow->surplus);
    Exact floor = {0};
    Exact dollars = {0};
    EACH (tier, flow->tiers) {
        Exact top = tier_top(part, tier);
        if (!tier->upto.milli || exact_compare(surplus, top) < 0)
            top = surplus;
        if (exact_compare(top, floor) <= 0)
            continue;
        Exact price = exact_price(at_sell_price ? tier->sell : tier->price);
        dollars = exact_add(dollars, exact_multiply(exact_subtract(top, floor), price));
        floor = top;
    }
    return exact_sign(dollars) > 0 ? dollars : (Exact){0};
}

static void charge_flows(Part *part, Flows flows) {
    Quantity total = {0};
    EACH (flow, flows)
        total.milli += flow->charged.milli;
    part->usage = exact_quantity(total);
    EACH (flow, flows)
        if (flow->charged.milli)
            add_energy_tiers(part, flow->tiers, flow->name,
                             exact_fraction(flow->charged.milli, total.milli));
}

static void draw_money(Part *part, Money energy_charges, Bank *bank) {
    Money credit = money_min(bank->money, energy_charges);
    if (credit.cents <= 0)
        return;
    bank->money = money_subtract(bank->money, credit);
    add_line(part, (Line){.kind = LINE_ENERGY, .banked = true}, exact_money(money_negate(credit)));
}

/* Under net billing nothing is netted, and what is sold comes off this period's charges too. */
bool add_net_energy(Part *part) {
    Netting *net = part->period->net;
    bool sold = part->rate->exports == NET_BILLING && !net->credit_percent.nano;
    Flows flows = {0};
    Exact earned = {0};
    if (!find_flows(part, &flows))
        return false;
    EACH (flow, flows) {
        if (!sold)
            take(&flow->surplus, take(&flow->charged, flow->surplus));
        draw_energy(part, flow, &net->after);
    }
    EACH (flow, flows) {
        if (sold || net->credit_percent.nano)
            earned = exact_add(earned, worth(part, flow, sold));
        else
            net->after = bank_add(part->arena, net->after, flow->band, flow->surplus);
    }
    Money before = part->subtotal;
    charge_flows(part, flows);
    if (sold)
        net->after.money = money_add(net->after.money, exact_to_money(earned));
    draw_money(part, money_subtract(part->subtotal, before), &net->after);
    net->after.money =
        money_add(net->after.money,
                  exact_to_money(exact_multiply(earned, exact_percent(net->credit_percent))));
    return true;
}

void open_bank(const Period *period) {
    if (!period->net)
        return;
    period->net->after = period->net->before;
    period->net->forfeited = (Bank){0};
}

void close_bank(const Period *period) {
    if (!period->net || period->forfeit_month < 1 || period->forfeit_month > MONTHS_A_YEAR)
        return;
    Date next =
        date_add_months(date_of(date_civil(period->from).year, period->forfeit_month, 1), 1);
    if (!date_before(period->from, next))
        next = date_add_months(next, MONTHS_A_YEAR);
    if (date_before(period->to, next))
        return;
    period->net->forfeited = period->net->after;
    period->net->after = (Bank){0};
}
