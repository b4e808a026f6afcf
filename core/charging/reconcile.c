/* Pricing days again, against all that is posted for them. What a limit bars is given up for good:
 * repeating a correction adds nothing, and undoing one gives back only what it charged. */
#include "core/charging/charging.h"

static int sign_of(Money amount) {
    return (amount.cents > 0) - (amount.cents < 0);
}

static Exact part_of(Money amount, Exact share) {
    return exact_multiply(exact_money(amount), share);
}

/* As far as `change` undoes earlier corrections, it does so in the share that they were posted.
 * Giving back a back-bill has no limit. */
static Money allowed_of(const Served *served, Money change, Exact share) {
    Money barred =
        money_subtract(money_add(served->charges, served->ruled), split_total(served->posted));
    Money posted = sign_of(barred) == -sign_of(served->corrected) ? NO_MONEY : served->corrected;
    Money found = money_add(barred, posted);
    if (!found.cents || sign_of(found) == sign_of(change))
        return exact_to_money(part_of(change, share));

    Money undone = money_abs(change).cents < money_abs(found).cents ? change : money_negate(found);
    Exact back = part_of(undone, exact_divide(exact_money(posted), exact_money(found)));
    if (change.cents > 0)
        back = exact_multiply(back, share);
    return exact_to_money(exact_add(back, part_of(money_subtract(change, undone), share)));
}

bool reconcile_days(Pricer *pricer, int meter, const Served *now, Reach reach, Repriced *repriced) {
    Lines lines;
    *repriced = (Repriced){now->charges, now->charges, .net = now->net};
    if (!price_days(pricer, meter, now, &lines))
        return false;
    repriced->correct = lines_total(lines);
    repriced->net = pricer->net;
    if (repriced->correct.cents == now->charges.cents)
        return true;

    repriced->before = money_add(now->charges, now->ruled);
    Money change = money_subtract(repriced->correct, repriced->before);
    bool undoes_today = date_equal(now->corrected_on, pricer->standing->today) &&
                        repriced->correct.cents == now->charges_at_dawn.cents;
    repriced->allowed =
        undoes_today ? money_negate(now->corrected_that_day)
                     : allowed_of(now, change, change.cents < 0 ? reach.refund : reach.back_bill);
    Split price = split_of(pricer->arena, lines);
    Split lacking =
        split_subtract(pricer->arena, undoes_today ? now->posted_at_dawn : price, now->posted);
    bool is_like = sign_of(split_total(lacking)) == sign_of(repriced->allowed);
    repriced->split = split_scale(pricer->arena, is_like ? lacking : price, repriced->allowed);
    return true;
}

void bar_lines(Arena *arena, Lines *lines, Exact share) {
    Money total = lines_total(*lines);
    Split barred = split_scale(arena, split_of(arena, *lines),
                               money_subtract(exact_to_money(part_of(total, share)), total));
    EACH (part, barred)
        if (part->amount.cents)
            LIST_PUSH(
                arena, *lines,
                (Line){part->kind, part->amount, part->units, .name = part->rider, .barred = true});
}

CorrectedMonth corrected_month(const Meter *meter, const Served *now, const Repriced *repriced) {
    CorrectedMonth month = {
        now->bill,           repriced->before,    repriced->correct, repriced->allowed,
        now->rate,           now->metered,        now->usage,        .split = repriced->split,
        .given = now->given, .net = repriced->net};
    bool begun = false;
    EACH (span, meter->spans) {
        if (span->bill != now->bill)
            continue;
        month.start = begun ? month.start : span->start;
        month.end = span->end;
        begun = true;
    }
    return month;
}
