/* Taking a payment. */
#include "core/commands/payments/payments.h"
#include "core/procedures/procedures.h"

static const Schema PAY_FIELDS =
    SCHEMA_OF(PayFields, FIELD(PayFields, amount, .traits = REQUIRED | POSITIVE),
              FIELD(PayFields, method, .choices = METHOD_NAMES),
              FIELD(PayFields, channel, .choices = CHANNEL_NAMES), FIELD(PayFields, paid_on),
              FIELD(PayFields, tendered, .traits = POSITIVE), FIELD(PayFields, reference),
              FIELD(PayFields, agency), FIELD(PayFields, to_plan), FIELD(PayFields, payer),
              FIELD(PayFields, last_four), FIELD(PayFields, authorisation));

static void decide_pay(Decision *decision) {
    const PayFields *fields = decision->fields;
    PayFigures *figures = decision->figures;
    if (fields->tendered.cents) {
        figures->change = money_subtract(fields->tendered, fields->amount);
        if (figures->change.cents < 0)
            reject(decision, "malformed", "tendered: %s is less than the %s being paid",
                   USD(fields->tendered), USD(fields->amount));
        else if (figures->change.cents > 0 && fields->method != METHOD_CASH)
            reject(decision, "malformed", "tendered: change is given only for cash");
    }
    const char *receipt = take_payment(decision, *fields);
    if (decision->reply.status != STATUS_DONE)
        return;
    figures->receipt = receipt;
    if (decision->situation->money_taken)
        return;
    Money left = money_add(decision->account->balance, decision_effect(decision));
    if (!decision->standing->prepaid.active)
        pass(decision, NO_RULE, "That leaves a %s of %s.", left.cents < 0 ? "credit" : "balance",
             USD(money_abs(left)));
    tell_if_enough(decision);
}

const CommandType PAY = {.name = "pay",
                         .summary = "Take a payment",
                         .scope = SCOPE_ACCOUNT,
                         .roles = DESK_ROLES,
                         .fields = &PAY_FIELDS,
                         .figures = &PAY_FIGURES,
                         .decide = decide_pay,
                         .resumes = true};
