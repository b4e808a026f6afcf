/* The corrected bill, and the decision on a dispute. */
#include "documents/kinds/draft.h"

static void put_total(Draft *draft, Money total) {
    put_money(draft->values, "total", total);
    put_money(draft->values, "owed", money_max(total, NO_MONEY));
    put_money(draft->values, "refund", money_max(money_negate(total), NO_MONEY));
    if (date_is_set(draft->account->closed_on))
        put_date(draft->values, "due_on", due_date(draft->standing->book, draft->event->on, 0));
}

static void put_corrected_bills(Draft *draft, const Correction *correction) {
    Values *values = draft->values;
    Money billed = NO_MONEY;
    Money correct = NO_MONEY;
    Date from = NO_DATE;
    Date to = NO_DATE;
    int short_months = 0;
    EACH (month, correction->months) {
        const Service *service =
            billed_known(account_bill(draft->account, month->bill), correction->meter)->service;
        Values *row = put_item(values, "months");
        put_count(row, "bill", month->bill);
        put_date(row, "from", service->from);
        put_date(row, "to", service->to);
        put_usage(row, month->usage, service->unit);
        put_money(row, "billed", month->billed);
        put_money(row, "correct", month->correct);
        put_money(row, "difference", money_subtract(month->correct, month->billed));
        put_money(row, "allowed", month->allowed);
        billed = money_add(billed, month->billed);
        correct = money_add(correct, month->correct);
        from = date_earliest(from, service->from);
        to = date_latest(to, service->to);
        short_months += month->allowed.cents > 0;
    }
    put_date(values, "from", from);
    put_date(values, "to", to);
    put_money(values, "total_billed", billed);
    put_money(values, "total_correct", correct);
    put_money(values, "total_difference", money_subtract(correct, billed));
    put_money(values, "barred", money_subtract(money_subtract(correct, billed), correction->total));
    put_text(values, "reason", correction->reason);
    put_word(values, "cause", "cause", choice_name(CAUSE_NAMES, correction->cause));
    put_date(values, "discovered", correction->discovered);
    if (flags_have(draft->rules[RULE_SPREAD_BACK_BILL].set, correction->cause) && short_months > 1)
        put_count(values, "spread_months", short_months);
    put_total(draft, correction->total);
}

/* What a month had come to before this correction of it. */
static Money charged_before(const Draft *draft, int meter, Date month) {
    Money charged = prepaid_month(draft->account, meter, month).charged;
    EACH (event, draft->account->events)
        if (event < draft->event && event->kind == EVENT_RECHARGE &&
            event->recharge->meter == meter)
            EACH (earlier, event->recharge->months)
                charged = date_equal(earlier->month, month) ? earlier->correct : charged;
    return charged;
}

static void put_corrected_months(Draft *draft, const Recharge *recharge) {
    Values *values = draft->values;
    Money billed = NO_MONEY;
    Money correct = NO_MONEY;
    EACH (month, recharge->months) {
        Money before = charged_before(draft, recharge->meter, month->month);
        Values *row = put_item(values, "months");
        put_date(row, "from", month->month);
        put_money(row, "billed", before);
        put_money(row, "correct", month->correct);
        put_money(row, "difference", money_subtract(month->correct, before));
        put_date(values, "from", recharge->months.items[0].month);
        put_date(values, "to", date_add_months(month->month, 1));
        billed = money_add(billed, before);
        correct = money_add(correct, month->correct);
    }
    put_flag(values, "prepaid", true);
    put_money(values, "total_billed", billed);
    put_money(values, "total_correct", correct);
    put_money(values, "total_difference", money_subtract(correct, billed));
    put_money(values, "barred", money_subtract(money_subtract(correct, billed), recharge->total));
    put_text(values, "reason", recharge->reason);
    put_total(draft, recharge->total);
}

void draft_correction(Draft *draft) {
    draft_as(draft, "corrected-bill", NULL);
    put_flag(draft->values, "on_prepaid", draft->standing->prepaid.active);
    if (draft->event->kind == EVENT_RECHARGE)
        put_corrected_months(draft, draft->event->recharge);
    else
        put_corrected_bills(draft, draft->event->correction);
}

void draft_decision(Draft *draft) {
    const Ruling *ruling = draft->event->ruling;
    const Event *opened = draft->account->disputes.items[ruling->dispute - 1].opened;
    Values *values = draft->values;
    draft_as(draft, "decision", NULL);
    put_count(values, "bill", opened->dispute->bill);
    put_money(values, "disputed", opened->dispute->amount);
    put_date(values, "opened_on", opened->on);
    put_text(values, "reason", opened->dispute->reason);
    put_flag(values, "was_held", opened->dispute->held);
    put_text(values, "findings", ruling->findings);
    put_money(values, "credit", money_max(money_negate(ruling->adjustment), NO_MONEY));
    put_money(values, "charge", money_max(ruling->adjustment, NO_MONEY));
    put_flag(values, "closed", date_is_set(draft->account->closed_on));
    put_clause(draft, RULE_DISPUTE_DAYS);
}
