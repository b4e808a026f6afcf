/* A checkpoint: the account without its history, and its standing after the last step. Whatever
 * only goes forward from there is decided as it would be on the whole. */
#include "core/state/internal.h"

enum {
    PAYMENT_DAYS_KEPT = 3,      /* for the warning of a duplicate */
    LATE_CHARGE_DAYS_KEPT = 60, /* longer than any mail grace, within which one may shrink */
    CUT_DAYS_KEPT = 400,
};

typedef struct {
    int version;
    int books; /* how many versions of its rule book there were */
    Account account;
    Bytes standing;
} Checkpoint;

static const Schema BILLING_SCHEMA =
    SCHEMA_OF(Billing, FIELD(Billing, count), FIELD(Billing, issued_on), FIELD(Billing, largest),
              FIELD(Billing, monthly_issued_on), FIELD(Billing, monthly_to),
              FIELD(Billing, assistance_told_on), FIELD(Billing, due_choice_told_on),
              FIELD(Billing, proposed_monthly), FIELD(Billing, on_plan), FIELD(Billing, plan_bills),
              FIELD(Billing, access_notice_after));
static const Schema PAID_SCHEMA = SCHEMA_OF(
    Paid, FIELD(Paid, number), FIELD_CODEC(Paid, event, &EVENT_CODEC),
    FIELD_CODEC(Paid, returned, &EVENT_CODEC), FIELD(Paid, fee_waived), FIELD(Paid, redated_to));
static const Schema POSTED_SCHEMA =
    SCHEMA_OF(PostedCharge, FIELD(PostedCharge, bill), FIELD(PostedCharge, charged_on),
              FIELD(PostedCharge, amount), FIELD(PostedCharge, repeat), FIELD(PostedCharge, waived),
              FIELD(PostedCharge, waived_part));
static const Schema QUESTION_SCHEMA =
    SCHEMA_OF(Question, FIELD_CODEC(Question, opened, &EVENT_CODEC),
              FIELD_CODEC(Question, closed, &EVENT_CODEC));
static const Schema UNSENT_SCHEMA =
    SCHEMA_OF(Unsent, FIELD(Unsent, notice, .choices = NOTICE_NAMES), FIELD(Unsent, place),
              FIELD(Unsent, on));
static const Schema CUT_SCHEMA = SCHEMA_OF(Cut, FIELD(Cut, from), FIELD(Cut, to));
static const Schema DEPOSIT_DATES_SCHEMA =
    SCHEMA_OF(DepositDates, FIELD(DepositDates, since), FIELD(DepositDates, credited_to),
              FIELD(DepositDates, reduced));

static const Schema ACCOUNT_SCHEMA = SCHEMA_OF(
    Account, FIELD(Account, event_count), FIELD_POINTER(Account, opened, &OPENED_FIELDS),
    FIELD_RECORD(Account, contact, &CONTACT_SCHEMA), FIELD(Account, meters, .items = &METER_SCHEMA),
    FIELD_RECORD(Account, billing, &BILLING_SCHEMA), FIELD(Account, balance),
    FIELD(Account, paid_in), FIELD(Account, payments, .items = &PAID_SCHEMA),
    FIELD(Account, payment_count), FIELD(Account, deposit),
    FIELD_RECORD(Account, deposit_dates, &DEPOSIT_DATES_SCHEMA), FIELD(Account, written_off),
    FIELD(Account, last_money_on), FIELD(Account, late_charges, .items = &POSTED_SCHEMA),
    FIELD(Account, late_total), FIELD_RECORD(Account, tenancy, &TENANCY_SCHEMA),
    FIELD_RECORD(Account, preferences, &PREFERENCES_FIELDS),
    FIELD(Account, unsent, .items = &UNSENT_SCHEMA),
    FIELD_RECORD(Account, channels, &CHANNELS_SCHEMA),
    FIELD_RECORD(Account, orders, &ORDERS_SCHEMA), FIELD(Account, prepaid),
    FIELD(Account, outages, .items = &OUTAGE_SCHEMA), FIELD(Account, cuts, .items = &CUT_SCHEMA),
    FIELD(Account, fees_undone), FIELD(Account, defaults, .items = &DEFAULT_SCHEMA),
    FIELD(Account, disputes, .items = &QUESTION_SCHEMA),
    FIELD(Account, requests, .items = &QUESTION_SCHEMA),
    FIELD(Account, conflicts, .items = &QUESTION_SCHEMA),
    FIELD_CODEC(Account, open_error, &EVENT_CODEC), FIELD(Account, closed_on),
    FIELD_RECORD(Account, emails, &EMAILS_SCHEMA), FIELD_RECORD(Account, cycling, &CYCLING_SCHEMA),
    FIELD_RECORD(Account, autopay, &AUTOPAY_SCHEMA),
    FIELD_RECORD(Account, payables, &PAYABLES_SCHEMA));

static const Schema CHECKPOINT_SCHEMA =
    SCHEMA_OF(Checkpoint, FIELD(Checkpoint, version), FIELD(Checkpoint, books),
              FIELD_RECORD(Checkpoint, account, &ACCOUNT_SCHEMA), FIELD(Checkpoint, standing));

static Questions unanswered(Arena *arena, Questions questions) {
    Questions open = {0};
    EACH (question, questions)
        if (!question->closed)
            LIST_PUSH(arena, open, *question);
    return open;
}

/* Returns count for a year, and on prepaid the month's payments count toward a fee. */
static bool is_recent(const Account *account, const Paid *paid, Date today) {
    Date earliest = date_add_days(today, -PAYMENT_DAYS_KEPT);
    if (paid->returned && date_before(date_add_months(today, -MONTHS_A_YEAR), paid->returned->on))
        return true;
    if (account->prepaid && (paid->number == account->payment_count ||
                             !date_before(paid_day(paid), date_month_start(today))))
        return true;
    return account_paid_lately(account, paid) && !date_before(paid_day(paid), earliest);
}

/* Forgets the old late charges on which the ledger and the standing agree. */
static void prune_late_charges(Arena *arena, Account *tail, Standing *standing) {
    Date earliest = date_add_days(standing->today, -LATE_CHARGE_DAYS_KEPT);
    PostedCharges posted = tail->late_charges;
    LateCharges *charges = &standing->late.charges;
    tail->late_charges = (PostedCharges){0};
    EACH (charge, posted) {
        LateCharge *same = NULL;
        EACH (late, *charges)
            same = late->bill == charge->bill && late->repeat == charge->repeat ? late : same;
        if (!date_before(charge->charged_on, earliest) ||
            (same ? same->amount.cents : 0) != charge->amount.cents)
            LIST_PUSH(arena, tail->late_charges, *charge);
        else if (same)
            *same = (LateCharge){0};
    }
    int kept = 0;
    EACH (late, *charges)
        if (date_is_set(late->charged_on))
            charges->items[kept++] = *late;
    charges->count = kept;
}

static Account tail_of(Arena *arena, const Account *account, Standing *standing) {
    Account tail = *account;
    LIST_OWN(arena, tail.meters);
    EACH (meter, tail.meters)
        *meter = meter_tail(arena, meter);
    tail.payments.count = tail.payments.capacity = 0;
    EACH (paid, account->payments)
        if (is_recent(account, paid, standing->today))
            LIST_PUSH(arena, tail.payments, *paid);
    tail.cuts.count = tail.cuts.capacity = 0;
    EACH (cut, account->cuts)
        if (!date_is_set(cut->to) || days_between(cut->to, standing->today) < CUT_DAYS_KEPT)
            LIST_PUSH(arena, tail.cuts, *cut);
    tail.requests = unanswered(arena, account->requests);
    tail.conflicts = unanswered(arena, account->conflicts);
    prune_late_charges(arena, &tail, standing);
    return tail;
}

Bytes checkpoint_pack(Arena *arena, const Catalog *catalog, const Account *account) {
    if (!account->opened)
        return (Bytes){0};
    Standing *standing = standing_after_steps(arena, catalog, account);
    Checkpoint checkpoint = {STATE_VERSION,
                             catalog_book(catalog, account->opened->rulebook)->versions.count,
                             tail_of(arena, account, standing)};
    checkpoint.standing = record_pack(arena, &STANDING_SCHEMA, standing);
    return record_pack(arena, &CHECKPOINT_SCHEMA, &checkpoint);
}

static bool is_current(const Catalog *catalog, const Checkpoint *checkpoint) {
    const Account *account = &checkpoint->account;
    const BookHistory *books =
        account->opened ? catalog_book(catalog, account->opened->rulebook) : NULL;
    EACH (meter, account->meters)
        if (!catalog_rate(catalog, meter->rate) || meter->spans_billed < 0 ||
            meter->spans_billed > meter->spans.count)
            return false;
    return checkpoint->version == STATE_VERSION && books &&
           checkpoint->books == books->versions.count;
}

const Account *checkpoint_resume(Arena *arena, const Catalog *catalog, const char *number,
                                 Bytes checkpoint) {
    Checkpoint *stored = record_unpack(arena, &CHECKPOINT_SCHEMA, checkpoint);
    if (!stored || !is_current(catalog, stored))
        return NULL;
    Resumed resumed = {&stored->account, stored->standing, ARENA_NEW(arena, bool)};
    stored->account.number = number;
    stored->account.resumed = arena_copy(arena, &resumed, sizeof resumed);
    return &stored->account;
}

bool checkpoint_agrees(Arena *arena, const Catalog *catalog, const Account *resumed,
                       const Account *whole) {
    return resumed->resumed && bytes_equal(checkpoint_pack(arena, catalog, resumed),
                                           checkpoint_pack(arena, catalog, whole));
}
