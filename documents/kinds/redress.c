/* The corrected bill, and the decision on a dispute. */
#include "documents/kinds/draft.h"

static void put_period(Values *row, const CorrectedPeriod *period) {
    put_date(row, "from", period->from);
    put_date(row, "to", period->to);
    put_money(row, "billed", period->billed);
    put_money(row, "correct", period->correct);
    put_money(row, "difference", money_subtract(period->correct, period->billed));
    if (!period->bill)
        return;
    put_count(row, "bill", period->bill);
    put_usage(row, period->usage, period->unit);
    put_money(row, "allowed", period->allowed);
}

void draft_correction(Draft *draft) {
    CorrectionView view = correction_view(&draft->as_of);
    Values *values = draft->values;
    draft_as(draft, "corrected-bill", NULL);
    EACH (period, view.periods)
        put_period(put_item(values, "months"), period);
    put_flag(values, "prepaid", view.of_prepaid);
    put_flag(values, "on_prepaid", view.on_prepaid);
    put_text(values, "reason", view.reason);
    put_word(values, "cause", "cause", choice_name(CAUSE_NAMES, view.cause));
    put_date(values, "discovered", view.discovered);
    put_date(values, "from", view.from);
    put_date(values, "to", view.to);
    put_money(values, "total_billed", view.billed);
    put_money(values, "total_correct", view.correct);
    put_money(values, "total_difference", money_subtract(view.correct, view.billed));
    put_money(values, "barred", view.barred);
    put_money(values, "total", view.total);
    put_money(values, "owed", money_max(view.total, NO_MONEY));
    put_money(values, "refund", money_max(money_negate(view.total), NO_MONEY));
    put_count(values, "spread_months", view.spread_months);
    put_date(values, "due_on", view.due_on);
}

void draft_decision(Draft *draft) {
    DecisionView view = decision_view(&draft->as_of);
    Values *values = draft->values;
    draft_as(draft, "decision", NULL);
    put_count(values, "bill", view.dispute->bill);
    put_money(values, "disputed", view.dispute->amount);
    put_date(values, "opened_on", view.opened_on);
    put_text(values, "reason", view.dispute->reason);
    put_flag(values, "was_held", view.dispute->held);
    put_text(values, "findings", view.ruling->findings);
    put_money(values, "credit", money_max(money_negate(view.ruling->adjustment), NO_MONEY));
    put_money(values, "charge", money_max(view.ruling->adjustment, NO_MONEY));
    put_flag(values, "closed", view.account_closed);
    put_name(values, "clause", view.clause);
}
