/* Disputes, and their decisions. */
#include "core/commands/billing/billing.h"
#include "core/procedures/moving.h"
#include "core/procedures/procedures.h"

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

/* All that is posted for the bill's days, line by line. */
static Split posted_for(Arena *arena, const Account *account, int bill) {
    ServedList periods = account_periods(arena, account, bill);
    Split posted = {0};
    EACH (served, periods)
        posted = split_add(arena, posted, (*served)->posted);
    return posted;
}

/* What the bill charged as it was last corrected, or what the plan asked, less what is in dispute.
 */
static Money disputable(Arena *arena, const Account *account, const Bill *bill) {
    Money charged = money_add(money_subtract(bill_total(bill), bill->charges),
                              split_total(posted_for(arena, account, bill->number)));
    Money asked = bill->on_plan ? money_add(bill->asked, bill->other) : NO_MONEY;
    Money held = NO_MONEY;
    EACH (question, account->disputes) {
        const Ruling *ruling = question->closed ? question->closed->ruling : NULL;
        if (question->opened->dispute->bill != bill->number)
            continue;
        held = money_add(held, ruling ? NO_MONEY : question->opened->dispute->amount);
        asked = money_add(asked, ruling && bill->on_plan ? ruling->adjustment : NO_MONEY);
        if (ruling && ruling->split.count)
            charged =
                money_add(charged, money_subtract(ruling->adjustment, split_total(ruling->split)));
    }
    return money_max(NO_MONEY, money_subtract(money_max(charged, asked), held));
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
    Money most =
        billed ? disputable(decision->arena, decision->account, billed->bill) : fields->amount;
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
    if (dispute.held && billed)
        bring_back_disputed(decision, dispute.bill, dispute.amount);
    emit(decision, EVENT_DISPUTE, &dispute);
}

static int choose_dispute(Decision *decision, int number) {
    const Questions *disputes = &decision->account->disputes;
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

/* What corrections have credited on the bill after that place in the history. */
static Money corrected_since(const Account *account, int place, int bill) {
    Money credited = NO_MONEY;
    Events later = account_events_after(account, place);
    EACH (event, later)
        if (event->kind == EVENT_CORRECTION)
            EACH (month, event->correction->months)
                if (month->bill == bill)
                    credited = money_subtract(credited, month->allowed);
    return money_max(NO_MONEY, credited);
}

/* A further charge is for the bill's days, so their limit binds it. */
static Money limit_charge(Decision *decision, const Event *opened, Money charge) {
    ServedList periods = account_periods(decision->arena, decision->account, opened->dispute->bill);
    if (!charge.cents || !periods.count)
        return charge;
    Exact share = limit_late_charging(decision, periods.items[0], decision->asked_on);
    return exact_to_money(exact_multiply(exact_money(charge), share));
}

/* It is for service as far as service was charged, in the shares of what is posted. */
static Split split_ruling(Decision *decision, int bill, Money adjustment) {
    const Meter *meter = decision->account->meters.items;
    Split posted = bill || !meter->periods.count
                       ? posted_for(decision->arena, decision->account, bill)
                       : LIST_LAST(meter->periods)->posted;
    return split_scale(decision->arena, posted,
                       money_max(adjustment, money_negate(split_total(posted))));
}

static void decide_dispute(Decision *decision) {
    const RulingFields *fields = decision->fields;
    int number = choose_dispute(decision, fields->dispute);
    if (!number)
        return;
    const Event *opened = decision->account->disputes.items[number - 1].opened;
    const Dispute *dispute = opened->dispute;
    Money corrected =
        money_min(fields->credit, corrected_since(decision->account, opened->place, dispute->bill));
    Money credit = money_subtract(fields->credit, corrected);
    Money adjustment = money_subtract(limit_charge(decision, opened, fields->charge), credit);
    if (fields->charge.cents && fields->credit.cents)
        reject(decision, "malformed", "Give a credit or a further charge, not both.");
    if (fields->credit.cents > dispute->amount.cents)
        refuse(decision, "amount", RULE_DISPUTE_DAYS,
               "Only %s is in dispute. For more than that, correct the bill.",
               USD(dispute->amount));
    check_adjustment(decision, "An adjustment", adjustment);
    if (corrected.cents)
        warn(decision, "already-credited",
             "Correcting bill %d has already credited %s of this, which is not credited again.",
             dispute->bill, USD(corrected));
    Money earlier = corrected_since(decision->account, 0, dispute->bill);
    if (credit.cents && !corrected.cents && earlier.cents)
        warn(decision, "already-credited",
             "Corrections before the dispute already credited %s of bill %d. This is on top of "
             "that.",
             USD(earlier), dispute->bill);
    pass(decision, RULE_DISPUTE_HOLD, "Of the %s disputed on bill %d, %s is credited. %s %s.",
         USD(dispute->amount), dispute->bill, USD(credit),
         dispute->held ? "What is still owed is due"
                       : "The bill keeps its due date, and any further charge is due",
         with_next_bill(decision));
    emit(decision, EVENT_RULING,
         &(Ruling){number, adjustment, fields->findings,
                   split_ruling(decision, dispute->bill, adjustment)});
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
