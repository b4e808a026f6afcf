/* The balance and its parts; then the customer's particulars on the left, and their usage as a
 * chart on the right. */
#include "screens/account/account.h"

enum { CHART_AT = 45, CHART_ROWS = 3, BAR_STEP = 2, SCALE_WIDTH = 7, VALUE_AT = 12 };

typedef struct {
    UsageMonths months;
    int64_t top_milli;
    Unit unit;
} Chart;

static int64_t bar_milli(const UsageMonth *month) {
    return month->bill ? exact_to_whole_quantity(month->usage).milli : 0;
}

static Chart chart_of(App *app, Page *page, const Account *account) {
    Chart chart = {.unit = meter_unit(store_catalog(app->store), account->meters.items)};
    chart.months = usage_by_month(page->arena, account, chart.unit,
                                  (page->width - 1 - CHART_AT - SCALE_WIDTH) / BAR_STEP);
    EACH (month, chart.months)
        chart.top_milli = bar_milli(month) > chart.top_milli ? bar_milli(month) : chart.top_milli;
    return chart;
}

/* `line` counts down from the top; the one after the bars has the months. */
static void show_chart_line(Page *page, const Chart *chart, int line) {
    if (chart->months.count && line <= 1)
        page_right(page, CHART_AT + SCALE_WIDTH - 1, STYLE_DIM, "%s",
                   line == 0 ? UNITS((Quantity){chart->top_milli}) : unit_name(chart->unit));
    int column = CHART_AT + SCALE_WIDTH;
    EACH (month, chart->months) {
        if (line < CHART_ROWS)
            page_text(
                page, column, 1, month->estimated ? STYLE_CAUTION : STYLE_KEY, "%s",
                chart_glyph(bar_milli(month), chart->top_milli, CHART_ROWS - 1 - line, CHART_ROWS));
        else
            page_text(page, column, 1, STYLE_DIM, "%c",
                      *month_name(date_civil(month->month).month));
        column += BAR_STEP;
    }
}

/* "In credit" is said only when nothing is owed at all. A part that does not fit goes to the next
 * row whole. */
static void show_balance(Page *page, const Outcome *view) {
    Money balance = view->account->balance;
    BalanceParts parts = balance_parts(page->arena, view->account, view->standing);
    bool owes_some = false;
    EACH (part, parts)
        owes_some |= part->amount.cents > 0;
    page_row(page);
    int start = !parts.count ? page_text(page, 1, 0, STYLE_BOLD, "Owes nothing")
                : !owes_some
                    ? page_text(page, 1, 0, STYLE_BOLD, "In credit %s", USD(money_abs(balance)))
                : balance.cents > 0 ? page_text(page, 1, 0, STYLE_BOLD, "Owes %s", USD(balance))
                                    : page_text(page, 1, 0, STYLE_BOLD, "Balance %s", USD(balance));
    int column = start;
    EACH (part, parts) {
        const char *sign = part == parts.items                   ? "="
                           : part->amount.cents < 0 && owes_some ? "-"
                                                                 : "+";
        Money shown = part == parts.items && owes_some ? part->amount : money_abs(part->amount);
        const char *text = parts.count == 1 ? arena_format(page->arena, ", %s", part->words)
                                            : arena_format(page->arena, " %s %s %s", sign,
                                                           USD(shown), part->words);
        if (column + text_width(text) >= page->width) {
            page_row(page);
            column = start;
        }
        column =
            page_text(page, column, 0, part->is_past_due ? STYLE_ALERT : STYLE_PLAIN, "%s", text);
    }
}

static const char *last_paid(Arena *arena, const Account *account) {
    for (int i = account->payments.count - 1; i >= 0; i--) {
        const Event *event = account->payments.items[i].event;
        if (!account->payments.items[i].returned)
            return arena_format(arena, "%s on %s, %s", USD(event->payment->amount),
                                date_short(date_or(event->payment->paid_on, event->on)).text,
                                choice_name(METHOD_NAMES, event->payment->method));
    }
    return NULL;
}

static const char *next_read(Arena *arena, const Account *account, Date today) {
    Date next = account_next_read(account);
    if (!date_is_set(next))
        return NULL;
    if (account->prepaid)
        return "every day";
    return arena_format(arena, "%s %s", date_before(next, today) ? "was expected" : "about",
                        date_short(next).text);
}

void show_money_and_usage(App *app, Page *page, const Outcome *view) {
    const Account *account = view->account;
    Chart chart = chart_of(app, page, account);
    const char *particulars[CHART_ROWS + 1][2] = {
        {"Last paid", last_paid(page->arena, account)},
        {"Next read", next_read(page->arena, account, app->today)},
        {"Deposit",
         account->deposit.cents ? arena_string(page->arena, USD(account->deposit)) : NULL},
        {"E-mail", account_email(account)}};
    show_balance(page, view);
    page_rule(page, app_book(app, account)->written->utility);
    if (account->contact.phone)
        page_right(page, page->width - 2, STYLE_PLAIN, " %.24s ", account->contact.phone);
    for (int line = 0; line < COUNT_OF(particulars); line++) {
        const char *value = particulars[line][1];
        page_row(page);
        page_text(page, 1, 0, STYLE_DIM, "%s", particulars[line][0]);
        show_chart_line(page, &chart, line);
        page_wrap(page, VALUE_AT, CHART_AT - VALUE_AT + (line > 1 ? SCALE_WIDTH - 1 : 0),
                  value ? STYLE_PLAIN : STYLE_DIM, "%s", text_or(value, "none"));
    }
}
