/* Tables, typed values and rule books. */
#include "tests/support/test.h"

/* Each payment row as "account date cents", or its error. */
static const char *payments_in(Test *t, const void *data, size_t size) {
    const RowKind *kind = row_kind("payments");
    const char *text = "";
    write_bytes("p.csv", data, size);
    Table *table = table_open("p.csv", kind->columns, (TableOptions){0}, &t->error);
    if (!table)
        return t->error.message;
    for (TableRow row; table_next(table);) {
        const PayFields *fields =
            row_read(t->arena, table, kind, &row, &t->error) ? row.command.fields : NULL;
        text = fields ? arena_format(t->arena, "%s%s %s %d;", text, row.command.account,
                                     date_iso(fields->paid_on).text, (int)fields->amount.cents)
                      : arena_format(t->arena, "%sline %ld: %s;", text, table_line(table),
                                     t->error.message);
    }
    table_close(table);
    return text;
}

static const char *payments(Test *t, const char *text) {
    return payments_in(t, text, strlen(text));
}

TEST(a_table_reads_the_same_however_it_was_saved) {
    static const char *const SAVED[] = {
        "account,date,amount\n007,2026-03-02,1025.50\n",
        "\xef\xbb\xbf"
        "Amount,ACCOUNT,Date\r\n\"$1,025.50\",007,3/2/2026",
        "Lockbox report\rPrinted today,,\r\rAcct No.;Payment Date;Amount "
        "($)\r007;02.03.2026;1.025,50\r;;\r",
        "account\tdate\tamount\tnotes\n=\"007\"\t\"Mar 2, 2026\"\t 1025.5\xa0\t\"caf\xe9\nau "
        "lait\"\n",
        "sep=,\naccount,date,amount,,\n'007,2026-03-02 00:00:00,1025.500,,\naccount,date,amount\n",
    };
    for (int i = 0; i < COUNT_OF(SAVED); i++)
        assert_string_equal(payments(t, SAVED[i]), "007 2026-03-02 102550;");
    uint8_t wide[200] = {0xff, 0xfe};
    for (size_t i = 0; SAVED[0][i]; i++)
        wide[2 + 2 * i] = (uint8_t)SAVED[0][i];
    assert_string_equal(payments_in(t, wide, 2 + 2 * strlen(SAVED[0])), "007 2026-03-02 102550;");
}

/* Its rows are of every length up to 700 bytes, so they lie every way across what is read at once.
 */
TEST(a_row_is_the_same_when_it_is_come_back_to) {
    enum { ROWS = 700 };
    Buffer text = {.arena = t->arena};
    RowMark marks[ROWS];
    for (int i = -1; i < ROWS; i++) {
        const char *line =
            i < 0 ? "account,date,amount,memo\n"
                  : arena_format(t->arena, "%d,2026-03-02,5,\"a\n%0*d\"\n", i, i + 1, 0);
        buffer_append(&text, line, strlen(line));
    }
    write_bytes("p.csv", text.data, text.size);
    Table *table = table_open("p.csv", row_kind("payments")->columns, (TableOptions){0}, &t->error);
    for (int i = 0; i < ROWS; i++) {
        assert_true(table_next(table));
        marks[i] = table_mark(table);
    }
    assert_false(table_next(table));
    for (int step = 0; step < ROWS; step++) {
        int i = step * 311 % ROWS;
        table_return_to(table, marks[i]);
        assert_string_equal(table_cell(table, "account"), arena_format(t->arena, "%d", i));
        assert_int_equal(strlen(table_cell(table, "memo")), i + 3);
        assert_int_equal(table_line(table), 2 + 2 * i);
    }
    table_close(table);
}

TEST(one_odd_date_never_turns_the_others_round) {
    assert_string_equal(payments(t, "account,date,amount\n1,2/3/26,1\n2,25/3/26,1\n3,26/3/26,1\n"),
                        "1 2026-03-02 100;2 2026-03-25 100;3 2026-03-26 100;");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,2/3/26,1\n2,2/4/26,1\n3,22/4/26,1\n"),
                    "1 2026-02-03 100;2 2026-02-04 100;line 4: column date: \"22/4/26\" is a date "
                    "only with the day first");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,2/3/26,1\n2,25/3/26,1\n"),
                    "line 3: this date has the day first, but others could be either way");
}

TEST(a_bad_table_or_row_is_named_with_its_place) {
    ASSERT_CONTAINS(payments(t, "account,amount\n1,2\n"),
                    "line 1: the headings have no column date");
    ASSERT_CONTAINS(payments(t, ""), "no row of headings");
    ASSERT_CONTAINS(payments(t, "account,date,amount,Amount\n"), "two columns are headed amount");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,2026-01-01,5\n2,\"2026-01-01,5\n"),
                    "line 3: a quote is never closed");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,2026-01-01,1,025.50\n"),
                    "line 2: the row has 4 cells");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n\n1,2026-13-01,5\n"),
                    "line 3: column date: \"2026-13-01\" is not a date");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,2026-01-01,(25.00)\n"),
                    "column amount: must be more than zero");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,2026-01-01,\n"), "column amount: is empty");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n\"100,234\",1/2/26,1\n007.0,1/2/"
                                "26,1\n12.00,1/2/26,1\n\"1,2\",1/2/26,1"),
                    "100234 2026-01-02 100;007 2026-01-02 100;12.00 2026-01-02 100;1,2 2026");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1.23457E+11,2026-01-01,5\n"),
                    "column account: a spreadsheet has rounded");
    ASSERT_CONTAINS(payments(t, "account,date,amount\n1,25/3/26,1\n2,3/25/26,1\n3,2/3/26,1\n"),
                    "1 2026-03-25 100;2 2026-03-25 100;line 4: column date: 2/3/26 could be Feb 3, "
                    "2026 or Mar 2, 2026");
    ASSERT_CONTAINS(payments_in(t, "ab\0\1\2", 5), "not text");
}

TEST(a_comma_that_could_be_either_mark_is_refused) {
    Habits unknown = {.decimal_mark = MARK_UNKNOWN};
    MUST_FAIL(typed_number(t->arena, "1,200", 3, unknown, &t->error), "thousands or decimals");
    assert_string_equal(typed_number(t->arena, "1,200", 0, unknown, &t->error), "1200");
    assert_string_equal(typed_number(t->arena, "0,409", 3, unknown, &t->error), "0.409");
    MUST_FAIL(typed_number(t->arena, "12,34,5.00", 0, unknown, &t->error), "not a number");
}

TEST(the_desk_takes_short_dates) {
    Habits habits = {.today = date_of(2026, 12, 21)};
    Date date;
    MUST(typed_date("3/2", habits, &date, NULL, &t->error));
    assert_string_equal(date_iso(date).text, "2026-03-02");
    MUST(typed_date("Yesterday", habits, &date, NULL, &t->error));
    assert_string_equal(date_iso(date).text, "2026-12-20");
    MUST_FAIL(typed_date("3/2", (Habits){0}, &date, NULL, &t->error), "not a date");
}

static bool read_edited_book(Test *t, const char *from, const char *to) {
    const char *yaml = (const char *)asset_find("rulebooks/pacific-power.yaml")->data;
    const char *at = strstr(yaml, from);
    assert_non_null(at);
    yaml = arena_format(t->arena, "%.*s%s%s", (int)(at - yaml), yaml, to, at + strlen(from));
    return rulebook_read(t->arena, (Bytes){(const uint8_t *)yaml, strlen(yaml)}, &t->error);
}

TEST(a_bad_rule_book_is_refused_with_its_line) {
    MUST(read_edited_book(t, "value: 72 months", "value: 60 months"));
    MUST_FAIL(read_edited_book(t, "value: 72 months", "value: 6 years"),
              "correct.refund: \"6 years\" is not");
    ASSERT_CONTAINS(t->error.message, "line ");
    MUST_FAIL(read_edited_book(t, "  due.days:", "  due.dayz:"), "due.dayz: there is no such rule");
    MUST_FAIL(read_edited_book(t, "    clause: Rule 10 C\n", ""), "due.days: clause: is needed");
    MUST_FAIL(read_edited_book(t, "Jun 19", "Jun 31"), "\"Jun 31\" is not a day");
    MUST_FAIL(read_edited_book(t, "utility: ", "utility: [\n"), "expected a plain value");
}
