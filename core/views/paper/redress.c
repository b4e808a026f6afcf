/* The corrected bill, and the decision on a dispute. */
#include "core/views/paper/letters.h"

static CorrectionView corrected_bills(const AsOf *as_of, const Correction *correction) {
    const Rule *spread = &as_of->standing->book->rules[RULE_SPREAD_BACK_BILL];
    CorrectionView view = {.reason = correction->reason,
                           .cause = correction->cause,
                           .discovered = correction->discovered,
                           .total = correction->total};
    int short_months = 0;
    EACH (month, correction->months) {
        const Service *service =
            account_served(as_of->account, month->bill, correction->meter)->service;
        LIST_PUSH(as_of->arena, view.periods,
                  (CorrectedPeriod){month->bill, service->from, service->to, month->usage,
                                    service->unit, month->billed, month->correct, month->allowed});
        short_months += month->allowed.cents > 0;
    }
    if (flags_have(spread->set, correction->cause) && short_months > 1)
        view.spread_months = short_months;
    return view;
}

/* What a month had come to before this correction of it. */
static Money charged_before(const AsOf *as_of, int meter, Date month) {
    const Account *before = account_before(as_of->arena, as_of->account, as_of->event);
    return timeline_prepaid_month(&before->meters.items[meter], month)->charges;
}

static CorrectionView corrected_months(const AsOf *as_of, const Recharge *recharge) {
    CorrectionView view = {
        .of_prepaid = true, .reason = recharge->reason, .total = recharge->total};
    EACH (month, recharge->months)
        LIST_PUSH(as_of->arena, view.periods,
                  (CorrectedPeriod){.from = month->month,
                                    .to = date_add_months(month->month, 1),
                                    .billed = charged_before(as_of, recharge->meter, month->month),
                                    .correct = month->correct});
    return view;
}

CorrectionView correction_view(const AsOf *as_of) {
    const Event *event = as_of->event;
    CorrectionView view = event->kind == EVENT_RECHARGE ? corrected_months(as_of, event->recharge)
                                                        : corrected_bills(as_of, event->correction);
    EACH (period, view.periods) {
        view.billed = money_add(view.billed, period->billed);
        view.correct = money_add(view.correct, period->correct);
        view.from = date_earliest(view.from, period->from);
        view.to = date_latest(view.to, period->to);
    }
    view.barred = money_subtract(money_subtract(view.correct, view.billed), view.total);
    view.on_prepaid = as_of->standing->prepaid.active;
    if (date_is_set(as_of->account->closed_on))
        view.due_on = due_date(as_of->standing->book, event->on, 0);
    return view;
}

DecisionView decision_view(const AsOf *as_of) {
    const Ruling *ruling = as_of->event->ruling;
    const Event *opened = as_of->account->disputes.items[ruling->dispute - 1].opened;
    return (DecisionView){opened->dispute, opened->on, ruling,
                          date_is_set(as_of->account->closed_on),
                          as_of_clause(as_of, RULE_DISPUTE_DAYS)};
}
