#pragma once

/* The day's forecast where an account is served, and whether it forbids a cut. */

#include "core/decision/decision.h"

/* The forecast for the account's ZIP code, else for its town, else for its book; or NULL. */
const Weather *weather_at(Arena *arena, const Catalog *catalog, const Account *account, Date day);
/* Whether any meter in service is electric; or, if not `electric`, whether any is for gas. */
bool has_service(const Catalog *catalog, const Account *account, bool electric);

/* The rules of the weather that protect an account. Each is NO_RULE where there is none. */
typedef struct {
    RuleId heat_alert;
    RuleId hot;
    RuleId cold;
} WeatherRules;

/* The rules that weather could bring to bear on this account; NO_RULE for each that cannot. */
WeatherRules weather_rules(const Catalog *catalog, const Account *account, const RuleBook *book);
/* The rule by which that forecast forbids cutting the account, or NO_RULE. `weather` may be NULL.
 */
RuleId weather_forbidding(const Catalog *catalog, const Account *account, const RuleBook *book,
                          const Weather *weather);
