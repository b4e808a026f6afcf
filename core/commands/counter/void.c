/* Voiding a payment that should never have been entered. Unlike a returned one, it costs the
 * customer no fee and does not count against them. */
#include "core/commands/counter/counter.h"
#include "core/procedures/procedures.h"

typedef struct {
    const char *payment;
    const char *reason;
} VoidFields;

static const Schema VOID_FIELDS =
    SCHEMA_OF(VoidFields, FIELD(VoidFields, payment, .traits = REQUIRED | IDENTIFIER),
              FIELD(VoidFields, reason, .traits = REQUIRED));

/* A drawer that has been counted stays as it was counted. */
static const char *drawer_to_repay(Decision *decision, const Payment *payment) {
    Directory *directory = decision->situation->directory;
    return payment->drawer && directory &&
                   directory->open_drawer(directory, decision->arena, payment->drawer)
               ? payment->drawer
               : NULL;
}

static void void_one(Decision *decision, int number, const char *reason) {
    const Event *event = decision->account->payments.items[number - 1].event;
    const Payment *payment = event->payment;
    Return voided = {number, payment->amount, .reason = reason, .voided = true,
                     .drawer = drawer_to_repay(decision, payment)};
    escalate(decision, "void", NO_RULE, "Voiding %s by %s, taken by %s on %s, needs approval.",
             USD(payment->amount), choice_name(METHOD_NAMES, payment->method),
             text_or(event->by, "the center"), DAY(event->on));
    if (voided.drawer && payment->method == METHOD_CASH)
        pass(decision, NO_RULE, "The cash comes out of drawer %s.", payment->drawer);
    if (payment->drawer && payment->method == METHOD_CASH)
        shortage_follow_void(decision, event);
    emit(decision, EVENT_RETURN, &voided);
    Events fees = payments_fees(decision->account, event);
    EACH (fee, fees)
        emit(decision, EVENT_CHARGE,
             &(Charge){fee->charge->kind, money_negate(fee->charge->amount), "payment voided"});
}

static void decide_void(Decision *decision) {
    const VoidFields *fields = decision->fields;
    bool found = false;
    bool voided = false;
    for (int i = 0; i < decision->account->payments.count; i++) {
        const Paid *paid = &decision->account->payments.items[i];
        if (!text_equal(paid->event->id, fields->payment) &&
            !text_equal(paid->event->payment->receipt, fields->payment))
            continue;
        found = true;
        voided |= !paid->returned;
        if (!paid->returned)
            void_one(decision, i + 1, fields->reason);
    }
    if (!found)
        reject(decision, "unknown-payment", "There is no payment %s.", fields->payment);
    else if (!voided)
        refuse(decision, "decided", NO_RULE, "It has already been voided or returned.");
}

const CommandType VOID_PAYMENT = {
    .name = "void-payment",
    .summary = "Void a payment, by id or receipt, that was entered by mistake",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &VOID_FIELDS,
    .decide = decide_void,
    .follows = "payment",
    .limited = true};
