/* What a reviewer must look at before a cycle is released. */
#include "screens/cycles/cycles.h"
#include "screens/meters/meters.h"

enum { EXCEPTIONS_SHOWN = 500, DETAIL_AT = 31 };

static void review(App *app, const Choice *choice) {
    form_open(app, &REVIEW_BILL_FORM, choice->account, NULL);
}

static void show_exception(Page *page, const RegisterRow *row) {
    const char *verdict = verdict_words(row->verdict);
    page_row(page);
    page_choice(page, (Choice){review, .account = row->account});
    page_text(page, 1, 10, STYLE_PLAIN, "%s", row->account);
    page_text(page, 12, DETAIL_AT - 13, STYLE_BOLD, "%s", row->name);
    page_wrap(page, DETAIL_AT, 0, verdict ? STYLE_DIM : STYLE_CAUTION, "%s%s%s",
              text_or(verdict, ""), verdict ? ": " : "", text_or(row->exceptions.text, ""));
}

/* Those that have a verdict come last, so the next to review is always at the top. */
static void build(App *app, View *view, Page *page) {
    const CycleReview *cycle = cycle_begin_page(app, view, page, "exceptions");
    int count = 0;
    if (!cycle)
        return;
    page_pin(page);
    for (int reviewed = 0; reviewed <= 1; reviewed++)
        EACH (row, cycle->rows)
            if ((row->exceptions.text || row->verdict) && (row->verdict != 0) == reviewed &&
                count++ < EXCEPTIONS_SHOWN)
                show_exception(page, row);
    if (count > EXCEPTIONS_SHOWN)
        page_line(page, STYLE_DIM, "%d more follow as these are reviewed.",
                  count - EXCEPTIONS_SHOWN);
    if (count)
        page->hints = "Enter|review|f|fix the read|Tab|open the account|Esc|back";
    else
        page_line(page, STYLE_DIM, "There are none.");
}

/* A read for the same day replaces the one that is waiting. */
static void fix_read(App *app, View *view, const char *number) {
    Outcome account;
    if (!store_view(app->store, &view->scratch, number, &account, &app->message))
        return;
    Form *form = form_open(app, &READ_FORM, number, NULL);
    EACH (meter, account.account->meters)
        if (meter_unbilled(meter).count)
            form_offer(form, "read_on", date_iso(meter->read_on).text);
}

static bool key(App *app, View *view, Key pressed) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (choice && pressed == 'f')
        fix_read(app, view, choice->account);
    else if (choice && pressed == PRESS_TAB)
        account_open(app, choice->account);
    return pressed == 'f' || pressed == PRESS_TAB;
}

const Screen CYCLE_EXCEPTIONS_SCREEN = {
    "Accounts that the release would hold. Enter accepts the bill, orders a re-read, has it "
    "estimated or holds it. f enters the right read, or one that is missing.",
    build, key};
