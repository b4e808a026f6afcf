/* Disconnection, which only a person orders, and reconnection. */
#include "core/dispatch/dispatch.h"
#include "core/procedures/collecting.h"

static const Schema SWITCH_FIELDS = SCHEMA_OF(Note, FIELD_NAMED("note", Note, text));

static const Schema ORDER_CUT_FIELDS = SCHEMA_OF(Order, FIELD(Order, assignee), FIELD(Order, note));

static void decide_disconnect(Decision *decision) {
    check_cut(decision);
    emit(decision, EVENT_DISCONNECTED, decision->fields);
}

static void decide_order_cut(Decision *decision) {
    const Order *fields = decision->fields;
    check_cut(decision);
    order_place(decision, (Order){.kind = ORDER_CUT,
                                  .assignee = fields->assignee,
                                  .note = fields->note,
                                  .amount = decision->standing->collection.to_stop});
}

static void check_restoration(Decision *decision) {
    const Standing *standing = decision->standing;
    Restoration restoration = restoration_of(decision->account, standing);
    if (restoration.despite_debt && !restoration.to_pay.cents)
        pass(decision, RULE_PRIOR_OBLIGATION,
             "The old debt of %s stays owed, and does not stop this.", USD(standing->past_due));
    else if (restoration.due || (!standing->prepaid.active && hold_today(standing)))
        return;
    else if (is_under_heat_alert(decision))
        pass(decision, RULE_HEAT_ALERT, "Under today's heat alert, the customer may have it back.");
    else if (standing->prepaid.active)
        escalate(decision, "arrears", RULE_RESTORE_PERCENT, "Restoring takes %s more, or approval.",
                 USD(prepaid_still_to_restore(standing)));
    else if (date_is_set(standing->collection.since))
        escalate(decision, "arrears", RULE_COLLECT_OVER,
                 "%s is still past due, so reconnecting needs approval.", USD(standing->past_due));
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
    check_restoration(decision);
    emit(decision, EVENT_RECONNECTED, decision->fields);
    if (!fee.cents || !rule_may_charge(decision->book, fee_rule) ||
        (prepaid && !has_service(decision->catalog, decision->account, false)))
        return;
    if (standing->collection.cut_in_error) {
        pass(decision, fee_rule,
             "By what is known now, service should not have been cut, so there is no fee.");
        return;
    }
    pass(decision, fee_rule, "A fee of %s is %s.", USD(fee),
         prepaid ? "added to the debt to repay" : "due with the next bill");
    emit(decision, EVENT_CHARGE, &(Charge){.kind = CHARGE_RECONNECTION, .amount = fee});
}

/* Only the centre knows of every payment, so a desk's word is never the order. */
const CommandType DISCONNECT = {
    .name = "disconnect",
    .summary = "Record that service is cut today for nonpayment, if every rule allows it",
    .scope = SCOPE_ACCOUNT,
    .roles = SUPERVISOR_ROLE,
    .fields = &SWITCH_FIELDS,
    .decide = decide_disconnect,
    .centre_only = true};

const CommandType ORDER_A_CUT = {.name = "order-cut",
                                 .summary =
                                     "Send a crew to cut service today, if every rule allows it",
                                 .scope = SCOPE_ACCOUNT,
                                 .roles = SUPERVISOR_ROLE,
                                 .fields = &ORDER_CUT_FIELDS,
                                 .decide = decide_order_cut,
                                 .centre_only = true,
                                 .since = 2};

const CommandType RECONNECT = {.name = "reconnect",
                               .summary = "Record that service is restored today",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &SWITCH_FIELDS,
                               .decide = decide_reconnect};
