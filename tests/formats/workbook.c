/* .xlsx workbooks. */
#include <zip.h>

#include "tests/support/test.h"

static void write_workbook(const char *properties, const char *rows) {
    const char *const parts[][2] = {
        {"xl/workbook.xml", properties},
        {"xl/_rels/workbook.xml.rels",
         "<Relationships><Relationship Id='a' Target='none.xml'/><Relationship Id='b' "
         "Target='/xl/s.xml'/>"
         "<Relationship Type='x/styles' Target='styles.xml'/><Relationship Type='x/sharedStrings' "
         "Target='t.xml'/></Relationships>"},
        {"xl/styles.xml",
         "<styleSheet><numFmt numFmtId='164' formatCode='000'/><numFmt numFmtId='165' "
         "formatCode='[Red]0.00\"d\"'/>"
         "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='14'/><xf "
         "numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>"},
        {"xl/t.xml", "<sst><si><t>Account</t></si><si><r><t>Da</t></r><r><t>te</t></r></si></sst>"},
        {"xl/s.xml", rows}};
    zip_t *zip = zip_open("p.xlsx", ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (int i = 0; i < COUNT_OF(parts); i++)
        zip_file_add(zip, parts[i][0], zip_source_buffer(zip, parts[i][1], strlen(parts[i][1]), 0),
                     0);
    assert_int_equal(zip_close(zip), 0);
}

#define SHEETS "<sheet name='Old' state='hidden' r:id='a'/><sheet name='March' r:id='b'/>"

static const char ROWS[] =
    "<worksheet><row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c><c r='E2' "
    "t='inlineStr'><is><t>Amount</t></is></c></row>"
    "<row r='5'><c r='B5' s='2'><v>7</v></c><c s='1'><v>46083</v></c><c r='E5' "
    "s='3'><f>A1</f><v>1025.4999999999998</v></c></row>"
    "<row><c r='B6'><v>8</v></c><c s='1'><v>46083.5</v></c><c "
    "r='E6'><f>A1</f></c></row></worksheet>";

static const char *rows_of(Test *t, const char *sheet) {
    const char *text = "";
    Table *table = table_open("p.xlsx", row_kind("payments")->columns,
                              (TableOptions){.sheet = sheet}, &t->error);
    if (!table)
        return t->error.message;
    while (table_next(table))
        text = arena_format(t->arena, "%s%ld: %s %s %s;", text, table_line(table),
                            table_cell(table, "account"), table_cell(table, "date"),
                            table_cell(table, "amount"));
    table_close(table);
    return text;
}

TEST(a_workbook_reads_as_it_is_shown) {
    write_workbook("<workbook>" SHEETS "</workbook>", ROWS);
    assert_string_equal(
        rows_of(t, NULL),
        "5: 007 2026-03-02 1025.5;6: 8 2026-03-02 12:00:00 #FORMULA-NOT-WORKED-OUT;");
    ASSERT_CONTAINS(rows_of(t, "march"), "5: 007");
    ASSERT_CONTAINS(rows_of(t, "April"), "there is no sheet April; there are: Old, March");
    write_workbook("<workbook><workbookPr date1904='1'/>" SHEETS "</workbook>", ROWS);
    ASSERT_CONTAINS(rows_of(t, "2"), "007 2030-03-03");
}

TEST(a_workbook_that_is_damaged_or_swells_is_refused) {
    enum { SIZE = 48 << 20 };
    char *swollen = memset(arena_alloc(t->arena, SIZE + 1), ' ', SIZE);
    swollen[0] = '<';
    swollen[1] = 'a';
    swollen[2] = '>';
    write_workbook("<workbook>" SHEETS "</workbook>", swollen);
    ASSERT_CONTAINS(rows_of(t, NULL), "unpacks to more than 200 times its size");
    write_workbook("<workbook>" SHEETS "</workbook>", "<a><row><c t='s'><v>9</v></c></row></a>");
    ASSERT_CONTAINS(rows_of(t, NULL), "row 1: a cell's text is missing");
    shell(t, 0, "truncate -s 200 p.xlsx");
    ASSERT_CONTAINS(rows_of(t, NULL), "damaged or cut short");
}
