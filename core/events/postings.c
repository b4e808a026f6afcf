/* What each event does to the general ledger. */
#include "core/events/postings.h"

Money bill_true_up(const Bill *bill) {
    Money total = NO_MONEY;
    EACH (true_up, bill->true_ups)
        total = money_add(total, true_up->difference);
    return total;
}

Date bill_from(const Bill *bill) {
    Date from = NO_DATE;
    EACH (service, bill->services)
        from = date_earliest(from, service->from);
    return from;
}

Date bill_to(const Bill *bill) {
    Date to = NO_DATE;
    EACH (service, bill->services)
        to = date_latest(to, service->to);
    return to;
}

static void debit(Postings *postings, Ledger ledger, Money amount) {
    postings->to[ledger] = money_add(postings->to[ledger], amount);
}

static void credit(Postings *postings, Ledger ledger, Money amount) {
    debit(postings, ledger, money_negate(amount));
}

/* The customer owes `amount` more, against `ledger`. */
static void charge(Postings *postings, Ledger ledger, Money amount) {
    debit(postings, LEDGER_RECEIVABLE, amount);
    credit(postings, ledger, amount);
}

/* The same for service, of which `split` says how much is tax. */
static void charge_service(Postings *postings, Money amount, Split split) {
    charge(postings, LEDGER_TAX, split_tax(split));
    charge(postings, LEDGER_REVENUE, money_subtract(amount, split_tax(split)));
}

/* The two sides come from the total and from the lines, so a bill that does not add up shows. */
static void post_bill(Postings *postings, const Bill *bill) {
    debit(postings, LEDGER_RECEIVABLE, bill->charges);
    EACH (service, bill->services)
        EACH (line, service->lines)
            credit(postings, line->kind == LINE_TAX ? LEDGER_TAX : LEDGER_REVENUE, line->amount);
    EACH (true_up, bill->true_ups)
        charge_service(postings, true_up->difference, true_up->split);
    charge(postings, LEDGER_CASH, bill->refunded);
    charge(postings, LEDGER_DEPOSITS, money_negate(bill->deposit_applied));
}

static void post_correction(Postings *postings, const Correction *correction) {
    debit(postings, LEDGER_RECEIVABLE, correction->total);
    EACH (month, correction->months) {
        credit(postings, LEDGER_TAX, split_tax(month->split));
        credit(postings, LEDGER_REVENUE, money_subtract(month->allowed, split_tax(month->split)));
    }
}

static void post_recharge(Postings *postings, const Recharge *recharge) {
    Money tax = NO_MONEY;
    EACH (month, recharge->months)
        tax = money_add(tax, split_tax(month->split));
    charge(postings, LEDGER_TAX, tax);
    charge(postings, LEDGER_REVENUE, money_subtract(recharge->total, tax));
}

Money carried_total(const Carryover *carried) {
    Money total = money_subtract(carried->plan_balance, carried->credit);
    EACH (sum, carried->sums)
        total = money_add(total, sum->amount);
    return total;
}

static void post_carried(Postings *postings, const Carryover *carried) {
    int sign = carried->outward ? -1 : 1;
    Money deposit = {sign * carried->deposit.cents};
    charge(postings, LEDGER_TRANSFERS, (Money){sign * carried_total(carried).cents});
    debit(postings, LEDGER_TRANSFERS, deposit);
    credit(postings, LEDGER_DEPOSITS, deposit);
}

static void post_transfer(const Event *event, Postings *postings) {
    if (event->kind == EVENT_BROUGHT_FORWARD) {
        charge(postings, LEDGER_CONVERSION, event->brought->amount);
    } else if (event->kind == EVENT_CARRIED) {
        post_carried(postings, event->carried);
    } else if (event->kind == EVENT_SHORTAGE_EXPLAINED) {
        debit(postings, LEDGER_CASH, event->explained->amount);
        credit(postings, LEDGER_OVER_OR_SHORT, event->explained->amount);
    } else if (event->kind == EVENT_HELD || event->kind == EVENT_ASSIGNED) {
        Money held = event->kind == EVENT_HELD ? event->held->amount
                                               : money_negate(event->assigned->returned);
        debit(postings, LEDGER_CASH, held);
        credit(postings, LEDGER_SUSPENSE, held);
    }
}

static void post_office_entry(const Event *event, Postings *postings) {
    switch (event->kind) {
    case EVENT_DRAWER_CLOSED:
        debit(postings, LEDGER_CASH,
              money_subtract(event->drawer_closed->counted, event->drawer_closed->expected));
        credit(postings, LEDGER_OVER_OR_SHORT,
               money_subtract(event->drawer_closed->counted, event->drawer_closed->expected));
        break;
    case EVENT_WRITE_OFF:
        charge(postings, LEDGER_BAD_DEBTS, money_negate(event->write_off->amount));
        break;
    case EVENT_DEPOSIT_INTEREST:
        charge(postings, LEDGER_DEPOSIT_INTEREST, money_negate(event->interest->amount));
        break;
    case EVENT_REPOSTED:
        EACH (part, event->reposted->amounts)
            if (part->ledger >= 0 && part->ledger < LEDGER_COUNT)
                debit(postings, (Ledger)part->ledger, part->amount);
        break;
    default:
        break;
    }
}

void event_post(const Event *event, Postings *postings) {
    switch (event->kind) {
    case EVENT_OPENED:
        debit(postings, event->opened->converted ? LEDGER_CONVERSION : LEDGER_CASH,
              event->opened->deposit);
        credit(postings, LEDGER_DEPOSITS, event->opened->deposit);
        break;
    case EVENT_BILL:
        post_bill(postings, event->bill);
        break;
    case EVENT_BILL_CANCELLED:
        charge_service(postings, event->cancelled->amount, event->cancelled->split);
        charge(postings, LEDGER_DEPOSITS, event->cancelled->deposit);
        break;
    case EVENT_CORRECTION:
        post_correction(postings, event->correction);
        break;
    case EVENT_PAYMENT:
        charge(postings, event->payment->held_as ? LEDGER_SUSPENSE : LEDGER_CASH,
               money_negate(event->payment->amount));
        break;
    case EVENT_RETURN:
        charge(postings, LEDGER_CASH, event->returned->amount);
        charge(postings, LEDGER_FEES, event->returned->fee);
        break;
    case EVENT_LATE_CHARGE:
        charge(postings, LEDGER_FEES, event->late_charge->amount);
        break;
    case EVENT_WAIVER:
        charge(postings, LEDGER_FEES, money_negate(event->waiver->amount));
        break;
    case EVENT_REFUND:
        charge(postings, LEDGER_CASH, event->refund->amount);
        break;
    case EVENT_AGREEMENT:
        charge(postings, LEDGER_DEPOSITS, event->agreement->deposit);
        break;
    case EVENT_CHARGE:
        charge(postings, event->charge->kind == CHARGE_DEPOSIT ? LEDGER_DEPOSITS : LEDGER_FEES,
               event->charge->amount);
        break;
    case EVENT_PREPAID_JOINED:
        charge(postings, LEDGER_DEPOSITS, money_negate(event->prepaid_joined->deposit_applied));
        break;
    case EVENT_DAILY_CHARGE:
        charge_service(postings, money_subtract(event->daily->amount, event->daily->replaces),
                       event->daily->split);
        break;
    case EVENT_RECHARGE:
        post_recharge(postings, event->recharge);
        break;
    case EVENT_RULING:
        charge_service(postings, event->ruling->adjustment, event->ruling->split);
        break;
    default:
        post_office_entry(event, postings);
        post_transfer(event, postings);
        bank_event_post(event, postings);
        break;
    }
}

Postings event_postings(const Event *event) {
    Postings postings = {0};
    event_post(event, &postings);
    return postings;
}
