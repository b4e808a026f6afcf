/* The checks of a cut against the day's forecast. */
#include "core/procedures/collecting.h"

static const Weather *weather_today(const Decision *decision) {
    return weather_at(decision->arena, decision->catalog, decision->account, decision->today);
}

bool is_under_heat_alert(const Decision *decision) {
    return weather_forbidding(decision->catalog, decision->account, decision->book,
                              weather_today(decision)) == RULE_HEAT_ALERT;
}

void check_weather(Decision *decision) {
    const Weather *weather = weather_today(decision);
    WeatherRules rules = weather_rules(decision->catalog, decision->account, decision->book);
    RuleId rule = weather_forbidding(decision->catalog, decision->account, decision->book, weather);
    RuleId any = rules.hot != NO_RULE    ? rules.hot
                 : rules.cold != NO_RULE ? rules.cold
                                         : rules.heat_alert;
    if (any == NO_RULE)
        return;
    if (!weather)
        warn(decision, "no-forecast", "No forecast is loaded for today. Check the weather first.");
    else if (rule == NO_RULE)
        pass(decision, any, "Today's forecast, %s to %s F, allows it.", UNITS(weather->low),
             UNITS(weather->high));
    else if (rule == rules.heat_alert)
        refuse(decision, "weather", rule, "There is a heat alert today.");
    else if (rule == rules.hot)
        refuse(decision, "weather", rule,
               "Today's high is %s F. This home is not cut at %d or more.", UNITS(weather->high),
               decision->rules[rule].count);
    else
        refuse(decision, "weather", rule,
               "Today's low is %s F. This home is not cut at %d or less.", UNITS(weather->low),
               decision->rules[rule].count);
}
