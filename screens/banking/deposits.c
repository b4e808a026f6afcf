/* The deposits that have been made, each of which opens its slip. */
#include "screens/banking/banking.h"
#include "screens/printing/printing.h"

enum { DEPOSITS_SHOWN = 500 };

static void slip_open(App *app, const Choice *choice) {
    preview_open(app, (DocumentKey){DOCUMENT_DEPOSIT, .number = choice->text});
}

static void build(App *app, View *view, Page *page) {
    const Catalog *catalog = store_catalog(app->store);
    int count = catalog->bank_deposits.count;
    (void)view;
    page_rule(page, "Bank deposits");
    page_pin(page);
    for (int i = count - 1; i >= 0 && i >= count - DEPOSITS_SHOWN; i--) {
        const BankDeposit *deposit = catalog->bank_deposits.items[i];
        page_row(page);
        page_right(page, 7, STYLE_PLAIN, "%d", deposit->number);
        page_text(page, 10, 14, STYLE_PLAIN, "%s", DAY(deposit->day));
        page_text(page, 26, 18, STYLE_PLAIN, "%s", deposit_words(deposit->kind));
        page_right(page, 60, STYLE_PLAIN, "%s", USD(deposit->total));
        page_choice(page,
                    (Choice){slip_open, .text = arena_format(page->arena, "%d", deposit->number)});
    }
    if (!count)
        page_line(page, STYLE_DIM, "No deposit has been made.");
    page->hints = "Enter|slip|Esc|back";
}

const Screen DEPOSITS_SCREEN = {"The latest deposits. Enter shows one's slip, ready to print.",
                                build};
