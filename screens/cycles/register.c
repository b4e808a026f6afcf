/* What a release would bill, beside the same accounts' last bills; and the runs that are stored. */
#include <inttypes.h>

#include "screens/cycles/cycles.h"

enum { ACCOUNTS_SHOWN = 2000, RUN_DAYS_SHOWN = 12 };

typedef struct {
    Exact usage;
    Exact last_usage;
    Money charges;
    Money last_charges;
} Compared;

static void show_cells(Page *page, Style style, const char *const cells[4]) {
    static const int ENDS[] = {42, 53, 66, 79};
    for (int i = 0; i < COUNT_OF(ENDS); i++)
        page_right(page, ENDS[i], style, "%s", cells[i]);
}

static void show_compared(Page *page, Compared row) {
    show_cells(page, STYLE_PLAIN,
               (const char *const[]){UNITS(exact_to_whole_quantity(row.usage)),
                                     UNITS(exact_to_whole_quantity(row.last_usage)),
                                     money_figure(row.charges).text,
                                     money_figure(row.last_charges).text});
}

static void open_account(App *app, const Choice *choice) {
    account_open(app, choice->account);
}

static void build(App *app, View *view, Page *page) {
    const CycleReview *review = cycle_begin_page(app, view, page, "trial register");
    int count = 0;
    if (!review)
        return;
    page_row(page);
    show_cells(page, STYLE_DIM,
               (const char *const[]){"Usage", "Last time", "Charges", "Last time"});
    page_pin(page);
    EACH (group, review->totals.groups) {
        page_row(page);
        page_text(page, 1, 30, STYLE_BOLD, "%d %s, %s", group->accounts, group->class, group->rate);
        show_compared(
            page, (Compared){group->usage, group->last_usage, group->charges, group->last_charges});
    }
    page_rule(page, "Accounts that are ready");
    EACH (row, review->rows) {
        if (row->status != TRIAL_READY || count++ >= ACCOUNTS_SHOWN)
            continue;
        page_row(page);
        page_choice(page, (Choice){open_account, .account = row->account});
        page_text(page, 1, 30, STYLE_PLAIN, "%s %s", row->account, row->name);
        show_compared(page,
                      (Compared){row->usage, row->last_usage, row->charges, row->last_charges});
    }
    if (count > ACCOUNTS_SHOWN)
        page_line(page, STYLE_DIM, "`meterdesk run --dry-run` lists the other %d.",
                  count - ACCOUNTS_SHOWN);
    page->hints = "Enter|open the account|Esc|back";
}

const Screen CYCLE_REGISTER_SCREEN = {
    "What the release would bill, by class and rate and then by account, beside those accounts' "
    "last bills. Accounts that are held are left out.",
    build};

void show_runs(App *app, Page *page) {
    StoredRuns runs = {0};
    if (store_runs(app->store, page->arena, RUN_DAYS_SHOWN, &runs, &app->message) && runs.count)
        page_rule(page, "Runs");
    EACH (run, runs) {
        const RunProgress *progress = &run->progress;
        page_row(page);
        page_text(page, 1, 14, STYLE_PLAIN, "%s", run->name);
        page_text(page, 16, 26, STYLE_PLAIN, "%s%s, by %s", progress->cycle ? "cycle " : "",
                  text_or(progress->cycle, progress->reviewed ? "all" : "plain run"), run->by);
        page_right(page, 55, STYLE_PLAIN, "%" PRId64 " billed", progress->bills);
        page_right(page, 68, STYLE_PLAIN, "%s", money_figure(progress->billed).text);
        page_right(page, 79, STYLE_DIM, "%" PRId64 " held", progress->held);
    }
}
