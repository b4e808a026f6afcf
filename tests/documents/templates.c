/* Editing templates, and what happens when one is wrong. */
#include "tests/documents/support.h"

static const char *bill_from_template(Test *t, int status, const char *template) {
    shell(t, 0, "mkdir -p own/english");
    write_file("own/english/bill.txt", template);
    return shell(t, status, "meterdesk --db s.db print bill 1001 2 --templates own");
}

TEST(the_templates_are_written_out_once_and_edits_are_used) {
    new_customer(t, "Ana");
    const char *built_in = shell(t, 0, "meterdesk --db s.db print bill 1001");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk print templates"), "config/meterdesk/templates");
    assert_string_equal(shell(t, 0, "meterdesk --db s.db print bill 1001"), built_in);
    shell(t, 0, "sed -i 's/800-555-0100.*/775-555-0142/' config/*/*/english/letterhead.txt");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk print templates"), "0 templates written");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db print bill 1001"), "Call 775-555-0142");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db print check"), "sound");
}

TEST(a_book_may_have_its_own_templates_and_words) {
    new_customer(t, "Ana");
    shell(t, 0, "mkdir -p own/nevada-gas/english own/english");
    write_file("own/english/words.txt", "line.basic = For every book\n");
    write_file("own/nevada-gas/english/words.txt", "line.basic = Customer charge\n");
    const char *text = shell(t, 0, "METERDESK_TEMPLATES=own meterdesk --db s.db print bill 1001");
    ASSERT_CONTAINS(text, "Customer charge");
    ASSERT_CONTAINS(text, "Energy");
}

TEST(the_syntax_does_what_the_manual_says) {
    new_customer(t, "Ana");
    const char *text = bill_from_template(t, 0,
                                          "# A remark\n"
                                          "{name}[ owes {past_due}][ pays {amount_due}] \\[x\\]\n"
                                          "  by {due_on:short}\n"
                                          "@if not final\n@each services\n@each lines\n"
                                          "@row {text} | {amount}\n"
                                          "@end\n@end\n@else\nnever\n@end\n");
    ASSERT_CONTAINS(squeezed(t, text),
                    "Ana pays $100.00 [x] by Mar 17 Basic service charge $10.00 Energy $90.00");
    assert_lacks(text, "never");
    assert_lacks(text, "remark");
    ASSERT_CONTAINS(text, "TRAINING");
}

TEST(a_faulty_template_is_named_with_its_line) {
    static const char *const FAULTS[][2] = {
        {"Dear {nmae}", "2: there is no field \"nmae\""},
        {"@if final\n{hours}\n@end", "3: there is no field \"hours\""},
        {"Dear {name", "2: a { has no }"},
        {"[{name}", "2: a [ has no ]"},
        {"{date:huge}", "2: there is no date style"},
        {"@each services\n{rate}", "2: this @each has no @end"},
        {"@end", "2: @end means nothing here"},
        {"@bolt x", "2: @bolt means nothing here"},
        {"@columns 50 40", "2: the widths add up to 90"},
        {"@columns wide", "2: give up to 8 widths"},
        {"@row a | b | c", "2: there are 3 cells"},
        {"@include nothing", "2: there is no template english/nothing.txt"},
        {"@include ../words", "2: ../words cannot be included"},
        {"@include bill", "2: groups and includes are more than"},
    };
    Templates templates = {"own"};
    Store *store = new_customer(t, "Ana");
    ASSERT_CONTAINS(bill_from_template(t, 1, "{nmae}"), "own/english/bill.txt:1: ");
    for (int i = 0; i < COUNT_OF(FAULTS); i++) {
        write_file("own/english/bill.txt", arena_format(t->arena, "Hello\n%s\n", FAULTS[i][0]));
        MUST_FAIL(templates_check(&templates, store_catalog(store), &t->error),
                  arena_format(t->arena, "own/english/bill.txt:%s", FAULTS[i][1]));
    }
    write_file("own/english/words.txt", "\nline.basik = Basic\n");
    ASSERT_CONTAINS(bill_from_template(t, 1, "Hello"), "words.txt:2: there is no word");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db s.db print bill 1001 --templates none"),
                    "cannot read templates from none");
}

TEST(a_customers_text_that_looks_like_markup_stays_text) {
    static const char NAME[] = "@end {balance} [a|b] <b>&amp; %s $(id)";
    new_customer(t, NAME);
    shell(t, 0, "meterdesk --db s.db print bill 1001 --pdf b.pdf");
    ASSERT_CONTAINS(pdf_text(t, "b.pdf"), NAME);
    ASSERT_CONTAINS(bill_from_template(t, 0, "@row {name} | {account}"), NAME);
}

static const char *keys_of(Test *t, const char *language) {
    return shell(
        t, 0, "sed -n '/^name\\./d; s/ =.*//p' $SOURCE/data/templates/%s/words.txt | grep -v '^ '",
        language);
}

TEST(both_languages_have_the_same_words) {
    assert_string_equal(keys_of(t, "english"), keys_of(t, "spanish"));
}

TEST(the_manual_has_every_field) {
    const char *page = read_file(t, source_files(t, "docs/documents.md").items[0]);
    for (const Vocabulary *kind = VOCABULARIES; kind->fields; kind++)
        for (char *field, *rest = arena_string(t->arena, kind->fields);
             (field = strsep(&rest, " "));)
            if (*field)
                ASSERT_CONTAINS(page, arena_format(t->arena, "`%s`", field));
}
