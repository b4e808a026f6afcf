/* The search box, which is where the desk opens. */
#include <string.h>

#include "screens/calls/calls.h"
#include "screens/paying/paying.h"

enum { HITS_MAX = 50, CHECKS_MAX = 20 };

static void open_hit(App *app, const Choice *choice) {
    account_open(app, choice->account);
}

static void show_hit(Page *page, const AccountRow *row, const char *remark) {
    int spare = (page->width - COLUMNS_MIN) / 2;
    page_row(page);
    page_choice(page, (Choice){open_hit, .account = row->number});
    page_text(page, 1, 10, STYLE_PLAIN, "%s", row->number);
    page_text(page, 12, 20 + spare, STYLE_BOLD, "%s", row->name);
    if (remark) {
        page_text(page, 33 + spare, 0, STYLE_PLAIN, "%s", remark);
        return;
    }
    page_text(page, 33 + spare, 23 + spare, STYLE_PLAIN, "%s", row->address);
    page_text(page, 57 + 2 * spare, 12, STYLE_DIM, "%s", row->phone);
    page_right(page, page->width - 1, STYLE_PLAIN, "%s", money_figure(row->balance).text);
}

static void show_account(App *app, Page *page, const char *number, const char *remark) {
    AccountRows rows = {0};
    if (store_search(app->store, page->arena, number, 1, &rows, &app->message) && rows.count)
        show_hit(page, rows.items, remark);
}

/* The setting "tour" has lines of an account's number, a tab, and what is worth seeing there. */
static void show_start(App *app, Page *page) {
    char *tour = arena_string(page->arena, store_setting(app->store, page->arena, "tour"));
    if (app->recent[0][0])
        page_rule(page, "Recent");
    for (int i = 0; i < RECENT_MAX && app->recent[i][0]; i++)
        show_account(app, page, app->recent[i], NULL);
    show_unfinished(app, page);
    if (tour)
        page_rule(page, "Accounts worth trying (all made up)");
    while (tour && *tour) {
        const char *number = strsep(&tour, "\t");
        show_account(app, page, number, strsep(&tour, "\n"));
    }
    page_row(page);
    page_line(page, STYLE_DIM,
              "Type a number, name, address, phone, e-mail, meter, receipt or check number.");
}

static void pay_scanned(App *app, const Choice *choice) {
    account_open(app, choice->account);
    form_open(app, &PAY_FORM, choice->account, choice->text);
}

static bool show_scanned(App *app, Page *page, const char *text) {
    const char *account;
    Money amount;
    if (!scan_line_parse(page->arena, text, &account, &amount))
        return false;
    page_rule(page, "Scanned");
    show_account(app, page, account, arena_format(page->arena, "Enter to pay %s", USD(amount)));
    page_choice(page,
                (Choice){pay_scanned, .account = account,
                         .text = amount.cents ? arena_string(page->arena, money_figure(amount).text)
                                              : NULL});
    return true;
}

static void show_payments(App *app, Page *page, FoundPayments payments) {
    if (payments.count)
        page_rule(page, payments.items->check ? "Paid by a check with that number" : "Receipt");
    EACH (payment, payments)
        show_account(app, page, payment->account,
                     arena_format(page->arena, "%s on %s, receipt %s", USD(payment->amount),
                                  DAY(payment->on), payment->receipt));
}

/* A receipt's number can mean nothing else, so it comes first; a check's can. */
static void show_hits(App *app, Page *page, const char *query) {
    AccountRows rows = {0};
    FoundPayments payments = {0};
    store_search(app->store, page->arena, query, HITS_MAX, &rows, &app->message);
    store_search_payments(app->store, page->arena, query, CHECKS_MAX, &payments, &app->message);
    bool is_receipt = payments.count && !payments.items->check;
    if (is_receipt)
        show_payments(app, page, payments);
    if (rows.count) {
        page_rule(page, rows.count == HITS_MAX ? "The first 50: type more to narrow them"
                                               : arena_format(page->arena, "%d found", rows.count));
    } else if (!payments.count) {
        store_search_near(app->store, page->arena, query, HITS_MAX, &rows, &app->message);
        page_rule(page, rows.count ? "None found. These are spelled nearly so" : "None found");
        if (!rows.count)
            page_line(page, STYLE_DIM, "Try fewer words, or the phone or meter number.");
    }
    EACH (row, rows)
        show_hit(page, row, NULL);
    if (!is_receipt)
        show_payments(app, page, payments);
}

static void build(App *app, View *view, Page *page) {
    const Editor *query = view->state;
    page_row(page);
    page_text(page, 1, 0, STYLE_BOLD, "Find");
    show_editor(page, 7, page->width - 8, query, true);
    if (app->call.done.text[0]) {
        page_row(page);
        page_text(page, 1, 0, STYLE_KEY, "F6");
        page_text(page, 7, 0, STYLE_DIM, "Close the call on %s, with a note of what was done",
                  app->call.account);
    }
    page_pin(page);
    page->hints = query->text[0] ? "Enter|open|Esc|clear" : "Enter|open|F6|close a call";
    if (!query->text[0]) {
        show_start(app, page);
        return;
    }
    if (show_scanned(app, page, query->text))
        return;
    show_hits(app, page, query->text);
}

static bool key(App *app, View *view, Key pressed) {
    Editor *query = view->state;
    const Choice *choice = page_selected(&view->page, &view->place);
    if (pressed == PRESS_F(6))
        call_close(app);
    else if (pressed == '!' && (query->fresh || !query->text[0]))
        emergency_open(app);
    else if (pressed == PRESS_DELETE && !query->text[0] && choice && choice->text)
        unfinished_drop(app, choice->text, choice->account);
    else if (pressed == '?' && !query->text[0])
        app_open(app, &HELP_SCREEN, NULL, 0);
    else if (pressed == PRESS_ESCAPE || (pressed == '/' && (query->fresh || !query->text[0])))
        editor_set(query, "");
    else if (!editor_key(query, pressed))
        return false;
    view->place = (Place){0};
    return true;
}

const Screen FIND_SCREEN = {
    "Type the start of any word in a customer's number, name, former name, address, phone, e-mail "
    "address or meter number; or a receipt's number, or \"check\" and a check's. Case and accents "
    "do not matter. Enter opens the selected account, and Esc empties the box.",
    build, key, true};

void find_open(App *app) {
    app_clear(app);
    View *view = app_open(app, &FIND_SCREEN, NULL, 0);
    view->state = ARENA_NEW(&view->arena, Editor);
}

void account_open(App *app, const char *number) {
    int from = 0;
    while (from < RECENT_MAX - 1 && !text_equal(app->recent[from], number))
        from++;
    memmove(app->recent[1], app->recent[0], sizeof app->recent[0] * (size_t)from);
    snprintf(app->recent[0], sizeof app->recent[0], "%s", number);
    if (app_top(app)->screen == &FIND_SCREEN)
        ((Editor *)app_top(app)->state)->fresh = true;
    call_turn_to(app, app->recent[0]);
    app->call.verified = false;
    app_note_look(app, app->recent[0]);
    app_open(app, &ACCOUNT_SCREEN, app->recent[0], 0);
}
