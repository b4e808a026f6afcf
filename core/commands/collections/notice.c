/* Sending the notices and letters that the rules call for, and what each must say. */
#include "core/procedures/collecting.h"
#include "core/tasks/tasks.h"

static void word_protections(Decision *decision) {
    const Account *account = decision->account;
    const Relative *third = tenancy_third_person(&account->tenancy);
    if (account_needs_visit(account, decision->book))
        pass(decision, RULE_VISIT, "It announces a visit before any cut.");
    if (weather_rules(decision->catalog, account, decision->book).heat_alert != NO_RULE)
        pass(decision, RULE_HEAT_ALERT, "It tells how to be reconnected under a heat alert.");
    if (account_is_residential(account) && rule_exists(decision->book, RULE_WINTER_SEASON))
        pass(decision, RULE_WINTER_SEASON, "It tells of the winter program, and its duties.");
    if (third)
        state(decision, "Copy to", "%s, %s", third->name,
              text_or(third->address, text_or(third->email, text_or(third->phone, "no address"))));
}

static void word_termination(Decision *decision, NoticeKind notice) {
    const Standing *standing = decision->standing;
    const Standing *after = standing_so_far(decision);
    RuleId rule = collection_notice_rule(standing, notice);
    Date from = standing->prepaid.active ? prepaid_earliest_cutoff(after)
                : notice == NOTICE_FIRST
                    ? date_add_days(decision->today, decision->rules[rule].count)
                    : collection_cut_from(after);
    state(decision, "Service at", "%s", decision->account->contact.address);
    if (standing->prepaid.active)
        state(decision, "Reason", "Your prepaid credit ran out on %s.",
              DAY(standing->collection.since));
    else
        state(decision, "Reason", "%s%s is past due.",
              standing->collection.agreement_broken ? "The payment agreement was broken, and " : "",
              USD(collection_debt_to_name(standing)));
    if (date_is_set(from))
        state(decision, "Termination", "On or after %s, unless it is paid or arranged.", DAY(from));
    if (standing->prepaid.active)
        state(decision, "Help",
              "%s. Our web portal tells how to dispute this, who can help you pay, what to do if "
              "someone's health depends on the service, and how to be reconnected.",
              decision->rules[RULE_OFFICE].written->value);
    else
        pass(decision, RULE_COLLECT_OVER, "It says that paying %s stops the cut.",
             USD(after->collection.to_stop));
    word_protections(decision);
    pass(decision, rule, "This notice must go out at least %d day%s before service is cut.",
         decision->rules[rule].count, text_plural(decision->rules[rule].count));
}

static void word_bill(Decision *decision) {
    const Bill *bill = notice_subject(decision->account, NOTICE_BILL)->bill;
    state(decision, "Bill", "%d, for %s to %s", bill->number, DAY(bill_from(bill)),
          DAY(bill_to(bill)));
    EACH (service, bill->services) {
        ShownLines lines = {0};
        EACH (dials, service->registers)
            state(decision, "Readings", "%s, then %s", UNITS(dials->start), UNITS(dials->end));
        lines_show(decision->arena, service->lines, service->unit, &lines);
        EACH (line, lines)
            state(decision, line->text, "%s%s%s", text_or(line->working, ""),
                  line->working ? " = " : "", USD(line->amount));
    }
    state(decision, "Charges", "%s", USD(bill->charges));
    state(
        decision, "Please pay", "%s by %s",
        USD(money_add(decision->standing->past_due, standing_next_due(decision->standing).amount)),
        DAY(bill->due_on));
    for (Message message = 1; choice_name(MESSAGE_NAMES, message); message++)
        if (flags_have(bill->messages, message))
            state(decision, "Note", "%s", message_text(message));
}

static void word_prepaid(Decision *decision, NoticeKind notice) {
    const Standing *standing = decision->standing;
    int days = prepaid_days_left(decision->catalog, decision->account, standing);
    if (notice == NOTICE_STATEMENT) {
        state_month(decision, date_add_months(standing->prepaid.month, -1));
        return;
    }
    if (notice == NOTICE_PAYMENT)
        state(decision, "Thank you", "We have your payment of %s.",
              USD(LIST_LAST(decision->account->payments)->event->payment->amount));
    else if (notice == NOTICE_CUT)
        state(decision, "Service cut", "Pay %s to have it restored.",
              USD(prepaid_still_to_restore(standing)));
    else
        state(decision, "Service restored", "%s", decision->account->contact.address);
    state(decision, "Credit", "%s, with %s of debt to repay", USD(standing->prepaid.credit),
          USD(standing->prepaid.grace));
    if (days > 0)
        state(decision, "Days left", "about %d", days);
}

static void word_decision(Decision *decision) {
    const Event *event = notice_subject(decision->account, NOTICE_DECISION);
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

static void word_correction(Decision *decision, NoticeKind notice) {
    const Account *account = decision->account;
    const Correction *correction = notice_subject(account, notice)->correction;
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
        if ((task->kind == TASK_NOTICE || task->kind == TASK_OUTBOX) &&
            (!notice || text_equal(task->ref, choice_name(NOTICE_NAMES, notice))))
            return task;
    return NULL;
}

/* The third person's copy goes as the notice does, if they have such an address. Otherwise it is
 * e-mailed by itself, or left for a person to mail. */
static void queue_copy(Decision *decision, const Task *task) {
    const Relative *third = tenancy_third_person(&decision->account->tenancy);
    bool by_outbox = text_equal(decision->situation->user->user, OUTBOX_USER);
    if (!third || (by_outbox ? third->email : third->address))
        return;
    int number = 1;
    EACH (event, decision->account->events)
        number += event->kind == EVENT_NOTICE && !event->notice->failed;
    emit(decision, EVENT_EMAIL_ASKED,
         &(EmailAsked){MAILABLE_NOTICE, arena_format(decision->arena, "%d", number),
                       arena_format(decision->arena, "Copy of the %s notice of termination, for %s",
                                    task->ref, third->name),
                       third->email, .is_copy = true});
}

static void decide_send_notice(Decision *decision) {
    Notice notice = *(const Notice *)decision->fields;
    const Task *task = wanted(decision, notice.notice);
    const Collection *collection = &decision->standing->collection;
    if (!task && notice.notice == NOTICE_FINAL && date_is_set(collection->lapsed_on)) {
        refuse(decision, "notice-lapsed", RULE_FIRST_LAPSE,
               "The earlier notices lapsed on %s. Send a first notice again.",
               DAY(collection->lapsed_on));
        return;
    }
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
    Date extended_to = decision->standing->collection.extended_to;
    if (notice.notice <= NOTICE_FINAL && !date_before(extended_to, decision->today))
        refuse(decision, "hold", RULE_EXTEND_DAYS, "The customer was given until %s to pay.",
               DAY(extended_to));
    else if (notice.notice == NOTICE_FINAL && date_before(decision->today, task->due_on))
        refuse(decision, "waiting-period", collection_notice_rule(decision->standing, NOTICE_FIRST),
               "The customer has until %s to answer the first notice.", DAY(task->due_on));
    const Contact *contact = &decision->account->contact;
    bool electronic = task->kind == TASK_OUTBOX;
    notice.written = decision->standing->unreachable && !notice.failed;
    if (notice.notice <= NOTICE_FINAL && !decision->standing->prepaid.active)
        notice.named = collection_debt_to_name(decision->standing);
    emit(decision, EVENT_NOTICE, &notice);
    if (notice.notice <= NOTICE_FINAL && !notice.failed)
        queue_copy(decision, task);
    state(decision, "Notice", "%s", task->ref);
    if (notice.notice != NOTICE_COMMISSION_REPORT)
        state(decision, "To", "%s, %s", contact->name,
              electronic ? "electronically" : text_or(contact->mailing_address, contact->address));
    if (notice.notice <= NOTICE_FINAL)
        word_termination(decision, notice.notice);
    else if (notice.notice == NOTICE_ACCESS)
        state(decision, "Access",
              "Recent bills were estimated. The utility has the right to reach its meter.");
    else if (notice.notice == NOTICE_DECISION)
        word_decision(decision);
    else if (notice.notice == NOTICE_BILL)
        word_bill(decision);
    else if (notice.notice > NOTICE_BILL)
        word_prepaid(decision, notice.notice);
    else
        word_correction(decision, notice.notice);
}

const CommandType SEND_NOTICE = {
    .name = "send-notice",
    .summary = "Record that a notice or letter in the queue went out today, and give its contents",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &NOTICE_SCHEMA,
    .figures = &STATEMENT_SCHEMA,
    .decide = decide_send_notice};
