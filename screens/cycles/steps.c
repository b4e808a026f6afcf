/* The cycles, and the steps that take one from its route to its mailing. */
#include <inttypes.h>

#include "screens/actions/actions.h"
#include "screens/cycles/cycles.h"
#include "screens/loading/loading.h"
#include "screens/printing/printing.h"

enum { RUN_DAYS = 45, STATE_AT = 26 };

static const char *cycle_title(Arena *arena, const char *cycle) {
    return cycle ? arena_format(arena, "Cycle %s", cycle) : "Every account";
}

const CycleReview *cycle_begin_page(App *app, View *view, Page *page, const char *title) {
    CycleDesk *desk = view->state;
    Error error;
    page_rule(page, arena_format(page->arena, "%s: %s",
                                 cycle_title(page->arena, desk->review.cycle), title));
    page->hints = "Esc|back";
    if (store_update_review(app->store, desk->arena, &app->session, &desk->review, &error))
        return &desk->review;
    page_row(page);
    page_wrap(page, 1, 0, STYLE_ALERT, "%s", error.message);
    return NULL;
}

static const char *file_for(App *app, View *view, const char *kind, const char *ending) {
    const CycleDesk *desk = view->state;
    return saved_path(&view->scratch,
                      arena_format(&view->scratch, "%s-%s-%s", kind,
                                   text_or(desk->review.cycle, "all"), date_iso(app->today).text),
                      ending);
}

static void export_route(App *app, const Choice *choice) {
    View *view = app_top(app);
    Destination destination = {PRINT_TEXT, file_for(app, view, "route", "csv")};
    FILE *spool = spool_open(&view->scratch, &destination, &app->message);
    if (!spool)
        return;
    if (store_write_route(app->store, choice->text, spool, &app->message) &&
        spool_deliver(&view->scratch, spool, &destination, &app->message))
        say_delivered(app, destination);
    fclose(spool);
}

static void load_reads(App *app, const Choice *choice) {
    (void)choice;
    action_run(app, &LOADING_ACTIONS[0], NULL);
}

static void open_list(App *app, const Choice *choice) {
    app_open_with(app, choice->data, NULL, (Arena){0}, app_top(app)->state);
}

static void release(App *app, const Choice *choice) {
    form_open(app, &RELEASE_CYCLE_FORM, NULL, choice->text);
}

/* NULL if the cycle has had none lately. One that billed nothing gives way to an earlier one. */
static const StoredRun *latest_release(App *app, Arena *arena, const char *cycle) {
    StoredRuns runs = {0};
    store_runs(app->store, arena, RUN_DAYS, &runs, &app->message);
    EACH (run, runs)
        if (run->progress.reviewed && text_equal(run->progress.cycle, cycle) &&
            (run->progress.bills || !run->progress.finished))
            return run;
    return NULL;
}

static void show_step(Page *page, const char *title, Choice choice, Style style,
                      const char *state) {
    page_row(page);
    page_row(page);
    page_choice(page, choice);
    page_text(page, 1, 0, STYLE_BOLD, "%s", title);
    page_wrap(page, STATE_AT, 0, style, "%s", state);
}

static void send_mailing(App *app, View *view, const StoredRun *run, bool to_printer) {
    CycleDesk *desk = view->state;
    Templates templates = {0};
    int64_t count = 0;
    if (!run || !run->progress.finished) {
        error_set(&app->message, ERROR_INPUT, "No bills have been released to print.");
        return;
    }
    const char *name = arena_format(&view->scratch, "mailing-%s", run->name);
    Destination destination = {to_printer ? PRINT_PAPER : PRINT_PDF,
                               to_printer ? NULL : saved_path(&view->scratch, name, "pdf"),
                               .wait_seconds = PRINTER_SECONDS, .stops_at_warning = !desk->warned};
    PrintJob *job = print_job_create(&templates, destination, &app->message);
    if (job && store_print_bills(app->store, run_mailing(run), job, &count, &app->message)) {
        if (!count)
            app_say(app, "That run has no bill to go by mail.");
        else if (print_job_send(job, &app->message))
            say_delivered(app, destination);
        else
            desk->warned = true;
    }
    print_job_destroy(job);
    templates_finish(&templates);
}

static void save_mailing(App *app, const Choice *choice) {
    send_mailing(app, app_top(app), choice->data, false);
}

static const char *release_state(Arena *arena, const StoredRun *run) {
    if (!run)
        return "Not released lately";
    if (!run->progress.finished)
        return arena_format(arena, "Released by %s, and waiting for the center", run->by);
    return arena_format(arena, "%s, by %s: %" PRId64 " bill%s, %s", date_short(run->on).text,
                        run->by, run->progress.bills, text_plural(run->progress.bills),
                        USD(run->progress.billed));
}

static void build_steps(App *app, View *view, Page *page) {
    const CycleReview *review = cycle_begin_page(app, view, page, "the month's steps");
    if (!review)
        return;
    Arena *arena = page->arena;
    const RegisterTotals *totals = &review->totals;
    const StoredRun *run = latest_release(app, arena, review->cycle);
    show_step(
        page, "1 Export the route", (Choice){export_route, .text = review->cycle}, STYLE_PLAIN,
        arena_format(arena, "%d account%s", review->rows.count, text_plural(review->rows.count)));
    show_step(page, "2 Load the reads", (Choice){load_reads},
              totals->unread ? STYLE_CAUTION : STYLE_PLAIN,
              arena_format(arena, "%" PRId64 " due and not read", totals->unread));
    show_step(page, "3 Review exceptions", (Choice){open_list, .data = &CYCLE_EXCEPTIONS_SCREEN},
              totals->to_review ? STYLE_CAUTION : STYLE_PLAIN,
              arena_format(arena, "%" PRId64 " to review, of %" PRId64 " held", totals->to_review,
                           totals->accounts[TRIAL_HELD]));
    show_step(
        page, "4 Trial register", (Choice){open_list, .data = &CYCLE_REGISTER_SCREEN}, STYLE_PLAIN,
        arena_format(arena, "%" PRId64 " bill%s for %s; last time %s", totals->bills,
                     text_plural(totals->bills), USD(totals->billed), USD(totals->last_charges)));
    show_step(page, "5 Release", (Choice){release, .text = review->cycle}, STYLE_PLAIN,
              release_state(arena, run));
    show_step(page, "6 Print the mailing", (Choice){save_mailing, .data = run}, STYLE_PLAIN,
              "By ZIP code, without e-bills. Enter saves a PDF");
    page->hints = "Enter|do the step|x|print the mailing|Esc|back";
}

static bool steps_key(App *app, View *view, Key pressed) {
    const CycleDesk *desk = view->state;
    if (pressed == 'x')
        send_mailing(app, view, latest_release(app, &view->scratch, desk->review.cycle), true);
    return pressed == 'x';
}

static const Screen STEPS_SCREEN = {
    "A cycle's month, from the top down. Nothing is billed until the release, which can be done "
    "again for accounts that were held. The mailing is of the latest release.",
    build_steps, steps_key};

static void open_cycle(App *app, const Choice *choice) {
    Arena arena = {0};
    CycleDesk *desk = ARENA_NEW(&arena, CycleDesk);
    desk->review.cycle = arena_string(&arena, choice->text);
    View *view = app_open_with(app, &STEPS_SCREEN, NULL, arena, desk);
    desk->arena = &view->arena;
}

static void build_cycles(App *app, View *view, Page *page) {
    (void)view;
    CycleRows cycles = {0};
    page_rule(page, "Billing cycles");
    store_cycles(app->store, page->arena, &cycles, &app->message);
    EACH (cycle, cycles) {
        page_row(page);
        page_choice(page, (Choice){open_cycle, .text = cycle->name});
        page_text(page, 1, STATE_AT - 2, STYLE_BOLD, "%s", cycle_title(page->arena, cycle->name));
        page_text(page, STATE_AT, 0, STYLE_PLAIN, "%d account%s", cycle->accounts,
                  text_plural(cycle->accounts));
    }
    show_runs(app, page);
    page->hints = "Enter|open|Esc|back";
}

const Screen CYCLES_SCREEN = {
    "Each billing cycle, and the latest runs with who released them. An account is put in a cycle "
    "with \"Cycle and route\" in its menu, or by a column of a file of accounts.",
    build_cycles};
