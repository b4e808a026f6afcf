/* Payments, and payments that the bank returns. */
#include "core/commands/payments/payments.h"
#include "core/procedures/procedures.h"

static const Schema PAY_FIELDS =
    SCHEMA_OF(PayFields, FIELD(PayFields, amount, .traits = REQUIRED | POSITIVE),
              FIELD(PayFields, method, .choices = METHOD_NAMES),
              FIELD(PayFields, channel, .choices = CHANNEL_NAMES), FIELD(PayFields, paid_on),
              FIELD(PayFields, tendered, .traits = POSITIVE), FIELD(PayFields, reference),
              FIELD(PayFields, agency), FIELD(PayFields, to_plan), FIELD(PayFields, payer),
              FIELD(PayFields, last_four), FIELD(PayFields, authorisation));

static const Schema RETURN_FIELDS =
    SCHEMA_OF(ReturnFields, FIELD(ReturnFields, payment, .traits = REQUIRED | IDENTIFIER),
              FIELD(ReturnFields, reason));

static const Schema FEE_FIGURES = SCHEMA_OF(FeeFigures, FIELD(FeeFigures, fee));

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

/* By its command's id, or failing that by its receipt's number; from 1, or 0. Of several
 * tenders on a receipt it is the first, as cash comes last. */
static int find_payment(const Account *account, const char *name) {
    int by_receipt = 0;
    for (int i = 0; i < account->payments.count; i++) {
        const Event *event = account->payments.items[i].event;
        if (text_equal(event->id, name))
            return i + 1;
        if (text_equal(event->payment->receipt, name) && !by_receipt)
            by_receipt = i + 1;
    }
    return by_receipt;
}

static void decide_return_payment(Decision *decision) {
    const ReturnFields *fields = decision->fields;
    int number = find_payment(decision->account, fields->payment);
    if (!number) {
        reject(decision, "unknown-payment", "There is no payment %s.", fields->payment);
        return;
    }
    const Paid *paid = &decision->account->payments.items[number - 1];
    if (paid->returned) {
        refuse(decision, "returned", RULE_RETURNED_FEE, "It was already returned on %s.",
               DAY(paid->returned->on));
        return;
    }
    if (paid->event->payment->method == METHOD_CASH)
        warn(decision, "cash",
             "This was cash, which no bank returns. Void a payment made by mistake.");
    Money amount = paid->event->payment->amount;
    bool confirmed = rule_may_charge(decision->book, RULE_RETURNED_FEE);
    Money fee = confirmed ? decision->rules[RULE_RETURNED_FEE].money : NO_MONEY;
    pass(decision, RULE_RETURNED_FEE, "%s is owed again from its original due dates. %s",
         USD(amount),
         confirmed ? arena_format(decision->arena, "A fee of %s is due at once.", USD(fee))
                   : "There is no fee until the utility confirms its amount.");
    ((FeeFigures *)decision->figures)->fee = fee;
    emit(decision, EVENT_RETURN, &(Return){number, amount, fee, fields->reason});
}

const CommandType PAY = {.name = "pay",
                         .summary = "Take a payment",
                         .scope = SCOPE_ACCOUNT,
                         .roles = DESK_ROLES,
                         .fields = &PAY_FIELDS,
                         .figures = &PAY_FIGURES,
                         .decide = decide_pay,
                         .resumes = true};

const CommandType RETURN_PAYMENT = {.name = "return-payment",
                                    .summary = "Record that a payment, by id or receipt, came back",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &RETURN_FIELDS,
                                    .figures = &FEE_FIGURES,
                                    .decide = decide_return_payment,
                                    .follows = "payment"};
