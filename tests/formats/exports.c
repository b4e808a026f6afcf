/* Exports, read back by the programs that they are for. */
#include "tests/formats/stores.h"

TEST(hledger_accepts_the_journal_and_agrees_with_the_balances) {
    start_two_accounts(t);
    apply_lines(t,
                "{'do':'open-account','account':'(9;|','name':'C','address':'D','rulebook':'sierra-"
                "pacific','rate':'R','billed_to':'2025-01-02','deposit':'30.00'}\n"
                "{'do':'bring-forward','account':'(9;|','amount':'-1000.25'}\n"
                "{'do':'read-meter','on':'2025-02-01','account':'007','reading':900}\n{'do':'bill',"
                "'account':'007'}\n"
                "{'do':'hold-payment','account':'@suspense-1','amount':'7.00'}\n"
                "{'do':'hold-payment','account':'@suspense-2','amount':'4.00'}\n"
                "{'do':'assign-payment','on':'2025-03-01','account':'@suspense-1','to':'008'}\n");
    shell(t, 0, M "export journal >j.journal && hledger -f j.journal check --strict ordereddates");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "-$905.75 receivable");
    const char *balances = shell(t, 0, "hledger -f j.journal balance");
    ASSERT_CONTAINS(balances, "$-905.75  assets:receivable");
    ASSERT_CONTAINS(balances, "$11.00  assets:cash");
    ASSERT_CONTAINS(balances, "$-4.00  liabilities:suspense");
}

TEST(green_button_goes_out_as_it_came_in) {
    start_two_accounts(t);
    shell(t, 0,
          "(echo start,kwh; seq 0 1699 | sed 's/.*/2025-01-02 08:00 UTC +& hours/' | date -uf - "
          "'+%%FT%%RZ,0.125') >u.csv");
    shell(t, 0, M "import usage u.csv --account 007 --timezone America/Los_Angeles && " M "run");
    assert_string_equal(shell(t, 0, M "export usage --account 007 | meterdesk usage -"),
                        "212.5 kWh in 1700 readings, 2025-01-02 to 2025-03-14\n");
    assert_string_equal(
        shell(t, 0,
              M "export usage --account 007 --from 2025-03-09 --to 2025-03-09 | meterdesk usage -"),
        "2.875 kWh in 23 readings, 2025-03-09 to 2025-03-10\n");
    apply_lines(
        t, "{'do':'read-meter','account':'008','reading':900}\n{'do':'bill','account':'008'}\n");
    ASSERT_CONTAINS(shell(t, 0, M "export usage --account 008 | meterdesk usage -"),
                    "900 kWh in 1 readings, 2025-01-02 to 2025-03-14");
}

TEST(a_record_inside_an_event_is_exported_as_an_object) {
    start_two_accounts(t);
    write_file("c.csv",
               "customer,name,street,city,state,zip\nK7,Ana Ruiz,PO Box 9,Reno,NV,89501\n");
    shell(t, 0, M "import customers c.csv");
    ASSERT_CONTAINS(shell(t, 0, M "export store"), "\"mailing\":{\"street\":\"PO Box 9\",");
}

TEST(the_store_goes_out_as_one_object_for_each_entry) {
    start_two_accounts(t);
    apply_lines(t, "{'do':'record-intervals','account':'007','runs':[{'day':'2025-01-02','minutes':"
                   "60,'usage':'1,0.5'}]}\n");
    char *rest = arena_string(t->arena, shell(t, 0, M "export store"));
    int entries = 0;
    ASSERT_CONTAINS(rest, "\"usage\":\"1,0.5\"");
    for (const char *line; (line = strsep(&rest, "\n")) && *line;) {
        json_t *entry = json_loads(line, JSON_REJECT_DUPLICATES, NULL);
        assert_int_equal(json_integer_value(json_object_get(entry, "seq")), ++entries);
        json_decref(entry);
    }
    ASSERT_CONTAINS(shell(t, 0, M "check"), arena_format(t->arena, "%d entries", entries));
    ASSERT_CONTAINS(shell(t, 1, M "--user rep export store"), "may not");
}

TEST(no_cell_can_become_a_formula) {
    static const char *const CELLS[] = {"=1", "+1", "-1", "@a", " =1", "\t=1", "a\n=1", "a;=1"};
    FILE *file = fopen("cells", "we");
    for (int i = 0; i < COUNT_OF(CELLS); i++)
        csv_put_text(file, CELLS[i], ',');
    fclose(file);
    assert_string_equal(read_file(t, "cells"),
                        "'=1,'+1,'-1,'@a,' =1,\"'\t=1\",\"a\n=1\",\"a;=1\",");
}
