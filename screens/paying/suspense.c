/* Money that matches no account, and the forms that deal with it. */
#include "screens/paying/paying.h"

enum { ITEMS_MAX = 200 };

static const Held *held_of(const Outcome *item) {
    const Event *event = account_latest(item->account, EVENT_HELD);
    return event ? event->held : NULL;
}

static void show_item(const Form *form, Page *page, const Outcome *item) {
    const Held *held = held_of(item);
    (void)form;
    if (!held)
        return;
    page_line(page, STYLE_BOLD, "%s, paid on %s, for account %s", USD(held->amount),
              DAY(held->paid_on), text_or(held->named, "(none)"));
    page_line(page, STYLE_PLAIN, "By %s, reference %s, from %s",
              choice_name(METHOD_NAMES, held->method ? held->method : METHOD_ACH),
              text_or(held->reference, "none"),
              text_or(held->payer, text_or(held->agency, "nobody named")));
}

static const FormSpec ASSIGN_FORM = {
    "Assign money in suspense", &ASSIGN_PAYMENT, "Assigned.", .context = show_item,
    .inputs = {{"to", "To account"}, {"reason", "How you know", .wide = true}}};

static const FormSpec RETURN_HELD_FORM = {"Money in suspense went back", &RETURN_HELD, "Recorded.",
                                          .context = show_item,
                                          .inputs = {{"reason", "How and why", .wide = true}}};

void assign_open(App *app, const Choice *choice) {
    form_open(app, &ASSIGN_FORM, choice->account, NULL);
}

static void show_row(Page *page, Style style, const char *const cells[5]) {
    page_row(page);
    page_text(page, 1, 13, style, "%s", cells[0]);
    page_right(page, 27, style, "%s", cells[1]);
    page_text(page, 29, 15, style, "%s", cells[2]);
    page_text(page, 45, 16, style, "%s", cells[3]);
    page_text(page, 62, 0, style, "%s", cells[4]);
}

static void build(App *app, View *view, Page *page) {
    QueueRows rows = {0};
    Money total = NO_MONEY;
    (void)view;
    store_queue(app->store, page->arena, (Flags){FLAG(TASK_SUSPENSE)}, ITEMS_MAX, &rows,
                &app->message);
    page_rule(page, "Suspense: money that matches no account");
    show_row(page, STYLE_DIM,
             (const char *[]){"Paid", "Amount", "Said to be for", "Reference", "From"});
    page_pin(page);
    EACH (row, rows) {
        Outcome item;
        const Held *held = store_view(app->store, page->arena, row->account, &item, &app->message)
                               ? held_of(&item)
                               : NULL;
        if (!held)
            continue;
        show_row(page, STYLE_PLAIN,
                 (const char *[]){DAY(held->paid_on), USD(held->amount), text_or(held->named, ""),
                                  text_or(held->reference, ""), text_or(held->payer, "")});
        page_choice(page, (Choice){assign_open, NULL, row->account});
        total = money_add(total, held->amount);
    }
    page_rule(page, NULL);
    if (rows.count)
        page_line(page, STYLE_BOLD, "%s in %s%d item%s", USD(total),
                  rows.count == ITEMS_MAX ? "the first " : "", rows.count, text_plural(rows.count));
    else
        page_line(page, STYLE_PLAIN, "Nothing is in suspense.");
    page->hints = "Enter|assign|Tab|it went back|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (pressed == PRESS_TAB && choice)
        form_open(app, &RETURN_HELD_FORM, choice->account, NULL);
    return pressed == PRESS_TAB;
}

static const Screen SUSPENSE_SCREEN = {
    "Payments from files that name no account here. Enter assigns one to a customer, and it counts "
    "from the day it was paid. With Tab, a supervisor records that it went back to its payer.",
    build, key};

void suspense_open(App *app) {
    app_open(app, &SUSPENSE_SCREEN, NULL, 0);
}
