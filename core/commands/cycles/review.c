/* What a reviewer decides before a bill is issued, and the release of a cycle. */
#include <string.h>

#include "core/commands/cycles/cycles.h"
#include "core/decision/decision.h"

static const Schema REVIEW_COMMAND_FIELDS = SCHEMA_OF(
    ReviewBillFields,
    FIELD(ReviewBillFields, verdict, .traits = REQUIRED, .choices = VERDICT_NAMES),
    FIELD(ReviewBillFields, estimate, .choices = ESTIMATE_NAMES), FIELD(ReviewBillFields, usage),
    FIELD(ReviewBillFields, meter, .traits = IDENTIFIER), FIELD(ReviewBillFields, note));

static const Schema RELEASE_FIELDS =
    SCHEMA_OF(ReleaseFields, FIELD(ReleaseFields, cycle, .traits = IDENTIFIER));

/* A first meter with no number goes by its account's. */
static bool is_named(const Decision *decision, const Meter *meter, const char *name) {
    return !name || text_equal(text_or(meter->serial, decision->account->number), name);
}

/* A read that is not believed must go, or a true one that is lower could not be entered. */
static void withdraw_read(Decision *decision, const Meter *meter, int index) {
    const Span *last = meter_unbilled(meter).count ? LIST_LAST(meter->spans) : NULL;
    if (!last || last->removal)
        return;
    if (last->final) {
        refuse(decision, "reading", NO_RULE,
               "A final read cannot be taken back. Hold the bill, and enter the right reading for "
               "the same day.");
        return;
    }
    pass(decision, NO_RULE, "The reading of %s on %s is taken back.", UNITS(meter->reading),
         DAY(meter->read_on));
    emit(decision, EVENT_READ_WITHDRAWN, &(ReadWithdrawn){index});
}

static void withdraw_reads(Decision *decision, const char *name) {
    const Account *account = decision->account;
    int named = 0;
    int waiting = 0;
    for (int i = 0; i < account->meters.count; i++) {
        const Meter *meter = &account->meters.items[i];
        if (meter->retired || meter->unmetered || !is_named(decision, meter, name))
            continue;
        named++;
        waiting += meter_unbilled(meter).count > 0;
        withdraw_read(decision, meter, i);
    }
    if (!named)
        refuse(decision, "reading", NO_RULE, "The account has no meter%s%s to read.",
               name ? " " : "", text_or(name, ""));
    else if (waiting > 1)
        reject(decision, "malformed", "meter: say whose read is wrong, as several are waiting");
}

static void decide_review_bill(Decision *decision) {
    const ReviewBillFields *fields = decision->fields;
    const Account *account = decision->account;
    bool estimates = fields->verdict == VERDICT_ESTIMATE;
    if (estimates && !fields->estimate)
        reject(decision, "malformed", "estimate: the reason is needed");
    else if (!estimates && (fields->estimate || fields->usage.milli))
        reject(decision, "malformed", "estimate: goes only with the verdict to estimate");
    else if (account->prepaid || date_is_set(account->closed_on))
        refuse(decision, "not-eligible", NO_RULE, "This account has no bill to come.");
    else if (estimates && !flags_have(decision->rules[RULE_ESTIMATE_REASONS].set, fields->estimate))
        refuse(decision, "estimate-reason", RULE_ESTIMATE_REASONS,
               "A bill may not be estimated for that reason.");
    else if (estimates || fields->verdict == VERDICT_REREAD)
        withdraw_reads(decision, fields->meter);
    else if (fields->verdict == VERDICT_ACCEPT && !account->cycling.review.verdict &&
             !account_is_billable(account, decision->today))
        refuse(decision, "reading", RULE_BILL_METERS,
               "There is no read to accept. Enter one, estimate, or order a re-read.");
    emit(decision, EVENT_BILL_REVIEW,
         &(BillReview){fields->verdict, fields->estimate, fields->usage, fields->note});
}

const char *runs_account(Arena *arena, Date day) {
    return arena_format(arena, RUNS_PREFIX "%s", date_iso(day).text);
}

int runs_next_number(const Account *runs) {
    int last = 0;
    EACH (event, runs->events)
        if (event->kind == EVENT_RUN && event->run->number > last)
            last = event->run->number;
    return last + 1;
}

/* This only records the release. The centre then issues the bills, in batches. */
static void decide_release_cycle(Decision *decision) {
    const ReleaseFields *fields = decision->fields;
    int number = runs_next_number(decision->account);
    if (strncmp(decision->account->number, RUNS_PREFIX, strlen(RUNS_PREFIX)) != 0)
        reject(decision, "malformed", "account: a cycle is not about an account");
    pass(decision, NO_RULE,
         "This bills %s%s. Exceptions that nobody has accepted stay unbilled, in the queue.",
         fields->cycle ? "cycle " : "every account", text_or(fields->cycle, ""));
    emit(decision, EVENT_RUN, &(RunProgress){number, true, fields->cycle});
}

const CommandType REVIEW_BILL = {
    .name = "review-bill",
    .summary = "Accept the next bill, hold it, or take its read back to re-read or estimate",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &REVIEW_COMMAND_FIELDS,
    .decide = decide_review_bill,
    .since = 2};

const CommandType RELEASE_CYCLE = {
    .name = "release-cycle",
    .summary = "Have the center bill a cycle, or every account, but for exceptions not reviewed",
    .scope = SCOPE_NEW_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RELEASE_FIELDS,
    .decide = decide_release_cycle,
    .office_account = runs_account,
    .since = 2};
