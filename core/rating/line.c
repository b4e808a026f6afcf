/* A bill's lines: their fields, their sums and their wording. */
#include "core/rating/rate.h"

const char *const LINE_KIND_NAMES[] = {"basic", "energy", "rider",          "minimum",
                                       "tax",   "demand", "service-charge", NULL};

const Schema LINE_SCHEMA =
    SCHEMA_OF(Line, FIELD(Line, kind, .choices = LINE_KIND_NAMES), FIELD(Line, amount),
              FIELD(Line, quantity), FIELD(Line, price), FIELD(Line, tier), FIELD(Line, name),
              FIELD(Line, days), FIELD(Line, of_days), FIELD(Line, from), FIELD(Line, to),
              FIELD(Line, days_out), FIELD(Line, months, .since = 2, .traits = DETAIL),
              FIELD(Line, barred, .since = 2, .traits = DETAIL),
              FIELD(Line, banked, .since = 2, .traits = DETAIL),
              FIELD(Line, ratchet_on, .since = 2, .traits = DETAIL),
              FIELD(Line, ratchet_peak, .since = 2, .traits = DETAIL),
              FIELD(Line, ratchet_percent, .since = 2, .traits = DETAIL));

const Schema SHOWN_LINE_SCHEMA = SCHEMA_OF(ShownLine, FIELD(ShownLine, text),
                                           FIELD(ShownLine, amount), FIELD(ShownLine, working));

Money lines_total_of(Lines lines, Flags kinds) {
    Money total = NO_MONEY;
    EACH (line, lines)
        if (flags_have(kinds, line->kind))
            total = money_add(total, line->amount);
    return total;
}

Money lines_total(Lines lines) {
    return lines_total_of(lines, (Flags){UINT32_MAX});
}

static const char *energy_text(Arena *arena, const Line *line, Unit unit) {
    const char *text = unit == UNIT_KWH ? "Energy" : "Gas";
    if (line->banked)
        return "Credit for energy sent to the grid";
    if (line->name)
        text = arena_format(arena, "%s, %s", text, line->name);
    return line->tier ? arena_format(arena, "%s, tier %d", text, line->tier) : text;
}

static const char *demand_text(Arena *arena, const Line *line) {
    const char *text = line->name ? arena_format(arena, "Demand, %s", line->name) : "Demand";
    if (!date_is_set(line->ratchet_on))
        return text;
    Civil set = date_civil(line->ratchet_on);
    return arena_format(arena, "%s, %s%% of %s kW in %s %d", text,
                        ratio_label(line->ratchet_percent).text, UNITS(line->ratchet_peak),
                        month_name(set.month), set.year);
}

static const char *line_text(Arena *arena, const Line *line, Unit unit) {
    const char *text = line->kind == LINE_BASIC     ? "Basic service charge"
                       : line->kind == LINE_ENERGY  ? energy_text(arena, line, unit)
                       : line->kind == LINE_MINIMUM ? "Top-up to the minimum charge"
                       : line->kind == LINE_TAX     ? "Tax"
                       : line->kind == LINE_DEMAND  ? demand_text(arena, line)
                                                    : text_or(line->name, "Rider");
    if (line->barred)
        return arena_format(arena, "%s, too old to charge", text);
    if (!date_is_set(line->from))
        return text;
    return arena_format(arena, "%s (%s to %s)", text, date_short(line->from).text,
                        date_short(line->to).text);
}

static const char *line_working(Arena *arena, const Line *line, Unit unit) {
    if (line->barred)
        return NULL;
    if (line->kind == LINE_TAX)
        return arena_format(arena, "%s%% of %s", ratio_label((Ratio){line->price.nano}).text,
                            USD(exact_to_money(exact_quantity(line->quantity))));
    Quantity days = {(int64_t)line->days * 1000 - line->days_out.milli};
    const char *share =
        line->of_days ? arena_format(arena, "%s/%d of ", UNITS(days), line->of_days) : "";
    if (line->kind == LINE_DEMAND)
        return arena_format(arena, "%s%s kW x %s", share, UNITS(line->quantity),
                            price_label(line->price).text);
    if (line->months)
        return arena_format(arena, "%s%d months x %s", share, line->months,
                            price_label(line->price).text);
    if (line->of_days)
        return arena_format(arena, "%s%s", share, price_label(line->price).text);
    if (!line->price.nano && !line->quantity.milli)
        return NULL;
    return arena_format(arena, "%s %s x %s", UNITS(line->quantity),
                        line->kind == LINE_BASIC ? "days" : unit_name(unit),
                        price_label(line->price).text);
}

void lines_show(Arena *arena, Lines lines, Unit unit, ShownLines *shown) {
    EACH (line, lines)
        LIST_PUSH(arena, *shown,
                  (ShownLine){line_text(arena, line, unit), line->amount,
                              line_working(arena, line, unit)});
}
