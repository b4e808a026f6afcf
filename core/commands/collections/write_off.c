/* Writing off a closed account's debt. core/state/unposted.c recovers it from later payments. */
#include "core/procedures/procedures.h"

static const Schema FIELDS = SCHEMA_OF(WriteOff, FIELD(WriteOff, reason, .traits = REQUIRED),
                                       FIELD(WriteOff, amount, .traits = POSITIVE));

static void decide_write_off(Decision *decision) {
    WriteOff write_off = *(const WriteOff *)decision->fields;
    Money owed = decision->account->balance;
    write_off.amount = write_off.amount.cents ? write_off.amount : owed;
    if (!date_is_set(decision->account->closed_on))
        refuse(decision, "not-eligible", RULE_WRITE_OFF,
               "Only an account that has had its final bill is written off.");
    else if (owed.cents <= 0)
        refuse(decision, "no-arrears", RULE_WRITE_OFF, "Nothing is owed.");
    else if (write_off.amount.cents > owed.cents)
        refuse(decision, "amount", RULE_WRITE_OFF, "Only %s is owed.", USD(owed));
    else if (standing_disputed(decision->standing).cents)
        refuse(decision, "hold", RULE_DISPUTE_HOLD, "Decide the dispute first.");
    else
        escalate(
            decision, "approval", RULE_WRITE_OFF,
            "Writing off %s needs approval. It stays on record, and later payments recover it.",
            USD(write_off.amount));
    emit(decision, EVENT_WRITE_OFF, &write_off);
}

const CommandType WRITE_OFF = {.name = "write-off",
                               .summary = "Write off what a closed account owes, with approval",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &FIELDS,
                               .decide = decide_write_off,
                               .amount = "amount",
                               .since = 2};
