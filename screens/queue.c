/* What waits for a person, soonest first. */
#include "screens/forms/form.h"

enum { TASKS_MAX = 200 };

static void open_task(App *app, const Choice *choice) {
    const FormSpec *form = choice->number == TASK_APPROVAL   ? &ANSWER_FORM
                           : choice->number == TASK_CONFLICT ? &CONFLICT_FORM
                                                             : &RULING_FORM;
    form_open(app, form, choice->account, choice->text);
}

static void show_task(App *app, Page *page, const QueueRow *row) {
    bool deadline = row->task.kind > TASK_CONFLICT;
    bool overdue = deadline && date_before(row->task.due_on, app->today);
    page_row(page);
    page_choice(page, (Choice){open_task, NULL, row->account, row->task.ref, (int)row->task.kind});
    page_text(page, 1, 0, overdue ? STYLE_ALERT : STYLE_PLAIN, "%s %s",
              overdue    ? "! due"
              : deadline ? "due"
                         : "since",
              date_short(row->task.due_on).text);
    page_text(page, 14, 9, STYLE_PLAIN, "%s", row->account);
    page_text(page, 24, 15, STYLE_BOLD, "%s", row->name);
    page_wrap(page, 40, 0, STYLE_PLAIN, "%s", row->task.text);
}

static void show_section(App *app, Page *page, const char *title, Flags kinds) {
    QueueRows rows = {0};
    store_queue(app->store, page->arena, kinds, TASKS_MAX, &rows, &app->message);
    page_rule(page, arena_format(page->arena, "%s: %s%d", title,
                                 rows.count == TASKS_MAX ? "the first " : "", rows.count));
    EACH (row, rows)
        show_task(app, page, row);
}

static void build(App *app, View *view, Page *page) {
    (void)view;
    Flags supervisors = {FLAG(TASK_APPROVAL) | FLAG(TASK_CONFLICT)};
    show_section(app, page, "For a supervisor", supervisors);
    show_section(app, page, "Deadlines", (Flags){~supervisors.bits});
    page->hints = "Enter|decide|Tab|open the account|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (pressed == PRESS_TAB && choice)
        account_open(app, choice->account);
    return pressed == PRESS_TAB;
}

const Screen QUEUE_SCREEN = {"Requests that wait for a supervisor, answers that the centre "
                             "changed, and deadlines. Overdue ones are "
                             "marked with !. Enter opens the decision, and Tab the account.",
                             build, key};
