/* What holds collection back: a medical certificate, a postponement, an agency's pledge. */
#include "core/procedures/procedures.h"

enum { POSTPONE_DAYS_MAX = 366 };

typedef struct {
    Date until;
    const char *plan;
    const char *credit_history;
    const char *circumstances;
    const char *information;
} PostponeFields;

static const Schema CERTIFICATE_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("certified_by", Note, text, .traits = REQUIRED));

static const Schema POSTPONE_FIELDS = SCHEMA_OF(
    PostponeFields, FIELD(PostponeFields, until, .traits = REQUIRED),
    FIELD(PostponeFields, plan, .traits = REQUIRED), FIELD(PostponeFields, credit_history),
    FIELD(PostponeFields, circumstances), FIELD(PostponeFields, information));

static const Schema PLEDGE_FIELDS = SCHEMA_OF(Pledge, FIELD(Pledge, agency, .traits = REQUIRED),
                                              FIELD(Pledge, amount, .traits = REQUIRED | POSITIVE));

/* A renewal runs on from the end of the certificate before. */
static void decide_certificate(Decision *decision) {
    const Collection *collection = &decision->standing->collection;
    int most = decision->rules[RULE_MEDICAL_TIMES].count;
    Date from = decision->today;
    if (collection->hold && collection->hold->hold->medical)
        from = date_latest(from, collection->hold->hold->until);
    Date until = date_add_days(from, decision->rules[RULE_MEDICAL_DAYS].count);
    if (collection->certificates >= most)
        refuse(decision, "not-eligible", RULE_MEDICAL_TIMES,
               "%d certificates have been given for these arrears, which is the most.", most);
    else
        pass(decision, RULE_MEDICAL_DAYS, "Service will not be cut up to %s.", DAY(until));
    if (decision->standing->prepaid.active)
        end_prepaid(decision, (PrepaidLeft){.reason = "Medical postponement"});
    emit(decision, EVENT_HOLD, &(Hold){until, true, ((const Note *)decision->fields)->text});
}

static int months_between(Date from, Date to) {
    int months = 0;
    while (!date_before(to, date_add_months(from, months + 1)))
        months++;
    return months;
}

/* The eight things that bear on whether the customer is able to pay. */
static void state_factors(Decision *decision, const PostponeFields *fields) {
    const Account *account = decision->account;
    const Standing *standing = decision->standing;
    Date since = date_or(standing_past_due_since(standing), decision->today);
    int returned = 0;
    EACH (paid, account->payments)
        returned += paid->returned && !paid->returned->returned->voided;
    state(decision, "Amount owed", "%s, of which %s is past due", USD(account->balance),
          USD(standing->past_due));
    state(decision, "Months past due", "%d, since %s", months_between(since, decision->today),
          DAY(since));
    state(decision, "Account opened", "%s", DAY(account->opened->opened));
    state(decision, "Payment history", "%d of %d bills paid late or not at all",
          standing->late_bills, account->bills.count);
    state(decision, "Credit history",
          "%d returned payments, %d plans ended for a missed payment. %s", returned,
          account->defaults.count, text_or(fields->credit_history, ""));
    state(decision, "Period to pay", "%d days, to %s", days_between(decision->today, fields->until),
          DAY(fields->until));
    state(decision, "Circumstances", "%s", text_or(fields->circumstances, "none given"));
    state(decision, "Customer says", "%s", text_or(fields->information, "nothing more"));
}

static void decide_postpone(Decision *decision) {
    const PostponeFields *fields = decision->fields;
    int days = days_between(decision->today, fields->until);
    if (days < 1 || days > POSTPONE_DAYS_MAX)
        reject(decision, "malformed", "until: must be after today, and within a year");
    if (decision->standing->past_due.cents == 0)
        refuse(decision, "no-arrears", RULE_POSTPONE, "Nothing is past due.");
    escalate(decision, "approval", RULE_POSTPONE,
             "A supervisor decides whether the customer is able to pay by %s.", DAY(fields->until));
    state_factors(decision, fields);
    emit(decision, EVENT_HOLD, &(Hold){fields->until, false, fields->plan});
}

static void decide_pledge(Decision *decision) {
    Pledge pledge = *(const Pledge *)decision->fields;
    pledge.until = date_add_days(decision->today, decision->rules[RULE_DEFER_PLEDGE_DAYS].count);
    Money owed = ledger_sum(&decision->standing->ledger, is_pledgeable, &pledge.until);
    pledge.amount = money_min(pledge.amount, owed);
    if (owed.cents == 0)
        refuse(decision, "no-arrears", RULE_DEFER_PLEDGE_DAYS,
               "Nothing is owed for a pledge to hold.");
    else
        pass(decision, RULE_DEFER_PLEDGE_DAYS, "%s is held until %s pays it, or until %s.",
             USD(pledge.amount), pledge.agency, DAY(pledge.until));
    emit(decision, EVENT_PLEDGE, &pledge);
}

const CommandType RECORD_CERTIFICATE = {.name = "record-medical-certificate",
                                        .summary = "Hold off termination for a danger to health",
                                        .scope = SCOPE_ACCOUNT,
                                        .roles = DESK_ROLES,
                                        .fields = &CERTIFICATE_FIELDS,
                                        .decide = decide_certificate};

const CommandType POSTPONE = {.name = "postpone",
                              .summary = "Put off termination for a customer who agrees to a plan",
                              .scope = SCOPE_ACCOUNT,
                              .roles = DESK_ROLES,
                              .fields = &POSTPONE_FIELDS,
                              .figures = &STATEMENT_SCHEMA,
                              .decide = decide_postpone};

const CommandType RECORD_PLEDGE = {.name = "record-pledge",
                                   .summary = "Hold out of past due what an agency has promised",
                                   .scope = SCOPE_ACCOUNT,
                                   .roles = DESK_ROLES,
                                   .fields = &PLEDGE_FIELDS,
                                   .decide = decide_pledge};
