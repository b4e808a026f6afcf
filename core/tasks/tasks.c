/* Every clock that the rules set running on an account. */
#include "core/tasks/tasks.h"

#include "core/state/protection.h"

const char *const TASK_NAMES[] = {"approval",
                                  "conflict",
                                  "dispute",
                                  "notice",
                                  "correction",
                                  "final-bill",
                                  "real-read",
                                  "plan-review",
                                  "plan-removal",
                                  "disconnection",
                                  "reconnection",
                                  "first-payment",
                                  "disqualification",
                                  "small-payment",
                                  "outbox",
                                  "suspense",
                                  "order",
                                  "order-outbox",
                                  "unbilled",
                                  "reread",
                                  "deposit-return",
                                  "credit-left",
                                  "visit",
                                  "email-outbox",
                                  "email-failed",
                                  NULL};

typedef struct {
    Arena *arena;
    const Account *account;
    const Standing *standing;
    const Rule *rules;
    Tasks tasks;
} Lister;

static void add(Lister *lister, TaskKind kind, Date due_on, const char *ref, const char *format,
                ...) PRINTF_LIKE(5);

static void add(Lister *lister, TaskKind kind, Date due_on, const char *ref, const char *format,
                ...) {
    va_list arguments;
    va_start(arguments, format);
    LIST_PUSH(lister->arena, lister->tasks,
              (Task){kind, due_on, ref, arena_vformat(lister->arena, format, arguments)});
    va_end(arguments);
}

/* A person sends what the outbox cannot. Mere acknowledgements are not worth a letter. */
static void add_notice(Lister *lister, NoticeKind notice, Date due_on, const char *text) {
    const Account *account = lister->account;
    bool has_channels =
        account->prepaid || (account->preferences.electronic && account->contact.email);
    bool by_outbox =
        notice != NOTICE_COMMISSION_REPORT && has_channels && !lister->standing->unreachable;
    if (by_outbox || notice <= NOTICE_BILL)
        add(lister, by_outbox ? TASK_OUTBOX : TASK_NOTICE, due_on,
            choice_name(NOTICE_NAMES, notice), "%s%s", text,
            lister->standing->unreachable ? " No channel works: mail it." : "");
}

const Event *notice_subject(const Account *account, NoticeKind notice) {
    const Unsent *unsent = notice <= NOTICE_BILL ? account_unsent(account, notice) : NULL;
    return unsent && account_need_history(account) ? account_event(account, unsent->place) : NULL;
}

/* The oldest of that kind, which is due `days` after its time began to run. */
static void add_unsent(Lister *lister, NoticeKind notice, int days, const char *text) {
    const Unsent *unsent = account_unsent(lister->account, notice);
    if (unsent)
        add_notice(lister, notice, date_add_days(unsent->on, days), text);
}

Task request_task(Arena *arena, const Event *asked) {
    const Request *request = asked->request;
    return (Task){TASK_APPROVAL, asked->on, request->request,
                  arena_format(arena,
                               request_is_review(request) ? "Review, of %s: %s" : "%s asks: %s",
                               asked->by, request->why)};
}

static void list_supervisors(Lister *lister) {
    EACH (question, lister->account->requests)
        if (!question->closed)
            LIST_PUSH(lister->arena, lister->tasks, request_task(lister->arena, question->opened));
    EACH (question, lister->account->conflicts) {
        const Conflict *conflict = question->opened->conflict;
        if (!question->closed)
            add(lister, TASK_CONFLICT, question->opened->on, conflict->id,
                "The center's answer to %s differs from desk %s's.", conflict->command,
                conflict->desk);
    }
}

static void list_disputes(Lister *lister) {
    Questions disputes = lister->account->disputes;
    for (int i = 0; i < disputes.count; i++) {
        const Dispute *dispute = disputes.items[i].opened->dispute;
        if (!disputes.items[i].closed)
            add(lister, TASK_DISPUTE, dispute->decide_by, arena_format(lister->arena, "%d", i + 1),
                "Decide the dispute over %s of bill %d.", USD(dispute->amount), dispute->bill);
    }
    add_unsent(lister, NOTICE_DECISION, 0, "Send the written decision on the dispute.");
}

static void list_corrections(Lister *lister) {
    const Account *account = lister->account;
    const Event *found = account->open_error;
    int days = lister->rules[correction_days_rule(lister->standing)].count;
    if (found)
        add(lister, TASK_CORRECTION, date_add_days(found->on, days), "",
            "Issue a corrected bill: %s", found->error_found->text);
    add_unsent(lister, NOTICE_CORRECTED_BILL, days, "Send the corrected bill.");
    if (lister->rules[RULE_REPORT_DAYS].written)
        add_unsent(lister, NOTICE_COMMISSION_REPORT, lister->rules[RULE_REPORT_DAYS].count,
                   "Report to the Commission why the back-bill went past the limit.");
}

/* The notice is owed from the bill that used up the limit. */
static void list_access_notice(Lister *lister, const Meter *meter) {
    const Account *account = lister->account;
    int past_limit = meter->estimates -
                     lister->rules[estimate_limit_rule(account, lister->standing->book)].count;
    int place = meter->periods.count - 1 - past_limit;
    if (lister->rules[RULE_ACCESS_NOTICE].flag && meter->estimates && past_limit >= 0 &&
        place >= 0 && account->billing.access_notice_after < meter->periods.items[place].bill)
        add_notice(lister, NOTICE_ACCESS, meter->periods.items[place].issued_on,
                   "Send the notice of the right of access to the meter.");
}

static void list_meters(Lister *lister) {
    const Rule *rules = lister->rules;
    const Meter *most_estimated = lister->account->meters.items;
    EACH (meter, lister->account->meters) {
        most_estimated = meter->estimates > most_estimated->estimates ? meter : most_estimated;
        if (meter->ended && !meter->retired)
            add(lister, TASK_FINAL_BILL,
                date_add_days(meter->read_on, rules[RULE_FINAL_BILL_DAYS].count), "",
                "Issue the final bill.");
        if (meter->estimates && rules[RULE_REAL_READ_MONTHS].written &&
            !date_before(meter->billed_to, meter->read_on))
            add(lister, TASK_REAL_READ,
                date_add_months(meter->read_on, rules[RULE_REAL_READ_MONTHS].count), "",
                "Read the meter, which was last read on %s.", DAY(meter->read_on));
    }
    if (most_estimated)
        list_access_notice(lister, most_estimated);
}

static void list_plan(Lister *lister) {
    const Epp *epp = &lister->standing->epp;
    const Billing *last = &lister->account->billing;
    int late = lister->rules[RULE_EPP_MAY_REMOVE].count;
    if (!epp->active || !last->count)
        return;
    if (last->proposed_monthly.cents && epp->bills > epp->bills_when_set)
        add(lister, TASK_PLAN_REVIEW, last->issued_on, "",
            "A review proposes %s a month, in place of %s.", USD(last->proposed_monthly),
            USD(epp->monthly));
    if (late && epp->late_in_a_row >= late)
        add(lister, TASK_PLAN_REMOVAL, last->issued_on, "",
            "May be removed from the plan: %d late payments in a row.", epp->late_in_a_row);
}

static void list_collection(Lister *lister) {
    const Standing *standing = lister->standing;
    const Collection *collection = &standing->collection;
    Date from;
    NoticeKind notice = collection_next_notice(standing, &from);
    if (account_has_ended(lister->account))
        return;
    if (notice)
        add_notice(lister, notice, from,
                   notice == NOTICE_FIRST ? "Send the first notice of termination."
                                          : "Send the final notice of termination.");
    else if (date_is_set(collection_cut_from(standing)) && !date_is_set(collection->visited_on) &&
             account_needs_visit(lister->account, standing->book))
        add(lister, TASK_VISIT, collection->final_sent_on, "",
            "Visit the household before any disconnection.");
    else if (date_is_set(collection_cut_from(standing)) &&
             !orders_open(&lister->account->orders, ORDER_CUT))
        add(lister, TASK_DISCONNECTION, collection_cut_from(standing), "",
            "The notices are served: decide on disconnection.");
    const Event *paid = standing->prepaid.restored_by;
    if (standing->prepaid.active && paid)
        add(lister, TASK_RECONNECTION,
            date_add_days(date_or(paid->payment->paid_on, paid->on), paid->payment->late_in_day),
            "", "Restore the service %s.",
            paid->payment->late_in_day ? "within 24 hours of the payment"
                                       : "on the day of the payment");
    else if (!standing->prepaid.active && restoration_of(lister->account, standing).due)
        add(lister, TASK_RECONNECTION, collection->disconnected_on, "", "Reconnect the service.");
}

static void list_money_held(Lister *lister) {
    const Account *account = lister->account;
    if (date_is_set(account->closed_on) && account->balance.cents < 0)
        add(lister, TASK_CREDIT_LEFT, account->last_money_on, "",
            "Refund the %s left on the closed account. It is unclaimed money from %s.",
            USD(money_negate(account->balance)),
            DAY(credit_unclaimed_on(account, lister->standing->book)));
    else if (deposit_is_due_back(account, lister->standing))
        add(lister, TASK_DEPOSIT_RETURN, deposit_return_on(account, lister->standing), "",
            "Payments have been timely: return the deposit of %s.", USD(account->deposit));
}

/* Each electronic bill, or what a prepaid customer is told of. */
static void list_news(Lister *lister) {
    if (!lister->account->prepaid)
        add_unsent(lister, NOTICE_BILL, 0, "Send the bill.");
    add_unsent(lister, NOTICE_PAYMENT, 0, "Acknowledge the payment.");
    add_unsent(lister, NOTICE_CUT, 0, "Say that service was cut.");
    add_unsent(lister, NOTICE_RESTORED, 0, "Say that service is back.");
    add_unsent(lister, NOTICE_STATEMENT, 0, "Send the monthly statement.");
}

static void list_prepaid(Lister *lister) {
    const Standing *standing = lister->standing;
    const Account *account = lister->account;
    if (!standing->prepaid.active)
        return;
    if (date_is_set(first_payment_due(standing)))
        add(lister, TASK_FIRST_PAYMENT, first_payment_due(standing), "",
            "The first prepaid payment, of %s, is awaited.",
            USD(lister->rules[RULE_FIRST_PAYMENT].money));
    if (has_too_many_letters(standing))
        add(lister, TASK_DISQUALIFICATION, *LIST_LAST(standing->prepaid.written_on), "",
            "May be moved off prepaid: too many written notices.");
    const Event *last = account->payments.count ? LIST_LAST(account->payments)->event : NULL;
    if (last && last->payment->under_minimum)
        add(lister, TASK_SMALL_PAYMENT, last->on, "",
            "The last payment, %s, was under the minimum.", USD(last->payment->amount));
    EACH (meter, account->meters)
        if (!meter->ended && date_before(meter->charged_to, meter->billed_to) &&
            days_between(meter->charged_to, meter->billed_to) >=
                lister->rules[RULE_PREPAID_ESTIMATES].count)
            add(lister, TASK_REAL_READ, meter->billed_to, "",
                "Read the meter: no more days may be estimated.");
}

static void list_suspense(Lister *lister) {
    const Event *event = account_latest(lister->account, EVENT_HELD);
    if (event && !account_latest(lister->account, EVENT_ASSIGNED))
        add(lister, TASK_SUSPENSE, event->on, "", "Assign %s that came for account %s.",
            USD(event->held->amount), text_or(event->held->named, "(none)"));
}

static void list_orders(Lister *lister, OrderList orders) {
    EACH (order, orders) {
        const char *title = order_title(lister->arena, order);
        if (order_is_open(order))
            add(lister, TASK_ORDER, order->due_on, order->id, "%s, for %s.", title,
                text_or(order->assignee, "a crew to be named"));
        if (order->sent < order->revision)
            add(lister, TASK_ORDER_OUTBOX, order->due_on, order->id, "Send the order: %s.", title);
    }
}

static void list_emails(Lister *lister) {
    EACH (email, lister->account->emails.open) {
        const char *ref = arena_format(lister->arena, "%d", email->number);
        if (email->failure)
            add(lister, TASK_EMAIL_FAILED, email->asked_on, ref,
                "Print and mail: %s. It was not e-mailed: %s.", email->asked.title, email->failure);
        else
            add(lister, TASK_EMAIL_OUTBOX, email->asked_on, ref, "E-mail to %s: %s.",
                email->asked.to, email->asked.title);
    }
}

Tasks account_tasks(Arena *arena, const Account *account, const Standing *standing) {
    Lister lister = {arena, account, standing, standing ? standing->book->rules : NULL};
    list_supervisors(&lister);
    list_orders(&lister, account->orders.open);
    list_orders(&lister, account->orders.recalled);
    if (standing) {
        list_disputes(&lister);
        list_corrections(&lister);
        list_meters(&lister);
        list_plan(&lister);
        list_collection(&lister);
        list_money_held(&lister);
        list_prepaid(&lister);
        list_news(&lister);
        list_emails(&lister);
        Task unbilled = unbilled_task(arena, &account->cycling);
        if (unbilled.kind && !date_is_set(account->closed_on))
            LIST_PUSH(arena, lister.tasks, unbilled);
    } else {
        list_suspense(&lister);
    }
    return lister.tasks;
}
