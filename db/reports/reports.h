#pragma once

/* The supervisor's reports. */

#include "db/store/store.h"

/* Who may read reports and the audit trail. */
#define OVERSEEING_ROLES                                                                           \
    ((Flags){FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR) | FLAG(ROLE_AUDITOR)})

typedef enum {
    REPORT_TAKINGS = 1,
    REPORT_DRAWERS,
    REPORT_ARREARS,
    REPORT_WAIVERS,
    REPORT_PLANS,
    REPORT_DISPUTES,
    REPORT_EXCEPTIONS,
    REPORT_CALLS,
    REPORT_LAST = REPORT_CALLS
} ReportKind;

extern const char *const REPORT_NAMES[];

typedef struct {
    const char *group;
    const char *item;
    int count;
    Money amount;
} ReportRow;

typedef struct {
    const char *title;
    const char *const *headings; /* of a row's group, item and count */
    Date from;                   /* unset if it is of today's standing */
    Date to;
    LIST(ReportRow) rows;
    bool counts_only; /* its rows have no amounts */
} Report;

/* How many days it usually covers; 0 if it is of today's standing. */
int report_days(ReportKind kind);
/* `from` and `to` are both included. Unset, they give the report's usual days, up to today. */
bool store_report(Store *store, Arena *arena, ReportKind kind, Date from, Date to, Report *report,
                  Error *error);
