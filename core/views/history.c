#include "core/views/history.h"

#include "core/views/banking.h"
#include "core/views/customer_words.h"

#include "core/events/postings.h"
#include "core/views/calls.h"
#include "core/views/command_words.h"
#include "core/views/cycle/cycle.h"

static const char *tell_bill(Arena *arena, const Bill *bill) {
    const char *text =
        arena_format(arena, "%s %d", bill->final ? "Final bill" : "Bill", bill->number);
    EACH (service, bill->services)
        text = arena_format(arena, "%s, %s %s", text, UNITS(exact_to_quantity(service->usage)),
                            unit_name(service->unit));
    return arena_format(arena, "%s%s%s%s%s", text, bill->estimate ? ", estimate" : "",
                        bill->true_ups.count ? ", with true-up" : "",
                        bill->refunded.cents ? ", plan credit refunded" : "",
                        bill->deposit_applied.cents ? ", deposit applied" : "");
}

static const char *tell_payment(Arena *arena, const Event *event) {
    const Payment *payment = event->payment;
    const char *text =
        arena_format(arena, "Payment, %s, receipt %s", choice_name(METHOD_NAMES, payment->method),
                     text_or(payment->receipt, "none"));
    if (payment->under_minimum)
        text = arena_format(arena, "%s, under the minimum", text);
    if (payment->held_as)
        text = arena_format(arena, "%s, out of suspense", text);
    if (payment->agency || payment->payer)
        text = arena_format(arena, "%s, from %s", text, text_or(payment->agency, payment->payer));
    if (date_is_set(payment->paid_on) && date_before(payment->paid_on, event->on))
        text = arena_format(arena, "%s, paid %s", text, date_short(payment->paid_on).text);
    return text;
}

static const char *tell_read(Arena *arena, const Account *account, const Read *read) {
    Spans unbilled = meter_unbilled(&account->meters.items[read->meter]);
    EACH (span, unbilled)
        if (date_equal(span->to, read->read_on) && span->end.milli == read->reading.milli)
            return arena_format(arena, "%s %s, not yet billed%s",
                                read->final ? "Final read" : "Read", UNITS(read->reading),
                                read->high ? ", unusually high" : "");
    return NULL;
}

static const char *tell_change(Arena *arena, const MeterChanged *change) {
    if (change->rate)
        return arena_format(arena, "Rate changed to %s", change->rate);
    if (change->net_ended)
        return "Net metering ended";
    if (change->net_metered)
        return arena_format(arena, "Net metered from a received reading of %s",
                            UNITS(change->received));
    if (change->demand.milli)
        return arena_format(arena, "Billing demand set to %s kW", UNITS(change->demand));
    if (change->restarted)
        return arena_format(arena, "Last reading changed to %s", UNITS(change->start));
    return arena_format(arena, "Multiplier changed to %s", ratio_label(change->multiplier).text);
}

static const char *tell_default(const Default *change) {
    if (change->plan == PLAN_EPP)
        return change->undone ? "Back on the Equal Payment Plan: paid in time"
                              : "Removed from the Equal Payment Plan";
    return change->undone ? "Agreement restored, notices withdrawn: paid in time"
                          : "Agreement broken";
}

static const char *tell_conversion(Arena *arena, const Event *event) {
    if (event->kind != EVENT_BROUGHT_FORWARD)
        return text_or(tell_customer(arena, event), bank_history_text(arena, event));
    const BroughtForward *brought = event->brought;
    if (brought->plan)
        return brought->plan == PLAN_EPP ? "Plan balance brought forward"
                                         : "Agreement's balance brought forward";
    return brought->amount.cents < 0
               ? "Credit brought forward"
               : arena_format(arena, "Brought forward, due %s", DAY(brought->due_on));
}

static const char *tell_prepaid(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_CHANNELS:
        return "Channels of contact set";
    case EVENT_PREPAID_JOINED:
        return event->prepaid_joined->deposit_applied.cents
                   ? "Joined prepaid service, deposit applied"
                   : "Joined prepaid service";
    case EVENT_PREPAID_LEFT:
        return arena_format(arena, "Left prepaid service: %s",
                            text_or(event->prepaid_left->reason, "by choice"));
    case EVENT_RECHARGE:
        return arena_format(arena, "Prepaid months corrected: %s", event->recharge->reason);
    case EVENT_DAILY_CHARGE:
        if (event->daily->estimated)
            return event->daily->days ? arena_format(arena, "Service to %s, estimate",
                                                     date_short(event->daily->to).text)
                                      : "Estimates undone";
        if (!event->daily->days)
            return arena_format(arena, "Read corrected: usage to %s changed by %s",
                                date_short(event->daily->to).text,
                                UNITS(exact_to_quantity(event->daily->usage)));
        return arena_format(arena, "Service to %s, usage %s%s", date_short(event->daily->to).text,
                            UNITS(exact_to_quantity(event->daily->usage)),
                            event->daily->replaces.cents ? ", with true-up" : "");
    default:
        return text_or(cycle_history_text(arena, event), tell_conversion(arena, event));
    }
}

static const char *tell_collection(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_PLEDGE:
        return arena_format(arena, "%s pledges %s, held to %s", event->pledge->agency,
                            USD(event->pledge->amount), date_short(event->pledge->until).text);
    case EVENT_SPREAD:
        return arena_format(arena, "Shortfall spread over %d months",
                            event->spread->installments.count);
    case EVENT_NOTICE:
        return arena_format(arena, "Notice %s: %s%s%s", event->notice->failed ? "NOT sent" : "sent",
                            choice_name(NOTICE_NAMES, event->notice->notice),
                            event->notice->how ? ", " : "", text_or(event->notice->how, ""));
    case EVENT_HOLD:
        return arena_format(arena, "%s to %s: %s",
                            event->hold->medical ? "Medical hold" : "Postponed",
                            date_short(event->hold->until).text, event->hold->reason);
    case EVENT_CHECK_CASHED:
        return arena_format(arena, "Refund check %s cashed", event->check_cashed->check);
    case EVENT_VISIT:
        return arena_format(arena, "Visited: %s", event->visit->text);
    case EVENT_WINTER_JOINED:
        return arena_format(arena, "Winter program: %s a month", USD(event->winter->monthly));
    case EVENT_DEPOSIT_INTEREST:
        return arena_format(arena, "Interest on the deposit, to %s", DAY(event->interest->to));
    case EVENT_WRITE_OFF:
        return event->write_off->amount.cents < 0
                   ? "Recovered, of what was written off"
                   : arena_format(arena, "Written off: %s",
                                  text_or(event->write_off->reason, "a recovery came back"));
    case EVENT_EXTENSION:
        return arena_format(arena, "Given until %s to pay %s",
                            date_short(event->extension->until).text,
                            USD(event->extension->amount));
    case EVENT_BILL_CANCELLED:
        return arena_format(arena, "Bill %d canceled: %s", event->cancelled->bill,
                            event->cancelled->reason);
    case EVENT_SUMMARIZED:
        return arena_format(arena, "On a summary bill, due %s", DAY(event->summarized->due_on));
    case EVENT_CARRIED:
        return arena_format(arena, "Balance carried %s account %s",
                            event->carried->outward ? "to" : "from", event->carried->other);
    case EVENT_DISCONNECTED:
        return "Disconnected";
    case EVENT_RECONNECTED:
        return "Reconnected";
    case EVENT_RELEASE:
        return arena_format(arena, "Release signed for %s", event->release->text);
    default:
        return tell_prepaid(arena, event);
    }
}

static const char *tell_money(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_BILL:
        return tell_bill(arena, event->bill);
    case EVENT_CORRECTION:
        return arena_format(arena, "Corrected bill: %s", event->correction->reason);
    case EVENT_PAYMENT:
        return tell_payment(arena, event);
    case EVENT_RETURN:
        if (event->returned->voided)
            return arena_format(arena, "Payment of %s voided: %s", USD(event->returned->amount),
                                event->returned->reason);
        return arena_format(arena, "Payment of %s returned, fee %s", USD(event->returned->amount),
                            USD(event->returned->fee));
    case EVENT_LATE_CHARGE:
        return event->late_charge->amount.cents < 0
                   ? "Late charge worked out again"
                   : arena_format(arena, "Late charge on %s", USD(event->late_charge->base));
    case EVENT_WAIVER:
        return arena_format(arena, "Waived: %s", event->waiver->reason);
    case EVENT_REFUND:
        return arena_format(arena, "Refund: %s", event->refund->reason);
    case EVENT_AGREEMENT:
        return arena_format(arena, "Agreement: %s in %d payments",
                            USD(money_add(event->agreement->arrears, event->agreement->deposit)),
                            event->agreement->installments.count);
    case EVENT_RULING:
        return arena_format(arena, "Dispute %d decided: %s", event->ruling->dispute,
                            event->ruling->findings);
    case EVENT_CHARGE:
        return arena_format(
            arena, "%s%s%s",
            event->charge->kind == CHARGE_OTHER
                ? (event->charge->amount.cents < 0 ? "Charge canceled" : "Charge")
                : text_as_words(arena, choice_name(CHARGE_NAMES, event->charge->kind)),
            event->charge->reason ? ": " : "", text_or(event->charge->reason, ""));
    default:
        return tell_collection(arena, event);
    }
}

static const char *tell(Arena *arena, const Account *account, const Event *event, bool opening) {
    switch (event->kind) {
    case EVENT_OPENED:
        return event->opened->converted ? "Account opened, in the earlier system"
                                        : "Account opened";
    case EVENT_CONTACT:
        return opening ? NULL : "Contact details changed";
    case EVENT_METER_SET:
        return opening ? NULL
                       : arena_format(arena, "Meter %s installed",
                                      text_or(event->meter_set->serial, ""));
    case EVENT_METER_CHANGED:
        return tell_change(arena, event->meter_changed);
    case EVENT_READ:
        return tell_read(arena, account, event->read);
    case EVENT_NOTE:
        return arena_format(arena, "Note: %s", event->note->text);
    case EVENT_CALL:
    case EVENT_PIN_SET:
    case EVENT_CALLER_CHECKED:
    case EVENT_EMAIL_ASKED:
    case EVENT_EMAIL_SETTLED:
        return call_history_text(arena, event);
    case EVENT_AID_APPLIED:
        return arena_format(arena, "Applied for aid to %s", event->aid->text);
    case EVENT_EPP_JOINED:
        return arena_format(arena, "Joined the Equal Payment Plan at %s a month",
                            USD(event->epp_joined->monthly));
    case EVENT_EPP_CHANGED:
        return arena_format(arena, "Plan amount changed to %s a month",
                            USD(event->epp_changed->monthly));
    case EVENT_PREFERENCES:
        return "Billing choices changed";
    case EVENT_OUTAGE:
        return arena_format(arena, "Outage prorated, %s to %s",
                            date_short(event->outage->from).text,
                            date_short(event->outage->to).text);
    case EVENT_ERROR_FOUND:
        return arena_format(arena, "Billing error found: %s", event->error_found->text);
    case EVENT_EPP_LEFT:
        return event->epp_left->removed ? "Removed from the Equal Payment Plan"
                                        : "Left the Equal Payment Plan";
    case EVENT_DEFAULT:
        return tell_default(event->defaulted);
    case EVENT_DISPUTE:
        return arena_format(arena, "Disputes %s of bill %d: %s", USD(event->dispute->amount),
                            event->dispute->bill, event->dispute->reason);
    case EVENT_REQUEST:
        return arena_format(arena, "Sent for approval: %s",
                            command_words(arena, event->request->command));
    case EVENT_ANSWER:
        return arena_format(arena, "%s by %s%s%s", event->answer->approved ? "Approved" : "Denied",
                            event->by, event->answer->note ? ": " : "",
                            text_or(event->answer->note, ""));
    case EVENT_CONFLICT:
        return arena_format(arena, "The center answered differently: %s",
                            command_words(arena, event->conflict->command));
    case EVENT_DAYS_TAKEN_BACK:
        return "The daily work of a wrong date was undone";
    case EVENT_CONFLICT_CLOSED:
        return arena_format(arena, "Difference dealt with by %s", event->by);
    default:
        return tell_money(arena, event);
    }
}

static Date date_of_event(const Event *event) {
    if (event->kind == EVENT_LATE_CHARGE)
        return event->late_charge->charged_on;
    if (event->kind == EVENT_DAILY_CHARGE)
        return date_or(event->daily->charged_on, event->on);
    if (event->kind == EVENT_READ)
        return event->read->read_on;
    if (event->kind == EVENT_OPENED)
        return event->opened->opened;
    return event->kind == EVENT_DEFAULT && !event->defaulted->undone ? event->defaulted->ended_on
                                                                     : event->on;
}

History account_history(Arena *arena, const Account *account) {
    History history = {0};
    Money balance = NO_MONEY;
    int since_opened = 0;
    EACH (event, account->events) {
        since_opened = event->kind == EVENT_OPENED ? 0 : since_opened + 1;
        /* Opening an account records its contact details and its meter next. */
        const char *text = tell(arena, account, event, since_opened <= 2);
        Money amount = event_postings(event).to[LEDGER_RECEIVABLE];
        balance = money_add(balance, amount);
        if (text)
            LIST_PUSH(arena, history,
                      (HistoryItem){event, date_of_event(event), text,
                                    amount.cents || event->kind == EVENT_BILL, amount, balance});
    }
    return history;
}
