/* Every clock that the rules set running on an account. */
#include "core/views/tasks.h"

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

static bool is_sent_after(const Account *account, NoticeKind notice, const Event *event) {
    for (; event < account->events.items + account->events.count; event++)
        if (event->kind == EVENT_NOTICE && event->notice->notice == notice &&
            !event->notice->failed)
            return true;
    return false;
}

static bool calls_for(const Event *event, NoticeKind notice) {
    if (event->kind == EVENT_CORRECTION)
        return (notice == NOTICE_CORRECTED_BILL && event->correction->total.cents) ||
               (notice == NOTICE_COMMISSION_REPORT && event->correction->beyond_limit);
    return (notice == NOTICE_DECISION && event->kind == EVENT_RULING) ||
           (notice == NOTICE_BILL && event->kind == EVENT_BILL);
}

/* Bills count from when the customer last chose to have them sent. */
const Event *notice_subject(const Account *account, NoticeKind notice) {
    const Event *since = account->events.items;
    int sent = 0;
    EACH (event, account->events) {
        sent += event->kind == EVENT_NOTICE && event->notice->notice == notice &&
                !event->notice->failed;
        if (notice == NOTICE_BILL && event->kind == EVENT_PREFERENCES &&
            (!event->preferences->electronic || since->kind != EVENT_PREFERENCES ||
             !since->preferences->electronic)) {
            since = event;
            sent = 0;
        }
    }
    for (; since < account->events.items + account->events.count; since++)
        if (calls_for(since, notice) && sent-- == 0)
            return since;
    return NULL;
}

Task request_task(Arena *arena, const Event *asked) {
    const Request *request = asked->request;
    return (Task){TASK_APPROVAL, asked->on, request->request,
                  arena_format(arena,
                               request_is_review(request) ? "Review, of %s: %s" : "%s asks: %s",
                               asked->by, request->why)};
}

static void list_supervisors(Lister *lister) {
    EACH (matter, lister->account->requests)
        if (!matter->closed)
            LIST_PUSH(lister->arena, lister->tasks, request_task(lister->arena, matter->opened));
    EACH (matter, lister->account->conflicts) {
        const Conflict *conflict = matter->opened->conflict;
        if (!matter->closed)
            add(lister, TASK_CONFLICT, matter->opened->on, conflict->id,
                "The centre's answer to %s differs from desk %s's.", conflict->command,
                conflict->desk);
    }
}

static void list_disputes(Lister *lister) {
    Matters disputes = lister->account->disputes;
    for (int i = 0; i < disputes.count; i++) {
        const Dispute *dispute = disputes.items[i].opened->dispute;
        if (!disputes.items[i].closed)
            add(lister, TASK_DISPUTE, dispute->decide_by, arena_format(lister->arena, "%d", i + 1),
                "Decide the dispute over %s of bill %d.", USD(dispute->amount), dispute->bill);
    }
    const Event *ruling = disputes.count ? notice_subject(lister->account, NOTICE_DECISION) : NULL;
    if (ruling)
        add_notice(lister, NOTICE_DECISION,
                   disputes.items[ruling->ruling->dispute - 1].opened->dispute->decide_by,
                   "Send the written decision on the dispute.");
}

const Event *account_open_error(const Account *account) {
    const Event *found = account_latest(account, EVENT_ERROR_FOUND);
    for (const Event *at = found; at && at < account->events.items + account->events.count; at++)
        if (at->kind == EVENT_CORRECTION || at->kind == EVENT_RECHARGE)
            return NULL;
    return found;
}

RuleId correction_days_rule(const Standing *standing) {
    return standing->prepaid.active && rule_exists(standing->book, RULE_PREPAID_CORRECT_DAYS)
               ? RULE_PREPAID_CORRECT_DAYS
               : RULE_CORRECT_DAYS;
}

static void list_corrections(Lister *lister) {
    const Account *account = lister->account;
    const Event *found = account_open_error(account);
    int days = lister->rules[correction_days_rule(lister->standing)].count;
    if (found)
        add(lister, TASK_CORRECTION, date_add_days(found->on, days), "",
            "Issue a corrected bill: %s", found->error_found->text);
    if (!account_latest(account, EVENT_CORRECTION))
        return;
    const Event *unsent = notice_subject(account, NOTICE_CORRECTED_BILL);
    const Event *unreported = notice_subject(account, NOTICE_COMMISSION_REPORT);
    if (unsent)
        add_notice(lister, NOTICE_CORRECTED_BILL,
                   date_add_days(unsent->correction->discovered, days), "Send the corrected bill.");
    if (unreported && lister->rules[RULE_REPORT_DAYS].written)
        add_notice(lister, NOTICE_COMMISSION_REPORT,
                   date_add_days(unreported->on, lister->rules[RULE_REPORT_DAYS].count),
                   "Report to the Commission why the back-bill went past the limit.");
}

RuleId estimate_limit_rule(const Account *account, const RuleBook *book) {
    bool remote = flags_have(account->contact.flags, TRAIT_REMOTE) &&
                  rule_exists(book, RULE_ESTIMATE_LIMIT_REMOTE);
    return remote ? RULE_ESTIMATE_LIMIT_REMOTE : RULE_ESTIMATE_LIMIT;
}

/* The notice is owed from the bill that used up the limit. */
static void list_access_notice(Lister *lister, int estimates) {
    const Account *account = lister->account;
    int past_limit =
        estimates - lister->rules[estimate_limit_rule(account, lister->standing->book)].count;
    if (!lister->rules[RULE_ACCESS_NOTICE].flag || past_limit < 0)
        return;
    EACH (event, account->events)
        if (event->kind == EVENT_BILL && event->bill->number == account->bills.count - past_limit &&
            !is_sent_after(account, NOTICE_ACCESS, event))
            add_notice(lister, NOTICE_ACCESS, event->on,
                       "Send the notice of the right of access to the meter.");
}

static void list_meters(Lister *lister) {
    const Rule *rules = lister->rules;
    int estimates = 0;
    EACH (meter, lister->account->meters) {
        estimates = meter->estimates > estimates ? meter->estimates : estimates;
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
    list_access_notice(lister, estimates);
}

static void list_plan(Lister *lister) {
    const Epp *epp = &lister->standing->epp;
    const Billed *last = account_bill(lister->account, lister->account->bills.count);
    int late = lister->rules[RULE_EPP_MAY_REMOVE].count;
    if (!epp->active || !last)
        return;
    if (last->bill->proposed_monthly.cents && epp->bills > epp->bills_when_set)
        add(lister, TASK_PLAN_REVIEW, last->issued_on, "",
            "A review proposes %s a month, in place of %s.", USD(last->bill->proposed_monthly),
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
    else if (date_is_set(collection_cut_from(standing)))
        add(lister, TASK_DISCONNECTION, collection_cut_from(standing), "",
            "The notices are served: decide on disconnection.");
    bool certified = collection->hold && collection->hold->hold->medical &&
                     !date_before(collection->hold->on, collection->disconnected_on);
    const Event *paid = standing->prepaid.restored_by;
    if (standing->prepaid.active && paid)
        add(lister, TASK_RECONNECTION,
            date_add_days(date_or(paid->payment->paid_on, paid->on), paid->payment->late_in_day),
            "", "Restore the service %s.",
            paid->payment->late_in_day ? "within 24 hours of the payment"
                                       : "on the day of the payment");
    else if (!standing->prepaid.active && date_is_set(collection->disconnected_on) &&
             (certified || !date_is_set(collection->since)))
        add(lister, TASK_RECONNECTION, collection->disconnected_on, "", "Reconnect the service.");
}

/* Tells of the account's event at `place`, if that comes after the one at `since`. */
static void announce(Lister *lister, NoticeKind notice, int place, int since, const char *text) {
    const Event *events = lister->account->events.items;
    if (place > since && !is_sent_after(lister->account, notice, &events[place]))
        add_notice(lister, notice, events[place].on, text);
}

/* Each electronic bill, or the latest of each kind of event that a prepaid customer is told of. */
static void list_news(Lister *lister) {
    const Account *account = lister->account;
    int latest[EVENT_KIND_COUNT] = {0};
    const Event *bill = account->preferences.electronic && !account->prepaid
                            ? notice_subject(account, NOTICE_BILL)
                            : NULL;
    if (bill)
        add_notice(lister, NOTICE_BILL, bill->on, "Send the bill.");
    if (!account->prepaid)
        return;
    for (int i = 0; i < account->events.count; i++) {
        const Event *event = &account->events.items[i];
        if (event->kind != EVENT_DAILY_CHARGE || event->daily->ends_month)
            latest[event->kind] = i;
    }
    int joined = latest[EVENT_PREPAID_JOINED];
    bool is_off = date_is_set(lister->standing->collection.disconnected_on);
    announce(lister, NOTICE_PAYMENT, latest[EVENT_PAYMENT], joined, "Acknowledge the payment.");
    announce(lister, is_off ? NOTICE_CUT : NOTICE_RESTORED,
             latest[is_off ? EVENT_DISCONNECTED : EVENT_RECONNECTED], joined,
             is_off ? "Say that service was cut." : "Say that service is back.");
    announce(lister, NOTICE_STATEMENT, latest[EVENT_DAILY_CHARGE], joined,
             "Send the monthly statement.");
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
    const Event *last = account_latest(account, EVENT_PAYMENT);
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
        list_prepaid(&lister);
        list_news(&lister);
    } else {
        list_suspense(&lister);
    }
    return lister.tasks;
}
