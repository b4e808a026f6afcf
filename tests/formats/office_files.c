/* Files as offices, banks and meter systems save them. Each is read rightly, or says what stops it.
 */
#include "tests/formats/stores.h"

#define PAID "account,date,amount"

typedef struct {
    const char *file;
    const char *said;
    const char *options;
} Sample;

/* Each is loaded as a dry run, so that none bears on the next. */
static void try_samples(Test *t, const char *command, const Sample *samples, int count) {
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        write_file("f.csv", sample->file);
        ASSERT_CONTAINS(
            shell(t, 0, M "%s f.csv %s 2>&1; test $? -le 1", command, text_or(sample->options, "")),
            sample->said);
    }
}

#define TRY(command, samples) try_samples(t, command, samples, COUNT_OF(samples))

TEST(nothing_that_changes_a_payments_meaning_is_passed_over) {
    static const Sample SAMPLES[] = {
        {PAID ",Result\n007,2025-02-03,45,Approved\n008,2025-02-03,55,Declined\n",
         "1 taken ($45.00), 0 already there, 1 rejected ($55.00)"},
        {PAID ",Status\n007,2025-02-03,45,Z9\n", "--map 'status/Z9:paid'"},
        {PAID ",Status\n007,2025-02-03,45,Z9\n", "1 taken ($45.00)", "--map status/Z9:paid"},
        {PAID ",Type\n007,2025-02-03,45,Refund\n", "says \"Refund\", so this is not a payment"},
        {PAID ",Dr/Cr\n007,2025-02-03,45,CR\n008,2025-02-03,55,DR\n", "1 taken ($45.00)"},
        {PAID ",Approved\n007,2025-02-03,45,Y\n008,2025-02-03,55,N\n", "1 taken ($45.00)"},
        {PAID ",Initials\n007,2025-02-03,45,AB\n008,2025-02-03,55,VOID\n", "1 taken ($45.00)"},
        {PAID ",Initials\n007,2025-02-03,45,AB\n", "columns left out: \"Initials\""},
        {PAID ",Currency\n007,2025-02-03,45,CAD\n", "only US dollars are taken"},
        {"account,date,Amount (cents)\n007,2025-02-03,4500\n", "1 taken ($45.00)"},
        {"Amounts in cents\n" PAID "\n007,2025-02-03,4500\n", "give --map unit:cents"},
        {PAID "\n007,2025-02-03,0000004500\n", "has no decimal point"},
        {PAID "\n007,2025-02-03,0000004500\n", "1 taken ($45.00)", "--map unit:cents"},
        {PAID "\n007,2025-02-03,45\nReturned items\n" PAID "\n008,2025-02-03,55\n",
         "1 taken ($45.00), 0 already there, 1 rejected"},
        {PAID ",Description\n007,2025-02-03,45,NSF RETURNED ITEM\n", "so the row is not taken"},
        {PAID ",Description\n007,2025-02-03,45,Replaces returned check\n", "1 taken ($45.00)"},
        {PAID ",Check\n007,2025-02-03,45,101\n007,2025-02-03,45,0101\n",
         "1 taken ($45.00), 1 already there"},
        {PAID "\n007,2025-02-03,1.200\n008,2025-02-03,5.50\n", "but could be thousands"},
        {"account,date,Gross,Net\n007,2025-02-03,45,43\n", "such as one of \"Gross\", \"Net\""},
        {"account,date,Amount Paid,Payment Amount\n007,2025-02-03,45,50\n",
         "both \"Amount Paid\" and \"Payment Amount\" could be the amount"},
    };
    start_two_accounts(t);
    TRY("import payments --dry-run", SAMPLES);
}

TEST(every_line_is_accounted_for_and_an_odd_one_is_alone_rejected) {
    static const Sample SAMPLES[] = {
        {"Daily cash\n" PAID "\n007,2025-02-03,45\nReport total,2025-02-03,45\nPage 1 of 1\n",
         "line 1 is a title, line 4 is a total (Report total 2025-02-03 45), line 5 is a footer"},
        {PAID "\n007,2025-02-03,45\n008,2025-02-03,55\n,,100\n", "line 4: This is the total"},
        {PAID "\n007,2025-02-03,45\n,,55\n", "line 3: column date: is empty"},
        {PAID "\nTotal Wine,2025-02-03,45\n", "1 to suspense ($45.00)"},
        {"Account,Payment,Payment\nNumber,Date,Amount\n007,2025-02-03,45\n", "1 taken ($45.00)"},
        {PAID "\n007,2025-02-03,45\namount,account,date\n55,008,2025-02-03\n", "2 taken ($100.00)"},
        {"ACCOUNT  DATE          AMOUNT\n007      2025-02-03     45.00\n", "1 taken ($45.00)"},
        {"007,2025-02-03,45\n", "1 taken ($45.00)", "--map 'account=#1,date=#2,amount=#3'"},
        {PAID ",reference\n007,2025-02-03,1,234.50\n", "line 2: 1,234.50 looks like one figure"},
        {PAID ",payer\n007,2025-02-03,45,\"Bud\n008,2025-02-03,55,Al\n008,2025-02-09,5,\"Cy\"\n",
         "2 taken ($60.00), 0 already there, 1 rejected"},
        {PAID "\n007,2025-02-03,\"1,200\"\n008,2025-02-03,\"45,50\"\n", "1 taken ($1,200.00)"},
        {PAID ",reference\n007,2025-02-03,1,234\n008,2025-02-03,55,881\n",
         "line 2: 1,234 may be one figure"},
        {PAID ",reference\n007,2025-02-03,1.00,234\n008,2025-02-03,55,881\n", "2 taken ($56.00)"},
        {PAID ",Clerk\n007,2025-02-03,12,345\n008,2025-02-03,55,\n",
         "line 2: 12,345 may be one figure"},
        {PAID ",Clerk\n007,2025-02-03,12,345\n008,2025-02-03,55,345\n", "2 taken ($67.00)"},
        {PAID "\n007,2125-02-03,45\n008,2025-02-03,55\n", "line 2: 2125-02-03 is after today"},
        {"[{\"account\": \"007\"}]", "this is JSON"},
        {PAID "\n7,45691,45\n", "1 taken ($45.00), 0 already"},
        {PAID "\n007,2025-02-03,#REF!\n", "#REF! is a spreadsheet's error"},
        {"<html><table><tr><td>account", "this is a web page (HTML), whatever its name"},
    };
    start_two_accounts(t);
    TRY("import payments --dry-run", SAMPLES);
}

static const char *load(Test *t, int status, const char *kind, const char *name, const char *text) {
    write_file(name, text);
    return shell(t, status, M "import %s %s", kind, name);
}

TEST(a_payment_is_its_account_date_amount_and_reference) {
    start_two_accounts(t);
    apply_lines(t, "{'do':'pay','on':'2025-02-03','account':'007','amount':'45','method':'check','"
                   "reference':'4471'}");
    ASSERT_CONTAINS(load(t, 0, "payments", "a.csv",
                         PAID ",Check #,memo\n7,2/3/25,45.00,CK 004471,x\n007,2/3/25,45,4472,\n"),
                    "1 taken ($45.00), 1 already there");
    ASSERT_CONTAINS(
        load(t, 0, "payments", "b.csv", PAID ",reference,channel\n007,2025-02-03,45,04472,mail\n"),
        "0 taken");
    ASSERT_CONTAINS(load(t, 0, "payments", "c.csv",
                         PAID ",reference\n008,2025-02-03,20,CASH\n008,2025-02-03,20,CASH\n"),
                    "2 taken");
    ASSERT_CONTAINS(shell(t, 0, M "import payments c.csv --map channel:kiosk"), "2 already there");
    ASSERT_CONTAINS(load(t, 0, "payments", "d.csv", PAID ",reference\n008,2025-02-03,20,CASH\n"),
                    "1 taken");
    ASSERT_CONTAINS(shell(t, 0, M "check"), "-$150.00 receivable");
}

TEST(a_row_rejected_for_its_title_is_rejected_again_from_the_file_of_rejects) {
    start_two_accounts(t);
    load(t, 1, "payments", "p.csv", PAID "\n007,2025-02-03,x\nRefunds\n008,2025-02-03,55\n");
    ASSERT_CONTAINS(
        shell(t, 1, "sed -i s/,x/,45/ p.rejects.csv && " M "import payments p.rejects.csv"),
        "1 taken ($45.00), 0 already there, 1 rejected ($55.00)");
}

TEST(what_a_form_would_warn_of_becomes_a_task) {
    start_two_accounts(t);
    load(t, 0, "payments", "p.csv", PAID "\n007,2025-02-03,4500\n008,2024-02-03,5\n");
    load(t, 0, "accounts", "a.csv",
         "account,First Name,Last Name,address,City,State,Zip,rulebook,rate,email,reading\n"
         "9,Ann,Baker,1 Elm St,Reno,NV,89501,Sierra Pacific,R,none given,\n");
    const char *queue = shell(t, 0, M "queue");
    ASSERT_CONTAINS(queue, "$4,500.00 is over 5 times the balance, and any bill. (p.csv, line 2)");
    ASSERT_CONTAINS(queue, "It is dated Feb 3, 2024, and the account opened on Jan 2, 2025.");
    ASSERT_CONTAINS(queue, "is not an e-mail address");
    ASSERT_CONTAINS(queue, "Its reading has no figure");
    ASSERT_CONTAINS(shell(t, 0, M "export accounts"),
                    "9,Ann Baker,0.00,0.00,\"1 Elm St, Reno, NV 89501\"");
}

TEST(times_in_utc_are_dated_at_the_utility_and_reads_come_in_any_order) {
    start_two_accounts(t);
    load(t, 0, "reads", "r.csv", "account,date,reading\n007,2025-03-01,300\n007,2025-02-01,100\n");
    ASSERT_CONTAINS(shell(t, 0, M "run"), "2 bills for $50.00");
    load(t, 0, "payments", "p.csv", PAID "\n008,2025-03-05T03:00:00Z,5\n");
    ASSERT_CONTAINS(shell(t, 0, M "export ledger"), "008,2025-03-04");
    load(t, 0, "payments", "q.csv", PAID ",Time,Time Zone\n007,2025-03-09,6,03:00,UTC\n");
    ASSERT_CONTAINS(shell(t, 0, M "export ledger"), "007,2025-03-08");
}

TEST(a_name_and_an_address_come_in_any_number_of_parts) {
    start_two_accounts(t);
    ASSERT_CONTAINS(load(t, 1, "accounts", "a.csv",
                         "Acct,Name,Name 2,House No,Pre Dir,Street Name,Street "
                         "Type,City,St,Zip,Zip4,Rulebook,Rate,Move Out Date\n"
                         "1,Ann,Bob,12,N,Elm,St,Reno,NV,89501,12,sierra-pacific,R,12/31/9999\n"
                         "2,Cy,,14,,Elm,St,Reno,NV,89501,,sierra-pacific,R,1/2/2024\n"),
                    "line 3: column Move Out Date says");
    ASSERT_CONTAINS(shell(t, 0, M "export accounts"),
                    "1,Ann & Bob,0.00,0.00,\"12 N Elm St, Reno, NV 89501-0012\"");
}

TEST(a_balance_that_is_partly_past_due_stays_so) {
    start_two_accounts(t);
    apply_lines(t, "{'do':'open-account','account':'9','name':'A','address':'B','rulebook':'"
                   "pacific-power','rate':'R','billed_to':'2025-01-02'}");
    load(t, 0, "balances", "b.csv", "Account,Past Due,Total Due\n9,20,45\n");
    ASSERT_CONTAINS(shell(t, 0, M "export accounts"), "9,A,45.00,20.00");
    ASSERT_CONTAINS(load(t, 0, "plans", "p.csv", "account,plan,monthly,balance\n9,epp,50,n/a\n"),
                    "Its balance has no figure");
}

TEST(a_balance_is_neither_doubled_nor_turned_round) {
    static const Sample SAMPLES[] = {
        {"account,amount\n9,45\n9,45\n", "line 3: an earlier row is just the same"},
        {"account,amount,due_on\n9,45,2025-01-01\n9,45,2025-01-02\n", "2 taken ($90.00)"},
        {"Credit balances\naccount,amount\n9,45\n", "give --map sign:credit"},
        {"Credit balances\naccount,amount\n9,45\n", "1 taken (-$45.00)", "--map sign:credit"},
        {"Credit balances\naccount,amount\n9,(45)\n", "1 taken (-$45.00)"},
        {"account,amount\n9,45.00 CR\n", "1 row, adding up to -$45.00\nThis was a dry run"}};
    start_two_accounts(t);
    apply_lines(t, "{'do':'open-account','account':'9','name':'A','address':'B','rulebook':'"
                   "pacific-power','rate':'R','billed_to':'2025-01-02'}");
    TRY("import balances --dry-run", SAMPLES);
}

TEST(a_read_says_what_kind_it_is) {
    static const Sample SAMPLES[] = {
        {"account,date,reading,Read Type\n007,2025-02-01,100,Estimated\n",
         "an estimate is not a reading"},
        {"account,date,reading,Billing Factor\n007,2025-02-01,100,40\n",
         "multiplied by 40, and the meter's multiplier is 1"},
        {"account,date,reading,UOM\n007,2025-02-01,100,therms\n", "the reading is in therm"},
        {"account,date,reading\n007,2025-02-01,100\n007,2025-02-01,900\n",
         "line 3: Taken. This read takes the place of another"},
        {"account,date,TOU,reading\n007,2025-02-01,On Peak,100\n",
         "only the total register is read"},
        {"account,date,reading,Skip Code\n007,2025-02-01,0,DOG\n", "so the row is not taken"},
        {"account,Prev Date,Prev Read,Curr Date,Curr Read\n007,2025-01-02,0,2025-02-01,100\n",
         "1 taken"},
        {"account,date,Reading (previous),Reading (current)\n007,2025-02-01,0,100\n",
         "\"Reading (current)\" as reading"},
    };
    start_two_accounts(t);
    TRY("import reads --dry-run", SAMPLES);
}

TEST(usage_is_read_in_every_layout) {
    static const Sample SAMPLES[] = {
        {"start,Wh\n2026-01-01 00:00,400\n2026-01-01 01:00,600\n", "1 kWh in 2 readings"},
        {"Date,Time,AM/PM,kWh\n2/3/2026,11:00,AM,1\n2/3/2026,12:00,PM,1\n2/3/2026,1:00,PM,1\n",
         "\"AM/PM\" as half"},
        {"Billing Period,Usage\n1/5/2026 - 2/3/2026,\"1,200 kWh\"\n", "1200 kWh in 1 readings"},
        {"start,Usage (x1000 kWh)\n2026-01-01 00:00,4\n2026-01-01 01:00,6\n",
         "is in another currency or scale"},
        {"Read Date,Days,Usage (100 cubic feet)\n2026-02-01,31,9\n", "9 ccf in"},
        {"start,kWh\n2026-01-01 00:00,4\n2026-01-01 01:00,-999\n", "some readings are below zero"},
        {"start,k Wh\n2026-01-01 00:00,4\n2026-01-01 01:00,6\n", "10 kWh in 2 readings"},
        {"start,kW\n2026-01-01 00:00,4\n2026-01-01 00:15,4\n", "2 kWh in 2 readings"},
        {"Read Date,Days,Dekatherms\n2026-02-01,31,9\n", "90 therm in 1 readings, 2026-01-01"},
        {"Year,Month,Day,Hour,kWh\n2026,1,1,0,1\n2026,1,1,1,1\n", "2 kWh in 2 readings"},
        {"Name,Ann\nUOM,kWh\n\nDate,Start Time,Consumed\n1/1/2026,12:00 AM,1\n1/1/2026,1:00 "
         "AM,2\n,,3\n",
         "3 kWh in 2 readings"},
        {"start,kWh,Flow\n2026-01-01 00:00,1,Delivered\n2026-01-01 00:00,.5,Received\n2026-01-01 "
         "01:00,1,Delivered\n2026-01-01 01:00,0,Received\n",
         "0.5 kWh sent to the grid"},
        {"Billing Period,Usage (therms)\n1/1/2026 - 1/31/2026,50\n2/1/2026 - 2/28/2026,40\n",
         "90 therm in 2 readings, 2026-01-01 to 2026-03-01"},
        {"start,kwh\n2026-01-01,900\n2026-01-02,910\n2026-01-03,920\n2026-01-04,930\n2026-01-05,"
         "940\n2026-01-06,950\n",
         "as a meter's dials would be"},
        {"start,kwh\n2026-01-01,900\n2026-01-02,910\n2026-01-03,930\n", "30 kWh in 2 readings",
         "--values dials"},
        {"Read Date,Days,CCF,Billing Factor\n2026-02-01,31,100,1.03\n", "103 ccf",
         "--map multiplied:no"},
        {"MEPMD01,19970819,S,007,R,007,202601020000,M1,OK,E,KWH,2,00000100,2,202601010900,,1.5,,,"
         "1\n",
         "5 kWh in 2 readings"},
        {"MEPMD01,19970819,S,007,R,007,202601020000,M1,OK,E,KWH,1,00000100,3,202601010900,,1.5\n",
         "line 1: the record should have 3 readings"},
    };
    TRY("usage", SAMPLES);
}

TEST(the_hour_that_comes_twice_is_neither_lost_nor_an_overlap) {
    write_file("ends.csv",
               "Date,HE,kWh\n11/1/2026,1,1\n11/1/2026,2,1\n11/1/2026,2*,1\n11/1/2026,3,1\n");
    shell(t, 0,
          "(echo Date,$(seq -s, -f HE%%02g 25); echo 10/31/2026$(printf ,1%%.0s $(seq 24)),; echo "
          "11/1/2026$(printf ,1%%.0s $(seq 25))) >days.csv");
    const char *said = shell(t, 0, M "usage ends.csv && " M "usage days.csv --unit kWh");
    ASSERT_CONTAINS(said, "4 kWh in 4 readings");
    ASSERT_CONTAINS(said, "49 kWh in 49 readings");
    assert_null(strstr(said, "overlap"));
}

#define SEEDS "\"$SOURCE\"/tests/fuzz/seeds/"

TEST(green_button_dials_and_demand_are_not_usage) {
    ASSERT_CONTAINS(shell(t, 0, M "usage " SEEDS "green_button/register-values.xml"), "40 kWh");
    ASSERT_CONTAINS(shell(t, 0, M "usage " SEEDS "green_button/energy-and-demand.xml"),
                    "3 kWh in 3 readings");
}

TEST(a_lockbox_file_is_taken_only_if_its_totals_agree) {
    start_two_accounts(t);
    ASSERT_CONTAINS(shell(t, 1,
                          "sed s/0000004500/0000004600/ " SEEDS "lockbox/checks.txt >bad && " M
                          "import payments bad"),
                    "line 8: the total is 2 checks for $1,279.50, but there are 2 for $1,280.50");
    ASSERT_CONTAINS(shell(t, 0, M "import payments " SEEDS "lockbox/checks.txt"),
                    "2 taken ($1,279.50)");
    ASSERT_CONTAINS(shell(t, 0, M "export accounts | grep ^007"), "-45.00");
    shell(t, 1, M "export store | grep 123456780");
}

TEST(a_packed_table_is_read_and_a_second_sheet_is_named) {
    start_two_accounts(t);
    write_file("p.csv", PAID "\n007,2025-02-03,45\n");
    ASSERT_CONTAINS(shell(t, 0, "gzip p.csv && " M "import payments p.csv.gz"), "1 taken ($45.00)");
    ASSERT_CONTAINS(shell(t, 0, M "import payments --dry-run " SEEDS "archive/table.zip"),
                    "2 rows, adding up to $100.00");
    ASSERT_CONTAINS(shell(t, 1, M "import payments --dry-run " SEEDS "archive/sheets.xlsx"),
                    "Feb 4 has rows too, and is NOT loaded");
}

TEST(a_rate_is_picked_from_a_bulk_download_by_its_label) {
    write_file("u.csv", "start,end,kwh\n2026-01-01,2026-02-01,150\n");
    for (const char *const *form = (const char *const[]){"json", "csv", NULL}; *form; form++) {
        ASSERT_CONTAINS(shell(t, 0,
                              M "price --usage u.csv --label b2 --json --rate " SEEDS
                                "urdb_bulk/rates.%s",
                              *form),
                        "\"charges\":\"25.00\"");
        ASSERT_CONTAINS(
            shell(t, 1, M "price --usage u.csv --rate " SEEDS "urdb_bulk/rates.%s", *form),
            "has 2 rates: say which with --label");
    }
}

TEST(a_saved_layout_reads_the_next_file) {
    start_two_accounts(t);
    write_file("a.csv", "Key,When,Net\n007,3/2/25,45\n");
    write_file("b.csv", "Key,When,Net\n008,4/2/25,55\n");
    shell(t, 0,
          M "import payments a.csv --day-first --map account=Key,date=When,amount=Net "
            "--save-layout Bank");
    ASSERT_CONTAINS(shell(t, 1, M "import payments b.csv --layout Post"), "there are: Bank");
    ASSERT_CONTAINS(shell(t, 1, M "import reads b.csv --layout Bank"), "is for payments");
    shell(t, 0, M "import payments b.csv --layout bank");
    ASSERT_CONTAINS(shell(t, 0, M "export ledger"), "008,2025-02-04");
}

TEST(a_layout_that_one_desk_saves_reaches_the_others) {
    Store *centre = new_training_store(t, "centre.db");
    STEP(centre, "{'start':'pacific-power'}");
    start_centre(t, centre, 0);
    Store *first = join_desk(t, centre, "first.db");
    Store *second = join_desk(t, centre, "second.db");
    write_file("a.csv", "Key,When,Net,Gross\n1001,2025-01-02,45,47\n");
    shell(t, 0,
          "meterdesk --db first.db import payments a.csv --map account=Key,date=When,amount=Net "
          "--save-layout Bank");
    MUST(try_sync(t, first));
    MUST(try_sync(t, second));
    ASSERT_CONTAINS(
        shell(t, 0, "meterdesk --db second.db import payments a.csv --dry-run --layout Bank"),
        "$45.00");
    STEP(second, "{'do':'save-layout','account':null,'name':'bank','kind':'payments','map':'"
                 "account=Key,date=When,amount=Gross'}");
    MUST(try_sync(t, second));
    MUST(try_sync(t, first));
    ASSERT_CONTAINS(
        shell(t, 0, "meterdesk --db first.db import payments a.csv --dry-run --layout Bank"),
        "$47.00");
}

TEST(a_keyed_payment_is_found_after_the_account_has_had_other_entries) {
    start_two_accounts(t);
    apply_lines(t,
                "{'do':'pay','on':'2025-02-03','account':'008','amount':'45','reference':'4471'}\n"
                "{'do':'read-meter','on':'2025-02-05','account':'008','reading':'100'}\n");
    write_file("p.csv", PAID ",reference\n007,2025-02-03,45,4471\n008,2025-02-03,45,4471\n");
    ASSERT_CONTAINS(shell(t, 0, M "import payments p.csv"),
                    "1 taken ($45.00), 1 already there ($45.00)");
}

TEST(a_heading_whose_note_changes_the_figure_is_a_question) {
    start_two_accounts(t);
    for (const char *const *note =
             (const char *[]){"EUR", "\u20ac", "$000", "in thousands", "x100", NULL};
         *note; note++) {
        write_file("p.csv",
                   arena_format(t->arena, "account,date,Amount (%s)\n007,2025-01-02,5\n", *note));
        ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv"), "is in another currency or scale");
    }
    ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv --map 'amount=Amount (x100)'"),
                    "is in another currency or scale");
    write_file("p.csv", "account,date,Amount (incl. fee)\n007,2025-01-02,5\n");
    ASSERT_CONTAINS(shell(t, 1, M "import payments p.csv"), "the headings have no column amount");
    write_file("p.csv", "account,date,Amount (US $)\n007,2025-01-02,5\n");
    ASSERT_CONTAINS(shell(t, 0, M "import payments p.csv"), "1 taken ($5.00)");
}

TEST(a_huge_first_read_of_a_home_is_a_task) {
    start_two_accounts(t);
    write_file("a.csv", "account,name,address,rulebook,rate,class,opened\n"
                        "9,Mill,3 Elm St,sierra-pacific,r,commercial,2025-01-02\n");
    shell(t, 0, M "import accounts a.csv");
    write_file(
        "r.csv",
        "account,date,reading\n007,2025-02-01,15000\n008,2025-02-01,15001\n9,2025-02-01,99999\n");
    const char *said = shell(t, 0, M "import reads r.csv");
    ASSERT_CONTAINS(said, "line 3: Taken. The read of Feb 1, 2025 is high");
    ASSERT_CONTAINS(said, "1 warning is in the supervisors' queue");
}
