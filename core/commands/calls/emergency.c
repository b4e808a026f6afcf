/* The utility's own words and number for a gas smell, a downed line and an outage. */
#include "core/commands/calls/calls.h"
#include "core/decision/decision.h"

static const char *emergency_account(Arena *arena, Date today) {
    (void)arena, (void)today;
    return EMERGENCY_ACCOUNT;
}

static void decide_set_script(Decision *decision) {
    const EmergencyScript *script = decision->fields;
    if (!text_equal(decision->account->number, EMERGENCY_ACCOUNT))
        reject(decision, "malformed", "account: a script is not about an account");
    if (script->rulebook && !catalog_book(decision->catalog, script->rulebook))
        reject(decision, "unknown-rulebook", "There is no rule book %s.", script->rulebook);
    emit(decision, EVENT_EMERGENCY_SCRIPT, script);
}

const CommandType SET_EMERGENCY_SCRIPT = {
    .name = "set-emergency-script",
    .summary = "Set what reps say, and the number that they call, for a hazard",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = MANAGING_ROLES,
    .fields = &EMERGENCY_SCRIPT_FIELDS,
    .decide = decide_set_script,
    .office_account = emergency_account,
    .since = 2};
