/* The rule, figures and clause behind an option or a line of history. */
#include "screens/parts/parts.h"

typedef struct {
    const char *title;
    Checks checks;
} Explained;

static void build_checks(App *app, View *view, Page *page) {
    (void)app;
    const Explained *explained = view->state;
    page_rule(page, explained->title);
    show_checks(page, explained->checks, true);
}

static const Screen CHECKS_SCREEN = {"Each check, with the rule behind it in plain words.",
                                     build_checks};

void why_open(App *app, const char *account, const char *title, const Reply *reply) {
    Arena arena = {0};
    Explained *explained = ARENA_NEW(&arena, Explained);
    explained->title = arena_string(&arena, title);
    EACH (check, reply->checks) {
        LIST_PUSH(&arena, explained->checks, *check);
        LIST_LAST(explained->checks)->text = arena_string(&arena, check->text);
    }
    app_open_with(app, &CHECKS_SCREEN, account, arena, explained);
}

/* The rules that bear on each kind of event, as a range of the table. */
static const struct {
    EventKind kind;
    RuleId first;
    RuleId last;
} BEARING[] = {
    {EVENT_PAYMENT, RULE_MAIL_GRACE, RULE_MAIL_GRACE},
    {EVENT_LATE_CHARGE, RULE_LATE_WHEN, RULE_LATE_AID_DELAY},
    {EVENT_RETURN, RULE_RETURNED_FEE, RULE_RETURNED_METHODS},
    {EVENT_WAIVER, RULE_WAIVER_APPROVAL, RULE_WAIVER_APPROVAL},
    {EVENT_EPP_JOINED, RULE_EPP_PAID_UP, RULE_EPP_HALVES_OVER},
    {EVENT_EPP_LEFT, RULE_EPP_LEAVE_DEBIT, RULE_EPP_LEAVE_REFUND},
    {EVENT_DEFAULT, RULE_EPP_REMOVE_MISSED, RULE_EPP_LEAVE_DEBIT},
    {EVENT_AGREEMENT, RULE_DEFER_APPROVAL, RULE_DEFER_PLEDGE_DAYS},
    {EVENT_CORRECTION, RULE_REFUND, RULE_BACK_BILL_LONGER},
    {EVENT_DISPUTE, RULE_DISPUTE_DAYS, RULE_DISPUTE_HOLD},
    {EVENT_EPP_CHANGED, RULE_EPP_SETTLE_DEBIT, RULE_REVIEW_DECLINE},
    {EVENT_NOTICE, RULE_DEFER_NOTICE, RULE_FINAL_NOTICE},
    {EVENT_HOLD, RULE_MEDICAL_DAYS, RULE_POSTPONE},
    {EVENT_DISCONNECTED, RULE_DEFER_NOTICE, RULE_OPEN_NEXT_DAY},
    {EVENT_OUTAGE, RULE_OUTAGE_DAYS, RULE_OUTAGE_REACH},
    {EVENT_DAILY_CHARGE, RULE_SERVICE_CHARGE, RULE_PREPAID_ESTIMATES},
    {EVENT_PREPAID_JOINED, RULE_PREPAID_DOWN, RULE_PREPAID_ALONE},
    {EVENT_RULING, RULE_DISPUTE_DAYS, RULE_DISPUTE_HOLD},
};

static void show_details(Page *page, const Event *event) {
    if (event->kind == EVENT_CORRECTION) {
        EACH (month, event->correction->months)
            show_amount(page, STYLE_PLAIN,
                        arena_format(page->arena, "Bill %d: billed %s, right %s, allowed",
                                     month->bill, USD(month->billed), USD(month->correct)),
                        month->allowed);
    } else if (event->kind != EVENT_NOTE && event->kind != EVENT_CONFLICT) {
        show_record(page, event_schema(event->kind), event->body);
    }
}

static void build_history(App *app, View *view, Page *page) {
    Outcome current;
    History history = app_account(app, view, page, &current)
                          ? account_history(page->arena, current.account)
                          : (History){0};
    if (!history.items || view->number >= history.count)
        return;
    const HistoryItem *item = &history.items[view->number];
    const Event *event = item->event;
    const RuleBook *book = book_on(
        catalog_book(store_catalog(app->store), current.account->opened->rulebook), item->on);
    bool broken_agreement = event->kind == EVENT_DEFAULT && event->defaulted->plan == PLAN_DEFERRED;
    show_identity(page, current.account);
    page_rule(page, arena_format(page->arena, "%s, by %s", DAY(item->on),
                                 text_or(event->by, "the rules")));
    page_line(page, STYLE_BOLD, "%s", item->text);
    show_details(page, event);
    for (int i = 0; i < COUNT_OF(BEARING); i++) {
        if (BEARING[i].kind != (broken_agreement ? EVENT_AGREEMENT : event->kind))
            continue;
        page_rule(page, "Rules on that day");
        for (RuleId id = BEARING[i].first; id <= BEARING[i].last; id++)
            show_rule(page, book, id);
    }
}

static const Screen HISTORY_SCREEN = {
    "One line of the history in full, with the rules in effect on its day.", build_history};

void why_open_history(App *app, const char *account, int place) {
    app_open(app, &HISTORY_SCREEN, account, place);
}
