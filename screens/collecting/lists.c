/* The collections office's lists, and working through one with a key. */
#include <stdlib.h>

#include "screens/actions/actions.h"
#include "screens/collecting/collecting.h"

enum { ROWS_MAX = 500, PRINTER_SECONDS = 30, NAME_AT = 11, AMOUNT_END = 46, NOTE_AT = 48 };

typedef struct {
    WorkKind kind;
    Key asked;      /* pressed once, and to be pressed again */
    Worklist shown; /* in the view's scratch arena */
} State;

static const struct {
    const char *title;
    const char *keys;
    const char *step; /* as in "to order 3 cuts" */
    const char *noun;
} LISTS[] = {
    [WORK_NOTICES] = {"Notices of termination that are due", "x|send by printer|f|send as PDF|",
                      "print and record", "notice"},
    [WORK_CUTS] = {"Served notices, checked against today's payments and weather", "x|order cuts|",
                   "order", "cut"},
    [WORK_DEPOSITS] = {"Deposits held", ""},
    [WORK_DEBTS] = {"Owed on closed accounts", "x|write off|", "ask for or approve", "write-off"},
    [WORK_UNCLAIMED] = {"Credits and refunds that are unclaimed money", ""},
    [WORK_TERMINATIONS] = {"Homes cut for nonpayment, in 12 months", ""},
};

static void open_row(App *app, const Choice *choice) {
    app_open(app, &COLLECTIONS_SCREEN, choice->account, 0);
}

static void show_row(Page *page, WorkKind kind, const WorkRow *row) {
    page_row(page);
    if (kind == WORK_TERMINATIONS) {
        page_text(page, 1, 0, STYLE_PLAIN, "%.7s", date_iso(row->day).text);
        page_text(page, NAME_AT, 0, STYLE_PLAIN, "%s", row->address);
        page_right(page, AMOUNT_END, STYLE_BOLD, "%d", row->count);
        return;
    }
    page_choice(page, (Choice){open_row, NULL, row->account});
    page_text(page, 1, NAME_AT - 2, STYLE_PLAIN, "%s", row->account);
    page_text(page, NAME_AT, 23, STYLE_BOLD, "%s", row->name);
    page_right(page, AMOUNT_END, STYLE_PLAIN, "%s", money_figure(row->amount).text);
    page_wrap(page, NOTE_AT, 0, row->step.type ? STYLE_PLAIN : STYLE_DIM, "%s%s",
              row->step.type ? "→ " : "", *row->note ? row->note : DAY(row->day));
    if (kind != WORK_CUTS)
        return;
    page_row(page);
    page_text(page, NAME_AT, 0, STYLE_DIM, "%s%s%s", row->address, *row->meters ? ", meter " : "",
              row->meters);
}

static void build(App *app, View *view, Page *page) {
    if (!view->state)
        view->state = arena_copy(&view->arena, &(State){WORK_NOTICES}, sizeof(State));
    State *state = view->state;
    Worklist *list = &state->shown;
    int column = 1;
    *list = (Worklist){state->kind, .limit = ROWS_MAX};
    if (!store_worklist(app->store, page->arena, &app->session, list, &app->message))
        *list = (Worklist){state->kind};
    page_row(page);
    for (WorkKind tab = 1; tab <= WORK_LAST; tab++)
        column = page_text(page, column, 0, tab == list->kind ? STYLE_SELECTED : STYLE_DIM,
                           tab == list->kind ? "[%s]" : " %s ",
                           text_as_words(page->arena, choice_name(WORK_NAMES, tab))) +
                 1;
    page_rule(page, LISTS[list->kind].title);
    if (!list->rows.count)
        page_line(page, STYLE_DIM, "There are none.");
    else if (list->kind != WORK_TERMINATIONS)
        page_line(page, STYLE_BOLD, "%s%d account%s, %s", list->cut_short ? "The first " : "",
                  list->rows.count, text_plural(list->rows.count), USD(list->total));
    page_pin(page);
    EACH (row, list->rows)
        show_row(page, list->kind, row);
    page->hints = arena_format(page->arena, "%s←→|other lists|Esc|back",
                               list->steps ? LISTS[list->kind].keys : "");
}

/* In $METERDESK_DOCUMENTS or else where the desk was started. The journal's length keeps a second
 * batch from replacing the first. */
static const char *batch_path(App *app, Arena *arena) {
    const char *folder = getenv("METERDESK_DOCUMENTS");
    int64_t head = 0;
    store_head(app->store, &head, &app->message);
    return arena_format(arena, "%s/notices-%s-%lld.pdf", folder && *folder ? folder : ".",
                        date_iso(app->today).text, (long long)head + app->pending);
}

static void work_through(App *app, View *view, Worklist *list, bool to_file) {
    Templates templates = {0};
    Destination destination = to_file ? (Destination){PRINT_PDF, batch_path(app, &view->scratch)}
                                      : (Destination){PRINT_PAPER, .wait_seconds = PRINTER_SECONDS};
    bool prints = list->kind == WORK_NOTICES;
    PrintJob *job = prints ? print_job_create(&templates, destination, &app->message) : NULL;
    int done = 0;
    if ((job || !prints) && store_work_through(app->store, &view->scratch, &app->session, list, job,
                                               &done, &app->message))
        app_say(app, "%d of %d done.%s%s", done, list->steps, to_file && done ? " Saved as " : "",
                to_file && done ? destination.path : "");
    print_job_destroy(job);
    templates_finish(&templates);
    app->stale = app->wants_sync = true;
}

static bool key(App *app, View *view, Key pressed) {
    State *state = view->state;
    Worklist *list = &state->shown;
    Key asked = state->asked;
    state->asked = 0;
    if (pressed == PRESS_RIGHT || pressed == PRESS_LEFT) {
        state->kind = (state->kind + (pressed == PRESS_LEFT ? WORK_LAST - 2 : 0)) % WORK_LAST + 1;
        view->place = (Place){0};
        return true;
    }
    if (pressed != 'x' && (pressed != 'f' || list->kind != WORK_NOTICES))
        return false;
    if (!list->steps) {
        error_set(&app->message, ERROR_INPUT, "Nothing on this list can be done today.");
    } else if (!flags_have(app_user(app)->roles, ROLE_SUPERVISOR)) {
        error_set(&app->message, ERROR_INPUT, "Only a supervisor works through a list.");
    } else if (asked == pressed) {
        work_through(app, view, list, pressed == 'f');
    } else {
        state->asked = pressed;
        app_say(app, "Press %s again to %s %d %s%s, marked →.", key_name(pressed).text,
                LISTS[list->kind].step, list->steps, LISTS[list->kind].noun,
                text_plural(list->steps));
    }
    return true;
}

const Screen WORKLISTS_SCREEN = {
    "Left and Right go from one list to the next, and Enter opens an account's collections. x, "
    "pressed twice, does each step that is marked, after checking it again. `meterdesk "
    "collections` gives each list as CSV.",
    build, key};
