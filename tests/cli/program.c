/* The real program, from a shell. */
#include "tests/support/test.h"

#define M "meterdesk --db s.db "

static void start_store(Test *t) {
    write_file("rate.jsonl", "{\"do\":\"set-rate\",\"rate\":\"R\",\"from\":\"2015-01-01\",\"unit\":"
                             "\"kWh\",\"basic\":\"10.00\","
                             "\"tiers\":[{\"price\":\"0.10\"}]}\n");
    write_file("accounts.csv",
               "account,name,address,rulebook,class,rate,opened,reading\n"
               "007,\"=Muñoz, José\",1 Elm St,pacific-power,Residential,R,2025-01-02,0\n");
    shell(t, 0, M "init --training && " M "apply rate.jsonl && " M "import accounts accounts.csv");
}

TEST(imports_are_billed_and_loading_them_again_adds_nothing) {
    start_store(t);
    write_file("reads.csv", "account,date,reading\n007,2025-02-01,900\n007,2025-03-01,1800\n");
    write_file("payments.csv", "account,date,amount,method,reference\n007,2025-03-02,20.00,check,"
                               "\n007,2025-03-02,20.00,check,\n"
                               "007,2025-03-02,20.00,check,A1\n007,2025-03-02,20.00,check,A2\n");
    ASSERT_CONTAINS(shell(t, 0, M "import reads reads.csv --dry-run && " M "run"), " 0 bills");
    ASSERT_CONTAINS(shell(t, 0, M "import reads reads.csv && " M "run --on 2025-03-01"),
                    "2 bills for $200.00");
    ASSERT_CONTAINS(shell(t, 0, M "import payments payments.csv"), "4 taken ($80.00)");
    ASSERT_CONTAINS(shell(t, 0, M "import payments payments.csv"),
                    "0 taken ($0.00), 4 already there");
    ASSERT_CONTAINS(shell(t, 0, M "import reads reads.csv"), "0 taken, 2 already there");
    ASSERT_CONTAINS(shell(t, 0, M "import accounts accounts.csv"), "0 taken, 1 already there");
    ASSERT_CONTAINS(shell(t, 0, M "export accounts"), "007,\"'=Muñoz, José\",120.00,0.00");
    ASSERT_CONTAINS(shell(t, 0, M "export ledger"),
                    "007,2025-03-01,\"Bill 2, 900 kWh\",100.00,200.00");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "$120.00 receivable");
}

TEST(bad_rows_are_named_and_a_malformed_file_changes_nothing) {
    start_store(t);
    write_file("open.csv", "account,date,amount\n007,2025-01-03,5.00\n007,\"2025-01-03,5.00\n");
    ASSERT_CONTAINS(shell(t, 1, M "import payments open.csv"),
                    "open.csv: line 3: a quote is never closed");
    write_file(
        "mixed.csv",
        "account,date,amount\n8,2099-01-03,5.00\n007,2025-01-03,five\n007,2025-01-03,7.00\n");
    const char *said = shell(t, 1, M "import payments mixed.csv");
    ASSERT_CONTAINS(said, "mixed.csv: line 2: There is no account 8, so $5.00 goes to suspense.");
    ASSERT_CONTAINS(said, "mixed.csv: line 3: column amount: \"five\" is not a number");
    ASSERT_CONTAINS(shell(t, 0, M "check && " M "run --on 2025-01-03"), "-$7.00 receivable");
    ASSERT_CONTAINS(shell(t, 1, M "import reads none.csv"), "none.csv: No such file");
}

TEST(usage_and_a_urdb_rate_are_priced_imported_and_billed) {
    start_store(t);
    write_file("flat.json", "{\"fixedmonthlycharge\":5.5,\"energyratestructure\":[[{\"max\":300,"
                            "\"rate\":0.1},{\"rate\":0.2}]]}");
    shell(t, 0,
          "(echo start,kwh; for d in $(seq 0 58); do date -d \"2025-01-02 +$d days\" +%%F,10.5; "
          "done) >usage.csv");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk usage usage.csv --json"),
                    "{\"meters\":[{\"unit\":\"kWh\",\"readings\":59,\"total\":\"619.5\"");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk price --rate flat.json --usage usage.csv --json"),
                    "{\"from\":\"2025-01-01\",\"charges\":\"38.50\"");
    ASSERT_CONTAINS(shell(t, 1, M "import rates flat.json"), "give --from");
    shell(t, 0, M "import rates flat.json --name R --from 2025-01-01");
    ASSERT_CONTAINS(shell(t, 0, M "import usage usage.csv --account 007"), "2 reads taken");
    ASSERT_CONTAINS(shell(t, 0, M "import usage usage.csv"), "0 reads taken");
    ASSERT_CONTAINS(shell(t, 0, M "run"), "2 bills for $75.50");
}

TEST(apply_answers_every_line_and_each_as_it_comes) {
    start_store(t);
    const char *replies =
        shell(t, 0,
              "(echo nonsense; head -c 300000 /dev/zero | tr '\\0' x; printf '\\n\\n[[1]]\\r\\n'; "
              "printf '{\"do\":\"show\",\"account\":\"007\"}') | " M "apply | cut -c 1-110");
    ASSERT_CONTAINS(replies, "line 1: not JSON");
    ASSERT_CONTAINS(replies, "line 2: a command is at most 256 KB");
    ASSERT_CONTAINS(replies, "line 4: a command is an object");
    ASSERT_CONTAINS(replies, "{\"status\":\"done\",\"balance\":\"0.00\"");
    /* The second command is sent only once the first reply has been read. */
    ASSERT_CONTAINS(shell(t, 0,
                          "mkfifo in out; timeout 60 " M
                          "apply <in >out & exec 3>in 4<out; for i in 1 2; do "
                          "echo '{\"do\":\"pay\",\"account\":\"007\",\"amount\":\"1.00\"}' >&3; "
                          "read -r reply <&4; done; "
                          "exec 3>&-; wait; " M "check"),
                    "-$2.00 receivable");
}

TEST(a_live_store_needs_a_password_at_the_command_line) {
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db other.db init"), "The user admin has the password");
    shell(t, 0, "METERDESK_PASSWORD=first-secret " M "--user ann init");
    ASSERT_CONTAINS(shell(t, 1, M "--user ann apply"), "needs a sign-in");
    ASSERT_CONTAINS(shell(t, 1, "METERDESK_PASSWORD=guess " M "--user ann run"),
                    "password is wrong");
    shell(t, 0,
          "METERDESK_PASSWORD=first-secret METERDESK_NEW_PASSWORD=other-secret " M
          "--user ann user bo --roles rep");
    ASSERT_CONTAINS(shell(t, 1,
                          "METERDESK_PASSWORD=other-secret " M
                          "--user bo invite d --url https://127.0.0.1:1"),
                    "only an administrator");
    shell(t, 1, "grep -ac secret s.db");
}

TEST(misuse_exits_with_2_and_says_why) {
    ASSERT_CONTAINS(shell(t, 2, "meterdesk frobnicate"), "no subcommand");
    ASSERT_CONTAINS(shell(t, 2, "meterdesk price --rate x"), "needs --usage");
    ASSERT_CONTAINS(shell(t, 2, "meterdesk check --json"), "takes no --json");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk import --help"), "Green Button");
    ASSERT_CONTAINS(shell(t, 1, M "init --training && " M), "needs a terminal");
}

TEST(the_demo_prints_its_example_and_leaves_nothing_behind) {
    const char *said = shell(
        t, 0, "mkdir tmp && TMPDIR=tmp meterdesk demo --accounts 30 --on 2026-03-02 && rmdir tmp");
    ASSERT_CONTAINS(said, "Account 100001: José Muñoz");
    ASSERT_CONTAINS(said, "(Rule 5 G.2.a)");
    ASSERT_CONTAINS(said, "receipt D1-1, and synced");
}

TEST(the_desk_works_in_a_real_terminal_with_its_server_up_and_down) {
    start_store(t);
    shell(t, 0, "sh \"$SOURCE/tests/cli/terminal.sh\"");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "-$30.00 receivable");
}

TEST(each_kind_of_terminal_takes_its_keys_and_is_left_usable) {
    start_store(t);
    shell(t, 0, "sh \"$SOURCE/tests/cli/terminal-kinds.sh\"");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "-$81.00 receivable");
}

TEST(settings_come_from_a_file_and_the_environment_wins) {
    start_store(t);
    shell(t, 0, "mkdir -p config/meterdesk");
    write_file("config/meterdesk/settings", "# The front desk\r\n db = s.db \r\n");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk export accounts"), "Muñoz");
    ASSERT_CONTAINS(shell(t, 1, "METERDESK_DB=other.db meterdesk check"), "other.db");
    write_file("config/meterdesk/settings", "\ncolor = no\n");
    ASSERT_CONTAINS(shell(t, 1, M "check"), "settings: line 2: there is no setting \"color\"");
}

TEST(a_fifth_utility_comes_from_a_file_alone) {
    start_store(t);
    write_file("steps.jsonl",
               "{\"do\":\"open-account\",\"account\":\"5\",\"name\":\"A\",\"address\":\"B\","
               "\"rulebook\":\"juniper-valley\",\"rate\":\"R\"}\n"
               "{\"do\":\"read-meter\",\"on\":\"2025-02-01\",\"account\":\"5\",\"reading\":900}\n"
               "{\"do\":\"bill\",\"account\":\"5\"}\n"
               "{\"do\":\"enroll-epp\",\"on\":\"2025-03-01\",\"account\":\"5\"}\n"
               "{\"do\":\"pay\",\"account\":\"5\",\"amount\":\"1.00\",\"method\":\"card\"}\n"
               "{\"do\":\"show\",\"account\":\"5\"}\n");
    shell(t, 0, M "rules load \"$SOURCE/tests/cli/juniper-valley.yaml\"");
    const char *replies = shell(t, 0, M "apply steps.jsonl");
    ASSERT_CONTAINS(replies, "\"due_on\":\"2025-02-24\"");
    ASSERT_CONTAINS(replies, "\"clause\":\"Bylaw 7.2\",\"text\":\"At least $20.00");
    ASSERT_CONTAINS(replies,
                    "\"balance\":\"102.50\",\"past_due\":\"99.00\",\"late_charges\":\"2.00\"");
    ASSERT_CONTAINS(shell(t, 0, M "queue"), "2025-02-25,yes,5,notice,first");
    shell(t, 0, M "check");
}

TEST(a_rule_book_is_shown_edited_checked_and_loaded_from_a_date) {
    start_store(t);
    ASSERT_CONTAINS(shell(t, 0, M "rules unconfirmed pacific-power"),
                    "late.percent = 1.5 (Rule 10 H)");
    shell(t, 0,
          "for book in $(" M "rules | cut -d ' ' -f 1); do " M
          "rules show $book >$book.yaml && meterdesk rules check $book.yaml || exit 1; done");
    ASSERT_CONTAINS(
        shell(t, 1,
              "sed '5s/value/valeu/' pacific-power.yaml >bad.yaml; meterdesk rules check bad.yaml"),
        "bad.yaml: line 5:");
    shell(t, 0, "sed '/due.days:/{n;s/15/20/}' pacific-power.yaml >new.yaml");
    ASSERT_CONTAINS(shell(t, 1, M "rules load new.yaml --from 2024-01-01"),
                    "cannot take effect before 2025-01-02");
    ASSERT_CONTAINS(shell(t, 1, M "--user rep rules load new.yaml --from 2025-03-01"),
                    "administrator");
    shell(t, 0, M "rules load new.yaml --from 2025-03-01 && " M "check");
    write_file("bills.jsonl", "{\"do\":\"read-meter\",\"on\":\"2025-02-01\",\"account\":\"007\","
                              "\"reading\":1}\n{\"do\":\"bill\",\"account\":\"007\"}\n"
                              "{\"do\":\"read-meter\",\"on\":\"2025-03-01\",\"account\":\"007\","
                              "\"reading\":2}\n{\"do\":\"bill\",\"account\":\"007\"}\n");
    const char *replies = shell(t, 0, M "apply bills.jsonl && " M "check");
    ASSERT_CONTAINS(replies, "\"due_on\":\"2025-02-16\"");
    ASSERT_CONTAINS(replies, "\"due_on\":\"2025-03-21\"");
}

TEST(prepaid_is_charged_from_interval_files_and_takes_a_small_payment_made_elsewhere) {
    start_store(t);
    write_file(
        "join.jsonl",
        "{\"do\":\"open-account\",\"account\":\"8\",\"name\":\"A\",\"address\":\"B\",\"rulebook\":"
        "\"sierra-pacific\",\"rate\":\"R\",\"flags\":[\"smart-meter\",\"internet\"]}\n"
        "{\"do\":\"enroll-prepaid\",\"account\":\"8\",\"channels\":{\"sms\":\"555-0100\",\"voice\":"
        "\"555-0100\"}}\n");
    write_file("payments.csv", "account,date,amount\n8,2025-01-02,5.00\n");
    shell(t, 0,
          "(echo start,kwh; for h in $(seq 0 54); do date -d \"2025-01-02 +$h hours\" '+%%F "
          "%%R,0.5'; done) >usage.csv");
    shell(t, 0, M "apply join.jsonl && " M "import payments payments.csv");
    ASSERT_CONTAINS(shell(t, 0, M "import usage usage.csv --account 8"),
                    "2 reads taken for account 8: 24 kWh");
    ASSERT_CONTAINS(shell(t, 0, M "export accounts"), "8,A,-1.79,");
    ASSERT_CONTAINS(shell(t, 0, M "queue"), "small-payment");
    ASSERT_CONTAINS(shell(t, 0, M "notices && " M "check"),
                    "0 sent, 0 failed on every channel, 1 waiting");
}
