/* What was sold, and the taxes and riders that were billed with it. Amounts are as the customer was
 * charged them, so a credit to the ledger is above zero. */
#include <string.h>

#include "db/books/sheets.h"

typedef struct {
    const char *class;
    const char *rate;
    const char *component;
    Quantity units;
    Money amount;
} RevenueRow;

typedef struct {
    const char *rulebook;
    const char *component;
    const char *account;
    Money amount;
} TaxRow;

typedef struct {
    const char *class;
    Unit unit;
    int64_t customers;
    Quantity units;
    Money revenue;
} SalesRow;

static const Schema REVENUE_COLUMNS =
    SCHEMA_OF(RevenueRow, FIELD(RevenueRow, class), FIELD(RevenueRow, rate),
              FIELD(RevenueRow, component), FIELD(RevenueRow, units), FIELD(RevenueRow, amount));

static const Schema TAX_COLUMNS =
    SCHEMA_OF(TaxRow, FIELD(TaxRow, rulebook), FIELD(TaxRow, component), FIELD(TaxRow, account),
              FIELD(TaxRow, amount));

static const Schema SALES_COLUMNS =
    SCHEMA_OF(SalesRow, FIELD(SalesRow, class), FIELD(SalesRow, unit, .choices = UNIT_NAMES),
              FIELD(SalesRow, customers), FIELD(SalesRow, units), FIELD(SalesRow, revenue));

BookSheet sheet_revenue(const Ledgers *ledgers) {
    LIST(RevenueRow) rows = {0};
    EACH (sum, ledgers->period)
        if (sum->ledger == LEDGER_REVENUE || sum->ledger == LEDGER_TAX)
            LIST_PUSH(ledgers->arena, rows,
                      (RevenueRow){sum->class, sum->rate, sum->component, sum->units,
                                   money_negate(sum->amount)});
    return sheet_merge(SHEET_OF(&REVENUE_COLUMNS, rows));
}

BookSheet sheet_taxes(const Ledgers *ledgers) {
    LIST(TaxRow) rows = {0};
    EACH (sum, ledgers->period)
        if (sum->ledger == LEDGER_TAX ||
            (sum->ledger == LEDGER_REVENUE &&
             strncmp(sum->component, RIDER_PREFIX, strlen(RIDER_PREFIX)) == 0))
            LIST_PUSH(ledgers->arena, rows,
                      (TaxRow){sum->rulebook, sum->component,
                               chart_row_for(&ledgers->store->catalog, sum)->number,
                               money_negate(sum->amount)});
    return sheet_merge(SHEET_OF(&TAX_COLUMNS, rows));
}

BookSheet sheet_sales(const Ledgers *ledgers) {
    LIST(SalesRow) rows = {0};
    EACH (buyers, ledgers->buyers)
        LIST_PUSH(ledgers->arena, rows, (SalesRow){buyers->class, buyers->unit, buyers->count});
    EACH (sum, ledgers->period)
        if (sum->ledger == LEDGER_REVENUE)
            LIST_PUSH(ledgers->arena, rows,
                      (SalesRow){sum->class, sum->unit, 0, sum->units, money_negate(sum->amount)});
    return sheet_merge(SHEET_OF(&SALES_COLUMNS, rows));
}
