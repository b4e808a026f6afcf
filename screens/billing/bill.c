/* One bill, line by line. */
#include "screens/frame/app.h"

static void show_register(Page *page, const Service *service, const Register *dials) {
    page_row(page);
    int column =
        page_text(page, 3, 0, STYLE_PLAIN, "Meter%s%s read %s, then %s", dials->serial ? " " : "",
                  text_or(dials->serial, ""), UNITS(dials->start), UNITS(dials->end));
    if (dials->end.milli < dials->start.milli)
        column = page_text(page, column, 0, STYLE_PLAIN, " (rolled over)");
    if (dials->multiplier.nano)
        page_text(page, column, 0, STYLE_PLAIN, ", times a %s of %s",
                  service->unit == UNIT_KWH ? "multiplier" : "billing factor",
                  ratio_label(dials->multiplier).text);
}

static void show_service(Page *page, const Bill *bill, const Service *service) {
    ShownLines lines = {0};
    page_rule(page, arena_format(page->arena, "%s to %s, %d days, rate %s",
                                 date_short(service->from).text, DAY(service->to),
                                 service_days(service), service->rate));
    EACH (dials, service->registers)
        show_register(page, service, dials);
    page_row(page);
    int column = page_text(page, 3, 0, STYLE_PLAIN, "%s %s, or %s a day",
                           UNITS(exact_to_quantity(service->usage)), unit_name(service->unit),
                           daily_usage(service->usage, service_days(service)).text);
    if (service->estimated)
        page_text(page, column, 0, STYLE_CAUTION, ": an estimate (%s)",
                  choice_name(ESTIMATE_NAMES, bill->estimate));
    else if (bill->true_ups.count)
        page_text(page, column, 0, STYLE_PLAIN, ": its share, by days, of the real read");
    lines_show(page->arena, service->lines, service->unit, &lines);
    show_lines(page, lines);
}

static void show_totals(Page *page, const Bill *bill) {
    Arena *arena = page->arena;
    page_rule(page, NULL);
    show_amount(page, STYLE_BOLD, "Charges for service", bill->charges);
    EACH (true_up, bill->true_ups)
        show_amount(page, STYLE_PLAIN,
                    arena_format(arena, "True-up of bill %d: really %s, costing %s", true_up->bill,
                                 UNITS(exact_to_quantity(true_up->usage)), USD(true_up->charges)),
                    true_up->difference);
    if (bill->asked.cents != bill->charges.cents || bill->on_plan)
        show_amount(page, STYLE_BOLD, "Asked instead, under the Equal Payment Plan", bill->asked);
    if (bill->other.cents)
        show_amount(page, STYLE_PLAIN, "Fees and adjustments due with it", bill->other);
    if (bill->other.cents || (bill->true_ups.count && !bill->on_plan))
        show_amount(page, STYLE_BOLD, "New amount on this bill",
                    bill->on_plan
                        ? money_add(bill->asked, bill->other)
                        : money_add(money_add(bill->asked, bill->other), bill_true_up(bill)));
    if (bill->refunded.cents)
        show_amount(page, STYLE_PLAIN, "Plan credit refunded by check", bill->refunded);
    if (bill->deposit_applied.cents)
        show_amount(page, STYLE_PLAIN, "Deposit applied", money_negate(bill->deposit_applied));
}

static void show_corrections(Page *page, const Account *account, int number) {
    EACH (event, account->events) {
        if (event->kind != EVENT_CORRECTION)
            continue;
        EACH (month, event->correction->months)
            if (month->bill == number && month->correct.cents != month->billed.cents)
                page_line(page, STYLE_CAUTION, "Corrected on %s to %s, of which %s was posted: %s",
                          DAY(event->on), USD(month->correct), USD(month->allowed),
                          event->correction->reason);
    }
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return;
    view->number =
        view->number < 1 ? 1 : view->number - (view->number > current.account->bills.count);
    const Billed *billed = account_bill(current.account, view->number);
    if (!billed)
        return;
    show_identity(page, current.account);
    page_row(page);
    int column = page_text(page, 1, 0, STYLE_BOLD, "%s %d of %d",
                           billed->bill->final ? "Final bill" : "Bill", view->number,
                           current.account->bills.count);
    page_text(page, column + 3, 0, STYLE_PLAIN, "issued %s, due %s", DAY(billed->issued_on),
              DAY(billed->bill->due_on));
    page_pin(page);
    EACH (service, billed->bill->services)
        show_service(page, billed->bill, service);
    show_totals(page, billed->bill);
    show_corrections(page, current.account, view->number);
    if (billed->bill->converted)
        page_line(page, STYLE_DIM, "The earlier system issued this bill, and has its lines.");
    for (Message message = 1; choice_name(MESSAGE_NAMES, message); message++)
        if (flags_have(billed->bill->messages, message))
            page_line(page, STYLE_DIM, "%s", message_text(message));
    page->hints = "w|why is it different?|←→|other bills|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    (void)app;
    view->number += (pressed == PRESS_RIGHT) - (pressed == PRESS_LEFT);
    return pressed == PRESS_RIGHT || pressed == PRESS_LEFT;
}

const Screen BILL_SCREEN = {"The bill as it was issued, with the quantity and price of each line. "
                            "Left and Right go to the bills "
                            "before and after. d and c start from this bill.",
                            build, key};
