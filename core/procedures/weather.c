/* The day's forecast where an account is served, and the cuts that it forbids. */
#include <ctype.h>
#include <string.h>

#include "core/procedures/collecting.h"

enum { ZIP_DIGITS = 5, MILLI = 1000 };

typedef enum { FITS_NOT, FITS_BOOK, FITS_TOWN, FITS_ZIP } Fit;

static bool is_same_town(const char *a, const char *b) {
    while (*a && tolower((unsigned char)*a) == tolower((unsigned char)*b))
        a++, b++;
    return !*a && !*b;
}

static Fit fit_of(const Weather *weather, const Mailing *place) {
    if (!weather->area)
        return FITS_BOOK;
    if (place->zip && strncmp(weather->area, place->zip, ZIP_DIGITS) == 0)
        return FITS_ZIP;
    return place->city && is_same_town(weather->area, place->city) ? FITS_TOWN : FITS_NOT;
}

/* An address may end in its town, with no state or ZIP code to mark that as one. */
static Mailing place_of(Arena *arena, const char *address) {
    Mailing place = mailing_parse(arena, address);
    const char *last = strrchr(address, ',');
    if (!place.city && last)
        place.city = last + 1 + (last[1] == ' ');
    return place;
}

const Weather *weather_at(Arena *arena, const Catalog *catalog, const Account *account, Date day) {
    Mailing place = place_of(arena, text_or(account->contact.address, ""));
    const Weather *found = NULL;
    Fit best = FITS_BOOK;
    EACH (weather, catalog->forecasts) {
        if (!date_equal((*weather)->day, day) ||
            !text_equal((*weather)->rulebook, account->opened->rulebook) ||
            fit_of(*weather, &place) < best)
            continue;
        found = *weather;
        best = fit_of(found, &place);
    }
    return found;
}

bool has_service(const Catalog *catalog, const Account *account, bool electric) {
    EACH (meter, account->meters)
        if (!meter->ended && (meter_unit(catalog, meter) == UNIT_KWH) == electric)
            return true;
    return false;
}

static bool heeds_heat_alerts(const Decision *decision) {
    return decision->rules[RULE_HEAT_ALERT].flag && account_is_residential(decision->account) &&
           has_service(decision->catalog, decision->account, true);
}

static const Weather *weather_today(const Decision *decision) {
    return weather_at(decision->arena, decision->catalog, decision->account, decision->today);
}

bool is_under_heat_alert(const Decision *decision) {
    const Weather *weather = weather_today(decision);
    return weather && weather->heat_alert && heeds_heat_alerts(decision);
}

static RuleId limit_for(const Decision *decision, RuleId usual, RuleId vulnerable) {
    return account_is_vulnerable(decision->account) && rule_exists(decision->book, vulnerable)
               ? vulnerable
               : usual;
}

void check_weather(Decision *decision) {
    const Weather *weather = weather_today(decision);
    RuleId hot = limit_for(decision, RULE_TOO_HOT, RULE_TOO_HOT_VULNERABLE);
    RuleId cold = limit_for(decision, RULE_TOO_COLD, RULE_TOO_COLD_VULNERABLE);
    const Rule *rules = decision->rules;
    if (!account_is_residential(decision->account) ||
        (!rules[hot].written && !rules[cold].written && !heeds_heat_alerts(decision)))
        return;
    if (!weather)
        warn(decision, "no-forecast", "No forecast is loaded for today. Check the weather first.");
    else if (is_under_heat_alert(decision))
        refuse(decision, "weather", RULE_HEAT_ALERT, "There is a heat alert today.");
    else if (rules[hot].written && weather->high.milli >= (int64_t)rules[hot].count * MILLI)
        refuse(decision, "weather", hot,
               "Today's high is %s F. This home is not cut at %d or more.", UNITS(weather->high),
               rules[hot].count);
    else if (rules[cold].written && weather->low.milli <= (int64_t)rules[cold].count * MILLI)
        refuse(decision, "weather", cold,
               "Today's low is %s F. This home is not cut at %d or less.", UNITS(weather->low),
               rules[cold].count);
    else
        pass(decision, rules[hot].written ? hot : RULE_HEAT_ALERT,
             "Today's forecast, %s to %s F, allows it.", UNITS(weather->low), UNITS(weather->high));
}
