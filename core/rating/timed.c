/* The charges that go by the month and the hour: time-of-use energy, and demand. */
#include "core/rating/part.h"

typedef struct {
    Exact usage; /* in thousandths */
    Quantity peak;
} Measure;

static int days_in_part(const Part *part, Date from, Date to) {
    return days_between(date_latest(from, part->from), date_earliest(to, part->to));
}

static void measure_shape(const Band *band, const Shape *shape, unsigned month, int64_t *usage,
                          Quantity *peak) {
    EACH (hours, band->hours) {
        for (int kind = 0; kind < ON_WEEKENDS; kind++) {
            if (!hours_apply(hours, month, (DayKind)(kind + 1)))
                continue;
            for (int hour = hours->from; hour < hours->to; hour++) {
                *usage += shape->usage[kind][hour];
                peak->milli =
                    shape->peak[kind][hour] > peak->milli ? shape->peak[kind][hour] : peak->milli;
            }
        }
    }
}

/* A shape that is only partly in the part counts for its share of the days. */
static Measure *measure_bands(const Part *part, Shapes shapes, Bands bands) {
    Measure *measures = ARENA_ARRAY(part->arena, Measure, bands.count);
    EACH (shape, shapes) {
        int days = days_in_part(part, shape->from, shape->to);
        unsigned month = (unsigned)date_civil(shape->from).month;
        for (int i = 0; i < bands.count && days > 0; i++) {
            int64_t usage = 0;
            measure_shape(&bands.items[i], shape, month, &usage, &measures[i].peak);
            if (usage)
                measures[i].usage =
                    exact_add(measures[i].usage, exact_scale(exact_fraction(usage, 1), days,
                                                             days_between(shape->from, shape->to)));
        }
    }
    return measures;
}

const Exact *band_usage(const Part *part, Shapes shapes) {
    Bands bands = part->rate->time_of_use;
    const Measure *measures = measure_bands(part, shapes, bands);
    Exact *usage = ARENA_ARRAY(part->arena, Exact, bands.count);
    for (int i = 0; i < bands.count; i++)
        usage[i] = measures[i].usage;
    return usage;
}

/* The meter's usage is what is billed. The intervals only say how it is shared. */
bool add_timed_energy(Part *part) {
    Bands bands = part->rate->time_of_use;
    const Measure *measures = measure_bands(part, part->period->shapes, bands);
    Exact total = {0};
    for (int i = 0; i < bands.count; i++)
        total = exact_add(total, measures[i].usage);
    for (int i = 0; i < bands.count; i++)
        if (exact_sign(measures[i].usage))
            add_energy_tiers(part, bands.items[i].tiers, bands.items[i].name,
                             exact_divide(measures[i].usage, total));
    return exact_sign(total) != 0 || exact_sign(part->usage) == 0;
}

Quantity billed_peak(const Period *period, Quantity peak) {
    Exact kilowatts = exact_quantity(peak);
    if (exact_sign(period->meter_error))
        kilowatts = exact_multiply(kilowatts, period->meter_error);
    return period->whole_kilowatts ? exact_to_whole_quantity(kilowatts)
                                   : exact_to_quantity(kilowatts);
}

static int days_in_months(const Part *part, Flags months) {
    int days = 0;
    for (Date from = part->from; date_before(from, part->to);) {
        Civil civil = date_civil(from);
        Date next = date_add_days(from, days_in_month(civil.year, civil.month) + 1 - civil.day);
        days += flags_have(months, (unsigned)civil.month) ? days_in_part(part, from, next) : 0;
        from = next;
    }
    return days;
}

/* A period that runs from one season into another pays each season's demand for its days. */
void add_timed_demand(Part *part) {
    const Rate *rate = part->rate;
    EACH (season, rate->demand_seasons)
        add_demand_tiers(part, season->tiers, season->name, part->demand,
                         days_in_months(part, season->months));
    if (!rate->timed_demand.count)
        return;
    part->ratchet = (Peak){0}; /* which raises no peak of certain hours */
    const Measure *measure = measure_bands(part, part->period->shapes, rate->timed_demand);
    EACH (band, rate->timed_demand) {
        Quantity peak = (measure++)->peak;
        if (peak.milli)
            add_demand_tiers(part, band->tiers, band->name, billed_peak(part->period, peak),
                             days_in_months(part, band_months(band)));
    }
}
