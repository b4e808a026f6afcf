/* The supervisor's reports, each as rows that a screen can chart and a file can list. */
#include <stdlib.h>
#include <string.h>

#include "db/accounts/derived.h"
#include "db/reports/reports.h"

const char *const REPORT_NAMES[] = {"takings",  "drawers",    "arrears", "waivers", "plans",
                                    "disputes", "exceptions", "calls",   NULL};

static const struct {
    FactKind kind;
    const char *title;
    const char *headings[3];
    int days; /* that it covers unless told; 0: it is of today's standing */
} REPORTS[] = {
    [REPORT_TAKINGS] = {FACT_TAKING, "Payments at the counter", {"drawer", "tender", "entries"}, 1},
    [REPORT_DRAWERS] = {FACT_DRAWER, "Drawers", {"drawer", "cash", "entries"}, 1},
    [REPORT_ARREARS] = {FACT_ARREARS, "Arrears by age", {"rulebook", "age", "debts"}},
    [REPORT_WAIVERS] = {FACT_WAIVER, "Waivers", {"user", "reason", "waivers"}, 90},
    [REPORT_PLANS] = {FACT_PLAN, "Plans", {"rulebook", "plan", "accounts"}},
    [REPORT_DISPUTES] = {FACT_DISPUTE,
                         "Disputes",
                         {"rulebook", "outcome", "disputes"},
                         DAYS_A_YEAR},
    [REPORT_EXCEPTIONS] = {FACT_ACT, "Exceptions", {"user", "what", "times"}, 30},
    [REPORT_CALLS] = {FACT_CALL, "Calls", {"kind", "reason", "calls"}, 30},
};

static const char *age_band(int days) {
    return days <= 30   ? "1 to 30 days"
           : days <= 60 ? "31 to 60 days"
           : days <= 90 ? "61 to 90 days"
                        : "over 90 days";
}

static const char *act_words(Arena *arena, const Fact *act) {
    return arena_format(arena, "%s, %s%s", text_as_words(arena, act->ref),
                        *act->label ? "approved by " : "alone", act->label);
}

static const char *call_kind(const char *reason) {
    CallReason found = CALL_OTHER;
    for (CallReason each = 1; choice_name(CALL_REASON_NAMES, each); each++)
        found = text_equal(choice_name(CALL_REASON_NAMES, each), reason) ? each : found;
    return found <= CALL_PREPAID ? "Bills and paying" : "Service and other";
}

static ReportRow row_of(Arena *arena, const Sum *sum, Date today) {
    const Fact *fact = &sum->fact;
    ReportRow row = {fact->ref, fact->label, sum->count, fact->amount};
    if (fact->kind == FACT_TAKING || fact->kind == FACT_DRAWER)
        row.group = arena_format(arena, "%s, %s", fact->user, *fact->ref ? fact->ref : "no drawer");
    else if (fact->kind == FACT_WAIVER)
        row.group = fact->user;
    else if (fact->kind == FACT_ACT)
        row = (ReportRow){fact->user, act_words(arena, fact), sum->count, fact->amount};
    else if (fact->kind == FACT_CALL)
        row.group = call_kind(fact->label);
    else if (fact->kind == FACT_ARREARS)
        row.item = age_band(days_between(fact->day, today));
    return row;
}

static int by_name(const void *left, const void *right) {
    const ReportRow *a = left;
    const ReportRow *b = right;
    int order = strcmp(a->group, b->group);
    return order ? order : strcmp(a->item, b->item);
}

static void merge_rows(Report *report) {
    int kept = 0;
    if (report->rows.count)
        qsort(report->rows.items, (size_t)report->rows.count, sizeof(ReportRow), by_name);
    EACH (row, report->rows) {
        ReportRow *last = kept ? &report->rows.items[kept - 1] : NULL;
        if (last && by_name(last, row) == 0) {
            last->count += row->count;
            last->amount = money_add(last->amount, row->amount);
        } else {
            report->rows.items[kept++] = *row;
        }
    }
    report->rows.count = kept;
}

/* What is done to users, limits and rule books is on no account. */
static void add_office_acts(const Store *store, Arena *arena, const Report *report, Sums *sums) {
    EACH (event, store->catalog.oversight.acts)
        if (!date_before(event->on, report->from) && !date_before(report->to, event->on))
            LIST_PUSH(arena, *sums, (Sum){act_fact(event), 1});
}

int report_days(ReportKind kind) {
    return REPORTS[kind].days;
}

bool store_report(Store *store, Arena *arena, ReportKind kind, Date from, Date to, Report *report,
                  Error *error) {
    Date today = store_today(store);
    Sums sums = {0};
    *report =
        (Report){REPORTS[kind].title, REPORTS[kind].headings, .counts_only = kind == REPORT_CALLS};
    if (REPORTS[kind].days) {
        report->to = date_or(to, today);
        report->from = date_or(from, date_add_days(report->to, 1 - REPORTS[kind].days));
    }
    if (!store_sums(store, arena, REPORTS[kind].kind, report->from, date_or(report->to, today),
                    &sums, error))
        return false;
    if (kind == REPORT_EXCEPTIONS)
        add_office_acts(store, arena, report, &sums);
    EACH (sum, sums)
        LIST_PUSH(arena, report->rows, row_of(arena, sum, today));
    merge_rows(report);
    return true;
}
