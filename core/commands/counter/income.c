/* Money that is for no customer's account, such as rent for a pole or the price of scrap. It is
 * kept with the drawer of whoever took it. */
#include "core/commands/counter/counter.h"
#include "core/decision/decision.h"

static const Schema TAKE_FIELDS =
    SCHEMA_OF(OtherIncome, FIELD(OtherIncome, amount, .traits = REQUIRED | POSITIVE),
              FIELD(OtherIncome, method, .traits = REQUIRED, .choices = METHOD_NAMES),
              FIELD(OtherIncome, payer, .traits = REQUIRED),
              FIELD(OtherIncome, purpose, .traits = REQUIRED), FIELD(OtherIncome, reference));

static const Schema TAKE_FIGURES = SCHEMA_OF(OtherIncome, FIELD(OtherIncome, receipt));

static const Schema VOID_FIELDS =
    SCHEMA_OF(OtherIncome, FIELD(OtherIncome, receipt, .traits = REQUIRED | IDENTIFIER),
              FIELD_NAMED("reason", OtherIncome, reference, .traits = REQUIRED));

static void decide_take(Decision *decision) {
    OtherIncome income = *(const OtherIncome *)decision->fields;
    income.receipt = decision->situation->serial;
    income.drawer = decision->account->drawer;
    if (income.method == METHOD_CASH && !income.drawer && !decision->situation->money_taken)
        refuse(decision, "drawer", NO_RULE, "Cash goes into a drawer. Open yours first.");
    pass(decision, NO_RULE, "It goes into the day's deposit, and to no customer's account.");
    if (decision->reply.status == STATUS_DONE)
        ((OtherIncome *)decision->figures)->receipt = income.receipt;
    emit(decision, EVENT_OTHER_INCOME, &income);
}

static void decide_void(Decision *decision) {
    const OtherIncome *fields = decision->fields;
    const Event *latest = NULL;
    EACH (event, decision->account->events)
        if (event->kind == EVENT_OTHER_INCOME &&
            (text_equal(event->id, fields->receipt) ||
             text_equal(event->other_income->receipt,
                        latest ? latest->other_income->receipt : fields->receipt)))
            latest = event;
    if (!latest) {
        reject(decision, "unknown-receipt", "%s is not a receipt for other income.",
               fields->receipt);
        return;
    }
    OtherIncome voided = *latest->other_income;
    if (voided.amount.cents < 0)
        refuse(decision, "decided", NO_RULE, "It was already voided on %s.", DAY(latest->on));
    else if (text_equal(latest->by, decision->situation->user->user))
        refuse(decision, "own-request", NO_RULE, "Nobody voids money that they took themselves.");
    else
        pass(decision, NO_RULE, "Voids %s from %s, for %s, taken by %s on %s.", USD(voided.amount),
             voided.payer, voided.purpose, latest->by, DAY(latest->on));
    voided.amount = money_negate(voided.amount);
    voided.reference = fields->reference;
    voided.drawer = text_equal(voided.drawer, decision->account->drawer) ? voided.drawer : NULL;
    emit(decision, EVENT_OTHER_INCOME, &voided);
}

const CommandType TAKE_INCOME = {.name = "take-income",
                                 .summary = "Take money that is for no customer's account",
                                 .scope = SCOPE_DRAWER,
                                 .roles = COUNTER_ROLES,
                                 .fields = &TAKE_FIELDS,
                                 .figures = &TAKE_FIGURES,
                                 .decide = decide_take,
                                 .since = 2};

const CommandType VOID_INCOME = {.name = "void-income",
                                 .summary =
                                     "As a supervisor, void another's receipt for such money",
                                 .scope = SCOPE_NEW_ACCOUNT,
                                 .roles = SUPERVISOR_ROLE,
                                 .fields = &VOID_FIELDS,
                                 .decide = decide_void,
                                 .follows = "receipt",
                                 .centre_only = true,
                                 .since = 2};
