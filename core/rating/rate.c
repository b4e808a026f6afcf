/* Rate schedules: their fields, their soundness and their versions. */
#include "core/rating/rate.h"

static const Schema TIER_SCHEMA = SCHEMA_OF(Tier, FIELD(Tier, upto, .traits = POSITIVE),
                                            FIELD(Tier, price, .traits = REQUIRED | SIGNED));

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
    FIELD(Rate, demand, .items = &TIER_SCHEMA));

static bool tiers_rise(Tiers tiers, Error *error) {
    for (int i = 0; i < tiers.count; i++) {
        int64_t upto = tiers.items[i].upto.milli;
        if (i == tiers.count - 1)
            return !upto || FAIL(error, ERROR_INPUT,
                                 "tiers: the last has an upto, so usage above it has no price");
        if (upto <= (i ? tiers.items[i - 1].upto.milli : 0))
            return FAIL(error, ERROR_INPUT, "tiers: item %d needs an upto above the one before",
                        i + 1);
    }
    return true;
}

bool rate_validate(const Rate *rate, Error *error) {
    uint32_t covered = 0;
    EACH (season, rate->seasons) {
        if (covered & season->months.bits)
            return FAIL(error, ERROR_INPUT, "seasons: %s has a month of another", season->name);
        covered |= season->months.bits;
        if (!tiers_rise(season->tiers, error))
            return FAIL_AT(error, "seasons: %s", season->name);
    }
    for (int month = 1; month <= MONTHS_A_YEAR && covered && !rate->tiers.count; month++)
        if (!rate_season(rate, month))
            return FAIL(error, ERROR_INPUT, "seasons: none has %s, and there are no tiers for it",
                        month_name(month));
    if (rate->tax_percent.nano > 100 * RATIO_ONE.nano)
        return FAIL(error, ERROR_INPUT, "tax_percent: is over 100");
    if (!covered && !rate->tiers.count && !rate->basic.cents && !rate->basic_daily.nano)
        return FAIL(error, ERROR_INPUT, "tiers: are needed, or a basic charge for a flat rate");
    return tiers_rise(rate->tiers, error) &&
           (tiers_rise(rate->demand, error) || FAIL_AT(error, "demand"));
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
