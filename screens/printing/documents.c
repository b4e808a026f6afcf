/* The list of an account's documents. */
#include "screens/printing/printing.h"

enum { TITLE_AT = 16, NUMBER_AT = 60 };

static void open_listed(App *app, const Choice *choice) {
    preview_open(app, (DocumentKey){(DocumentKind)choice->number, choice->account, choice->text});
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    show_identity(page, current.account);
    page_rule(page, "Documents");
    page_pin(page);
    DocumentList listing = account_documents(page->arena, current.account, app->today);
    EACH (listed, listing) {
        page_row(page);
        page_choice(page, (Choice){open_listed, .account = view->account, .text = listed->number,
                                   .number = (int)listed->kind});
        page_text(page, 2, 0, STYLE_PLAIN, "%s", DAY(listed->on));
        page_text(page, TITLE_AT, NUMBER_AT - TITLE_AT - 1, STYLE_PLAIN, "%s", listed->title);
        page_text(page, NUMBER_AT, 0, STYLE_DIM, "%s %s", choice_name(DOCUMENT_NAMES, listed->kind),
                  listed->number);
    }
    if (!listing.count)
        page_line(page, STYLE_DIM, "There is nothing to print yet.");
    page->hints = "Enter|preview|Esc|back";
}

static const Screen DOCUMENTS_SCREEN = {
    "Everything that can be printed for this account, newest first. A notice is here once it has "
    "been recorded as sent, with N.",
    build};

void documents_open(App *app) {
    if (app_top(app)->screen != &DOCUMENTS_SCREEN)
        app_open(app, &DOCUMENTS_SCREEN, app_top(app)->account, 0);
}

void receipt_open(App *app, const char *receipt) {
    preview_open(app, (DocumentKey){DOCUMENT_RECEIPT, .number = receipt});
}
