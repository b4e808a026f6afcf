/* What waits for a person, soonest first. */
#include "screens/billing/billing.h"
#include "screens/calls/calls.h"
#include "screens/collecting/collecting.h"
#include "screens/correcting/correcting.h"
#include "screens/customers/customers.h"
#include "screens/cycles/cycles.h"
#include "screens/meters/meters.h"
#include "screens/paying/paying.h"
#include "screens/plans/plans.h"
#include "screens/prepaid/prepaid.h"
#include "screens/printing/printing.h"
#include "screens/supervising/supervising.h"

enum { TASKS_MAX = 200, APPROVALS_READ = 5000 };

static void open_task(App *app, const Choice *choice) {
    static const FormSpec *const FORMS[] = {[TASK_APPROVAL] = &ANSWER_FORM,
                                            [TASK_CONFLICT] = &CONFLICT_FORM,
                                            [TASK_DISPUTE] = &RULING_FORM,
                                            [TASK_NOTICE] = &NOTICE_FORM,
                                            [TASK_CORRECTION] = &CORRECT_FORM,
                                            [TASK_FINAL_BILL] = &BILL_FORM,
                                            [TASK_REAL_READ] = &READ_FORM,
                                            [TASK_PLAN_REVIEW] = &CHANGE_EPP_FORM,
                                            [TASK_PLAN_REMOVAL] = &REMOVE_EPP_FORM,
                                            [TASK_DISCONNECTION] = &DISCONNECT_FORM,
                                            [TASK_RECONNECTION] = &RECONNECT_FORM,
                                            [TASK_FIRST_PAYMENT] = &PAY_FORM,
                                            [TASK_DISQUALIFICATION] = &LEAVE_PREPAID_FORM,
                                            [TASK_SMALL_PAYMENT] = &NOTE_FORM,
                                            [TASK_OUTBOX] = &NOTICE_FORM,
                                            [TASK_DEPOSIT_RETURN] = &DEPOSIT_FORM,
                                            [TASK_CREDIT_LEFT] = &REFUND_FORM,
                                            [TASK_VISIT] = &VISIT_FORM,
                                            [TASK_EMAIL_OUTBOX] = &SETTLE_EMAIL_FORM,
                                            [TASK_EMAIL_FAILED] = &SETTLE_EMAIL_FORM,
                                            [TASK_UNBILLED] = &REVIEW_BILL_FORM,
                                            [TASK_REREAD] = &READ_FORM};
    if (choice->number == TASK_SUSPENSE)
        assign_open(app, choice);
    else if (choice->number == TASK_ORDER)
        order_open(app, choice);
    else if (choice->number == TASK_APPROVAL && review_is_id(choice->text))
        form_open(app, &REVIEW_FORM, *choice->account ? choice->account : NULL, choice->text);
    else
        form_open(app, FORMS[choice->number], choice->account, choice->text);
}

static void show_task(App *app, Page *page, const QueueRow *row) {
    bool deadline = task_has_deadline(&row->task);
    bool overdue = task_is_overdue(&row->task, app->today);
    page_row(page);
    page_choice(page, (Choice){open_task, NULL, row->account, row->task.ref, (int)row->task.kind});
    page_text(page, 1, 0, overdue ? STYLE_ALERT : STYLE_PLAIN, "%s %s",
              overdue    ? "! due"
              : deadline ? "due"
                         : "from",
              date_short(row->task.due_on).text);
    page_text(page, 14, 9, STYLE_PLAIN, "%s",
              row->task.kind == TASK_SUSPENSE ? "suspense" : row->account);
    page_text(page, 24, 15, STYLE_BOLD, "%s", row->name);
    page_wrap(page, 40, 0, STYLE_PLAIN, "%s", row->task.text);
}

static bool is_review(const QueueRow *row) {
    return row->task.kind == TASK_APPROVAL && review_is_id(row->task.ref);
}

/* Reviews come last, as nobody is waiting on them and one file can raise hundreds. */
static void show_section(App *app, Page *page, const char *title, Flags kinds) {
    QueueRows rows = {0};
    int shown = 0;
    store_queue(app->store, page->arena, kinds,
                flags_have(kinds, TASK_APPROVAL) ? APPROVALS_READ : TASKS_MAX, &rows,
                &app->message);
    page_rule(page, arena_format(page->arena, "%s: %s%d", title,
                                 rows.count >= TASKS_MAX ? "the first " : "",
                                 rows.count < TASKS_MAX ? rows.count : TASKS_MAX));
    for (int reviews = 0; reviews <= 1; reviews++)
        EACH (row, rows)
            if (is_review(row) == reviews && shown++ < TASKS_MAX)
                show_task(app, page, row);
}

static void build(App *app, View *view, Page *page) {
    (void)view;
    Flags supervisors = {FLAG(TASK_APPROVAL) | FLAG(TASK_CONFLICT)};
    if (!store_is_training(app->store) && (app_user(app)->roles.bits & OVERSEERS) &&
        audit_lacks_second_supervisor(store_catalog(app->store)))
        page_line(page, STYLE_CAUTION,
                  "! There is no second supervisor. Users, in the menu, says what that allows.");
    show_section(app, page, "For a supervisor", supervisors);
    Flags choices = {FLAG(TASK_PLAN_REVIEW) | FLAG(TASK_PLAN_REMOVAL) | FLAG(TASK_DISCONNECTION) |
                     FLAG(TASK_DISQUALIFICATION) | FLAG(TASK_SMALL_PAYMENT) |
                     FLAG(TASK_DEPOSIT_RETURN) | FLAG(TASK_CREDIT_LEFT) | FLAG(TASK_VISIT) |
                     FLAG(TASK_SUSPENSE)};
    Flags outbox = {FLAG(TASK_OUTBOX) | FLAG(TASK_EMAIL_OUTBOX)};
    show_section(
        app, page, "Deadlines",
        (Flags){~supervisors.bits & ~choices.bits & ~outbox.bits & ~FLAG(TASK_ORDER_OUTBOX)});
    show_section(app, page, "To consider", choices);
    show_section(app, page, "Waiting in the outbox", outbox);
    page->hints = "Enter|decide|Tab|open the account|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    const Choice *choice = page_selected(&view->page, &view->place);
    if (pressed == PRESS_TAB && choice && *choice->account && is_customers(choice->account))
        account_open(app, choice->account);
    return pressed == PRESS_TAB;
}

const Screen QUEUE_SCREEN = {"Requests that wait for a supervisor, answers that the center "
                             "changed, and deadlines. Overdue ones are "
                             "marked with !. Enter opens the decision, and Tab the account.",
                             build, key};
