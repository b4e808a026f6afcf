/* The account on one screen. Its sections are in the files beside this one. */
#include <string.h>

#include "screens/account/account.h"

enum { NOTES_SHOWN = 2 };

static void explain_item(App *app, const Choice *choice) {
    why_open_history(app, choice->account, choice->number);
}

static const char *note_of(const Event *event) {
    return event->kind == EVENT_NOTE   ? event->note->text
           : event->kind == EVENT_CALL ? event->call->note
                                       : NULL;
}

static void show_notes(Page *page, const Account *account) {
    int shown = 0;
    for (int i = account->events.count - 1; i >= 0 && shown < NOTES_SHOWN; i--) {
        const Event *event = &account->events.items[i];
        char *text = arena_string(page->arena, note_of(event));
        if (!text)
            continue;
        for (char *at = text; (at = strchr(at, '\n')) != NULL;)
            *at = ' ';
        if (shown++ == 0)
            page_rule(page, "Notes");
        page_row(page);
        page_text(page, 1, 0, STYLE_DIM, "%s", DAY(event->on));
        page_text(page, 15, 0, STYLE_PLAIN, "%s: %s", event->by, text);
    }
}

static void show_item(Page *page, const Account *account, const HistoryItem *item, int place) {
    const Event *event = item->event;
    int end = page->width - 1;
    page_row(page);
    page_choice(page, event->kind == EVENT_BILL
                          ? bill_choice(account->number, event->bill->number)
                          : (Choice){NULL, explain_item, account->number, .number = place});
    page_text(page, 1, 0, STYLE_DIM, "%s", DAY(item->on));
    if (event->pending)
        page_text(page, 13, 1, STYLE_CAUTION, "*");
    if (item->moves_money) {
        page_right(page, end - 11, STYLE_PLAIN, "%s", money_figure(item->amount).text);
        page_right(page, end, STYLE_DIM, "%s", money_figure(item->balance).text);
    }
    const Billed *billed =
        event->kind == EVENT_BILL ? account_bill(account, event->bill->number) : NULL;
    const char *text = item->text;
    if (billed && account_bill_charges(account, billed->bill).cents != billed->bill->charges.cents)
        text = arena_format(page->arena, "%s, now %s", text,
                            USD(account_bill_charges(account, billed->bill)));
    page_wrap(page, 15, item->moves_money ? end - 37 : 0, STYLE_PLAIN, "%s", text);
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    History history = account_history(page->arena, current.account);
    show_identity(page, current.account);
    show_caller(app, page, &current);
    show_alerts(app, page, &current);
    show_money_and_usage(app, page, &current);
    show_options(app, page, &current);
    show_notes(page, current.account);
    page_rule(page,
              LIST_LAST(history)->event->pending ? "History (* not yet at the center)" : "History");
    page_pin(page);
    for (int i = history.count - 1; i >= 0; i--)
        show_item(page, current.account, &history.items[i], i);
    page->hints = "k|verify|n|note|x|documents|u|contact|g|usage|h|close call|Esc|back";
}

/* The bill that is selected, or else the latest. */
static void build_bill(App *app, View *view, Page *page) {
    const Choice *choice = page_selected(&view->page, &view->place);
    Outcome current;
    if (!app_account(app, view, page, &current) || !current.account->bills.count)
        return;
    bool on_bill = choice && choice->enter == bill_choice(NULL, 0).enter;
    BILL_SCREEN.build(app,
                      &(View){.account = view->account,
                              .number = on_bill ? choice->number : current.account->bills.count},
                      page);
}

const Screen ACCOUNT_SCREEN = {
    "The account as it stands today. Move with the arrows: Enter opens the selected option or "
    "bill, and w "
    "explains whatever is selected. A line marked * has not reached the center yet.",
    build, .beside = build_bill};
