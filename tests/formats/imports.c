/* Imports, through the real program. */
#include "imports/imports.h"

#include "tests/formats/stores.h"

const char *apply_lines(Test *t, const char *lines) {
    write_file("lines", lines);
    return shell(t, 0, "tr \\' '\"' <lines | " M "apply");
}

void start_two_accounts(Test *t) {
    write_file("accounts.csv", "account,name,address,rulebook,rate,opened\n"
                               "007,Ann,1 Elm St,sierra-pacific,R,2025-01-02\n"
                               "008,Bo,2 Elm St,sierra-pacific,R,2025-01-02\n");
    shell(t, 0, M "init --training");
    apply_lines(t, "{'do':'set-rate','rate':'R','from':'2015-01-01','unit':'kWh','basic':'10.00','"
                   "tiers':[{'price':'0.10'}]}\n");
    shell(t, 0, M "import accounts accounts.csv");
}

TEST(rejected_rows_load_again_as_their_file_was_read) {
    start_two_accounts(t);
    write_file("p.csv", "Kunde;Tag;Netto;Amount;Ref\n007;25/1/25;10,50;x;=1+1\n008;2/3/"
                        "25;1.2oo,00;x;B\nTotal;;10,50\n");
    const char *said = shell(
        t, 1,
        M "import payments p.csv --map 'account=Kunde,date=Tag,amount=Netto,channel:lockbox'");
    ASSERT_CONTAINS(said, "p.csv: line 3: column Netto:");
    ASSERT_CONTAINS(said, "1 taken ($10.50), 0 already there, 1 rejected\ncontrol total: 2 rows");
    ASSERT_CONTAINS(shell(t, 0,
                          "sed -i s/1.2oo,00/1.200/g p.rejects.csv && " M
                          "import payments p.rejects.csv"),
                    "1 taken ($1,200.00)");
    ASSERT_CONTAINS(shell(t, 0, M "export store | grep 1200.00"), "\"on\":\"2025-03-02\"");
    ASSERT_CONTAINS(shell(t, 0, M "export store | grep 1200.00"), "\"channel\":\"mail\"");
    ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv --rejects p.csv"), "would be overwritten");
    ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv --map cost=Netto"),
                    "there is no column \"cost\"");
}

TEST(a_files_own_total_is_checked_and_a_dry_run_leaves_nothing) {
    start_two_accounts(t);
    write_file("p.csv", "account,date,amount\n007,2/1/25,5\n007,2/1/25,five\nTotal,,11\n");
    ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv --dry-run"),
                    "line 4: The file's total is $11.00, but its rows add up to $5.00.");
    ASSERT_CONTAINS(shell(t, 0, "test ! -e p.rejects.csv && " M "check"), "$0.00 receivable");
    shell(t, 1, M "import payments p.csv --day-first");
    ASSERT_CONTAINS(shell(t, 0, M "export ledger"), "007,2025-01-02,");
}

TEST(money_for_no_account_is_held_once_even_after_the_account_opens) {
    start_two_accounts(t);
    write_file("p.csv", "account,date,amount,reference\n9,2025-01-02,5,A\n,2025-01-02,6,B\n");
    ASSERT_CONTAINS(shell(t, 0, M "import payments p.csv"),
                    "0 taken ($0.00), 2 to suspense ($11.00)");
    apply_lines(t, "{'do':'open-account','account':'9','name':'C','address':'D','rulebook':'sierra-"
                   "pacific','rate':'R'}\n");
    ASSERT_CONTAINS(shell(t, 0, M "import payments p.csv"), "0 taken ($0.00), 2 already there");
    ASSERT_CONTAINS(shell(t, 0, M "queue"), "Assign $5.00 that came for account 9.");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "$0.00 receivable");
}

TEST(two_desks_cannot_both_assign_one_item) {
    Store *centre = new_training_store(t, "c.db");
    STEP(centre, "{'start':'sierra-pacific'}");
    STEP(centre, "{'do':'open-account','account':'2','name':'A','address':'B','rulebook':'sierra-"
                 "pacific','rate':'R'}");
    STEP(centre, "{'do':'hold-payment','account':'@suspense-1','amount':'40.00'}");
    STEP(centre, "{'do':'hold-payment','account':'@suspense-2','amount':'2.00'}");
    start_centre(t, centre, 0);
    Store *desks[] = {join_desk(t, centre, "a.db"), join_desk(t, centre, "b.db")};
    for (int i = 0; i < COUNT_OF(desks); i++) {
        STEP(desks[i], "{'do':'assign-payment','account':'@suspense-1','to':'%s'}",
             i ? "2" : "1001");
        STEP(desks[i], "{'do':'assign-payment','account':'@suspense-2','to':'1001'}");
    }
    for (int i = 0; i < 3; i++)
        MUST(try_sync(t, desks[i % 2]));
    Store *all[] = {centre, desks[0], desks[1]};
    for (int i = 0; i < COUNT_OF(all); i++) {
        assert_int_equal(view_of(t, all[i], "1001").account->balance.cents, -4200);
        assert_int_equal(view_of(t, all[i], "2").account->balance.cents, 0);
        assert_sound(t, all[i]);
    }
}

TEST(an_earlier_systems_files_make_accounts_that_work_on_the_first_day) {
    start_two_accounts(t);
    write_file(
        "old.csv",
        "Acct No,Name,Address,Utility,Rate,Opened,Last Read Date,Last Reading,Meter,Deposit\n"
        "1,Cy,3 Elm St,sierra-pacific,R,2019-05-06,2025-03-01,5000,E1,$150\n"
        "1,Cy,3 Elm St,sierra-pacific,R,2019-05-06,2025-03-01,700,E2,$150\n"
        "1,Di,4 Elm St,sierra-pacific,R,2019-05-06,2025-03-01,0,E3,\n");
    write_file("history.csv",
               "account,meter,from,to,kWh,amount\n1,E1,2025-02-01,2025-03-01,900,100\n"
               "1,E1,2025-01-01,2025-02-01,700,80\n1,E2,2025-02-01,2025-03-01,100,21\n");
    write_file("balances.csv", "account,Total,Current,1-30,31-60,61-90,90+\n1,200.00,120,,80,,\n");
    write_file("plans.csv",
               "account,plan,remaining,payments left,next due\n1,Deferred,60,2,2025-03-20\n");
    ASSERT_CONTAINS(shell(t, 1, M "import accounts old.csv"), "line 4: Account 1 is already Cy's.");
    ASSERT_CONTAINS(shell(t, 0, M "import history history.csv"),
                    "line 4: Taken. Rate R gives $20.00 for this bill, and not $21.00");
    shell(t, 0, M "import balances balances.csv && " M "import plans plans.csv");
    const char *again = shell(t, 0,
                              M "import accounts old.csv; for kind in history balances plans; do " M
                                "import $kind $kind.csv; done");
    ASSERT_CONTAINS(again, "accounts: 0 taken, 2 already there");
    ASSERT_CONTAINS(again, "history: 0 taken, 3 already there");
    ASSERT_CONTAINS(again, "balances: 0 taken, 1 already there ($200.00)");
    ASSERT_CONTAINS(again, "plans: 0 taken, 1 already there");
    const char *shown = apply_lines(
        t, "{'do':'show','account':'1'}\n{'do':'enroll-epp','account':'1','preview':true}\n");
    ASSERT_CONTAINS(shown, "\"balance\":\"260.00\",\"past_due\":\"80.00\"");
    ASSERT_CONTAINS(shown, "\"deposit\":\"150.00\",\"bills\":2");
    ASSERT_CONTAINS(shown, "\"yearly_estimate\":\"1320.00\"");
    shell(t, 0, M "check");
}

TEST(the_bill_run_prices_imported_intervals_by_time_of_use) {
    start_two_accounts(t);
    apply_lines(t, "{'do':'set-rate','rate':'T','from':'2015-01-01','unit':'kWh','demand':[{'price'"
                   ":'2.00'}],'time_of_use':["
                   "{'name':'day','hours':[{'from':12,'to':24}],'tiers':[{'price':'0.20'}]},"
                   "{'name':'night','hours':[{'to':12}],'tiers':[{'price':'0.05'}]}]}\n"
                   "{'do':'change-rate','account':'007','rate':'T'}\n");
    shell(t, 0,
          "(echo start,kwh; seq 0 1420 | sed 's/.*/2025-01-02 UTC +& hours/' | date -uf - '+%%F "
          "%%R,1') >u.csv");
    shell(t, 0, "grep -v '02-20 03' u.csv >gap.csv; sed 2p u.csv >twice.csv");
    ASSERT_CONTAINS(shell(t, 1, M "import usage twice.csv --account 007"), "would be billed twice");
    ASSERT_CONTAINS(shell(t, 0, M "import usage gap.csv --account 007"),
                    "1,176 kWh from 2025-01-02 to 2025-02-20");
    ASSERT_CONTAINS(shell(t, 0, M "import usage u.csv --account 007"), "1 read taken");
    ASSERT_CONTAINS(shell(t, 0, M "import usage u.csv --account 007"),
                    "0 kept, 1421 already there");
    /* 31 days and 28, at $3.00 a day, and 1 kW on each. */
    ASSERT_CONTAINS(shell(t, 0, M "run && " M "check"), "2 bills for $181.00");
}

/* Account n pays n cents 25 times on each of two days, in a scattered order. */
TEST(a_large_file_of_payments_lands_on_its_accounts_and_days_whatever_its_order) {
    start_two_accounts(t);
    shell(
        t, 0,
        "awk 'BEGIN { print \"account,name,address,rulebook,rate,opened\"; for (n = 101; n <= 510; "
        "n++) print n \",A,B,sierra-pacific,R,2025-01-02\" }' >a.csv && " M
        "import accounts a.csv");
    shell(t, 0,
          "awk 'BEGIN { print \"account,date,amount,reference\"; for (i = 0; i < 20500; i++) { n = "
          "101 + i * 7 %% 410; printf \"%%d,2025-01-0%%d,%%.2f,R%%d\\n\", n, 3 + (i >= 10250), n / "
          "100, "
          "i + 1; if (i == 9) print \"101,2025-01-03,lots,X\" } print \"Total,,62627.50,\" }' "
          ">p.csv");
    const char *said = shell(t, 1, M "import payments p.csv");
    ASSERT_CONTAINS(said, "line 12: column amount:");
    ASSERT_CONTAINS(said, "20500 taken ($62,627.50), 0 already there, 1 rejected");
    assert_null(strstr(said, "The file's total"));
    assert_string_equal(shell(t, 0,
                              M
                              "export ledger | awk -F, '$1 > 100 && NR > 1 { paid[$1 $2] += "
                              "$(NF - 1) * 100 + $1; count[$1 $2]++ } END { for (key in paid) "
                              "right += count[key] == 25 && paid[key] ^ 2 < 0.01; print right }'"),
                        "820\n");
    ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv"), "0 taken ($0.00), 20500 already there");
}

/* Account n uses n kWh a day. The latest day comes first, and each day's accounts are scattered. */
TEST(a_large_file_of_reads_is_taken_day_by_day_whatever_its_order) {
    start_two_accounts(t);
    shell(t, 0,
          "(echo account,name,address,rulebook,rate,opened; seq -f "
          "'%%g,A,B,sierra-pacific,R,2025-01-02' 1001 8000) | " M "import accounts -");
    shell(
        t, 0,
        "awk 'BEGIN { print \"account,date,reading\"; print \"01001,2025-01-05,4\"; for (day = 3; "
        "day > 0; day--) for (i = 0; i < 7000; i++) { n = 1 + i * 11 %% 7000; print n + 1000 "
        "\",2025-01-0\" 2 + day \",\" n * day } }' >r.csv");
    ASSERT_CONTAINS(shell(t, 0, M "import reads r.csv"),
                    "21001 taken, 0 already there, 0 rejected");
    Store *store = store_open("s.db", &t->error);
    for (int n = 1; n <= 7000; n += 333) {
        const Meter *meter =
            view_of(t, store, arena_format(t->arena, "%d", 1000 + n)).account->meters.items;
        assert_int_equal(meter->reading.milli, 3000 * n);
        assert_string_equal(date_iso(meter->read_on).text, "2025-01-05");
    }
    store_close(store);
}

typedef struct {
    Store *other;
    int free_at; /* the progress, in thousandths, at which it last could write */
    int held_at;
} Watcher;

static void hear_nothing(void *context, NewsKind kind, const char *text) {
    (void)context, (void)kind, (void)text;
}

static bool try_to_write(void *context, int thousandths) {
    Watcher *watcher = context;
    bool is_free = store_begin_if_free(watcher->other);
    *(is_free ? &watcher->free_at : &watcher->held_at) = thousandths;
    if (is_free)
        store_rollback(watcher->other);
    return true;
}

TEST(others_can_write_while_a_file_is_being_read_through) {
    start_two_accounts(t);
    shell(t, 0, "(echo account,date,reading; seq -f '007,2025-02-01,%%g' 600) >r.csv");
    Store *store = store_open("s.db", &t->error);
    Watcher watcher = {store_open("s.db", &t->error)};
    assert_int_equal(import_file(store, &(Session){"trainer"}, &(ImportOptions){"reads", "r.csv"},
                                 (ImportListener){&watcher, hear_nothing, try_to_write}, &t->error),
                     IMPORT_WHOLE);
    assert_in_range(watcher.free_at, 1, 100);
    assert_in_range(watcher.held_at, 101, 1000);
    store_close(watcher.other);
    store_close(store);
}
