/* How the customer chooses to be billed, and whom they let see their usage. */
#include "core/procedures/moving.h"

enum { DUE_DAY_MAX = 28 };

typedef enum { TURN_ON = 1, TURN_OFF } Switch;

static const char *const SWITCH_NAMES[] = {"on", "off", NULL};

/* What is not given stays as it is. */
typedef struct {
    int due_day;
    Switch electronic;
    Switch summary;
    Switch keeps_monthly;
    Language language;
} BillingFields;

static const Schema BILLING_FIELDS =
    SCHEMA_OF(BillingFields, FIELD(BillingFields, due_day, .traits = POSITIVE),
              FIELD(BillingFields, electronic, .choices = SWITCH_NAMES),
              FIELD(BillingFields, summary, .choices = SWITCH_NAMES),
              FIELD(BillingFields, keeps_monthly, .choices = SWITCH_NAMES),
              FIELD(BillingFields, language, .choices = LANGUAGE_NAMES));

static const Schema AGENCY_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("agency", Note, text, .traits = REQUIRED));

static void choose_due_day(Decision *decision, Preferences *preferences, int day) {
    int months = decision->rules[RULE_DUE_CHOICE].count;
    Date again_on = date_add_months(preferences->due_day_chosen_on, months);
    if (day > DUE_DAY_MAX)
        reject(decision, "malformed", "due_day: is from 1 to %d", DUE_DAY_MAX);
    else if (decision->standing->prepaid.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE, "A prepaid account has no due date.");
    else if (!months)
        refuse(decision, "not-eligible", RULE_DUE_DAYS, "Customers do not choose their due date.");
    else if (preferences->due_day && date_before(decision->today, again_on))
        refuse(decision, "waiting-period", RULE_DUE_CHOICE,
               "It was chosen on %s, and may be chosen again on %s.",
               DAY(preferences->due_day_chosen_on), DAY(again_on));
    else
        pass(decision, RULE_DUE_CHOICE, "A bill issued today would be due on %s.",
             DAY(due_date(decision->book, decision->today, day)));
    preferences->due_day = day;
    preferences->due_day_chosen_on = decision->today;
}

static void check_electronic(Decision *decision) {
    const Account *account = decision->account;
    if (!flags_have(decision->rules[RULE_ELECTRONIC].set, account->opened->class))
        refuse(decision, "class", RULE_ELECTRONIC,
               "Electronic billing is not open to %s customers.",
               choice_name(CLASS_NAMES, account->opened->class));
    else if (!account->contact.email)
        refuse(decision, "not-eligible", RULE_ELECTRONIC,
               "The account needs an e-mail address first.");
    else
        pass(decision, RULE_ELECTRONIC, "Bills and notices go to %s.", account->contact.email);
}

/* This customer's accounts under the same book that are in service, this one first. */
static Others own_accounts(Decision *decision) {
    const Account *account = decision->account;
    Registers registers = registers_of(decision);
    Others found = billed_together(&registers, account);
    Others own = {0};
    LIST_PUSH(decision->arena, own, (Other){account, decision->standing});
    EACH (other, found)
        if (text_equal(other->account->opened->rulebook, account->opened->rulebook) &&
            !account_has_ended(other->account))
            LIST_PUSH(decision->arena, own, *other);
    return own;
}

static void check_summary(Decision *decision) {
    int least = decision->rules[RULE_SUMMARY_ACCOUNTS].count;
    Others own = least ? own_accounts(decision) : (Others){0};
    if (!least)
        refuse(decision, "not-eligible", RULE_BILL_METERS,
               "This utility does not offer summary billing.");
    else if (own.count < least)
        refuse(decision, "not-eligible", RULE_SUMMARY_ACCOUNTS,
               "It takes %d accounts in the same name, and there are %d.", least, own.count);
    else
        pass(decision, RULE_SUMMARY_ACCOUNTS, "There are %d accounts in this name.", own.count);
    EACH (other, own)
        if (other->standing->past_due.cents)
            escalate(decision, "arrears", RULE_SUMMARY_ACCOUNTS,
                     "Account %s is past due, so summary billing needs approval.",
                     other->account->number);
}

static bool switched(Switch given, bool before) {
    return given ? given == TURN_ON : before;
}

static void decide_set_billing(Decision *decision) {
    const BillingFields *fields = decision->fields;
    Preferences preferences = decision->account->preferences;
    if (fields->due_day && fields->due_day != preferences.due_day)
        choose_due_day(decision, &preferences, fields->due_day);
    if (fields->electronic == TURN_ON)
        check_electronic(decision);
    if (fields->summary == TURN_ON && !preferences.summary)
        check_summary(decision);
    preferences.electronic = switched(fields->electronic, preferences.electronic);
    preferences.summary = switched(fields->summary, preferences.summary);
    preferences.keeps_monthly = switched(fields->keeps_monthly, preferences.keeps_monthly);
    preferences.language = fields->language ? fields->language : preferences.language;
    emit(decision, EVENT_PREFERENCES, &preferences);
}

/* A bill that no summary has taken in yet gets this one's due date. */
static const Standing *summarize(Decision *side, Date due_on) {
    const Event *bill = account_latest(side->account, EVENT_BILL);
    const Event *summary = account_latest(side->account, EVENT_SUMMARIZED);
    if (!bill || (summary && event_precedes(bill, summary)))
        return side->standing;
    emit(side, EVENT_SUMMARIZED, &(Summarized){due_on});
    return standing_so_far(side);
}

static void decide_summary_bill(Decision *decision) {
    Money total = NO_MONEY;
    Date due_on = NO_DATE;
    if (!decision->account->preferences.summary) {
        refuse(decision, "not-eligible", RULE_SUMMARY_ACCOUNTS,
               "The account is not on summary billing.");
        return;
    }
    Others own = own_accounts(decision);
    EACH (other, own) {
        if (!other->account->preferences.summary)
            continue;
        const Standing *standing = summarize(decision_enter(decision, other->account->number),
                                             due_date(decision->book, decision->today, 0));
        Installment next = standing_next_due(standing);
        Money owed = money_add(standing->past_due, next.amount);
        total = money_add(total, owed);
        due_on = date_earliest(due_on, next.on);
        state(decision, other->account->number, "%s for %s", USD(owed),
              other->account->contact.address);
    }
    state(decision, "Amount due", "%s, in one payment, by %s", USD(total),
          DAY(date_or(due_on, decision->today)));
}

static void decide_record_release(Decision *decision) {
    pass(decision, RULE_ASSISTANCE_RELEASE, "This agency may now be told the customer's usage.");
    emit(decision, EVENT_RELEASE, decision->fields);
}

static void decide_disclose_usage(Decision *decision) {
    const Account *account = decision->account;
    const char *agency = ((const Note *)decision->fields)->text;
    bool released = false;
    EACH (event, account->events)
        released |= event->kind == EVENT_RELEASE && text_equal(event->release->text, agency);
    if (!released) {
        refuse(decision, "release", RULE_ASSISTANCE_RELEASE,
               "The customer has not signed a release for %s.", agency);
        return;
    }
    for (int number = account->bills.count;
         number >= 1 && number > account->bills.count - MONTHS_A_YEAR; number--)
        EACH (service, account_bill(account, number)->bill->services) {
            const Served *served = account_served(account, number, service->meter);
            if (served)
                state(decision, arena_string(decision->arena, DAY(served->to)), "%s %s in %d days",
                      UNITS(exact_to_quantity(served->usage)), unit_name(service->unit),
                      served_days(served));
        }
    emit(decision, EVENT_NOTE,
         &(Note){arena_format(decision->arena, "Usage disclosed to %s", agency)});
}

const CommandType SET_BILLING = {.name = "set-billing",
                                 .summary = "Choose a due date, a language, electronic or summary "
                                            "billing, or to keep the plan's amount",
                                 .scope = SCOPE_ACCOUNT,
                                 .roles = DESK_ROLES,
                                 .fields = &BILLING_FIELDS,
                                 .decide = decide_set_billing};

const CommandType SUMMARY_BILL = {
    .name = "summary-bill",
    .summary = "Sum up what is due on all of a customer's summary-billed accounts",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &EMPTY_SCHEMA,
    .figures = &STATEMENT_SCHEMA,
    .decide = decide_summary_bill};

const CommandType RECORD_RELEASE = {.name = "record-release",
                                    .summary = "Record the customer's signed release for an agency",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &AGENCY_FIELDS,
                                    .decide = decide_record_release};

const CommandType DISCLOSE_USAGE = {.name = "disclose-usage",
                                    .summary =
                                        "Give a year's usage to an agency that has a release",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &AGENCY_FIELDS,
                                    .figures = &STATEMENT_SCHEMA,
                                    .decide = decide_disclose_usage};
