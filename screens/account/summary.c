/* The account's money on the left, and its usage as a chart on the right. */
#include "screens/frame/app.h"

enum { CHART_AT = 45, CHART_ROWS = 3, BAR_STEP = 2, SCALE_WIDTH = 7, FIGURE_END = 23 };

typedef struct {
    LIST(int64_t) milli; /* oldest first */
    LIST(char) months;
    int64_t top;
    Unit unit;
} Chart;

static Chart chart_of(Page *page, const Account *account) {
    Chart chart = {0};
    int room = (page->width - 1 - CHART_AT - SCALE_WIDTH) / BAR_STEP;
    for (int i = account->bills.count > room ? account->bills.count - room : 0;
         i < account->bills.count; i++) {
        const Billed *billed = &account->bills.items[i];
        int64_t milli = exact_to_whole_quantity(account_bill_usage(account, billed->bill)).milli;
        Date middle = period_middle(bill_from(billed->bill), bill_to(billed->bill));
        LIST_PUSH(page->arena, chart.milli, milli);
        LIST_PUSH(page->arena, chart.months, *month_name(date_civil(middle).month));
        chart.top = milli > chart.top ? milli : chart.top;
        chart.unit = billed->bill->services.items[0].unit;
    }
    return chart;
}

/* `line` counts down from the top; the one after the bars has the months. */
static void show_chart_line(Page *page, const Chart *chart, int line) {
    if (!chart->milli.count)
        return;
    if (line <= 1)
        page_right(page, CHART_AT + SCALE_WIDTH - 1, STYLE_DIM, "%s",
                   line == 0 ? UNITS((Quantity){chart->top}) : unit_name(chart->unit));
    for (int i = 0; i < chart->milli.count; i++) {
        int column = CHART_AT + SCALE_WIDTH + i * BAR_STEP;
        if (line < CHART_ROWS)
            page_text(
                page, column, 1, STYLE_KEY, "%s",
                chart_glyph(chart->milli.items[i], chart->top, CHART_ROWS - 1 - line, CHART_ROWS));
        else
            page_text(page, column, 1, STYLE_DIM, "%c", chart->months.items[i]);
    }
}

static void show_figure(Page *page, Style style, const char *label, Money amount,
                        const char *remark) {
    page_row(page);
    page_text(page, 1, 0, STYLE_PLAIN, "%s", label);
    page_right(page, FIGURE_END, style, "%s", USD(amount));
    page_text(page, FIGURE_END + 2, CHART_AT - FIGURE_END - 2, STYLE_PLAIN, "%s", remark);
}

static void show_last_paid(Page *page, const Account *account) {
    for (int i = account->payments.count - 1; i >= 0; i--) {
        const Event *event = account->payments.items[i].event;
        if (account->payments.items[i].returned)
            continue;
        show_figure(page, STYLE_PLAIN, "Last paid", event->payment->amount,
                    arena_format(page->arena, "%s, %s",
                                 date_short(date_or(event->payment->paid_on, event->on)).text,
                                 choice_name(METHOD_NAMES, event->payment->method)));
        return;
    }
    show_figure(page, STYLE_DIM, "Last paid", NO_MONEY, "");
}

void show_money_and_usage(App *app, Page *page, const Outcome *view) {
    const Account *account = view->account;
    const Standing *standing = view->standing;
    Installment next = standing_next_due(standing);
    Chart chart = chart_of(page, account);
    page_rule(page, app_book(app, account)->written->utility);
    if (account->contact.phone)
        page_right(page, page->width - 2, STYLE_PLAIN, " %.24s ", account->contact.phone);
    show_figure(page, STYLE_BOLD, "Balance", account->balance,
                account->balance.cents < 0 ? "in credit" : "");
    show_chart_line(page, &chart, 0);
    show_figure(page, standing->past_due.cents ? STYLE_ALERT : STYLE_PLAIN, "Past due",
                standing->past_due, "");
    show_chart_line(page, &chart, 1);
    show_figure(page, STYLE_PLAIN, "Due next", next.amount,
                date_is_set(next.on) ? arena_format(page->arena, "by %s", DAY(next.on)) : "");
    show_chart_line(page, &chart, 2);
    show_last_paid(page, account);
    show_chart_line(page, &chart, CHART_ROWS);
}
