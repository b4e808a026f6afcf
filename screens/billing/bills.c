/* The list of an account's bills. */
#include "screens/parts/parts.h"

static void open_bill(App *app, const Choice *choice) {
    app_open(app, &BILL_SCREEN, choice->account, choice->number);
}

static void explain_bill(App *app, const Choice *choice) {
    app_open(app, &DIFFERENCE_SCREEN, choice->account, choice->number);
}

Choice bill_choice(const char *account, int number) {
    return (Choice){open_bill, explain_bill, account, .number = number};
}

static void show_row(Page *page, Style style, const char *const cells[6]) {
    static const int ENDS[] = {5, 0, 33, 43, 54};
    page_row(page);
    page_text(page, 7, 0, style, "%s", cells[1]);
    for (int i = 0; i < COUNT_OF(ENDS); i++)
        if (ENDS[i])
            page_right(page, ENDS[i], style, "%s", cells[i]);
    page_wrap(page, 56, 0, style == STYLE_BOLD ? style : STYLE_DIM, "%s", cells[5]);
}

static const char *remark(Arena *arena, const Account *account, const Billed *billed) {
    const Bill *bill = billed->bill;
    if (account_bill_charges(account, bill).cents != bill->charges.cents)
        return arena_format(arena, "%s %s", bill->estimate ? "estimated at" : "corrected from",
                            money_figure(bill->charges).text);
    const char *kind = bill->estimate ? "estimate" : bill->final ? "final" : "";
    if (!bill->on_plan)
        return kind;
    return arena_format(arena, "%s%s%s on the plan", kind, *kind ? "; " : "",
                        money_figure(bill->asked).text);
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    show_identity(page, current.account);
    page_rule(page, "Bills");
    show_row(page, STYLE_BOLD, (const char *[]){"Bill", "Period", "Days", "Usage", "Charges", ""});
    page_pin(page);
    for (int number = current.account->bills.count; number >= 1; number--) {
        const Billed *billed = account_bill(current.account, number);
        const Bill *bill = billed->bill;
        show_row(page, STYLE_PLAIN,
                 (const char *[]){
                     arena_format(page->arena, "%d", number),
                     arena_format(page->arena, "%s to %s", date_short(bill_from(bill)).text,
                                  DAY(bill_to(bill))),
                     arena_format(page->arena, "%d", days_between(bill_from(bill), bill_to(bill))),
                     UNITS(exact_to_quantity(account_bill_usage(current.account, billed->bill))),
                     money_figure(account_bill_charges(current.account, bill)).text,
                     remark(page->arena, current.account, billed)});
        page_choice(page, bill_choice(view->account, number));
    }
    if (!current.account->bills.count)
        page_line(page, STYLE_DIM, "There are no bills yet.");
    page->hints = "Enter|open|w|why is it different?|c|correct|x|documents|Esc|back";
}

const Screen BILLS_SCREEN = {
    "Every bill, newest first. Usage and charges are as now known, after true-ups and corrections.",
    build};
