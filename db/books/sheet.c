/* The table of the accountant's reports, and what is done alike to each. */
#include <stdlib.h>
#include <string.h>

#include "db/books/sheets.h"
#include "formats/formats.h"

/* Each includes the one before. */
typedef enum { READS_ITS_OWN, READS_POSTINGS, READS_ACCOUNTS } Reading;

static const struct {
    BookReportAbout about;
    BookSheet (*make)(const Ledgers *ledgers);
    Reading reads;
} REPORTS[BOOK_END] = {
    [BOOK_TIES] = {{"ties", "Proof that the books tie"}, sheet_ties, READS_ACCOUNTS},
    [BOOK_REVENUE] = {{"revenue", "Revenue and units by class and rate", .adds_up = true},
                      sheet_revenue,
                      READS_POSTINGS},
    [BOOK_SALES] = {{"sales", "Sales by class, for Form EIA-861", .adds_up = true},
                    sheet_sales,
                    READS_POSTINGS},
    [BOOK_TAXES] = {{"taxes", "Taxes and riders billed", .adds_up = true},
                    sheet_taxes,
                    READS_POSTINGS},
    [BOOK_ROLL_FORWARD] = {{"roll-forward", "Roll-forward of receivables"},
                           sheet_roll_forward,
                           READS_POSTINGS},
    [BOOK_AGEING] = {{"ageing", "Aging by account", OF_A_DAY, true}, sheet_ageing, READS_ACCOUNTS},
    [BOOK_TRIAL_BALANCE] = {{"trial-balance", "Trial balance", .adds_up = true},
                            sheet_trial_balance,
                            READS_POSTINGS},
    [BOOK_LEDGER] = {{"gl", "Entries for the general ledger", .adds_up = true},
                     sheet_ledger,
                     READS_POSTINGS},
    [BOOK_BANK] = {{"bank", "Bank register", .adds_up = true}, sheet_bank},
    [BOOK_DRAFTS] = {{"drafts", "Drafts sent and returned"}, sheet_drafts},
    [BOOK_REFUNDS] = {{"refunds", "Refund register", .adds_up = true}, sheet_refunds},
    [BOOK_PAYABLES] = {{"payables", "Refunds waiting for a check", OF_NOW, true}, sheet_payables},
    [BOOK_CHART] = {{"chart", "Chart of accounts", OF_NOW}, sheet_chart},
};

const BookReportAbout *book_report_about(BookReport report) {
    return &REPORTS[report].about;
}

BookReport book_report_named(const char *name) {
    for (BookReport report = 1; report < BOOK_END; report++)
        if (text_equal(REPORTS[report].about.name, name))
            return report;
    return 0;
}

static void *row_at(const BookSheet *sheet, int index) {
    return (char *)sheet->rows.items + sheet->columns->size * (size_t)index;
}

const void *book_sheet_row(const BookSheet *sheet, int index) {
    return row_at(sheet, index);
}

bool store_book_reports(Store *store, Arena *arena, Flags reports, Date from, Date to,
                        BookSheet sheets[BOOK_END], Error *error) {
    if (!store_refresh(store, NULL, error))
        return false;
    to = date_or(to, store_today(store));
    from = date_or(from, date_month_start(to));
    if (date_before(to, from))
        return FAIL(error, ERROR_INPUT, "%s is after %s", date_iso(from).text, date_iso(to).text);
    Ledgers ledgers = {store, arena, from, to};
    Reading reads = READS_ITS_OWN;
    for (BookReport report = 1; report < BOOK_END; report++)
        if (flags_have(reports, report) && REPORTS[report].reads > reads)
            reads = REPORTS[report].reads;
    begin_reading(store);
    if (reads != READS_ITS_OWN)
        ledgers_read(&ledgers, reads == READS_ACCOUNTS);
    for (BookReport report = 1; report < BOOK_END; report++) {
        if (!flags_have(reports, report))
            continue;
        BookSheet *sheet = &sheets[report];
        *sheet = REPORTS[report].make(&ledgers);
        sheet->report = report;
        sheet->from = REPORTS[report].about.covers == OF_DAYS ? from : NO_DATE;
        sheet->to = REPORTS[report].about.covers == OF_NOW ? NO_DATE : to;
    }
    return end_transaction(store, error);
}

bool store_book_report(Store *store, Arena *arena, BookReport report, Date from, Date to,
                       BookSheet *sheet, Error *error) {
    BookSheet sheets[BOOK_END] = {0};
    bool read = store_book_reports(store, arena, (Flags){FLAG(report)}, from, to, sheets, error);
    *sheet = sheets[report];
    return read;
}

void book_sheet_write(FILE *file, const BookSheet *sheet) {
    const Schema *columns = sheet->columns;
    Arena arena = {0};
    for (int i = 0; i < columns->count; i++)
        csv_put_text(file, columns->fields[i].name, i + 1 < columns->count ? ',' : '\n');
    for (int index = 0; index < sheet->rows.count; index++, arena_reset(&arena)) {
        for (int i = 0; i < columns->count; i++) {
            const Field *field = &columns->fields[i];
            const char *text = field_text(&arena, field, book_sheet_row(sheet, index));
            char end = i + 1 < columns->count ? ',' : '\n';
            if (field->kind == FIELD_TEXT)
                csv_put_text(file, text, end);
            else
                fprintf(file, "%s%c", text_or(text, ""), end);
        }
    }
    arena_finish(&arena);
}

static bool is_figure(const Field *field) {
    return field->kind == FIELD_MONEY || field->kind == FIELD_QUANTITY ||
           field->kind == FIELD_SERIAL;
}

static int by_key(const void *a, const void *b, void *context) {
    const Schema *columns = context;
    for (const Field *field = columns->fields; field < columns->fields + columns->count; field++) {
        int64_t order = 0;
        if (field->kind == FIELD_TEXT)
            order = strcmp(text_or(*(const char *const *)((const char *)a + field->offset), ""),
                           text_or(*(const char *const *)((const char *)b + field->offset), ""));
        else if (!is_figure(field))
            order = field_number(field, a) - field_number(field, b);
        if (order)
            return order < 0 ? -1 : 1;
    }
    return 0;
}

static void add_row(const Schema *columns, void *sum, const void *row) {
    for (const Field *field = columns->fields; field < columns->fields + columns->count; field++)
        if (is_figure(field))
            field_set_number(field, sum, field_number(field, sum) + field_number(field, row));
}

BookSheet sheet_merge(BookSheet sheet) {
    Schema columns = *sheet.columns;
    size_t size = sheet.columns->size;
    int kept = 0;
    if (sheet.rows.count)
        qsort_r(sheet.rows.items, (size_t)sheet.rows.count, size, by_key, &columns);
    for (int i = 0; i < sheet.rows.count; i++) {
        const void *row = book_sheet_row(&sheet, i);
        if (kept && by_key(book_sheet_row(&sheet, kept - 1), row, &columns) == 0)
            add_row(sheet.columns, row_at(&sheet, kept - 1), row);
        else
            memmove(row_at(&sheet, kept++), row, size);
    }
    sheet.rows.count = kept;
    return sheet;
}

Money book_sheet_total(const BookSheet *sheet, const char *column) {
    const Field *field = schema_field(sheet->columns, column);
    Money total = NO_MONEY;
    for (int i = 0; i < sheet->rows.count; i++)
        total.cents += field_number(field, book_sheet_row(sheet, i));
    return total;
}
