/* "Why is it different?" */
#include "screens/frame/app.h"

static void show_part(Page *page, Style style, const char *name, const char *detail, Money amount) {
    page_row(page);
    page_text(page, 3, 0, style, "%s", name);
    page_text(page, 17, 50, style == STYLE_BOLD ? style : STYLE_DIM, "%s", detail);
    page_right(page, COLUMNS_MIN - 1, style, "%s%s", amount.cents > 0 ? "+" : "",
               money_figure(amount).text);
}

static const char *usage_against(Arena *arena, const Service *now, const Service *then) {
    return arena_format(arena, "%s %s a day, against %s",
                        daily_usage(now->usage, service_days(now)).text, unit_name(now->unit),
                        then ? daily_usage(then->usage, service_days(then)).text : "none");
}

static void show_usage(Page *page, const Bill *before, const Bill *bill, Money amount) {
    EACH (now, bill->services) {
        const char *detail = usage_against(page->arena, now, bill_service(before, now->meter));
        if (now == bill->services.items) {
            show_part(page, STYLE_PLAIN, "Daily usage", detail, amount);
        } else {
            page_row(page);
            page_text(page, 17, 50, STYLE_DIM, "and %s", detail);
        }
    }
}

static void compare(App *app, Page *page, const char *when, const Billed *earlier,
                    const Bill *bill) {
    Arena *arena = page->arena;
    if (!earlier) {
        page_rule(page, when);
        page_line(page, STYLE_DIM, "  There is no such bill to compare with.");
        return;
    }
    const Bill *before = earlier->bill;
    const Service *then = before->services.items;
    const Service *now = bill->services.items;
    Difference parts = bill_difference(arena, store_catalog(app->store), before, bill);
    page_rule(page, arena_format(arena, "%s: bill %d, to %s", when, before->number,
                                 DAY(bill_to(before))));
    show_part(page, STYLE_PLAIN, "Days",
              arena_format(arena, "%d, against %d", service_days(now), service_days(then)),
              parts.days);
    show_usage(page, before, bill, parts.daily_usage);
    show_part(page, STYLE_PLAIN, "Prices",
              parts.prices.cents ? "the same usage, at this bill's prices" : "no change",
              parts.prices);
    show_part(page, STYLE_PLAIN, "Fees",
              before->true_ups.count || bill->true_ups.count
                  ? "true-up of estimates, basic charge, tax and fees"
                  : "basic charge, tax, late charges and adjustments",
              parts.fees);
    show_part(page, STYLE_BOLD, "In all",
              arena_format(arena, "%s, against %s", USD(bill_total(bill)), USD(bill_total(before))),
              parts.change);
    if (before->estimate || bill->estimate)
        page_line(page, STYLE_CAUTION, "  Bill %d is an estimate.",
                  bill->estimate ? bill->number : before->number);
}

static void build(App *app, View *view, Page *page) {
    Outcome current;
    const Billed *billed =
        app_account(app, view, page, &current) ? account_bill(current.account, view->number) : NULL;
    if (!billed)
        return;
    show_identity(page, current.account);
    page_line(page, STYLE_BOLD, "Why is bill %d different? It came to %s, for service to %s.",
              view->number, USD(bill_total(billed->bill)), DAY(bill_to(billed->bill)));
    page_row(page);
    compare(app, page, "Last month", account_bill(current.account, view->number - 1), billed->bill);
    page_row(page);
    compare(app, page, "A year before", bill_a_year_before(current.account, billed->bill),
            billed->bill);
}

const Screen DIFFERENCE_SCREEN = {
    "The change from an earlier bill, in four parts that add up to the cent. Days and daily usage "
    "are priced "
    "at the earlier bill's rate; prices are what is left of the change in energy and rider lines.",
    build};
