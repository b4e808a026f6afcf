/* Disconnection, which only a person orders, and reconnection. */
#include "core/procedures/procedures.h"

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

static Money in_dispute(const Account *account) {
    Money total = NO_MONEY;
    EACH (question, account->disputes)
        total = money_add(total, question->closed ? NO_MONEY : question->opened->dispute->amount);
    return total;
}

static void check_prepaid_cutoff(Decision *decision) {
    const Standing *standing = decision->standing;
    const Rule *rules = decision->rules;
    Date zero_on = standing->collection.since;
    Date from = date_add_days(zero_on, rules[RULE_ZERO_DAYS].count);
    int minute = decision_minute(decision);
    if (!date_is_set(zero_on))
        refuse(decision, "no-arrears", RULE_ZERO_DAYS, "The account has %s of credit.",
               USD(standing->prepaid.credit));
    else if (date_before(decision->today, from))
        refuse(decision, "waiting-period", RULE_ZERO_DAYS,
               "Credit ran out on %s, so not before %s.", DAY(zero_on), DAY(from));
    else
        pass(decision, RULE_ZERO_DAYS, "Credit ran out on %s.", DAY(zero_on));
    if (date_is_set(zero_on) &&
        in_dispute(decision->account).cents > standing->prepaid.short_by.cents)
        refuse(decision, "hold", RULE_DISPUTE_HOLD,
               "But for the %s in dispute, there would still be credit.",
               USD(in_dispute(decision->account)));
    if (!date_equal(prepaid_cut_day_from(decision->book, decision->today), decision->today))
        refuse(decision, "day", RULE_CUT_WEEKDAYS,
               "Only on %s, and not on a holiday or the day before one.",
               rules[RULE_CUT_WEEKDAYS].written->value);
    if (minute < rules[RULE_CUT_FROM].count || minute > rules[RULE_CUT_UNTIL].count)
        refuse(decision, "hour", RULE_CUT_FROM,
               "Only from %s to %s, and at the utility it is %02d:%02d.",
               rules[RULE_CUT_FROM].written->value, rules[RULE_CUT_UNTIL].written->value,
               minute / MINUTES_AN_HOUR, minute % MINUTES_AN_HOUR);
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
    if (!date_before(collection->extended_to, decision->today))
        refuse(decision, "hold", RULE_EXTEND_DAYS, "The customer was given until %s to pay.",
               DAY(collection->extended_to));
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
    if (prepaid && !standing->prepaid.restored_by && !standing->collection.cut_in_error)
        escalate(decision, "arrears", RULE_RESTORE_PERCENT, "Restoring takes %s more, or approval.",
                 USD(prepaid_still_to_restore(standing)));
    else if (!prepaid && date_is_set(standing->collection.since) && !hold_today(decision) &&
             !standing->collection.cut_in_error)
        escalate(decision, "arrears", RULE_COLLECT_OVER,
                 "%s is still past due, so reconnecting needs approval.", USD(standing->past_due));
    emit(decision, EVENT_RECONNECTED, decision->fields);
    if (!fee.cents || !rule_may_charge(decision->book, fee_rule) || (prepaid && !has_gas(decision)))
        return;
    if (standing->collection.cut_in_error) {
        pass(decision, fee_rule,
             "By what is known now, service should not have been cut, so there is no fee.");
        return;
    }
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
