/* Taking a payment, alone or as part of joining a plan. */
#include <string.h>

#include "core/procedures/internal.h"

enum { CARD_DIGITS_KEPT = 4, AUTHORISATION_BYTES_MAX = 12 };

const Schema PAY_FIGURES =
    SCHEMA_OF(PayFigures, FIELD(PayFigures, receipt), FIELD(PayFigures, change));

const char *drawer_name(Arena *arena, const char *place, const char *user) {
    return arena_format(arena, "%c%s:%s", OFFICE_MARK, place, user);
}

const char *open_drawer_of(Decision *decision, const char *user) {
    const Situation *situation = decision->situation;
    if (!situation->directory || !situation->place)
        return NULL;
    return situation->directory->open_drawer(situation->directory, decision->arena,
                                             drawer_name(decision->arena, situation->place, user));
}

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
