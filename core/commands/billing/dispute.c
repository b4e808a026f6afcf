/* Disputes, and their decisions. */
#include "core/commands/billing/billing.h"
#include "core/decision/decision.h"

typedef struct {
    Date decide_by;
    int dispute;
} DisputeFigures;

typedef struct {
    int dispute; /* unset: the oldest that is open */
    Money credit;
    Money charge;
    const char *findings;
} RulingFields;

static const Schema DISPUTE_FIELDS =
    SCHEMA_OF(DisputeFields, FIELD(DisputeFields, bill, .traits = POSITIVE),
              FIELD(DisputeFields, amount, .traits = POSITIVE),
              FIELD(DisputeFields, reason, .traits = REQUIRED));

static const Schema DISPUTE_FIGURES =
    SCHEMA_OF(DisputeFigures, FIELD(DisputeFigures, decide_by), FIELD(DisputeFigures, dispute));

static const Schema RULING_FIELDS = SCHEMA_OF(
    RulingFields, FIELD(RulingFields, dispute, .traits = POSITIVE), FIELD(RulingFields, credit),
    FIELD(RulingFields, charge), FIELD(RulingFields, findings, .traits = REQUIRED));

/* What the bill charged or asked, less what is in dispute or was credited after one. */
static Money disputable(const Account *account, const Bill *bill) {
    Money left = money_max(bill_total(bill), money_add(bill->asked, bill->other));
    EACH (matter, account->disputes) {
        if (matter->opened->dispute->bill != bill->number)
            continue;
        left = matter->closed ? money_add(left, matter->closed->ruling->adjustment)
                              : money_subtract(left, matter->opened->dispute->amount);
    }
    return money_max(left, NO_MONEY);
}

static void decide_open_dispute(Decision *decision) {
    const DisputeFields *fields = decision->fields;
    const Billed *billed = account_bill(decision->account, fields->bill);
    bool of_charges = !fields->bill && decision->standing->prepaid.active;
    if (!fields->bill && (!of_charges || !fields->amount.cents)) {
        reject(decision, "malformed", of_charges ? "amount: is needed" : "bill: is needed");
        return;
    }
    if (!billed && !of_charges) {
        reject(decision, "unknown-bill", "There is no bill %d: the account has %d.", fields->bill,
               decision->account->bills.count);
        return;
    }
    Money most = billed ? disputable(decision->account, billed->bill) : fields->amount;
    Dispute dispute = {.bill = fields->bill,
                       .amount = fields->amount.cents ? fields->amount : most,
                       .reason = fields->reason,
                       .decide_by =
                           date_add_days(decision->today, decision->rules[RULE_DISPUTE_DAYS].count),
                       .held = decision->rules[RULE_DISPUTE_HOLD].flag};
    if (dispute.amount.cents > most.cents || most.cents == 0)
        refuse(decision, "amount", RULE_DISPUTE_DAYS, "Only %s of bill %d is left to dispute.",
               USD(most), fields->bill);
    if (decision->standing->prepaid.active)
        pass(decision, RULE_DISPUTE_HOLD,
             "Until the decision, service is not cut while there would be credit but for this %s.",
             USD(dispute.amount));
    else if (dispute.held)
        pass(decision, RULE_DISPUTE_HOLD,
             "Until the decision, %s is not past due and draws no late charge.",
             USD(dispute.amount));
    else
        pass(decision, RULE_DISPUTE_HOLD, "The bill is still owed in full, under protest.");
    pass(decision, RULE_DISPUTE_DAYS, "A written decision is due by %s.", DAY(dispute.decide_by));
    *(DisputeFigures *)decision->figures =
        (DisputeFigures){dispute.decide_by, decision->account->disputes.count + 1};
    emit(decision, EVENT_DISPUTE, &dispute);
}

static int choose_dispute(Decision *decision, int number) {
    const Matters *disputes = &decision->account->disputes;
    for (int i = 0; i < disputes->count && !number; i++)
        number = disputes->items[i].closed ? 0 : i + 1;
    if (!number || number > disputes->count)
        reject(decision, "unknown-dispute", "There is no such dispute waiting for a decision.");
    else if (disputes->items[number - 1].closed)
        refuse(decision, "decided", RULE_DISPUTE_DAYS, "Dispute %d was decided on %s.", number,
               DAY(disputes->items[number - 1].closed->on));
    else
        return number;
    return 0;
}

static void warn_if_corrected(Decision *decision, int bill) {
    EACH (event, decision->account->events)
        if (event->kind == EVENT_CORRECTION)
            EACH (month, event->correction->months)
                if (month->bill == bill && month->allowed.cents < 0)
                    warn(decision, "already-credited",
                         "A correction on %s already credited %s of bill %d. This is on top of "
                         "that.",
                         DAY(event->on), USD(money_abs(month->allowed)), bill);
}

static void decide_dispute(Decision *decision) {
    const RulingFields *fields = decision->fields;
    const Rule *threshold = &decision->rules[RULE_CORRECT_APPROVAL];
    int number = choose_dispute(decision, fields->dispute);
    if (!number)
        return;
    const Dispute *dispute = decision->account->disputes.items[number - 1].opened->dispute;
    Money adjustment = money_subtract(fields->charge, fields->credit);
    if (fields->charge.cents && fields->credit.cents)
        reject(decision, "malformed", "Give a credit or a further charge, not both.");
    if (fields->credit.cents > dispute->amount.cents)
        refuse(decision, "amount", RULE_DISPUTE_DAYS,
               "Only %s is in dispute. For more than that, correct the bill.",
               USD(dispute->amount));
    if (threshold->written && money_abs(adjustment).cents > threshold->money.cents)
        escalate(decision, "approval", RULE_CORRECT_APPROVAL,
                 "An adjustment of %s is over %s, and needs approval.", USD(money_abs(adjustment)),
                 USD(threshold->money));
    if (fields->credit.cents)
        warn_if_corrected(decision, dispute->bill);
    pass(decision, RULE_DISPUTE_HOLD, "Of the %s disputed on bill %d, %s is credited. %s %s.",
         USD(dispute->amount), dispute->bill, USD(fields->credit),
         dispute->held ? "What is still owed is due"
                       : "The bill keeps its due date, and any further charge is due",
         with_next_bill(decision));
    emit(decision, EVENT_RULING, &(Ruling){number, adjustment, fields->findings});
}

const CommandType OPEN_DISPUTE = {.name = "open-dispute",
                                  .summary = "Log a dispute over a bill",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &DISPUTE_FIELDS,
                                  .figures = &DISPUTE_FIGURES,
                                  .decide = decide_open_dispute};

const CommandType DECIDE_DISPUTE = {.name = "decide-dispute",
                                    .summary = "Record the written decision on a dispute",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &RULING_FIELDS,
                                    .decide = decide_dispute,
                                    .limited = true,
                                    .amount = "credit"};
