/* Disconnection, which only a person orders, and reconnection. */
#include "core/commands/prepaid/prepaid.h"
#include "core/commands/service/service.h"
#include "core/decision/decision.h"

static const Schema SWITCH_FIELDS = SCHEMA_OF(Note, FIELD_NAMED("note", Note, text));

static void check_notices(Decision *decision) {
    const Collection *collection = &decision->standing->collection;
    const struct {
        bool needed;
        const char *name;
        Date sent_on;
        RuleId rule;
    } notices[] = {
        {!collection->agreement_broken, "first", collection->first_sent_on,
         collection_notice_rule(decision->standing, NOTICE_FIRST)},
        {true, "final", collection->final_sent_on,
         collection_notice_rule(decision->standing, NOTICE_FINAL)},
    };
    for (int i = 0; i < COUNT_OF(notices); i++) {
        Date runs_to = date_add_days(notices[i].sent_on, decision->rules[notices[i].rule].count);
        if (!notices[i].needed)
            continue;
        if (!date_is_set(notices[i].sent_on))
            refuse(decision, "notice", notices[i].rule, "The %s notice has not been sent.",
                   notices[i].name);
        else if (date_before(decision->today, runs_to))
            refuse(decision, "notice", notices[i].rule, "The %s notice runs until %s.",
                   notices[i].name, DAY(runs_to));
        else
            pass(decision, notices[i].rule, "The %s notice was sent on %s.", notices[i].name,
                 DAY(notices[i].sent_on));
    }
}

static const Hold *hold_today(const Decision *decision) {
    const Event *event = decision->standing->collection.hold;
    return event && !date_before(event->hold->until, decision->today) ? event->hold : NULL;
}

static void decide_disconnect(Decision *decision) {
    const Collection *collection = &decision->standing->collection;
    const Hold *hold = hold_today(decision);
    require_in_service(decision);
    if (date_is_set(collection->disconnected_on))
        refuse(decision, "disconnected", NO_RULE, "Service has been off since %s.",
               DAY(collection->disconnected_on));
    bool prepaid = decision->standing->prepaid.active;
    if (prepaid)
        check_prepaid_cutoff(decision);
    if (date_is_set(collection->since))
        check_notices(decision);
    else if (!prepaid)
        refuse(decision, "no-arrears", RULE_COLLECT_OVER,
               "No more than %s is past due, leaving out what is disputed, pledged or still in the "
               "mail.",
               USD(decision->rules[RULE_COLLECT_OVER].money));
    if (hold)
        refuse(decision, "hold", hold->medical ? RULE_MEDICAL_DAYS : RULE_POSTPONE,
               "%s holds it off up to %s.",
               hold->medical ? "A medical certificate" : "A postponement", DAY(hold->until));
    if (!prepaid && decision->rules[RULE_OPEN_NEXT_DAY].flag &&
        (!is_business_day(decision->book, decision->today) ||
         !is_business_day(decision->book, date_add_days(decision->today, 1))))
        refuse(decision, "day", RULE_OPEN_NEXT_DAY,
               "The office must be open on that day and on the next.");
    emit(decision, EVENT_DISCONNECTED, decision->fields);
}

static bool has_gas(const Decision *decision) {
    EACH (meter, decision->account->meters)
        if (!meter->ended && meter_unit(decision->catalog, meter) != UNIT_KWH)
            return true;
    return false;
}

static void decide_reconnect(Decision *decision) {
    const Standing *standing = decision->standing;
    bool prepaid = standing->prepaid.active;
    RuleId fee_rule = prepaid ? RULE_GAS_RECONNECT_FEE : RULE_RECONNECT_FEE;
    Money fee = decision->rules[fee_rule].money;
    if (!date_is_set(standing->collection.disconnected_on)) {
        refuse(decision, "not-eligible", RULE_COLLECT_OVER, "Service is on.");
        return;
    }
    if (prepaid && !standing->prepaid.restored_by)
        escalate(decision, "arrears", RULE_RESTORE_PERCENT, "Restoring takes %s more, or approval.",
                 USD(prepaid_still_to_restore(standing)));
    else if (!prepaid && date_is_set(standing->collection.since) && !hold_today(decision))
        escalate(decision, "arrears", RULE_COLLECT_OVER,
                 "%s is still past due, so reconnecting needs approval.", USD(standing->past_due));
    emit(decision, EVENT_RECONNECTED, decision->fields);
    if (!fee.cents || !rule_may_charge(decision->book, fee_rule) || (prepaid && !has_gas(decision)))
        return;
    pass(decision, fee_rule, "A fee of %s is %s.", USD(fee),
         prepaid ? "added to grace" : "due with the next bill");
    emit(decision, EVENT_CHARGE, &(Charge){.kind = CHARGE_RECONNECTION, .amount = fee});
}

/* Only the centre knows of every payment, so a desk's word is never the order. */
const CommandType DISCONNECT = {.name = "disconnect",
                                .summary =
                                    "Order service cut for nonpayment, if every rule allows it",
                                .scope = SCOPE_ACCOUNT,
                                .roles = SUPERVISOR_ROLE,
                                .fields = &SWITCH_FIELDS,
                                .decide = decide_disconnect,
                                .centre_only = true};

const CommandType RECONNECT = {.name = "reconnect",
                               .summary = "Order service restored",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &SWITCH_FIELDS,
                               .decide = decide_reconnect};
