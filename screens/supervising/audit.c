/* Who did what, and when. */
#include "screens/parts/parts.h"

enum { RECORDS_SHOWN = 1000 };

static void open_record(App *app, const Choice *choice) {
    if (choice->account && is_customers(choice->account))
        account_open(app, choice->account);
}

static void build(App *app, View *view, Page *page) {
    Records records = {0};
    const Editor *filter = show_filter(view, page, "Only");
    page_rule(page, view->account
                        ? arena_format(page->arena, "The record of account %s, newest first",
                                       view->account)
                        : "The latest 1,000 entries of the record");
    page_pin(page);
    store_latest_records(app->store, page->arena, view->account, RECORDS_SHOWN, &records,
                         &app->message);
    if (!store_word_records(app->store, page->arena, records, &app->message))
        return;
    EACH (record, records) {
        const char *user = text_or(record->by, "(daily work)");
        const char *words = record->words;
        const char *account = text_or(record->account, "");
        if (!filter_passes(filter, arena_format(page->arena, "%s %s %s", user, account, words)))
            continue;
        page_row(page);
        page_choice(page, (Choice){open_record, .account = record->account});
        page_text(page, 1, 0, STYLE_DIM, "%s %.5s", date_short(record->on).text,
                  record->at ? clock_label(record->at).text + sizeof "2026-03-02" : "");
        page_text(page, 14, 12, STYLE_BOLD, "%s", user);
        page_text(page, 27, 10, STYLE_PLAIN, "%s", account);
        page_wrap(page, 38, 0, STYLE_PLAIN, "%s", words);
    }
    page->hints = "Type|a user, account or word|Enter|open the account|Esc|back";
}

const Screen AUDIT_SCREEN = {
    "Everything that has reached the center, with who did it, and who looked at an account. Opened "
    "from an account, it is that account's. `meterdesk report audit` gives all of it as CSV.",
    build, filter_key, true};
