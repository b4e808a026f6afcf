/* A deposit's cap, its interest, and when its return is proposed. */
#include "core/events/postings.h"
#include "core/state/protection.h"

enum { PERCENT = 100 };

/* Money that came into the deposit, or left it. */
typedef struct {
    Date on;
    Money amount;
} DepositMove;

typedef LIST(DepositMove) DepositMoves;

/* An earlier system paid the interest up to the day that it handed over. */
static Date held_from(const Event *event) {
    return event->kind == EVENT_OPENED && !event->opened->converted
               ? date_or(event->opened->opened, event->on)
               : event->on;
}

void deposit_fold(Account *account, const Event *event, Money change) {
    DepositDates *dates = &account->deposit_dates;
    if (change.cents > 0 && account->deposit.cents <= 0)
        dates->since = held_from(event);
    if (change.cents > 0 && account->deposit.cents <= 0 && event->kind == EVENT_CARRIED)
        *dates = (DepositDates){date_or(event->carried->deposit_since, event->on), event->on};
    dates->reduced |= change.cents < 0;
    if (event->kind == EVENT_DEPOSIT_INTEREST) {
        dates->credited_to = event->interest->to;
        dates->reduced = false;
    }
    account->deposit = money_add(account->deposit, change);
}

bool deposit_cap(const Account *account, const RuleBook *book, Money *cap) {
    const Rule *rules = book->rules;
    int count = account->bills.count < MONTHS_A_YEAR ? account->bills.count : MONTHS_A_YEAR;
    Money total = NO_MONEY;
    if (!rule_exists(book, RULE_DEPOSIT_CAP) || !account_need_history(account) || !count)
        return false;
    for (int i = account->bills.count - count; i < account->bills.count; i++)
        total = money_add(total, account_bill_charges(account, account->bills.items[i].bill));
    Exact most =
        exact_scale(exact_money(total), rules[RULE_DEPOSIT_CAP].count, (int64_t)count * PERCENT);
    if (rule_exists(book, RULE_DEPOSIT_ELDERLY) &&
        flags_have(account->contact.flags, TRAIT_ELDERLY))
        most = exact_multiply(most, exact_percent(rules[RULE_DEPOSIT_ELDERLY].percent));
    *cap = money_max(NO_MONEY, exact_to_money(most));
    return true;
}

Money deposit_unpaid(const Account *account, const Standing *standing) {
    return money_min(account->deposit, ledger_sum(&standing->ledger, is_deposit, NULL));
}

Date deposit_return_on(const Account *account, const Standing *standing) {
    const Rule *months = &standing->book->rules[RULE_DEPOSIT_MONTHS];
    Date from = date_latest(account->deposit_dates.since, standing->late.last_lapse);
    if (account->deposit.cents <= 0 || !months->written || standing_overdue(standing).cents)
        return NO_DATE;
    return date_add_months(from, months->count);
}

bool deposit_is_due_back(const Account *account, const Standing *standing) {
    Date day = deposit_return_on(account, standing);
    return date_is_set(day) && !date_before(standing->today, day);
}

/* The first anniversary of `since` that is after `day`. */
static Date anniversary_after(Date since, Date day) {
    int years = date_civil(day).year - date_civil(since).year;
    years = years < 1 ? 1 : years;
    years += !date_before(day, date_add_months(since, years * MONTHS_A_YEAR));
    return date_add_months(since, years * MONTHS_A_YEAR);
}

Date deposit_next_anniversary(const Account *account, Date today) {
    return account->deposit.cents > 0 ? anniversary_after(account->deposit_dates.since, today)
                                      : NO_DATE;
}

/* NULL before the first. Of two from one day, the later loaded stands. */
static const DepositRate *interest_on(const Catalog *catalog, const char *rulebook, Date day) {
    const DepositRate *found = NULL;
    EACH (rate, catalog->deposit_rates)
        if (text_equal((*rate)->rulebook, rulebook) && !date_before(day, (*rate)->from) &&
            (!found || !date_before((*rate)->from, found->from)))
            found = *rate;
    return found;
}

static Money carried_unpaid(const Event *event) {
    Money total = NO_MONEY;
    if (event->kind == EVENT_CARRIED && !event->carried->outward && event->carried->deposit.cents)
        EACH (sum, event->carried->sums)
            total = money_add(total, sum->kind == ITEM_DEPOSIT ? sum->amount : NO_MONEY);
    return total;
}

/* A deposit that was asked for comes in as it is paid. */
static DepositMoves moves_of(Arena *arena, const Account *account, const Standing *standing) {
    DepositMoves moves = {0};
    EACH (event, account->events) {
        Money change = money_negate(event_postings(event).to[LEDGER_DEPOSITS]);
        bool asked = event->kind == EVENT_CHARGE || event->kind == EVENT_AGREEMENT;
        if (change.cents < 0 || (change.cents && !asked && event->kind != EVENT_BILL_CANCELLED))
            if (!is_cancelled_bill(account, event))
                LIST_PUSH(
                    arena, moves,
                    (DepositMove){held_from(event), money_subtract(change, carried_unpaid(event))});
    }
    EACH (allocation, standing->ledger.allocations)
        if (is_deposit(&allocation->settled, NULL))
            LIST_PUSH(arena, moves, (DepositMove){allocation->on, allocation->settled.open});
    return moves;
}

/* Simple interest for the days from `from` up to, and not including, `to`. */
static Money earned(const Catalog *catalog, const char *rulebook, DepositMoves moves, Date from,
                    Date to) {
    Exact total = {0};
    for (Date day = from, end; date_before(day, to); day = end) {
        const DepositRate *rate = interest_on(catalog, rulebook, day);
        Money held = NO_MONEY;
        end = to;
        EACH (move, moves) {
            if (date_before(day, move->on))
                end = date_earliest(end, move->on);
            else
                held = money_add(held, move->amount);
        }
        EACH (later, catalog->deposit_rates)
            end = date_before(day, (*later)->from) ? date_earliest(end, (*later)->from) : end;
        if (!rate || held.cents <= 0)
            continue;
        Exact yearly = exact_multiply(exact_money(held), exact_percent(rate->percent));
        total = exact_reduce(
            exact_add(total, exact_scale(yearly, days_between(day, end), DAYS_A_YEAR)));
    }
    return exact_to_money(total);
}

/* Every period is worked out again, so a rate loaded late or a returned payment is made good. */
DepositInterest deposit_interest_due(Arena *arena, const Catalog *catalog, const Account *account,
                                     const Standing *standing) {
    const DepositDates *dates = &account->deposit_dates;
    const char *rulebook = account->opened->rulebook;
    Date today = standing->today;
    DepositInterest due = {.to = dates->reduced ? today : NO_DATE};
    for (Date day =
             deposit_next_anniversary(account, date_latest(dates->credited_to, dates->since));
         date_is_set(day) && !date_before(today, day); day = deposit_next_anniversary(account, day))
        due.to = date_latest(due.to, day);
    if (!date_is_set(due.to) || !interest_on(catalog, rulebook, today) ||
        !account_need_history(account))
        return (DepositInterest){0};
    DepositMoves moves = moves_of(arena, account, standing);
    Date from = due.to;
    EACH (move, moves)
        from = date_earliest(from, move->on);
    EACH (event, account->events) {
        if (event->kind != EVENT_DEPOSIT_INTEREST)
            continue;
        Money period = earned(catalog, rulebook, moves, from, event->interest->to);
        due.amount = money_add(due.amount, money_subtract(period, event->interest->amount));
        from = date_latest(from, event->interest->to);
    }
    due.amount = money_add(due.amount, earned(catalog, rulebook, moves, from, due.to));
    return due;
}
