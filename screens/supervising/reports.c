/* The supervisor's reports. */
#include "screens/parts/parts.h"

enum { BAR_AT = 62, GROUP_END = 60 };

typedef struct {
    ReportKind kind;
    int periods_back;
} State;

static void show_tabs(Page *page, ReportKind kind) {
    int column = 1;
    page_row(page);
    for (ReportKind tab = 1; choice_name(REPORT_NAMES, tab); tab++)
        column = page_text(page, column, 0, tab == kind ? STYLE_SELECTED : STYLE_DIM,
                           tab == kind ? "[%s]" : " %s ",
                           tab == REPORT_TAKINGS
                               ? "Payments"
                               : text_as_words(page->arena, choice_name(REPORT_NAMES, tab)));
}

static void show_row(Page *page, const ReportRow *row, Money most) {
    int room = page->width - 1 - BAR_AT;
    int length = row->amount.cents > 0 && most.cents > 0
                     ? (int)((row->amount.cents * room + most.cents - 1) / most.cents)
                     : 0;
    page_row(page);
    page_right(page, 45, STYLE_DIM, "%d", row->count);
    page_right(page, GROUP_END, STYLE_PLAIN, "%s", money_figure(row->amount).text);
    if (length)
        page_fill(page, BAR_AT, length, STYLE_KEY, "█");
    page_wrap(page, 3, 35, STYLE_PLAIN, "%s",
              text_as_words(page->arena, label_in_plain_words(row->item)));
}

static void show_count(Page *page, const ReportRow *row, int all) {
    int length = (row->count * (page->width - 1 - BAR_AT) + all - 1) / all;
    page_row(page);
    page_text(page, 3, 33, STYLE_PLAIN, "%s",
              text_as_words(page->arena, label_in_plain_words(row->item)));
    page_right(page, 45, STYLE_PLAIN, "%d", row->count);
    page_right(page, GROUP_END, STYLE_DIM, "%d%%", (row->count * 100 + all / 2) / all);
    page_fill(page, BAR_AT, length, STYLE_KEY, "█");
}

static Money sum_of(const Report *report, const char *group) {
    Money sum = NO_MONEY;
    EACH (row, report->rows)
        sum = money_add(sum, !group || text_equal(row->group, group) ? row->amount : NO_MONEY);
    return sum;
}

static void show_report(Page *page, const Report *report, bool adds_up) {
    Money most = NO_MONEY;
    int all = 0;
    EACH (row, report->rows) {
        most = money_max(most, row->amount);
        all += row->count;
    }
    page_rule(page, !date_is_set(report->from) ? report->title
                    : date_equal(report->from, report->to)
                        ? arena_format(page->arena, "%s, %s", report->title, DAY(report->to))
                        : arena_format(page->arena, "%s, %s to %s", report->title,
                                       DAY(report->from), DAY(report->to)));
    page_row(page);
    page_text(page, 1, 0, STYLE_DIM, "By %s and %s", report->headings[0], report->headings[1]);
    page_right(page, 45, STYLE_DIM, "%s", report->headings[2]);
    if (adds_up)
        page_right(page, GROUP_END, STYLE_BOLD, "%s", USD(sum_of(report, NULL)));
    if (report->counts_only)
        page_right(page, GROUP_END, STYLE_BOLD, "%d in all", all);
    page_pin(page);
    EACH (row, report->rows) {
        if (row == report->rows.items || !text_equal(row->group, row[-1].group)) {
            page_row(page);
            page_text(page, 1, 44, STYLE_BOLD, "%s", row->group);
            if (adds_up)
                page_right(page, GROUP_END, STYLE_BOLD, "%s",
                           money_figure(sum_of(report, row->group)).text);
        }
        if (report->counts_only && all)
            show_count(page, row, all);
        else
            show_row(page, row, most);
    }
    if (!report->rows.count)
        page_line(page, STYLE_DIM, "There is nothing to report.");
}

static void build(App *app, View *view, Page *page) {
    if (!view->state)
        view->state = arena_copy(&view->arena, &(State){REPORT_TAKINGS}, sizeof(State));
    const State *state = view->state;
    Date to = date_add_days(app->today, -state->periods_back * report_days(state->kind));
    Report report;
    show_tabs(page, state->kind);
    if (store_report(app->store, page->arena, state->kind, NO_DATE, to, &report, &app->message))
        show_report(page, &report,
                    state->kind == REPORT_TAKINGS || state->kind == REPORT_ARREARS ||
                        state->kind == REPORT_WAIVERS);
    page->hints = report_days(state->kind) ? "←→|other reports|<|earlier|>|later|Esc|back"
                                           : "←→|other reports|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    (void)app;
    State *state = view->state;
    if (pressed == PRESS_RIGHT || pressed == PRESS_TAB)
        *state = (State){state->kind % REPORT_LAST + 1};
    else if (pressed == PRESS_LEFT || pressed == PRESS_BACK_TAB)
        *state = (State){state->kind > 1 ? state->kind - 1 : REPORT_LAST};
    else if (pressed == '<' || pressed == '>')
        state->periods_back += pressed == '<' ? 1 : -(state->periods_back > 0);
    else
        return false;
    view->place = (Place){0};
    return true;
}

const Screen REPORTS_SCREEN = {"Left and Right go from one report to the next, and < and > to "
                               "earlier and later days. `meterdesk report` gives each as CSV.",
                               build, key};
