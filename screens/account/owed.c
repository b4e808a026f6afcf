/* What is owed and when: the figures behind the balance. */
#include "screens/frame/app.h"

static const char *ask_text(Arena *arena, const Ask *ask) {
    switch (ask->kind) {
    case ASK_SERVICE:
        return arena_format(arena, "Bill %d", ask->bill);
    case ASK_FEE:
        return ask->late_charge ? "Late charge" : "Fee or other charge";
    case ASK_INSTALLMENT:
        return "Installment";
    case ASK_SPREAD:
        return "Part of a shortfall";
    case ASK_PLEDGE:
        return "Pledged by an agency";
    case ASK_DISPUTED:
        return "In dispute";
    default:
        return "Adjustment or plan balance";
    }
}

static void show_ask(Page *page, const Ask *ask, Date today) {
    bool late = ask_is_past_due(ask, today);
    show_amount(page, late ? STYLE_ALERT : STYLE_PLAIN, ask_text(page->arena, ask), ask->open);
    if (date_is_set(ask->due_on))
        page_text(page, 32, 32, late ? STYLE_ALERT : STYLE_PLAIN, "%s %s", late ? "was due" : "due",
                  DAY(ask->due_on));
    else
        page_text(page, 32, 32, STYLE_PLAIN,
                  ask->kind == ASK_DISPUTED ? "held until the decision" : "due with the next bill");
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    const Standing *standing = current.standing;
    const RuleBook *book = app_book(app, current.account);
    show_identity(page, current.account);
    page_rule(page, "What is owed, in the order that payments settle it");
    page_pin(page);
    EACH (ask, standing->asks)
        show_ask(page, ask, standing->today);
    if (standing->epp.active)
        show_amount(page, STYLE_PLAIN, "Plan balance: actual charges less plan amounts",
                    money_add(standing->epp.balance, standing->epp.carry));
    if (standing->prepaid.active) {
        show_amount(page, STYLE_PLAIN, "Prepaid grace", standing->prepaid.grace);
        show_amount(page, STYLE_PLAIN, "Prepaid credit", money_negate(standing->prepaid.credit));
    }
    if (standing->credit.cents)
        show_amount(page, STYLE_PLAIN, "Paid ahead", money_negate(standing->credit));
    show_amount(page, STYLE_BOLD, "Balance", current.account->balance);
    if (current.account->deposit.cents)
        show_amount(page, STYLE_DIM, "Deposit, which is not part of the balance",
                    current.account->deposit);
    page_rule(page, "Rules");
    for (RuleId id = RULE_DUE_DAYS; id <= RULE_LATE_AID_DELAY; id++)
        show_rule(page, book, id);
    if (standing->epp.active)
        show_rule(page, book, RULE_EPP_SETTLEMENT);
}

const Screen OWED_SCREEN = {
    "Everything that makes up the balance, with its due date, and the rules on paying late.",
    build};
