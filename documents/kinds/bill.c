/* A bill's money: from the last bill's balance to this one's, and from that to the amount due. */
#include "documents/kinds/draft.h"

/* Adds a row that is called GROUP.KEY, unless it is of nothing. */
static Values *put_amount(Draft *draft, const char *list, const char *key, Money amount) {
    Values *row = amount.cents ? put_item(draft->values, list) : values_create(draft->arena);
    put_word(row, "text", list, key);
    put_money(row, "amount", amount);
    return row;
}

static const char *activity_key(Arena *arena, const Event *event, Money amount) {
    switch (event->kind) {
    case EVENT_PAYMENT:
        return "payment";
    case EVENT_RETURN:
        return event->returned->voided ? "void" : "return";
    case EVENT_LATE_CHARGE:
        return amount.cents > 0 ? "late-charge" : "late-charge-undone";
    case EVENT_WAIVER:
        return arena_format(arena, "waived-%s", choice_name(FEE_NAMES, event->waiver->fee));
    case EVENT_CORRECTION:
    case EVENT_RECHARGE:
        return "correction";
    case EVENT_REFUND:
        return "refund";
    case EVENT_AGREEMENT:
        return "deposit";
    case EVENT_CHARGE:
        if (amount.cents < 0)
            return event->charge->kind == CHARGE_DEPOSIT ? "deposit-applied" : "cancelled";
        return choice_name(CHARGE_NAMES, event->charge->kind);
    case EVENT_PREPAID_JOINED:
        return "deposit-applied";
    case EVENT_RULING:
        return "dispute";
    default:
        return "adjustment";
    }
}

static void put_event(Draft *draft, const Event *event, Money amount) {
    Money fee = event->kind == EVENT_RETURN ? event->returned->fee : NO_MONEY;
    Values *row = put_amount(draft, "activity", activity_key(draft->arena, event, amount),
                             money_subtract(amount, fee));
    Date on = event->kind == EVENT_PAYMENT       ? event->payment->paid_on
              : event->kind == EVENT_LATE_CHARGE ? event->late_charge->charged_on
                                                 : NO_DATE;
    put_date(row, "on", date_or(on, event->on));
    if (event->kind == EVENT_CHARGE)
        put_name(row, "label", event->charge->reason);
    put_date(put_amount(draft, "activity", "return-fee", fee), "on", event->on);
}

/* Before the first bill, what is no charge or payment here was owed before the account came. */
static bool is_opening_balance(Draft *draft, const Event *event, Money amount) {
    return event < draft->event && event->kind != EVENT_DAILY_CHARGE &&
           text_equal(activity_key(draft->arena, event, amount), "adjustment");
}

/* Everything that has moved the balance since the bill before. */
static void put_activity(Draft *draft) {
    const Account *account = draft->account;
    const Event *since = account->events.items;
    Money previous = NO_MONEY;
    Money prepaid = NO_MONEY;
    for (const Event *at = since; at < draft->event; at++)
        since = at->kind == EVENT_BILL ? at : since;
    bool is_first = since->kind != EVENT_BILL;
    if (!is_first)
        since = end_of_posting(draft->arena, draft->catalog, account, since);
    EACH (event, account->events) {
        Money amount = event_postings(event).to[LEDGER_RECEIVABLE];
        if (event < since || (is_first && is_opening_balance(draft, event, amount)))
            previous = money_add(previous, amount);
        else if (event->kind == EVENT_DAILY_CHARGE)
            prepaid = money_add(prepaid, amount);
        else if (event != draft->event && (amount.cents || event->kind == EVENT_RETURN))
            put_event(draft, event, amount);
    }
    put_amount(draft, "activity", "prepaid", prepaid);
    put_money(draft->values, "previous_balance", previous);
}

static void put_additions(Draft *draft, const Bill *bill) {
    Money posted = event_postings(draft->event).to[LEDGER_RECEIVABLE];
    Money told = money_add(money_add(bill->charges, bill_true_up(bill)),
                           money_subtract(bill->refunded, bill->deposit_applied));
    put_money(draft->values, "forward", money_subtract(draft->account->balance, posted));
    put_money(draft->values, "charges", bill->charges);
    put_amount(draft, "additions", "true-up", bill_true_up(bill));
    put_amount(draft, "additions", "refund", bill->refunded);
    put_amount(draft, "additions", "deposit", money_negate(bill->deposit_applied));
    put_amount(draft, "additions", "other", money_subtract(posted, told));
}

/* Why the ask is no part of the amount due; NULL if it is. */
static const char *why_set_aside(const Ask *ask, Date today, Date due_on) {
    if (ask_is_past_due(ask, today))
        return NULL;
    if (ask->kind == ASK_PLEDGE)
        return "pledged";
    if (ask->kind == ASK_DISPUTED)
        return "disputed";
    if (date_is_set(ask->due_on) && !date_before(due_on, ask->due_on))
        return NULL;
    return ask->kind == ASK_INSTALLMENT || ask->kind == ASK_SPREAD ? "installments" : "later";
}

static Money asks_where(const Draft *draft, const char *why) {
    Money total = NO_MONEY;
    EACH (ask, draft->standing->asks)
        if (text_equal(why_set_aside(ask, draft->standing->today, draft->event->bill->due_on), why))
            total = money_add(total, ask->open);
    return total;
}

/* The last row is nothing, unless the rule book was changed afterwards with effect on that day. */
static void put_set_aside(Draft *draft) {
    static const char *const REASONS[] = {"installments", "pledged", "disputed", "later"};
    const Standing *standing = draft->standing;
    Money plan = money_add(standing->epp.balance, standing->epp.carry);
    put_amount(draft, "set_aside", plan.cents > 0 ? "plan" : "plan-credit", money_negate(plan));
    for (int i = 0; i < COUNT_OF(REASONS); i++)
        put_amount(draft, "set_aside", REASONS[i], money_negate(asks_where(draft, REASONS[i])));
    put_amount(draft, "set_aside", draft->event->bill->final ? "credit-owed" : "credit",
               standing->credit);
    put_amount(draft, "set_aside", "other",
               money_subtract(standing_balance(standing), draft->account->balance));
}

static void put_due(Draft *draft, const Bill *bill) {
    const Standing *standing = draft->standing;
    Money due = asks_where(draft, NULL);
    Money with_bill = money_subtract(due, standing->past_due);
    EACH (ask, standing->asks) {
        if (why_set_aside(ask, standing->today, bill->due_on) ||
            ask_is_past_due(ask, standing->today) || date_equal(ask->due_on, bill->due_on))
            continue;
        put_date(put_amount(draft, "earlier",
                            ask->kind == ASK_INSTALLMENT ? "installment" : "other", ask->open),
                 "on", ask->due_on);
        with_bill = money_subtract(with_bill, ask->open);
    }
    put_money(draft->values, "amount_due", due);
    put_money(draft->values, "past_due", standing->past_due);
    put_money(draft->values, "due_with_bill", with_bill);
    put_text(draft->values, "scan_line", scan_line(draft->arena, draft->account->number, due));
}

static void put_plan(Draft *draft, const Bill *bill) {
    const Epp *epp = &draft->standing->epp;
    bool settled = epp->settled.bill == bill->number;
    put_flag(draft->values, "on_plan", bill->on_plan);
    put_money(draft->values, "asked", bill->asked);
    put_money(draft->values, "monthly", epp->monthly);
    put_money(draft->values, "plan_balance", money_add(epp->balance, epp->carry));
    put_count(draft->values, "plan_bill", settled ? MONTHS_A_YEAR : epp->bills);
    put_flag(draft->values, "plan_settled", settled);
}

static void put_late_terms(Draft *draft, const Bill *bill) {
    const RuleBook *book = draft->standing->book;
    const Rule *rules = draft->rules;
    if (!rules[RULE_LATE_WHEN].written || !rule_may_charge(book, RULE_LATE_PERCENT) ||
        !rule_may_charge(book, RULE_LATE_LEAST) ||
        (bill->on_plan && rules[RULE_LATE_EPP_EXEMPT].flag))
        return;
    put_ratio(draft->values, "late_percent", rules[RULE_LATE_PERCENT].percent);
    put_money(draft->values, "late_least", rules[RULE_LATE_LEAST].money);
    if (rules[RULE_LATE_WHEN].choice == LATE_AFTER_DUE)
        put_date(draft->values, "late_on",
                 date_add_days(bill->due_on, rules[RULE_MAIL_GRACE].count + 1));
}

static Date next_read(const Account *account, const Bill *bill) {
    Date next = NO_DATE;
    EACH (service, bill->services) {
        const Meter *meter = &account->meters.items[service->meter];
        if (!meter->unmetered && !meter->retired)
            next = date_earliest(next, date_add_months(service->to, 1));
    }
    return next;
}

void draft_bill(Draft *draft) {
    const Bill *bill = draft->event->bill;
    Values *values = draft->values;
    draft_as(draft, "bill", bill->final ? "final-bill" : NULL);
    put_count(values, "number", bill->number);
    put_flag(values, "final", bill->final);
    put_word(values, "estimate", "estimate", choice_name(ESTIMATE_NAMES, bill->estimate));
    put_date(values, "from", bill_from(bill));
    put_date(values, "to", bill_to(bill));
    put_date(values, "due_on", bill->due_on);
    put_date(values, "past_due_on", date_add_days(bill->due_on, 1));
    put_date(values, "next_read_on", next_read(draft->account, bill));
    put_activity(draft);
    put_additions(draft, bill);
    put_set_aside(draft);
    put_due(draft, bill);
    put_plan(draft, bill);
    put_late_terms(draft, bill);
    put_services(draft, bill);
    put_charts(draft, bill);
    for (Message message = 1; choice_name(MESSAGE_NAMES, message); message++)
        if (flags_have(bill->messages, message))
            put_word(put_item(values, "messages"), "text", "message",
                     choice_name(MESSAGE_NAMES, message));
}
