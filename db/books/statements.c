/* The general ledger and its balances, and what customers owe. */
#include "db/books/sheets.h"

typedef struct {
    Date date;
    const char *memo;
    const char *account;
    Money debit;
    Money credit;
} LedgerRow;

typedef struct {
    const char *account;
    const char *title;
    Money opening;
    Money change;
    Money closing;
} BalanceRow;

typedef struct {
    const char *line;
    Money amount;
} RollRow;

static const Schema LEDGER_COLUMNS =
    SCHEMA_OF(LedgerRow, FIELD(LedgerRow, date), FIELD(LedgerRow, account), FIELD(LedgerRow, debit),
              FIELD(LedgerRow, credit), FIELD(LedgerRow, memo));

/* The order of an accountant's journal, in which each day's source is one entry that balances. */
static const Schema LEDGER_ORDER =
    SCHEMA_OF(LedgerRow, FIELD(LedgerRow, date), FIELD(LedgerRow, memo), FIELD(LedgerRow, account),
              FIELD(LedgerRow, debit));

static const Schema BALANCE_COLUMNS =
    SCHEMA_OF(BalanceRow, FIELD(BalanceRow, account), FIELD(BalanceRow, title),
              FIELD(BalanceRow, opening), FIELD(BalanceRow, change), FIELD(BalanceRow, closing));

static const Schema ROLL_COLUMNS = SCHEMA_OF(RollRow, FIELD(RollRow, line), FIELD(RollRow, amount));

static const Schema AGEING_COLUMNS =
    SCHEMA_OF(AgeingRow, FIELD(AgeingRow, account), FIELD(AgeingRow, name),
              FIELD_NAMED("balance", AgeingRow, ages.balance),
              FIELD_NAMED("not_due", AgeingRow, ages.not_due),
              FIELD_NAMED("1_to_30", AgeingRow, ages.late[0]),
              FIELD_NAMED("31_to_60", AgeingRow, ages.late[1]),
              FIELD_NAMED("61_to_90", AgeingRow, ages.late[2]),
              FIELD_NAMED("over_90", AgeingRow, ages.late[3]), FIELD(AgeingRow, class));

static const Schema CHART_COLUMNS =
    SCHEMA_OF(ChartRow, FIELD(ChartRow, number), FIELD(ChartRow, title),
              FIELD(ChartRow, ledger, .choices = LEDGER_CHOICES), FIELD(ChartRow, class),
              FIELD(ChartRow, rate), FIELD(ChartRow, component),
              FIELD(ChartRow, unit, .choices = UNIT_NAMES));

BookSheet sheet_ledger(const Ledgers *ledgers) {
    LIST(LedgerRow) rows = {0};
    EACH (sum, ledgers->period)
        LIST_PUSH(ledgers->arena, rows,
                  (LedgerRow){sum->day, sum->source,
                              chart_row_for(&ledgers->store->catalog, sum)->number, sum->amount});
    rows.count = sheet_merge(SHEET_OF(&LEDGER_ORDER, rows)).rows.count;
    int kept = 0;
    EACH (row, rows) {
        row->credit = money_max(money_negate(row->debit), NO_MONEY);
        row->debit = money_max(row->debit, NO_MONEY);
        if (row->debit.cents || row->credit.cents)
            rows.items[kept++] = *row;
    }
    rows.count = kept;
    return SHEET_OF(&LEDGER_COLUMNS, rows);
}

BookSheet sheet_trial_balance(const Ledgers *ledgers) {
    LIST(BalanceRow) rows = {0};
    EACH (sum, ledgers->earlier) {
        const ChartRow *chart = chart_row_for(&ledgers->store->catalog, sum);
        LIST_PUSH(ledgers->arena, rows,
                  (BalanceRow){chart->number, chart->title, sum->amount, .closing = sum->amount});
    }
    EACH (sum, ledgers->period) {
        const ChartRow *chart = chart_row_for(&ledgers->store->catalog, sum);
        LIST_PUSH(ledgers->arena, rows,
                  (BalanceRow){chart->number, chart->title, NO_MONEY, sum->amount, sum->amount});
    }
    return sheet_merge(SHEET_OF(&BALANCE_COLUMNS, rows));
}

BookSheet sheet_roll_forward(const Ledgers *ledgers) {
    Money opening = postings_total(ledgers->earlier, LEDGER_RECEIVABLE);
    LIST(RollRow) changes = {0};
    LIST(RollRow) rows = {0};
    EACH (sum, ledgers->period)
        if (sum->ledger == LEDGER_RECEIVABLE)
            LIST_PUSH(ledgers->arena, changes, (RollRow){sum->source, sum->amount});
    BookSheet merged = sheet_merge(SHEET_OF(&ROLL_COLUMNS, changes));
    LIST_PUSH(ledgers->arena, rows, (RollRow){"Opening balance", opening});
    for (int i = 0; i < merged.rows.count; i++)
        LIST_PUSH(ledgers->arena, rows, *(const RollRow *)book_sheet_row(&merged, i));
    LIST_PUSH(
        ledgers->arena, rows,
        (RollRow){"Closing balance", money_add(opening, book_sheet_total(&merged, "amount"))});
    return SHEET_OF(&ROLL_COLUMNS, rows);
}

BookSheet sheet_ageing(const Ledgers *ledgers) {
    return SHEET_OF(&AGEING_COLUMNS, ledgers->ageing);
}

BookSheet sheet_chart(const Ledgers *ledgers) {
    ChartRows chart = chart_rows(ledgers->arena, &ledgers->store->catalog);
    LIST(ChartRow) rows = {0};
    EACH (row, chart)
        LIST_PUSH(ledgers->arena, rows, **row);
    return SHEET_OF(&CHART_COLUMNS, rows);
}
