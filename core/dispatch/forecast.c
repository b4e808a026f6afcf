#include "core/dispatch/forecast.h"

#include <ctype.h>
#include <string.h>

#include "core/charging/charging.h"
#include "core/state/protection.h"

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

static RuleId limit_for(const Account *account, const RuleBook *book, RuleId usual,
                        RuleId vulnerable) {
    return account_is_vulnerable(account) && rule_exists(book, vulnerable) ? vulnerable
           : rule_exists(book, usual)                                      ? usual
                                                                           : NO_RULE;
}

WeatherRules weather_rules(const Catalog *catalog, const Account *account, const RuleBook *book) {
    if (!account_is_residential(account))
        return (WeatherRules){NO_RULE, NO_RULE, NO_RULE};
    bool heeds_alerts = book->rules[RULE_HEAT_ALERT].flag && has_service(catalog, account, true);
    return (WeatherRules){heeds_alerts ? RULE_HEAT_ALERT : NO_RULE,
                          limit_for(account, book, RULE_TOO_HOT, RULE_TOO_HOT_VULNERABLE),
                          limit_for(account, book, RULE_TOO_COLD, RULE_TOO_COLD_VULNERABLE)};
}

RuleId weather_forbidding(const Catalog *catalog, const Account *account, const RuleBook *book,
                          const Weather *weather) {
    WeatherRules rules = weather_rules(catalog, account, book);
    if (!weather)
        return NO_RULE;
    if (weather->heat_alert && rules.heat_alert != NO_RULE)
        return rules.heat_alert;
    if (rules.hot != NO_RULE &&
        weather->high.milli >= (int64_t)book->rules[rules.hot].count * MILLI)
        return rules.hot;
    if (rules.cold != NO_RULE &&
        weather->low.milli <= (int64_t)book->rules[rules.cold].count * MILLI)
        return rules.cold;
    return NO_RULE;
}
