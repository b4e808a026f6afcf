#include "core/rating/split.h"

const Schema COMPONENT_SCHEMA = SCHEMA_OF(
    Component, FIELD(Component, kind, .choices = LINE_KIND_NAMES), FIELD(Component, rider),
    FIELD(Component, amount, .traits = SIGNED), FIELD(Component, units, .traits = SIGNED));

static void merge(Arena *arena, Split *split, Component more, int sign) {
    more.amount.cents *= sign;
    more.units.milli *= sign;
    EACH (component, *split) {
        if (component->kind != more.kind || !text_equal(component->rider, more.rider))
            continue;
        component->amount = money_add(component->amount, more.amount);
        component->units.milli += more.units.milli;
        return;
    }
    LIST_PUSH(arena, *split, more);
}

static Split without_empty(Split split) {
    int kept = 0;
    EACH (component, split)
        if (component->amount.cents || component->units.milli)
            split.items[kept++] = *component;
    split.count = kept;
    return split;
}

Split split_of(Arena *arena, Lines lines) {
    Split split = {0};
    EACH (line, lines)
        merge(arena, &split,
              (Component){line->kind, line->kind == LINE_RIDER ? line->name : NULL, line->amount,
                          line->kind == LINE_ENERGY ? line->quantity : (Quantity){0}},
              1);
    return without_empty(split);
}

Money split_total(Split split) {
    Money total = NO_MONEY;
    EACH (component, split)
        total = money_add(total, component->amount);
    return total;
}

Money split_tax(Split split) {
    EACH (component, split)
        if (component->kind == LINE_TAX)
            return component->amount;
    return NO_MONEY;
}

static Split combine(Arena *arena, Split a, Split b, int sign) {
    Split sum = {0};
    EACH (component, a)
        LIST_PUSH(arena, sum, *component);
    EACH (component, b)
        merge(arena, &sum, *component, sign);
    return without_empty(sum);
}

Split split_add(Arena *arena, Split a, Split b) {
    return combine(arena, a, b, 1);
}

Split split_subtract(Arena *arena, Split a, Split b) {
    return combine(arena, a, b, -1);
}

Split split_scale(Arena *arena, Split split, Money total) {
    Money whole = split_total(split);
    if (whole.cents == total.cents && total.cents)
        return split;
    if (!whole.cents || !total.cents)
        return split_complete(arena, (Split){0}, total);
    Exact share = exact_divide(exact_money(total), exact_money(whole));
    Split scaled = {0};
    int largest = 0;
    EACH (component, split) {
        if (money_abs(component->amount).cents > money_abs(split.items[largest].amount).cents)
            largest = scaled.count;
        LIST_PUSH(arena, scaled,
                  (Component){
                      component->kind, component->rider,
                      exact_to_money(exact_multiply(exact_money(component->amount), share)),
                      exact_to_quantity(exact_multiply(exact_quantity(component->units), share))});
    }
    Component odd = split.items[largest];
    odd.amount = money_subtract(total, split_total(scaled));
    odd.units = (Quantity){0};
    merge(arena, &scaled, odd, 1);
    return without_empty(scaled);
}

Split split_complete(Arena *arena, Split split, Money total) {
    Component rest = {LINE_ENERGY, .amount = money_subtract(total, split_total(split))};
    return rest.amount.cents ? split_add(arena, split, (Split){&rest, 1, 1}) : split;
}
