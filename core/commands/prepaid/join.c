/* Joining and leaving prepaid service. */
#include <string.h>

#include "core/commands/prepaid/prepaid.h"
#include "core/procedures/procedures.h"

typedef struct {
    bool disqualified;
    const char *reason;
} LeaveFields;

static const Schema ENROLL_FIELDS = SCHEMA_OF(
    EnrollPrepaidFields, FIELD_NAMED("channels.email", EnrollPrepaidFields, email),
    FIELD_NAMED("channels.sms", EnrollPrepaidFields, sms),
    FIELD_NAMED("channels.voice", EnrollPrepaidFields, voice), FIELD(EnrollPrepaidFields, pay),
    FIELD(EnrollPrepaidFields, method, .choices = METHOD_NAMES),
    FIELD(EnrollPrepaidFields, channel, .choices = CHANNEL_NAMES),
    FIELD(EnrollPrepaidFields, emergency_contact));

static const Schema ENROLL_FIGURES =
    SCHEMA_OF(PrepaidFigures, FIELD(PrepaidFigures, down_payment), FIELD(PrepaidFigures, grace),
              FIELD(PrepaidFigures, credit), FIELD(PrepaidFigures, receipt),
              FIELD(PrepaidFigures, first_payment), FIELD(PrepaidFigures, first_payment_by));

static const Schema LEAVE_FIELDS =
    SCHEMA_OF(LeaveFields, FIELD(LeaveFields, disqualified), FIELD(LeaveFields, reason));

static const char *trait_in_words(Arena *arena, Trait trait) {
    return trait == TRAIT_SMART_METER ? "a smart meter"
           : trait == TRAIT_INTERNET
               ? "internet access"
               : arena_format(arena, "the %s flag", choice_name(TRAIT_NAMES, trait));
}

static void check_traits(Decision *decision) {
    Flags has = decision->account->contact.flags;
    for (Trait trait = 1; choice_name(TRAIT_NAMES, trait); trait++) {
        const char *name = choice_name(TRAIT_NAMES, trait);
        if (flags_have(decision->rules[RULE_PREPAID_NEEDS].set, trait) && flags_have(has, trait))
            pass(decision, RULE_PREPAID_NEEDS, "Has %s.", trait_in_words(decision->arena, trait));
        else if (flags_have(decision->rules[RULE_PREPAID_NEEDS].set, trait))
            refuse(decision, "not-eligible", RULE_PREPAID_NEEDS, "Needs %s.",
                   trait_in_words(decision->arena, trait));
        if (flags_have(decision->rules[RULE_PREPAID_EXCLUDES].set, trait) && flags_have(has, trait))
            refuse(decision, "not-eligible", RULE_PREPAID_EXCLUDES, "Closed to %s accounts.", name);
    }
}

static bool has_tampered(const Account *account) {
    EACH (event, account->events)
        if (event->kind == EVENT_CORRECTION && event->correction->cause == CAUSE_TAMPERING)
            return true;
    return flags_have(account->contact.flags, TRAIT_TAMPERING);
}

static void check_who(Decision *decision) {
    const Account *account = decision->account;
    const Standing *standing = decision->standing;
    const Event *hold = standing->collection.hold;
    const char *class = choice_name(CLASS_NAMES, account->opened->class);
    if (flags_have(decision->rules[RULE_PREPAID_CLASSES].set, account->opened->class)) {
        pass(decision, RULE_PREPAID_CLASSES, "Open to %s customers.", class);
    } else {
        refuse(decision, "class", RULE_PREPAID_CLASSES, "Not open to %s customers.", class);
        refuse(decision, "not-eligible", RULE_PREPAID_CLASSES, "It is open to: %s.",
               decision->rules[RULE_PREPAID_CLASSES].written->value);
    }
    check_traits(decision);
    EACH (meter, account->meters)
        if (!meter->ended && meter->net_metered)
            refuse(decision, "incompatible", NO_RULE, "Prepaid service cannot be net metered.");
    EACH (meter, account->meters)
        if (!meter->ended)
            check_prepaid_rate(decision, meter->rate);
    if (hold && hold->hold->medical && !date_before(hold->hold->until, decision->today))
        refuse(decision, "not-eligible", RULE_PREPAID_EXCLUDES,
               "Excluded: a medical postponement.");
    if (account_has_ended(account) || account->meters.items[0].unmetered)
        refuse(decision, "not-eligible", RULE_PREPAID_CLASSES, "There is no meter in service.");
    if (standing->prepaid.active || standing->epp.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE,
               standing->epp.active ? "The customer must leave the Equal Payment Plan first."
                                    : "Already prepaid.");
    if (account->autopay.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE,
               "The customer must stop their bank drafts first.");
    if (date_before(decision->today, standing->prepaid.barred_until))
        refuse(decision, "waiting-period", RULE_WRITTEN_MONTHS, "Disqualified until %s.",
               DAY(standing->prepaid.barred_until));
    if (decision->rules[RULE_PREPAID_TAMPERING].flag && has_tampered(account))
        escalate(decision, "not-eligible", RULE_PREPAID_TAMPERING,
                 "The meter was tampered with, so joining needs approval.");
}

static void check_phone(Decision *decision, const char *phone) {
    int digits = 0;
    for (const char *at = phone; at && *at; at++)
        digits += *at >= '0' && *at <= '9';
    if (phone && (digits < 7 || digits > 15 || phone[strspn(phone, "0123456789+-(). ")]))
        reject(decision, "malformed", "\"%s\" is not a phone number.", phone);
}

static void set_channels(Decision *decision, const Channels *channels) {
    const char *emergency = channels->emergency_contact;
    int count = (channels->email != NULL) + (channels->sms != NULL) + (channels->voice != NULL);
    int needed = decision->rules[RULE_PREPAID_CHANNELS].count;
    check_email(decision, channels->email);
    check_phone(decision, channels->sms);
    check_phone(decision, channels->voice);
    (emergency && strchr(emergency, '@') ? check_email : check_phone)(decision, emergency);
    if (count < needed)
        refuse(decision, "not-eligible", RULE_PREPAID_CHANNELS,
               "Needs %d of e-mail, text and voice, and has %d.", needed, count);
    else
        pass(decision, RULE_PREPAID_CHANNELS, "Has %d ways to be reached.", count);
    emit(decision, EVENT_CHANNELS, channels);
}

static bool require_offered(Decision *decision) {
    if (!rule_exists(decision->book, RULE_PREPAID_CLASSES))
        refuse(decision, "not-eligible", RULE_BILL_METERS, "This utility has no prepaid service.");
    return rule_exists(decision->book, RULE_PREPAID_CLASSES);
}

static Money check_down_payment(Decision *decision, const Standing *billed, Money deposit,
                                Money pay) {
    Ratio percent = decision->rules[RULE_PREPAID_DOWN].percent;
    Money arrears = money_max(NO_MONEY, money_subtract(billed->past_due, deposit));
    Money least = exact_to_money_up(exact_multiply(exact_money(arrears), exact_percent(percent)));
    if (pay.cents < least.cents)
        refuse(decision, "down-payment", RULE_PREPAID_DOWN,
               "At least %s must be paid now: %s%% of the %s past due%s.", USD(least),
               ratio_label(percent).text, USD(arrears), deposit.cents ? " after the deposit" : "");
    else
        pass(decision, RULE_PREPAID_DOWN,
             least.cents ? "Pays its share of what is past due." : "Nothing is past due.");
    return least;
}

static void decide_enroll_prepaid(Decision *decision) {
    const EnrollPrepaidFields *fields = decision->fields;
    PrepaidFigures *figures = decision->figures;
    if (!require_offered(decision))
        return;
    check_who(decision);
    set_channels(decision,
                 &(Channels){fields->email, fields->sms, fields->voice, fields->emergency_contact});
    if (account_is_billable(decision->account, decision->today))
        issue_bill(decision, &(BillFields){.through = decision->today});
    const Account *billed = account_so_far(decision);
    EACH (meter, billed->meters)
        if (meter->estimates && !meter->retired)
            refuse(decision, "reading", RULE_PREPAID_NEEDS,
                   "The last bill was an estimate. Read the meter first.");
    figures->down_payment =
        check_down_payment(decision, standing_so_far(decision), billed->deposit, fields->pay);
    Money owed =
        money_subtract(money_subtract(standing_balance(decision->so_far.standing), billed->deposit),
                       money_max(fields->pay, figures->down_payment));
    figures->grace = money_max(NO_MONEY, owed);
    figures->credit = money_max(NO_MONEY, money_negate(owed));
    Money beyond = money_max(NO_MONEY, money_subtract(fields->pay, figures->down_payment));
    figures->first_payment =
        money_max(NO_MONEY, money_subtract(decision->rules[RULE_FIRST_PAYMENT].money, beyond));
    if (figures->first_payment.cents) {
        figures->first_payment_by =
            date_add_days(decision->today, decision->rules[RULE_FIRST_PAYMENT_DAYS].count);
        pass(decision, RULE_FIRST_PAYMENT, "A further %s must be paid by %s.",
             USD(figures->first_payment), DAY(figures->first_payment_by));
    }
    const char *receipt = take_payment(
        decision, (PayFields){fields->pay, .method = fields->method, .channel = fields->channel});
    figures->receipt = decision->reply.status == STATUS_DONE ? receipt : NULL;
    emit(decision, EVENT_PREPAID_JOINED,
         &(PrepaidJoined){billed->deposit, billed->meters.items[0].billed_to, beyond});
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    figures->grace = standing_so_far(decision)->prepaid.grace;
    figures->credit = decision->so_far.standing->prepaid.credit;
}

static bool require_prepaid(Decision *decision) {
    if (!decision->standing->prepaid.active)
        refuse(decision, "not-eligible", RULE_BILL_METERS, "The account is not prepaid.");
    return decision->standing->prepaid.active;
}

/* Failed channels, or a first payment not made, are grounds to move a customer. Too many written
 * notices also bar a return. */
static void decide_leave_prepaid(Decision *decision) {
    const LeaveFields *fields = decision->fields;
    const Standing *standing = decision->standing;
    PrepaidLeft left = {.reason = fields->reason};
    if (!require_prepaid(decision))
        return;
    if (fields->disqualified && has_too_many_letters(standing)) {
        left.barred_until =
            date_add_months(decision->today, decision->rules[RULE_WRITTEN_MONTHS].count);
        pass(decision, RULE_WRITTEN_TIMES,
             "Written notices were needed too often. The customer may return on %s.",
             DAY(left.barred_until));
    } else if (fields->disqualified && !standing->unreachable &&
               !date_before(date_or(first_payment_due(standing), decision->today),
                            decision->today)) {
        refuse(decision, "not-eligible", RULE_WRITTEN_TIMES,
               "There are no grounds to disqualify the customer.");
    }
    end_prepaid(decision, left);
}

static void decide_set_channels(Decision *decision) {
    if (require_prepaid(decision))
        set_channels(decision, decision->fields);
}

const CommandType ENROLL_PREPAID = {.name = "enroll-prepaid",
                                    .summary =
                                        "Join prepaid service, after a last bill and the deposit",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &ENROLL_FIELDS,
                                    .figures = &ENROLL_FIGURES,
                                    .decide = decide_enroll_prepaid};

const CommandType LEAVE_PREPAID = {
    .name = "leave-prepaid",
    .summary = "Go back to monthly bills, by choice or disqualified; the debt is due at once",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &LEAVE_FIELDS,
    .decide = decide_leave_prepaid};

const CommandType SET_CHANNELS = {.name = "set-channels",
                                  .summary = "Replace the ways that a prepaid customer is reached",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &CHANNELS_SCHEMA,
                                  .decide = decide_set_channels};
