/* The field tables of the events that concern the accountant. */
#include "core/events/event.h"
#include "core/events/postings.h"

const char *const LEDGER_CHOICES[] = {"receivable",
                                      "cash",
                                      "sales",
                                      "tax",
                                      "fees",
                                      "deposits",
                                      "over-or-short",
                                      "suspense",
                                      "conversion",
                                      "refunds",
                                      "other-income",
                                      "transfers",
                                      "bad-debts",
                                      "deposit-interest",
                                      NULL};

_Static_assert(COUNT_OF(LEDGER_CHOICES) == LEDGER_COUNT + 1,
               "a new ledger needs its name here, and its usual number in core/books/chart.c");

const Schema CHART_ROW_FIELDS = SCHEMA_OF(
    ChartRow, FIELD(ChartRow, ledger, .traits = REQUIRED, .choices = LEDGER_CHOICES),
    FIELD(ChartRow, class, .traits = IDENTIFIER), FIELD(ChartRow, rate, .traits = IDENTIFIER),
    FIELD(ChartRow, component), FIELD(ChartRow, number, .traits = REQUIRED | IDENTIFIER),
    FIELD(ChartRow, title, .traits = REQUIRED), FIELD(ChartRow, unit, .choices = UNIT_NAMES));

static const Schema CONTROL_TOTAL_FIELDS =
    SCHEMA_OF(ControlTotal, FIELD(ControlTotal, ledger, .choices = LEDGER_CHOICES),
              FIELD(ControlTotal, amount, .traits = SIGNED));

const Schema MONTH_CLOSED_FIELDS = SCHEMA_OF(
    MonthClosed, FIELD(MonthClosed, through), FIELD(MonthClosed, after),
    FIELD(MonthClosed, chart_rows), FIELD(MonthClosed, totals, .items = &CONTROL_TOTAL_FIELDS));
