/* Files, the print command, and a run's bills. */
#include <stdlib.h>

#include "screens/frame/app.h"
#include "tests/documents/support.h"

#define PRINT "meterdesk --db s.db print "

TEST(a_file_is_private_and_a_failed_print_leaves_the_old_one) {
    new_customer(t, "Ana");
    shell(t, 0, "mkdir out && echo old >out/b.pdf && chmod 644 out/b.pdf");
    ASSERT_CONTAINS(shell(t, 1, PRINT "bill 1001 9 --pdf out/b.pdf"), "account 1001 has no bill 9");
    shell(t, 0, "mkdir -p bad/english && echo '{x}' >bad/english/bill.txt");
    shell(t, 1, PRINT "bill 1001 --templates bad --pdf out/b.pdf");
    assert_string_equal(shell(t, 0, "cat out/*"), "old\n");
    shell(t, 0,
          "umask 0; " PRINT "bill 1001 --pdf out/b.pdf && " PRINT "bill 1001 --text out/b.txt");
    assert_string_equal(shell(t, 0, "stat -c '%%n %%a' out/*"), "out/b.pdf 600\nout/b.txt 600\n");
    assert_string_equal(read_file(t, "out/b.txt"), shell(t, 0, PRINT "bill 1001"));
}

TEST(a_mistaken_call_is_explained) {
    static const char *const CALLS[][2] = {
        {"invoice 1001", "there is no document \"invoice\""},
        {"bill", "usage: meterdesk print bill ACCOUNT"},
        {"bill 9", "there is no account 9"},
        {"agreement 1001", "account 1001 has no agreement"},
        {"receipt R-9", "there is no receipt R-9"},
        {"summary 1001", "not on summary billing"},
        {"bill 1001 --narrow", "takes no --narrow"},
        {"bill 1001 --pdf a --text b", "only one of"},
        {"bill 1001 --pdf s.db", "is the store itself"},
        {"bill 1001 --pdf .", "is not a file's name"},
        {"bill 1001 --pdf no/b.pdf", "cannot write no/b.pdf"},
        {"bills --on 2025-01-05", "no bill was issued"},
    };
    Store *store = new_customer(t, "Ana");
    for (int i = 0; i < COUNT_OF(CALLS); i++)
        ASSERT_CONTAINS(shell(t, 1, PRINT "%s", CALLS[i][0]), CALLS[i][1]);
    assert_sound(t, store);
}

TEST(the_print_command_gets_the_document_and_no_shell_sees_it) {
    new_customer(t, "Ana");
    shell(t, 0, "METERDESK_PRINTER=\"$METERDESK_PRINTER -d a;b\" " PRINT "bill 1001 --printer");
    ASSERT_CONTAINS(pdf_text(t, "printed"), "Amount due $100.00");
    assert_string_equal(read_file(t, "printed-with"), "-d\na;b\n");
    shell(t, 0,
          "METERDESK_RECEIPT_PRINTER=\"$METERDESK_PRINTER roll\" " PRINT
          "receipt 1001 1 --narrow --printer");
    ASSERT_CONTAINS(read_file(t, "printed"), "Total paid");
    assert_string_equal(read_file(t, "printed-with"), "roll\n");
    write_file("jammed", "#!/bin/sh\necho out of paper >&2\nexit 1\n");
    ASSERT_CONTAINS(
        shell(t, 1, "chmod +x jammed; METERDESK_PRINTER=./jammed " PRINT "bill 1001 --printer"),
        "./jammed failed: out of paper");
    ASSERT_CONTAINS(shell(t, 1, "METERDESK_PRINTER=./absent " PRINT "bill 1001 --printer"),
                    "cannot run ./absent");
}

TEST(a_print_command_that_hangs_is_stopped) {
    Store *store = new_customer(t, "Ana");
    const char *usual = arena_string(t->arena, getenv("METERDESK_PRINTER"));
    Templates templates = {0};
    Document document;
    write_file("stuck", "#!/bin/sh\nexec sleep 30\n");
    shell(t, 0, "chmod +x stuck");
    MUST(store_document(store, t->arena, (DocumentKey){DOCUMENT_BILL, "1001"}, &document,
                        &t->error));
    setenv("METERDESK_PRINTER", "./stuck", 1);
    bool printed = document_print(&templates, &document,
                                  (Destination){PRINT_PAPER, .wait_seconds = 1}, &t->error);
    setenv("METERDESK_PRINTER", usual, 1);
    templates_finish(&templates);
    MUST_FAIL(printed, "did not finish");
}

TEST(a_run_prints_the_bills_that_it_issued_to_one_file) {
    Store *store = new_customer(t, "Ana");
    for (int i = 2; i <= 4; i++)
        STEP(store,
             "{'do':'open-account','account':'100%d','name':'Customer %d','address':'x',"
             "'rulebook':'pacific-power','rate':'R'}",
             i, i);
    STEP(store, "{'do':'set-billing','account':'1003','language':'spanish'}");
    STEP(store, "{'months':1,'pay':false}");
    for (int i = 2; i <= 4; i++)
        STEP(store, "{'do':'read-meter','account':'100%d','reading':%d}", i, i * 100);
    shell(t, 0, "mkdir -p bad/spanish && echo '{x}' >bad/spanish/bill.txt");
    shell(t, 1, "meterdesk --db s.db run --pdf run.pdf --templates bad");
    shell(t, 1, "meterdesk --db s.db run --pdf no/run.pdf");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db run --pdf run.pdf"), "3 bills for $120.00");
    ASSERT_CONTAINS(squeezed(t, shell(t, 0, "pdfinfo run.pdf")), "Pages: 3 ");
    const char *text = pdf_text(t, "run.pdf");
    ASSERT_CONTAINS(text, "Amount due $30.00");
    ASSERT_CONTAINS(text, "Total a pagar $40.00");
    ASSERT_CONTAINS(text, "Amount due $50.00");
    assert_lacks(text, "Ana");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db s.db run --pdf none.pdf && test ! -e none.pdf"),
                    "nothing is printed");
    assert_string_equal(shell(t, 0, PRINT "bills --on 2025-04-01 | grep -c '^100.='"), "4\n");
    assert_string_equal(shell(t, 0, PRINT "bills --from 2025-02-02 | grep -c '^100.='"), "5\n");
}

TEST(the_desk_saves_and_prints_what_it_previews) {
    Store *store = new_customer(t, "Ana");
    const char *receipt =
        view_of(t, store, "1001").account->payments.items->event->payment->receipt;
    App *app = app_create(store, "rep");
    account_open(app, "1001");
    for (const char *key = "x\nflF"; *key; key++)
        app_key(app, *key == '\n' ? PRESS_ENTER : *key);
    receipt_open(app, receipt);
    app_key(app, 'z');
    app_key(app, 'x');
    app_destroy(app);
    ASSERT_CONTAINS(pdf_text(t, "bill-1001-2.pdf"), "Amount due $100.00");
    ASSERT_CONTAINS(read_file(t, "bill-1001-2-es.txt"), "Total a pagar");
    assert_string_equal(read_file(t, "printed"), shell(t, 0, PRINT "receipt %s --narrow", receipt));
}
