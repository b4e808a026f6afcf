/* What is owed and when: the figures behind the balance. */
#include "screens/parts/parts.h"

static const char *item_text(Arena *arena, const Schedule *schedule) {
    switch (schedule->monthly.cents ? ITEM_ADVANCE : schedule->item.kind) {
    case ITEM_SERVICE:
        return schedule->item.bill ? arena_format(arena, "Bill %d", schedule->item.bill)
                                   : "Brought forward";
    case ITEM_ADJUSTMENT:
        return schedule->item.bill ? arena_format(arena, "More for bill %d", schedule->item.bill)
                                   : "Adjustment";
    case ITEM_LATE_CHARGE:
        return "Late charge";
    case ITEM_DEPOSIT:
        return "Deposit";
    case ITEM_REFUND:
        return "Paid out";
    case ITEM_ADVANCE:
        return schedule->bill ? arena_format(arena, "Bill %d", schedule->bill) : "Plan amount";
    case ITEM_PREPAID:
        return "Prepaid service";
    default:
        return "Fee or other charge";
    }
}

static const char *schedule_text(Arena *arena, const Schedule *schedule) {
    if (schedule->dispute)
        return arena_format(arena, "In dispute: %s", item_text(arena, schedule));
    return schedule->under == UNDER_AGREEMENT ? "Installment"
           : schedule->under == UNDER_SPREAD  ? "Part of a shortfall"
           : schedule->under == UNDER_PLEDGE  ? "Pledged by an agency"
                                              : item_text(arena, schedule);
}

static void show_sum(Page *page, const Schedule *sum, Date today) {
    bool late = is_past_due(sum, &today);
    show_amount(page, late ? STYLE_ALERT : STYLE_PLAIN, schedule_text(page->arena, sum), sum->open);
    if (date_is_set(sum->due_on))
        page_text(page, 32, 32, late ? STYLE_ALERT : STYLE_PLAIN, "%s %s", late ? "was due" : "due",
                  DAY(sum->due_on));
    else
        page_text(page, 32, 32, STYLE_PLAIN,
                  sum->dispute ? "held until the decision" : "due with the next bill");
}

/* Sums that would read the same are one row. */
static void show_sums(Page *page, const Standing *standing) {
    Schedule sum = {0};
    EACH (schedule, standing->ledger.open) {
        if (!is_asked(schedule, NULL))
            continue;
        if (date_equal(sum.due_on, schedule->due_on) && sum.open.cents &&
            text_equal(schedule_text(page->arena, &sum), schedule_text(page->arena, schedule))) {
            sum.open = money_add(sum.open, schedule->open);
            continue;
        }
        if (sum.open.cents)
            show_sum(page, &sum, standing->today);
        sum = *schedule;
    }
    if (sum.open.cents)
        show_sum(page, &sum, standing->today);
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
    show_sums(page, standing);
    if (standing->epp.active)
        show_amount(page, STYLE_PLAIN, "Plan balance: actual charges less plan amounts",
                    money_add(standing->epp.balance, standing->epp.carry));
    if (standing->prepaid.active) {
        show_amount(page, STYLE_PLAIN, "Owed on prepaid, and repaid from each payment",
                    standing->prepaid.grace);
        show_amount(page, STYLE_PLAIN, "Prepaid credit", money_negate(standing->prepaid.credit));
    }
    if (standing->ledger.credit.cents)
        show_amount(page, STYLE_PLAIN, "Paid ahead", money_negate(standing->ledger.credit));
    show_amount(page, STYLE_BOLD, "Balance", current.account->balance);
    if (current.account->deposit.cents)
        show_amount(page, STYLE_DIM, "Deposit, which is not part of the balance",
                    current.account->deposit);
    page_rule(page, "Rules");
    for (RuleId id = 0; id < RULE_COUNT; id++)
        if (rule_is_about(id, "due") || rule_is_about(id, "late"))
            show_rule(page, book, id);
    if (standing->epp.active)
        show_rule(page, book, RULE_EPP_SETTLEMENT);
}

const Screen OWED_SCREEN = {
    "Everything that makes up the balance, with its due date, and the rules on paying late.",
    build};
