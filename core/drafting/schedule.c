/* The drafts to come. A bill is drafted up to the amount of its notice, and an installment as the
 * agreement gives it. Nothing else is drafted by itself: it waits for the next bill's notice. */
#include "core/drafting/drafting.h"

static bool is_installment(const Schedule *sum) {
    return sum->under == UNDER_AGREEMENT || sum->under == UNDER_SPREAD;
}

static bool is_due_by(const Schedule *sum, Date day) {
    return date_is_set(sum->due_on) && !date_before(day, sum->due_on) &&
           sum->under != UNDER_PLEDGE && !sum->dispute;
}

/* Some books have a disputed bill paid under protest. That is for the customer to do. */
static Money under_protest(const Account *account, const Standing *standing, Date day) {
    Money total = NO_MONEY;
    EACH (question, account->disputes) {
        const Dispute *dispute = question->opened->dispute;
        Money open = NO_MONEY;
        if (question->closed || dispute->held)
            continue;
        EACH (sum, standing->ledger.open)
            if (sum->bill == dispute->bill && is_due_by(sum, day))
                open = money_add(open, sum->open);
        total = money_add(total, money_min(open, dispute->amount));
    }
    return total;
}

/* What is owed by `day`, is not disputed, and is not already on its way from the bank. */
static Money draftable_by(const Autopay *autopay, const Account *account, const Standing *standing,
                          Date day) {
    Money total = money_negate(under_protest(account, standing, day));
    EACH (sum, standing->ledger.open)
        if (is_due_by(sum, day))
            total = money_add(total, sum->open);
    EACH (draft, autopay->in_flight)
        total = money_subtract(total, draft->amount);
    return total;
}

static Money capped(const Mandate *mandate, Money amount) {
    return mandate->cap.cents ? money_min(mandate->cap, amount) : amount;
}

/* In the winter program's season a draft is the month's payment, and not the whole bill. That
 * counts a twelfth of what has fallen due since joining, as it will stand on `day`. */
static Money within_winter(const Standing *standing, Date day, Money amount) {
    const Event *joined = standing->winter.joined;
    Money accrued = NO_MONEY;
    if (!winter_is_running(standing) || date_before(joined->winter->until, day))
        return amount;
    EACH (sum, standing->ledger.open)
        if (is_due_by(sum, day) && !date_before(sum->due_on, joined->on))
            accrued = money_add(accrued, sum->open);
    Money monthly = money_add(joined->winter->monthly,
                              exact_to_money(exact_scale(exact_money(accrued), 1, MONTHS_A_YEAR)));
    return money_min(amount, money_add(monthly, winter_behind(standing)));
}

/* Keeps the order of dates, and makes one draft of the first attempts for one date. */
static void add_by_date(Arena *arena, DraftSchedule *schedule, Scheduled added) {
    EACH (other, *schedule) {
        if (!added.retry && !other->retry && date_equal(other->due_on, added.due_on)) {
            other->amount = money_add(other->amount, added.amount);
            return;
        }
    }
    LIST_PUSH(arena, *schedule, added);
    Scheduled *at = LIST_LAST(*schedule);
    for (; at > schedule->items && date_before(added.due_on, at[-1].due_on); at--)
        at[0] = at[-1];
    *at = added;
}

static DraftSchedule announced(Arena *arena, const Autopay *autopay, const Standing *standing) {
    DraftSchedule schedule = {0};
    EACH (retry, autopay->retries)
        add_by_date(arena, &schedule, (Scheduled){retry->due_to, retry->retry, retry});
    EACH (notice, autopay->notices)
        add_by_date(arena, &schedule, (Scheduled){notice->due_on, notice->amount});
    EACH (sum, standing->ledger.open)
        if (is_installment(sum) && date_before(autopay->drafted_to, sum->due_on))
            add_by_date(arena, &schedule, (Scheduled){sum->due_on, sum->open});
    return schedule;
}

/* Some books take a returned payment back only in cash or the like. */
static bool takes_drafts(const Autopay *autopay, const Standing *standing) {
    const Rule *methods = &standing->book->rules[RULE_RETURNED_METHODS];
    bool barred = methods->written && standing->made_good_due.cents > 0 &&
                  !flags_have(methods->set, METHOD_ACH);
    return autopay->active && !autopay->mandate.paused && !standing->prepaid.active && !barred;
}

DraftSchedule draft_schedule(Arena *arena, const Autopay *autopay, const Account *account,
                             const Standing *standing) {
    DraftSchedule schedule = {0};
    if (!takes_drafts(autopay, standing))
        return schedule;
    DraftSchedule told = announced(arena, autopay, standing);
    Money earlier = NO_MONEY;
    EACH (draft, told) {
        Money owed =
            money_subtract(draftable_by(autopay, account, standing, draft->due_on), earlier);
        Money amount = capped(&autopay->mandate, within_winter(standing, draft->due_on,
                                                               money_min(draft->amount, owed)));
        /* The ACH rules let a retry be only for the same amount. */
        if (amount.cents <= 0 || date_before(draft->due_on, autopay->mandate.from) ||
            (draft->retry && amount.cents != draft->amount.cents))
            continue;
        LIST_PUSH(arena, schedule, (Scheduled){draft->due_on, amount, draft->retry});
        earlier = money_add(earlier, amount);
    }
    return schedule;
}

Money draft_unscheduled(Arena *arena, const Autopay *autopay, const Account *account,
                        const Standing *standing, Date due_on) {
    if (!takes_drafts(autopay, standing) || date_before(due_on, autopay->mandate.from))
        return NO_MONEY;
    Money left = draftable_by(autopay, account, standing, due_on);
    Money that_day = NO_MONEY;
    DraftSchedule schedule = draft_schedule(arena, autopay, account, standing);
    EACH (draft, schedule) {
        if (date_before(draft->due_on, due_on) || draft->retry)
            left = money_subtract(left, draft->amount);
        else if (date_equal(draft->due_on, due_on))
            that_day = draft->amount;
    }
    return money_max(
        money_subtract(capped(&autopay->mandate, within_winter(standing, due_on, left)), that_day),
        NO_MONEY);
}

static bool needs_prenote(const Autopay *autopay) {
    return autopay->active && autopay->mandate.prenote && !date_is_set(autopay->prenote_effective);
}

Date draft_next_day(Arena *arena, const Account *account, const Standing *standing) {
    Autopay autopay = account->autopay;
    if (needs_prenote(&autopay))
        return autopay.mandate.authorised_on;
    DraftSchedule schedule = draft_schedule(arena, &autopay, account, standing);
    return schedule.count ? schedule.items[0].due_on : NO_DATE;
}

static DraftEntry blank_draft(const Account *account, const Mandate *mandate, Date effective) {
    EntryClass class = account->opened->class == CLASS_COMMERCIAL   ? ENTRY_CCD
                       : mandate->authorised == AUTHORISED_PHONE    ? ENTRY_TEL
                       : mandate->authorised == AUTHORISED_INTERNET ? ENTRY_WEB
                                                                    : ENTRY_PPD;
    return (DraftEntry){.effective = effective,
                        .bank = mandate->bank,
                        .class = class,
                        .name = text_or(mandate->bank.holder, account->contact.name)};
}

static DraftEntry retry_of(DraftEntry draft, const DraftReturn *retry) {
    draft.amount = retry->retry;
    draft.due_to = retry->due_to;
    draft.retries = retry->retries;
    draft.first_effective = retry->first_effective;
    return draft;
}

/* Whether something that was due by `due_on` has been extended past `day`. */
static bool has_more_time(const Standing *standing, Date due_on, Date day) {
    EACH (sum, standing->ledger.open)
        if (is_due_by(sum, due_on) && date_before(day, sum->extended_to))
            return true;
    return false;
}

DraftEntries drafts_due(Arena *arena, const Account *account, const Standing *standing,
                        Date effective) {
    Autopay autopay = account->autopay;
    DraftEntry blank = blank_draft(account, &autopay.mandate, effective);
    DraftEntries drafts = {0};
    if (needs_prenote(&autopay))
        LIST_PUSH(arena, drafts, blank);
    if (drafts.count || (date_is_set(autopay.prenote_effective) &&
                         date_before(effective, banking_days_after(autopay.prenote_effective,
                                                                   PRENOTE_BANKING_DAYS))))
        return drafts;
    DraftEntry first = blank;
    DraftSchedule schedule = draft_schedule(arena, &autopay, account, standing);
    EACH (due, schedule) {
        if (due->retry) {
            if (days_between(due->retry->first_effective, effective) <= RETRY_WITHIN_DAYS &&
                !has_more_time(standing, due->due_on, effective))
                LIST_PUSH(arena, drafts, retry_of(blank, due->retry));
        } else if (!date_before(effective, due->due_on) &&
                   days_between(due->due_on, effective) <= NOTICE_LASTS_DAYS) {
            first.amount = capped(&autopay.mandate, money_add(first.amount, due->amount));
            first.due_from = date_or(first.due_from, due->due_on);
            first.due_to = due->due_on;
        }
    }
    if (first.amount.cents)
        LIST_PUSH(arena, drafts, first);
    return drafts;
}
