/* One bill, line by line. */
#include "screens/parts/parts.h"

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

static void show_netting(Page *page, const Service *service) {
    const Netting *net = &service->net;
    bool in_money = netting_is_in_money(net);
    EACH (dials, service->registers)
        page_line(page, STYLE_PLAIN, "  Its received register read %s, then %s",
                  UNITS(dials->received_start), UNITS(dials->received_end));
    page_line(page, STYLE_PLAIN, "  Delivered %s, received %s, net %s kWh",
              UNITS(exact_to_quantity(service->usage)), UNITS(exact_to_quantity(net->received)),
              UNITS(exact_to_quantity(exact_subtract(service->usage, net->received))));
    page_line(page, STYLE_PLAIN, "  Bank: %s before, %s after",
              bank_text(page->arena, net->before, in_money),
              bank_text(page->arena, net->after, in_money));
    if (!bank_is_empty(net->forfeited))
        page_line(page, STYLE_CAUTION, "  Forfeited at the year's end: %s",
                  bank_text(page->arena, net->forfeited, in_money));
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
    if (service->net.on)
        show_netting(page, service);
    lines_show(page->arena, service->lines, service->unit, &lines);
    show_lines(page, lines);
}

/* A row of the paper's summary, in the desk's words. */
static const char *row_words(Arena *arena, const SummaryRow *row) {
    static const char *const WORDS[][2] = {{"plan", "Left in the Equal Payment Plan"},
                                           {"installments", "In installments due later"},
                                           {"pledged", "Pledged by an agency"},
                                           {"disputed", "In dispute"},
                                           {"later", "Due later"},
                                           {"credit", "Credit kept for later bills"},
                                           {"return", "Payment returned"},
                                           {"return-fee", "Fee for a returned payment"},
                                           {"void", "Payment voided"},
                                           {"other", "Other charge"},
                                           {"dispute", "Dispute decided"},
                                           {"true-up", "True-up of estimated bills"}};
    const char *words = text_as_words(arena, row->kind);
    for (int i = 0; i < COUNT_OF(WORDS); i++)
        words = text_equal(WORDS[i][0], row->kind) ? WORDS[i][1] : words;
    return date_is_set(row->on) ? arena_format(arena, "%s, %s", words, date_short(row->on).text)
                                : words;
}

static void show_rows(Page *page, SummaryRows rows) {
    EACH (row, rows)
        show_amount(page, STYLE_PLAIN, row_words(page->arena, row), row->amount);
}

static void show_summary(Page *page, const BillView *paper) {
    page_rule(page, "The account, as the bill showed it");
    show_amount(page, STYLE_PLAIN, "Previous balance", paper->previous_balance);
    show_rows(page, paper->activity);
    show_amount(page, STYLE_PLAIN, "Charges for service", paper->bill->charges);
    show_rows(page, paper->additions);
    if (paper->set_aside.count)
        show_amount(page, STYLE_BOLD, "Balance", paper->figures.balance);
    show_rows(page, paper->set_aside);
    show_amount(page, STYLE_BOLD, "Amount due", paper->figures.amount_due);
}

static void show_true_ups(Page *page, const Bill *bill) {
    EACH (true_up, bill->true_ups)
        page_line(page, STYLE_DIM, "  True-up of bill %d: really %s, costing %s, a change of %s",
                  true_up->bill, UNITS(exact_to_quantity(true_up->usage)), USD(true_up->charges),
                  USD(true_up->difference));
}

/* False for a bill that an earlier system issued. */
static bool paper_of(App *app, Arena *arena, const Account *account, int number, BillView *paper) {
    EACH (event, account->events) {
        if (event->kind == EVENT_BILL && event->bill->number == number) {
            AsOf as_of = as_of_event(arena, store_catalog(app->store), account, event);
            *paper = bill_view(&as_of);
            return true;
        }
    }
    return false;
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
    BillView paper;
    bool has_paper = paper_of(app, page->arena, current.account, view->number, &paper);
    if (has_paper)
        page_right(page, COLUMNS_MIN - 1, STYLE_BOLD, "%s due", USD(paper.figures.amount_due));
    page_pin(page);
    show_corrections(page, current.account, view->number);
    EACH (service, billed->bill->services)
        show_service(page, billed->bill, service);
    show_true_ups(page, billed->bill);
    if (has_paper)
        show_summary(page, &paper);
    else
        show_amount(page, STYLE_BOLD, "Charges for service", billed->bill->charges);
    if (billed->bill->converted)
        page_line(page, STYLE_DIM, "The earlier system issued this bill, and has its lines.");
    for (Message message = 1; choice_name(MESSAGE_NAMES, message); message++)
        if (flags_have(billed->bill->messages, message))
            page_line(page, STYLE_DIM, "%s", message_text(message));
    page->hints = "w|why is it different?|←→|other bills|c|correct|x|documents|PgDn|more|Esc|back";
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
