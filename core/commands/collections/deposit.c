/* Asking for a deposit, and the interest that deposits earn. */
#include "core/procedures/collecting.h"
#include "core/procedures/moving.h"

enum { PARTS_MAX = 12 };

typedef struct {
    Money amount;
    int parts;
    const char *reason;
} AskFields;

typedef struct {
    Money amount;
    Money cap;
    Installments installments;
} AskFigures;

static const Schema ASK_FIELDS = SCHEMA_OF(AskFields, FIELD(AskFields, amount, .traits = POSITIVE),
                                           FIELD(AskFields, parts, .traits = POSITIVE),
                                           FIELD(AskFields, reason, .traits = REQUIRED));

static const Schema ASK_FIGURES =
    SCHEMA_OF(AskFigures, FIELD(AskFigures, amount), FIELD(AskFigures, cap),
              FIELD(AskFigures, installments, .items = &INSTALLMENT_SCHEMA));

static void decide_ask_deposit(Decision *decision) {
    const AskFields *fields = decision->fields;
    AskFigures *figures = decision->figures;
    int parts = fields->parts ? fields->parts : 1;
    bool capped = deposit_cap(decision->account, decision->book, &figures->cap);
    if (!capped && !fields->amount.cents) {
        Registers registers = registers_of(decision);
        PremisesRecord premises = premises_record(
            &registers, registers_id(&registers, REGISTER_PREMISES, decision->account));
        capped =
            deposit_cap_there(decision, &premises, decision->account->contact.flags, &figures->cap);
    }
    Money room = money_max(NO_MONEY, money_subtract(figures->cap, decision->account->deposit));
    figures->amount = fields->amount.cents ? fields->amount : room;
    require_in_service(decision);
    if (decision->standing->prepaid.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE,
               "No deposit is asked on prepaid service.");
    if (!capped && !fields->amount.cents)
        reject(decision, "malformed", "amount: is needed, as there is no bill or cap to go by");
    else if (!figures->amount.cents)
        refuse(decision, "deposit-limit", RULE_DEPOSIT_CAP, "The %s held already reaches the cap.",
               USD(decision->account->deposit));
    else if (parts > PARTS_MAX || parts > figures->amount.cents)
        reject(decision, "malformed", "parts: at most %d, of a cent or more each", PARTS_MAX);
    check_deposit_cap(decision, figures->amount);
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    Date first = due_date(decision->book, decision->today, 0);
    figures->installments = equal_parts(decision->arena, figures->amount, parts);
    for (int i = 0; i < parts; i++) {
        Installment *part = &figures->installments.items[i];
        part->on = date_add_months(first, i);
        pass(decision, NO_RULE, "%s is due by %s.", USD(part->amount), DAY(part->on));
        emit(decision, EVENT_CHARGE,
             &(Charge){CHARGE_DEPOSIT, part->amount, fields->reason, part->on});
    }
}

static void decide_set_interest(Decision *decision) {
    const DepositRate *rate = decision->fields;
    if (!catalog_book(decision->catalog, rate->rulebook))
        reject(decision, "unknown-rulebook", "There is no rule book %s.", rate->rulebook);
    else if (exact_compare(exact_percent(rate->percent), exact_fraction(1, 1)) > 0)
        reject(decision, "malformed", "percent: is over 100");
    emit(decision, EVENT_DEPOSIT_RATE, rate);
}

const CommandType ASK_DEPOSIT = {
    .name = "ask-deposit",
    .summary = "Ask for a deposit, by default up to its cap, at once or in monthly parts",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &ASK_FIELDS,
    .figures = &ASK_FIGURES,
    .decide = decide_ask_deposit,
    .limited = true,
    .amount = "amount",
    .since = 2};

const CommandType SET_DEPOSIT_INTEREST = {.name = "set-deposit-interest",
                                          .summary = "Give the yearly interest that deposits earn",
                                          .scope = SCOPE_STORE,
                                          .roles = MANAGING_ROLES,
                                          .fields = &DEPOSIT_RATE_FIELDS,
                                          .decide = decide_set_interest,
                                          .centre_only = true,
                                          .since = 2};
