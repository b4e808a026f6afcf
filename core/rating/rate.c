/* Rate schedules: their fields, their soundness and their versions. */
#include "core/rating/rate.h"

enum { RATCHET_MONTHS_MAX = 60 };

static const char *const BASIS_NAMES[] = {"day", "kW", "kW-day", NULL};
static const char *const EXPORTS_NAMES[] = {"net-billing", NULL};
static const char *const DAY_KIND_NAMES[] = {"weekdays", "weekends", NULL};

static const Schema TIER_SCHEMA = SCHEMA_OF(
    Tier, FIELD(Tier, upto, .traits = POSITIVE), FIELD(Tier, price, .traits = REQUIRED | SIGNED),
    FIELD(Tier, per, .choices = BASIS_NAMES), FIELD(Tier, sell, .since = 2));

static const Schema HOURS_SCHEMA =
    SCHEMA_OF(Hours, FIELD(Hours, months, .choices = MONTH_NAMES),
              FIELD(Hours, days, .choices = DAY_KIND_NAMES), FIELD(Hours, from),
              FIELD(Hours, to, .traits = REQUIRED));

static const Schema BAND_SCHEMA =
    SCHEMA_OF(Band, FIELD(Band, name, .traits = REQUIRED),
              FIELD(Band, hours, .traits = REQUIRED, .items = &HOURS_SCHEMA),
              FIELD(Band, tiers, .traits = REQUIRED, .items = &TIER_SCHEMA));

static const Schema SEASON_SCHEMA =
    SCHEMA_OF(Season, FIELD(Season, name, .traits = REQUIRED),
              FIELD(Season, months, .traits = REQUIRED, .choices = MONTH_NAMES),
              FIELD(Season, tiers, .traits = REQUIRED, .items = &TIER_SCHEMA));

static const Schema RIDER_SCHEMA =
    SCHEMA_OF(Rider, FIELD(Rider, name, .traits = REQUIRED),
              FIELD(Rider, price, .traits = REQUIRED | SIGNED), FIELD(Rider, untaxed));

const Schema RATE_SCHEMA = SCHEMA_OF(
    Rate, FIELD(Rate, rate, .traits = REQUIRED | IDENTIFIER), FIELD(Rate, from, .traits = REQUIRED),
    FIELD(Rate, unit, .traits = REQUIRED, .choices = UNIT_NAMES), FIELD(Rate, basic),
    FIELD(Rate, tiers, .items = &TIER_SCHEMA), FIELD(Rate, riders, .items = &RIDER_SCHEMA),
    FIELD(Rate, minimum), FIELD(Rate, tax_percent), FIELD(Rate, seasons, .items = &SEASON_SCHEMA),
    FIELD(Rate, basic_daily), FIELD(Rate, minimum_daily), FIELD(Rate, title),
    FIELD(Rate, demand, .items = &TIER_SCHEMA),
    FIELD(Rate, demand_seasons, .items = &SEASON_SCHEMA),
    FIELD(Rate, time_of_use, .items = &BAND_SCHEMA),
    FIELD(Rate, timed_demand, .items = &BAND_SCHEMA), FIELD(Rate, demand_minutes),
    FIELD(Rate, not_priced), FIELD(Rate, ceiling, .since = 2),
    FIELD(Rate, rulebook, .traits = IDENTIFIER | DETAIL, .since = 2),
    FIELD(Rate, class, .traits = DETAIL, .choices = CLASS_NAMES, .since = 2),
    FIELD(Rate, ratchet_percent, .since = 2), FIELD(Rate, ratchet_months, .since = 2),
    FIELD(Rate, ratchet_set_in, .choices = MONTH_NAMES, .since = 2),
    FIELD(Rate, exports, .choices = EXPORTS_NAMES, .since = 2));

static bool tiers_rise(Tiers tiers, Error *error) {
    for (int i = 0; i < tiers.count; i++) {
        int64_t upto = tiers.items[i].upto.milli;
        if (i == tiers.count - 1)
            return !upto || FAIL(error, ERROR_INPUT,
                                 "tiers: the last has an upto, so usage above it has no price");
        bool comparable = i > 0 && tiers.items[i - 1].per == tiers.items[i].per;
        if (upto <= (comparable ? tiers.items[i - 1].upto.milli : 0))
            return FAIL(error, ERROR_INPUT, "tiers: item %d needs an upto above the one before",
                        i + 1);
    }
    return true;
}

static bool tiers_are_sound(Tiers tiers, bool of_demand, Error *error) {
    EACH (tier, tiers)
        if (of_demand && tier->per)
            return FAIL(error, ERROR_INPUT, "tiers: per is only for energy");
    return tiers_rise(tiers, error);
}

static bool seasons_are_sound(Seasons seasons, bool of_demand, Error *error) {
    uint32_t covered = 0;
    EACH (season, seasons) {
        if (covered & season->months.bits)
            return FAIL(error, ERROR_INPUT, "%s has a month of another", season->name);
        covered |= season->months.bits;
        if (!tiers_are_sound(season->tiers, of_demand, error))
            return FAIL_AT(error, "%s", season->name);
    }
    return true;
}

/* Every hour has one price for energy. Demand may be charged in several bands at once, or none. */
static bool day_is_priced(Bands bands, unsigned month, DayKind days, Error *error) {
    int times[DAY_HOURS] = {0};
    EACH (band, bands)
        EACH (hours, band->hours)
            for (int hour = hours->from; hour < hours->to; hour++)
                times[hour] += hours_apply(hours, month, days);
    for (int hour = 0; hour < DAY_HOURS; hour++)
        if (times[hour] != 1)
            return FAIL(error, ERROR_INPUT, "%02d:00 on %s in %s has %s", hour,
                        choice_name(DAY_KIND_NAMES, days), month_name((int)month),
                        times[hour] ? "more than one price" : "no price");
    return true;
}

static bool bands_are_sound(Bands bands, bool of_demand, Error *error) {
    EACH (band, bands) {
        EACH (hours, band->hours)
            if (hours->from >= hours->to || hours->to > DAY_HOURS)
                return FAIL(error, ERROR_INPUT, "%s: hours run from 0 to 24, and not past midnight",
                            band->name);
        if (!tiers_are_sound(band->tiers, of_demand, error))
            return FAIL_AT(error, "%s", band->name);
    }
    for (unsigned month = 1; month <= MONTHS_A_YEAR && bands.count && !of_demand; month++)
        if (!day_is_priced(bands, month, ON_WEEKDAYS, error) ||
            !day_is_priced(bands, month, ON_WEEKENDS, error))
            return false;
    return true;
}

static bool energy_is_sound(const Rate *rate, Error *error) {
    bool by_month = rate->seasons.count || rate->tiers.count;
    if (!seasons_are_sound(rate->seasons, false, error))
        return FAIL_AT(error, "seasons");
    for (int month = 1; month <= MONTHS_A_YEAR && by_month && !rate->tiers.count; month++)
        if (!rate_season(rate, month))
            return FAIL(error, ERROR_INPUT, "seasons: none has %s, and there are no tiers for it",
                        month_name(month));
    if (by_month && rate->time_of_use.count)
        return FAIL(error, ERROR_INPUT, "time_of_use: takes the place of tiers and seasons");
    if (!by_month && !rate->time_of_use.count && !rate->basic.cents && !rate->basic_daily.nano &&
        !rate_has_demand(rate))
        return FAIL(error, ERROR_INPUT, "tiers: are needed, or a basic charge for a flat rate");
    return tiers_rise(rate->tiers, error) &&
           (bands_are_sound(rate->time_of_use, false, error) || FAIL_AT(error, "time_of_use"));
}

static bool ratchet_is_sound(const Rate *rate, Error *error) {
    if (!rate->ratchet_percent.nano && !rate->ratchet_months && !rate->ratchet_set_in.bits)
        return true;
    if (!rate->ratchet_percent.nano || rate->ratchet_percent.nano > 100 * RATIO_ONE.nano)
        return FAIL(error, ERROR_INPUT, "ratchet_percent: must be above 0, and at most 100");
    if (rate->ratchet_months < 1 || rate->ratchet_months > RATCHET_MONTHS_MAX)
        return FAIL(error, ERROR_INPUT, "ratchet_months: must be from 1 to %d", RATCHET_MONTHS_MAX);
    return rate_has_demand(rate) ||
           FAIL(error, ERROR_INPUT, "ratchet_percent: the rate has no billing demand to raise");
}

bool rate_validate(const Rate *rate, Error *error) {
    if (rate->tax_percent.nano > 100 * RATIO_ONE.nano)
        return FAIL(error, ERROR_INPUT, "tax_percent: is over 100");
    if (rate->demand_minutes && MINUTES_AN_HOUR % rate->demand_minutes)
        return FAIL(error, ERROR_INPUT, "demand_minutes: must divide an hour");
    return energy_is_sound(rate, error) && ratchet_is_sound(rate, error) &&
           (tiers_are_sound(rate->demand, true, error) || FAIL_AT(error, "demand")) &&
           (seasons_are_sound(rate->demand_seasons, true, error) ||
            FAIL_AT(error, "demand_seasons")) &&
           (bands_are_sound(rate->timed_demand, true, error) || FAIL_AT(error, "timed_demand"));
}

Flags band_months(const Band *band) {
    Flags months = {0};
    EACH (hours, band->hours)
        months.bits |= hours->months.bits ? hours->months.bits : FLAG(MONTHS_A_YEAR + 1) - FLAG(1);
    return months;
}

bool rate_is_timed(const Rate *rate) {
    return rate->time_of_use.count || rate->timed_demand.count;
}

static bool are_per_kilowatt(Tiers tiers) {
    EACH (tier, tiers)
        if (tier->per >= PER_KW)
            return true;
    return false;
}

bool rate_has_demand(const Rate *rate) {
    bool has = rate->demand.count || rate->demand_seasons.count || are_per_kilowatt(rate->tiers);
    EACH (season, rate->seasons)
        has = has || are_per_kilowatt(season->tiers);
    EACH (band, rate->time_of_use)
        has = has || are_per_kilowatt(band->tiers);
    return has;
}

const Rate *rate_on(const RateHistory *history, Date date) {
    for (int i = history->versions.count - 1; i >= 0; i--)
        if (!date_before(date, history->versions.items[i]->from))
            return history->versions.items[i];
    return NULL;
}

const Season *rate_season(const Rate *rate, int month) {
    EACH (season, rate->seasons)
        if (flags_have(season->months, (unsigned)month))
            return season;
    return NULL;
}

const char *unit_name(Unit unit) {
    return text_or(choice_name(UNIT_NAMES, unit), "units");
}
