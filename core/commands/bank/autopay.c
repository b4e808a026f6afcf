/* Starting, changing and stopping a customer's bank drafts. */
#include <string.h>

#include "core/commands/bank/bank.h"
#include "core/decision/decision.h"

typedef struct {
    Money cap;
    bool no_cap;
    bool pause;
    Date until;
    bool resume;
} ChangeFields;

static const Schema ENROLL_FIELDS = SCHEMA_OF(
    EnrollAutopayFields, TYPED_BANK_ROWS(EnrollAutopayFields, REQUIRED),
    FIELD(EnrollAutopayFields, authorised, .traits = REQUIRED, .choices = AUTHORISED_NAMES),
    FIELD(EnrollAutopayFields, prenote), FIELD(EnrollAutopayFields, evidence),
    FIELD(EnrollAutopayFields, cap, .traits = POSITIVE), FIELD(EnrollAutopayFields, from),
    SEALED_BANK_ROWS(EnrollAutopayFields));

static const Schema CHANGE_FIELDS = SCHEMA_OF(
    ChangeFields, FIELD(ChangeFields, cap, .traits = POSITIVE), FIELD(ChangeFields, no_cap),
    FIELD(ChangeFields, pause), FIELD(ChangeFields, until), FIELD(ChangeFields, resume));

static const Schema CANCEL_FIELDS = SCHEMA_OF(Note, FIELD_NAMED("reason", Note, text));

const Schema AUTOPAY_FIGURES =
    SCHEMA_OF(AutopayFigures, FIELD(AutopayFigures, autopay), FIELD(AutopayFigures, next_draft),
              FIELD(AutopayFigures, next_draft_on));

/* Only a preview still has the number itself. No message repeats it. */
static BankAccount with_number(Decision *decision, BankAccount bank,
                               const TypedBankAccount *typed) {
    const char *plain =
        typed->bank_account ? bank_account_plain(decision->arena, typed->bank_account) : NULL;
    if (typed->bank_account && !plain)
        reject(decision, "malformed", "bank_account: is 4 to %d digits, as they are on a check",
               BANK_ACCOUNT_LENGTH_MAX);
    else if (plain && decision->situation->serial)
        reject(decision, "no-bank",
               "The number cannot be sealed to the center's key yet. Have a supervisor enter the "
               "utility's own bank first, and let this desk sync.");
    else if (!plain && (!is_sealed_to(typed->sealed, decision->catalog->sealing_key) ||
                        strlen(text_or(typed->last_four, "")) != LAST_DIGITS))
        reject(decision, "malformed", "bank_account: is needed");
    bank.last_four = plain ? plain + strlen(plain) - LAST_DIGITS : typed->last_four;
    bank.sealed = typed->sealed;
    return bank;
}

BankAccount bank_account_typed(Decision *decision, BankAccount bank,
                               const TypedBankAccount *typed) {
    if (typed->routing && routing_fault(typed->routing))
        reject(decision, "malformed", "routing: %s", routing_fault(typed->routing));
    if (typed->bank_account || typed->sealed.size || !bank.sealed.size)
        bank = with_number(decision, bank, typed);
    bank.routing = text_or(typed->routing, bank.routing);
    bank.kind = typed->kind ? typed->kind : bank.kind;
    bank.holder = text_or(typed->holder, bank.holder);
    return bank;
}

static void tell_of_drafts_sent(Decision *decision) {
    EACH (draft, decision->account->autopay.in_flight)
        warn(decision, "in-flight", "%s is already with the bank, and will still be taken on %s.",
             USD(draft->amount), DAY(draft->effective));
}

void autopay_set_mandate(Decision *decision, const Mandate *mandate) {
    Arena *arena = decision->arena;
    AutopayFigures *figures = decision->figures;
    emit(decision, EVENT_MANDATE, mandate);
    if (decision->reply.status != STATUS_DONE)
        return;
    DraftSchedule schedule =
        draft_schedule_after(arena, account_so_far(decision), decision->standing, decision->events);
    figures->autopay = mandate->bank.last_four;
    if (schedule.count) {
        figures->next_draft = schedule.items[0].amount;
        figures->next_draft_on = banking_day_from(
            date_latest(schedule.items[0].due_on, date_add_days(decision->today, 1)));
        pass(decision, NO_RULE, "The next draft is %s, on %s.", USD(figures->next_draft),
             DAY(figures->next_draft_on));
    } else if (!mandate->paused) {
        pass(decision, NO_RULE, "The next bill will say what is to be drafted, and when.");
    }
    if (mandate->cap.cents)
        pass(decision, NO_RULE, "No draft is over %s. The customer pays any more themselves.",
             USD(mandate->cap));
}

bool autopay_require(Decision *decision) {
    if (!decision->account->autopay.active)
        refuse(decision, "not-enrolled", NO_RULE, "This account is not on bank drafts.");
    return decision->account->autopay.active;
}

static void decide_enroll(Decision *decision) {
    const EnrollAutopayFields *fields = decision->fields;
    const Autopay *before = &decision->account->autopay;
    Date from = before->active && !before->mandate.paused ? before->mandate.from
                                                          : date_add_days(decision->today, 1);
    Mandate mandate = {
        MANDATE_GIVEN,
        bank_account_typed(decision, (BankAccount){.kind = BANK_CHECKING}, &fields->bank),
        fields->authorised,
        decision->today,
        fields->evidence,
        fields->prenote,
        fields->cap,
        date_latest(fields->from, from)};
    if (decision->standing->prepaid.active)
        refuse(decision, "incompatible", RULE_PREPAID_ALONE,
               "Prepaid service cannot be paid by bank draft.");
    if (date_is_set(decision->account->closed_on) && decision->account->balance.cents <= 0)
        refuse(decision, "closed", RULE_BILL_METERS,
               "The account is closed, and has nothing to draft.");
    if (flags_have(decision->account->contact.flags, TRAIT_CASH_ONLY))
        warn(decision, "cash-only", "This customer is cash only.");
    if (fields->authorised == AUTHORISED_INTERNET && !fields->prenote)
        warn(decision, "unvalidated",
             "An account given over the internet must be validated first. A prenote does that.");
    if (before->active)
        pass(decision, NO_RULE, "This takes the place of the account ending in %s.",
             before->mandate.bank.last_four);
    if (fields->prenote)
        pass(decision, NO_RULE,
             "A test entry goes in the next file, and no draft for %d banking days after it.",
             PRENOTE_BANKING_DAYS);
    autopay_set_mandate(decision, &mandate);
    if (decision->standing->past_due.cents > 0)
        pass(decision, NO_RULE, "The %s past due is not drafted before the next bill's date.",
             USD(decision->standing->past_due));
}

/* What fell due during a pause is not drafted when it ends: it waits for the next bill's notice. */
static void decide_change(Decision *decision) {
    const ChangeFields *fields = decision->fields;
    Mandate mandate = decision->account->autopay.mandate;
    bool pauses = fields->pause || date_is_set(fields->until);
    if (!pauses && !fields->resume && !fields->no_cap && !fields->cap.cents)
        reject(decision, "malformed", "Give a cap, or pause or resume the drafts.");
    if ((pauses && fields->resume) || (fields->no_cap && fields->cap.cents))
        reject(decision, "malformed", "That asks for both %s.",
               fields->resume ? "a pause and its end" : "a cap and none");
    if (date_is_set(fields->until) && date_before(fields->until, decision->today))
        reject(decision, "malformed", "until: is before today");
    if (!autopay_require(decision))
        return;
    bool was_paused = mandate.paused || date_before(decision->today, mandate.from);
    mandate.change = MANDATE_CHANGED;
    if (fields->no_cap || fields->cap.cents)
        mandate.cap = fields->cap;
    if (pauses || (fields->resume && was_paused)) {
        mandate.paused = pauses && !date_is_set(fields->until);
        mandate.from = date_add_days(date_or(fields->until, decision->today), 1);
    }
    if (pauses) {
        pass(decision, NO_RULE, "The customer pays what falls due %s themselves.",
             mandate.paused ? "until drafts are resumed"
                            : arena_format(decision->arena, "through %s", DAY(fields->until)));
        tell_of_drafts_sent(decision);
    }
    autopay_set_mandate(decision, &mandate);
}

static void decide_cancel(Decision *decision) {
    if (!autopay_require(decision))
        return;
    pass(decision, NO_RULE, "Nothing more is drafted from the account ending in %s.",
         decision->account->autopay.mandate.bank.last_four);
    tell_of_drafts_sent(decision);
    emit(decision, EVENT_MANDATE_ENDED, decision->fields);
}

const CommandType ENROLL_AUTOPAY = {.name = "enroll-autopay",
                                    .summary =
                                        "Start bank drafts, or move them to another bank account",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &ENROLL_FIELDS,
                                    .figures = &AUTOPAY_FIGURES,
                                    .decide = decide_enroll,
                                    .since = 2};

const CommandType CHANGE_AUTOPAY = {.name = "change-autopay",
                                    .summary = "Cap bank drafts, or pause or resume them",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &CHANGE_FIELDS,
                                    .figures = &AUTOPAY_FIGURES,
                                    .decide = decide_change,
                                    .since = 2};

const CommandType CANCEL_AUTOPAY = {.name = "cancel-autopay",
                                    .summary = "Stop bank drafts",
                                    .scope = SCOPE_ACCOUNT,
                                    .roles = DESK_ROLES,
                                    .fields = &CANCEL_FIELDS,
                                    .decide = decide_cancel,
                                    .since = 2};
