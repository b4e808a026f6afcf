/* Sending the notices and letters that the rules call for, and what each must say. */
#include "core/billing/billing.h"
#include "core/collections/collections.h"
#include "core/commands/decision.h"
#include "core/standing/tasks.h"

static const Schema PARTICULAR_SCHEMA =
    SCHEMA_OF(Particular, FIELD(Particular, name), FIELD(Particular, value));

const Schema STATEMENT_SCHEMA =
    SCHEMA_OF(Statement, FIELD(Statement, particulars, .items = &PARTICULAR_SCHEMA));

void state(Decision *decision, const char *name, const char *format, ...) {
    Statement *statement = decision->figures;
    va_list arguments;
    va_start(arguments, format);
    LIST_PUSH(decision->arena, statement->particulars,
              (Particular){name, arena_vformat(decision->arena, format, arguments)});
    va_end(arguments);
}

static RuleId final_notice_rule(const Decision *decision) {
    return decision->standing->collection.agreement_broken ? RULE_DEFER_NOTICE : RULE_FINAL_NOTICE;
}

static void word_termination(Decision *decision, NoticeKind notice) {
    const Collection *collection = &decision->standing->collection;
    RuleId rule = notice == NOTICE_FIRST ? RULE_FIRST_NOTICE : final_notice_rule(decision);
    Date from = notice == NOTICE_FIRST ? date_add_days(decision->today, decision->rules[rule].count)
                                       : collection_cut_from(standing_so_far(decision));
    state(decision, "Service at", "%s", decision->account->contact.address);
    state(decision, "Reason", "%s%s is past due.",
          collection->agreement_broken ? "The payment agreement was broken, and " : "",
          USD(decision->standing->past_due));
    if (date_is_set(from))
        state(decision, "Termination", "On or after %s, unless it is paid or arranged.", DAY(from));
    pass(decision, rule, "This notice must go out at least %d days before service is cut.",
         decision->rules[rule].count);
}

static void word_decision(Decision *decision) {
    const Event *event = account_latest(decision->account, EVENT_RULING);
    const Dispute *dispute =
        decision->account->disputes.items[event->ruling->dispute - 1].opened->dispute;
    Money adjustment = event->ruling->adjustment;
    state(decision, "Disputed", "%s of bill %d: %s", USD(dispute->amount), dispute->bill,
          dispute->reason);
    state(decision, "Findings", "%s", event->ruling->findings);
    if (adjustment.cents)
        state(decision, "Outcome", "A %s of %s, on the next bill.",
              adjustment.cents < 0 ? "credit" : "charge", USD(money_abs(adjustment)));
    else
        state(decision, "Outcome", "The bill stands.");
    if (rule_exists(decision->book, RULE_DISPUTE_COMPLAINT)) {
        state(decision, "Your rights", "If you disagree, you may complain to the Commission.");
        pass(decision, RULE_DISPUTE_COMPLAINT, "The letter tells of the right to complain.");
    }
}

static void word_correction(Decision *decision) {
    const Account *account = decision->account;
    const Correction *correction = account_latest(account, EVENT_CORRECTION)->correction;
    state(decision, "Reason", "%s", correction->reason);
    if (correction->months.count)
        state(decision, "Period", "%s to %s",
              DAY(bill_from(account_bill(account, correction->months.items->bill)->bill)),
              DAY(bill_to(account_bill(account, LIST_LAST(correction->months)->bill)->bill)));
    EACH (month, correction->months)
        state(decision, arena_format(decision->arena, "Bill %d", month->bill),
              "billed %s, right %s, adjusted by %s", USD(month->billed), USD(month->correct),
              USD(month->allowed));
    state(decision, "Total", "%s", USD(correction->total));
    if (correction->total.cents > 0)
        state(decision, "Arrangements", "You may ask to pay this over time.");
}

/* The task for that notice, or for any if none is named. */
static const Task *wanted(Decision *decision, NoticeKind notice) {
    Tasks tasks = account_tasks(decision->arena, decision->account, decision->standing);
    EACH (task, tasks)
        if (task->kind == TASK_NOTICE &&
            (!notice || text_equal(task->ref, choice_name(NOTICE_NAMES, notice))))
            return task;
    return NULL;
}

static void decide_send_notice(Decision *decision) {
    Notice notice = *(const Notice *)decision->fields;
    const Task *task = wanted(decision, notice.notice);
    if (!task) {
        refuse(decision, "not-eligible",
               notice.notice == NOTICE_FINAL ? RULE_FIRST_NOTICE : RULE_COLLECT_OVER,
               notice.notice == NOTICE_FINAL
                   ? "A final notice is not called for. It follows a first one."
                   : "No such notice is called for on this account.");
        return;
    }
    for (notice.notice = NOTICE_FIRST;
         !text_equal(choice_name(NOTICE_NAMES, notice.notice), task->ref);)
        notice.notice++;
    if (notice.notice == NOTICE_FINAL && date_before(decision->today, task->due_on))
        refuse(decision, "waiting-period", RULE_FIRST_NOTICE,
               "The customer has until %s to answer the first notice.", DAY(task->due_on));
    const Contact *contact = &decision->account->contact;
    bool electronic = decision->account->preferences.electronic && contact->email;
    emit(decision, EVENT_NOTICE, &notice);
    state(decision, "Notice", "%s", task->ref);
    if (notice.notice != NOTICE_COMMISSION_REPORT)
        state(decision, "To", "%s, %s", contact->name,
              electronic ? contact->email : text_or(contact->mailing_address, contact->address));
    if (notice.notice <= NOTICE_FINAL)
        word_termination(decision, notice.notice);
    else if (notice.notice == NOTICE_ACCESS)
        state(decision, "Access",
              "Recent bills were estimated. The utility has the right to reach its meter.");
    else if (notice.notice == NOTICE_DECISION)
        word_decision(decision);
    else
        word_correction(decision);
}

const CommandType SEND_NOTICE = {
    .name = "send-notice",
    .summary = "Record that a notice or letter in the queue went out today, and give its contents",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &NOTICE_SCHEMA,
    .figures = &STATEMENT_SCHEMA,
    .decide = decide_send_notice};
