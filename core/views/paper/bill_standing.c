#include "core/views/paper/bill_standing.h"

/* The figure that holds the ask out of the amount due; NULL if it is part of that. */
static Money *set_aside_as(BillStanding *figures, const Ask *ask, Date today, Date due_on) {
    if (ask_is_past_due(ask, today))
        return NULL;
    if (ask->kind == ASK_PLEDGE)
        return &figures->pledged;
    if (ask->kind == ASK_DISPUTED)
        return &figures->disputed;
    if (date_is_set(ask->due_on) && !date_before(due_on, ask->due_on))
        return NULL;
    return ask->kind == ASK_INSTALLMENT || ask->kind == ASK_SPREAD ? &figures->installments
                                                                   : &figures->later;
}

static void sort_asks(Arena *arena, BillStanding *figures, const Standing *standing, Date due_on) {
    EACH (ask, standing->asks) {
        Money *aside = set_aside_as(figures, ask, standing->today, due_on);
        Money *sum = aside ? aside : &figures->amount_due;
        *sum = money_add(*sum, ask->open);
        if (!aside && ask->open.cents && !ask_is_past_due(ask, standing->today) &&
            !date_equal(ask->due_on, due_on))
            LIST_PUSH(arena, figures->earlier,
                      (DueEarlier){ask->due_on, ask->open, ask->kind == ASK_INSTALLMENT});
    }
}

static void set_late_terms(BillStanding *figures, const RuleBook *book, const Bill *bill) {
    const Rule *rules = book->rules;
    figures->late_exempt = !rules[RULE_LATE_WHEN].written ||
                           !rule_may_charge(book, RULE_LATE_PERCENT) ||
                           !rule_may_charge(book, RULE_LATE_LEAST) ||
                           (bill->on_plan && rules[RULE_LATE_EPP_EXEMPT].flag);
    if (figures->late_exempt)
        return;
    figures->late_percent = rules[RULE_LATE_PERCENT].percent;
    figures->late_least = rules[RULE_LATE_LEAST].money;
    if (rules[RULE_LATE_WHEN].choice == LATE_AFTER_DUE)
        figures->late_on = date_add_days(bill->due_on, rules[RULE_MAIL_GRACE].count + 1);
}

BillStanding bill_standing(Arena *arena, const Account *account, const Standing *standing,
                           const Bill *bill) {
    const Epp *epp = &standing->epp;
    bool settled = epp->settled.bill == bill->number;
    BillStanding figures = {.balance = account->balance,
                            .past_due = standing->past_due,
                            .plan_balance = money_add(epp->balance, epp->carry),
                            .credit = standing->credit,
                            .plan_monthly = epp->monthly,
                            .plan_bill = settled ? MONTHS_A_YEAR : epp->bills,
                            .plan_settled = settled};
    sort_asks(arena, &figures, standing, bill->due_on);
    set_late_terms(&figures, standing->book, bill);
    return figures;
}
