/* Payments, and payments that the bank returns. */
#include <string.h>

#include "core/commands/counter/counter.h"
#include "core/commands/payments/payments.h"
#include "core/commands/prepaid/prepaid.h"
#include "core/decision/decision.h"

enum { CARD_DIGITS_KEPT = 4, AUTHORISATION_BYTES_MAX = 12 };

static const Schema PAY_FIELDS =
    SCHEMA_OF(PayFields, FIELD(PayFields, amount, .traits = REQUIRED | POSITIVE),
              FIELD(PayFields, method, .choices = METHOD_NAMES),
              FIELD(PayFields, channel, .choices = CHANNEL_NAMES), FIELD(PayFields, paid_on),
              FIELD(PayFields, tendered, .traits = POSITIVE), FIELD(PayFields, reference),
              FIELD(PayFields, agency), FIELD(PayFields, to_plan), FIELD(PayFields, payer),
              FIELD(PayFields, last_four), FIELD(PayFields, authorisation));

const Schema PAY_FIGURES =
    SCHEMA_OF(PayFigures, FIELD(PayFigures, receipt), FIELD(PayFigures, change));

static const Schema RETURN_FIELDS =
    SCHEMA_OF(ReturnFields, FIELD(ReturnFields, payment, .traits = REQUIRED | IDENTIFIER),
              FIELD(ReturnFields, reason));

static const Schema FEE_FIGURES = SCHEMA_OF(FeeFigures, FIELD(FeeFigures, fee));

static void check_method(Decision *decision, Method method) {
    const Rule *methods = &decision->rules[RULE_RETURNED_METHODS];
    Money owed = decision->standing->made_good_due;
    if (methods->written && owed.cents > 0 && !flags_have(methods->set, method))
        refuse(decision, "payment-method", RULE_RETURNED_METHODS,
               "%s of a returned payment is still owed, and can be paid only by: %s.", USD(owed),
               methods->written->value);
}

/* A card fee needs the Commission's approval, so even in training it must be confirmed. */
static void charge_card_fee(Decision *decision) {
    const Rule *fee = &decision->rules[RULE_CARD_FEE];
    if (!fee->written)
        return;
    if (!fee->money.cents || fee->written->confirm) {
        pass(decision, RULE_CARD_FEE, "There is no fee for paying by card.");
        return;
    }
    pass(decision, RULE_CARD_FEE, "A card fee of %s is due with the next bill.", USD(fee->money));
    emit(decision, EVENT_CHARGE, &(Charge){.kind = CHARGE_CARD_FEE, .amount = fee->money});
}

/* The messages do not repeat what was typed, which may be a whole card number. */
static void check_card(Decision *decision, const PayFields *fields) {
    const char *digits = fields->last_four;
    if ((digits || fields->authorisation) && fields->method != METHOD_CARD)
        reject(decision, "malformed", "last_four and authorisation go with a card.");
    else if (digits && (strlen(digits) != CARD_DIGITS_KEPT || digits[strspn(digits, "0123456789")]))
        reject(decision, "malformed",
               "last_four: is four digits, and no more of the card's number");
    else if (fields->authorisation && strlen(fields->authorisation) > AUTHORISATION_BYTES_MAX)
        reject(decision, "malformed", "authorisation: is at most %d characters",
               AUTHORISATION_BYTES_MAX);
}

/* On an approval, the drawer is that of whoever asked, if they have one open here. */
static const char *choose_drawer(Decision *decision, const PayFields *fields) {
    const Situation *situation = decision->situation;
    if (situation->taken)
        return situation->taken->drawer;
    bool at_counter =
        fields->channel == CHANNEL_COUNTER || (!fields->channel && fields->method == METHOD_CASH);
    if (!at_counter || (situation->money_taken && !situation->receipt))
        return NULL;
    const char *drawer = open_drawer_of(decision, decision->asked_by);
    return drawer || !decision->approved ? drawer : open_drawer_of(decision, situation->user->user);
}

const char *take_payment(Decision *decision, PayFields fields) {
    const Situation *situation = decision->situation;
    if (fields.amount.cents == 0)
        return NULL;
    Payment payment = {.amount = fields.amount,
                       .method = fields.method ? fields.method : METHOD_ACH,
                       .channel = fields.channel ? fields.channel : CHANNEL_PHONE,
                       .receipt = text_or(situation->receipt, situation->serial),
                       .reference = fields.reference,
                       .agency = fields.agency,
                       .to_plan = fields.to_plan,
                       .drawer = choose_drawer(decision, &fields),
                       .payer = fields.payer,
                       .last_four = fields.last_four,
                       .authorisation = fields.authorisation,
                       .tendered = fields.tendered};
    check_card(decision, &fields);
    Date paid_on = date_or(fields.paid_on, situation->taken_on);
    if (date_before(paid_on, decision->today))
        payment.paid_on = paid_on;
    if (!situation->money_taken) {
        if (date_before(decision->today, fields.paid_on))
            reject(decision, "malformed", "paid_on: %s is after today", DAY(fields.paid_on));
        if (date_is_set(fields.paid_on) &&
            date_before(fields.paid_on, decision->account->opened->opened))
            reject(decision, "malformed", "paid_on: %s is before the account opened",
                   DAY(fields.paid_on));
        check_method(decision, payment.method);
        warn_of_payment(decision, &payment);
        if (fields.to_plan && !decision->standing->epp.active)
            refuse(decision, "not-eligible", RULE_EPP_CLASSES,
                   "There is no plan balance to pay toward.");
    }
    Payment *taken = emit(decision, EVENT_PAYMENT, &payment);
    const Prepaid *prepaid = &decision->standing->prepaid;
    if (prepaid->active && !date_before(date_or(payment.paid_on, decision->today), prepaid->since))
        check_prepaid_payment(decision, taken);
    else if (payment.method == METHOD_CARD)
        charge_card_fee(decision);
    return payment.receipt;
}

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
                         .brief = true};

const CommandType RETURN_PAYMENT = {.name = "return-payment",
                                    .summary = "Record that a payment, by id or receipt, came back",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &RETURN_FIELDS,
                                    .figures = &FEE_FIGURES,
                                    .decide = decide_return_payment,
                                    .follows = "payment"};
