/* The last twelve bills on other rates. The view's number is the meter. */
#include "screens/parts/parts.h"

/* NULL, with the reason on the page, if there is nothing to compare. */
static const CompareFigures *compared(App *app, View *view, Page *page, const Meter **meter) {
    Outcome current;
    if (!app_account(app, view, page, &current))
        return NULL;
    const Account *account = current.account;
    view->number %= account->meters.count;
    *meter = &account->meters.items[view->number];
    CompareFields fields = {text_or((*meter)->serial, account->number), view->state};
    Reply reply = app_preview(
        app, page->arena, (Command){&COMPARE_RATES, .account = view->account, .fields = &fields});
    show_identity(page, account);
    page->hints = view->state                 ? "Esc|back"
                  : account->meters.count > 1 ? "Enter|month by month|Tab|next meter|Esc|back"
                                              : "Enter|month by month|Esc|back";
    if (reply.status == STATUS_DONE)
        return reply.figures;
    page_line(page, STYLE_CAUTION, "%s", reply_reason(&reply)->text);
    return NULL;
}

static void show_difference(Page *page, int end, Money difference) {
    if (difference.cents)
        page_right(page, end, difference.cents < 0 ? STYLE_GOOD : STYLE_PLAIN, "%s %s",
                   USD(money_abs(difference)), difference.cents < 0 ? "less" : "more");
}

static void show_month(Page *page, const char *days, const char *usage, Money present,
                       Money charges) {
    page_row(page);
    page_text(page, 1, 0, STYLE_PLAIN, "%s", days);
    page_right(page, 34, STYLE_PLAIN, "%s", usage);
    page_right(page, 47, STYLE_PLAIN, "%s", money_figure(present).text);
    page_right(page, 60, STYLE_PLAIN, "%s", money_figure(charges).text);
    show_difference(page, COLUMNS_MIN - 1, money_subtract(charges, present));
}

static void build_months(App *app, View *view, Page *page) {
    const Meter *meter;
    const CompareFigures *figures = compared(app, view, page, &meter);
    if (!figures)
        return;
    const ComparedRate *rate = figures->rates.items;
    page_rule(page, arena_format(page->arena, "%s: %s", rate->rate,
                                 text_or(rate->title, "month by month")));
    if (rate->why_not) {
        page_line(page, STYLE_CAUTION, "%s", rate->why_not);
        return;
    }
    page_row(page);
    page_right(page, 34, STYLE_DIM, "Usage");
    page_right(page, 47, STYLE_DIM, "%.12s", meter->rate);
    page_right(page, 60, STYLE_DIM, "%.12s", rate->rate);
    EACH (month, rate->months)
        show_month(
            page,
            arena_format(page->arena, "%s to %s", date_short(month->from).text, DAY(month->to)),
            UNITS(exact_to_whole_quantity(month->usage)), month->present, month->charges);
    page_rule(page, NULL);
    show_month(page, "In all", "", money_subtract(rate->total, rate->difference), rate->total);
    if (rate->not_priced)
        page_line(page, STYLE_CAUTION, "This leaves out: %s.", rate->not_priced);
}

static const Screen MONTHS_SCREEN = {
    "Each bill's usage on the customer's own rate and on the other, both at today's prices.",
    build_months};

static void open_months(App *app, const Choice *choice) {
    Arena arena = {0};
    char *rate = arena_string(&arena, choice->text);
    app_open_with(app, &MONTHS_SCREEN, choice->account, arena, rate)->number = choice->number;
}

static void build(App *app, View *view, Page *page) {
    const Meter *meter;
    const CompareFigures *figures = compared(app, view, page, &meter);
    if (!figures)
        return;
    page_rule(page, arena_format(page->arena, "%s on other rates, at today's prices",
                                 meter_title(page->arena, meter)));
    page_line(page, STYLE_PLAIN, "%d bill%s, from %s to %s, came to %s.", figures->bills,
              text_plural(figures->bills), DAY(figures->from), DAY(figures->to),
              USD(figures->billed));
    page_pin(page);
    EACH (rate, figures->rates) {
        bool own = text_equal(rate->rate, meter->rate);
        page_row(page);
        page_choice(page, (Choice){open_months, NULL, view->account, rate->rate, view->number});
        page_text(page, 1, 14, own ? STYLE_BOLD : STYLE_PLAIN, "%s", rate->rate);
        page_text(page, 16, 30, STYLE_DIM, "%s", text_or(rate->title, ""));
        if (rate->why_not) {
            page_right(page, COLUMNS_MIN - 1, STYLE_CAUTION, "cannot be priced: Enter says why");
            continue;
        }
        page_right(page, 60, STYLE_PLAIN, "%s", USD(rate->total));
        if (own)
            page_right(page, COLUMNS_MIN - 1, STYLE_BOLD, "their rate");
        else
            show_difference(page, COLUMNS_MIN - 1, rate->difference);
    }
}

static bool key(App *app, View *view, Key pressed) {
    (void)app;
    view->number += pressed == PRESS_TAB;
    return pressed == PRESS_TAB;
}

static const Screen COMPARE_SCREEN = {
    "What the last twelve bills would have cost on each rate, cheapest first. A rate that goes by "
    "time of use or demand needs the meter's intervals. Enter shows the months, and Tab the next "
    "meter.",
    build, key};

void compare_open(App *app) {
    if (app_top(app)->screen != &COMPARE_SCREEN)
        app_open(app, &COMPARE_SCREEN, app_top(app)->account, 0);
}
