/* The monthly statement. */
#include "core/procedures/procedures.h"

typedef struct {
    Date month; /* any day in it; unset: the last whole month */
} StatementFields;

static const Schema STATEMENT_FIELDS = SCHEMA_OF(StatementFields, FIELD(StatementFields, month));

static void decide_statement(Decision *decision) {
    const StatementFields *fields = decision->fields;
    state_month(decision,
                date_month_start(date_or(fields->month, date_add_months(decision->today, -1))));
}

const CommandType STATEMENT = {.name = "statement",
                               .summary = "Give a prepaid account's statement for a month",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &STATEMENT_FIELDS,
                               .figures = &STATEMENT_SCHEMA,
                               .decide = decide_statement};
