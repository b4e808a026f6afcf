/* NACHA return files. The banks, people and numbers are made up. */
#include "tests/formats/stores.h"

typedef struct {
    int transaction;
    int cents;
    const char *individual;
    const char *addenda; /* its type, code and trace */
} Entry;

static void write_returns(Test *t, const Entry *entries, int count, const char *ending) {
    int sums[2] = {0};
    const char *text =
        arena_format(t->arena, "%-94s%s%-94s%s", "101 123456780 9876543202503040900A094101BANK",
                     ending, "5200UTILITY", ending);
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        text =
            arena_format(t->arena, "%s6%d123456780%-17s%010d%-15s%-22s  1876543210000001%s7%-93s%s",
                         text, entry->transaction, "555", entry->cents, entry->individual,
                         "A CUSTOMER", ending, entry->addenda, ending);
        sums[entry->transaction % 10 < 5] += entry->cents;
    }
    const char *totals =
        arena_format(t->arena, "%010d%012d%012d", 12345678 * count, sums[0], sums[1]);
    write_file("r.ach", arena_format(t->arena, "%s8200%06d%-84s%s9000001000001%08d%-73s%s", text,
                                     2 * count, totals, ending, 2 * count, totals, ending));
}

static void start_payments(Test *t) {
    start_two_accounts(t);
    write_file("p.csv", "account,date,amount,reference\n007,2025-03-01,50.00,012345670000001\n007,"
                        "2025-03-01,50.00,012345670000002\n"
                        "008,2025-03-01,70.00,\n008,2025-02-01,9.00,\n008,2025-03-01,9.00,\n");
    shell(t, 0, M "import payments p.csv");
}

TEST(returns_are_matched_once_and_a_change_notice_is_not_one) {
    static const Entry ENTRIES[] = {
        {26, 5000, "", "99R01012345670000002"},
        {26, 7000, "008", "99R97012345670000009"},
        {26, 0, "007", "98C03012345670000001      12345678121042882   5566"}};
    start_payments(t);
    write_returns(t, ENTRIES, COUNT_OF(ENTRIES), "\r\n");
    const char *said = shell(t, 0, M "import returns r.ach");
    ASSERT_CONTAINS(said, "$50.00 returned on account 007: R01, insufficient funds");
    ASSERT_CONTAINS(said, "line 7: a notice of change, and not a return: C03");
    ASSERT_CONTAINS(
        said,
        "(id 007, trace 012345670000001). Corrected: routing number 121042882, account 5566.");
    ASSERT_CONTAINS(said, "2 taken ($120.00), 0 already there, 0 rejected");
    write_returns(t, ENTRIES, COUNT_OF(ENTRIES), "");
    ASSERT_CONTAINS(shell(t, 0, M "import returns r.ach"), "0 taken, 2 already there");
    /* $188.00 paid, $120.00 returned, and two fees of $25.00. */
    ASSERT_CONTAINS(shell(t, 0, M "check"), "-$18.00 receivable");
}

TEST(what_is_not_surely_a_returned_payment_waits_for_a_person) {
    static const Entry ENTRIES[] = {{26, 900, "008", "99R01012345670000007"},
                                    {21, 5000, "", "99R03012345670000001"},
                                    {26, 5000, "", "99R69012345670000001"},
                                    {26, 5001, "", "99R01012345670000001"}};
    start_payments(t);
    write_returns(t, ENTRIES, COUNT_OF(ENTRIES), "\n");
    const char *said = shell(t, 1, M "import returns r.ach");
    ASSERT_CONTAINS(said, "it could be receipt C-");
    ASSERT_CONTAINS(said, "this is a credit that we sent");
    ASSERT_CONTAINS(said, "about an earlier return");
    ASSERT_CONTAINS(said, "no payment matches");
    ASSERT_CONTAINS(said, "0 taken, 0 already there, 4 rejected");
    ASSERT_CONTAINS(shell(t, 1,
                          "sed -Ei '2s/(C-[0-9]+)(.*)/\\1\\2\\1/' r.rejects.csv && " M
                          "import returns r.rejects.csv"),
                    "1 taken ($9.00), 0 already there, 3 rejected");
}

TEST(a_return_under_another_trace_is_not_matched_by_its_account) {
    static const Entry ENTRY = {26, 5000, "007", "99R24012345670000003"};
    start_payments(t);
    write_returns(t, &ENTRY, 1, "\n");
    ASSERT_CONTAINS(shell(t, 1, M "import returns r.ach"), "no payment matches");
}

TEST(a_return_file_that_does_not_add_up_changes_nothing) {
    static const Entry ENTRY = {26, 5000, "", "99R01012345670000002"};
    start_payments(t);
    write_returns(t, &ENTRY, 1, "\n");
    ASSERT_CONTAINS(shell(t, 1, "head -n 5 r.ach | " M "import returns -"), "cut short");
    ASSERT_CONTAINS(
        shell(t, 1, "sed 3s/5000/5900/ r.ach | " M "import returns -"),
        "line 5: the control record's total of debits in cents is 5000, but the entries give 5900");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "-$188.00 receivable");
}
