/* A live district, from conversion to its third close. What the bank, the ledger and the ageing
 * must come to is kept here in whole cents, apart from the product's own arithmetic. */
#include "imports/imports.h"
#include "tests/support/test.h"

enum {
    ACCOUNTS = 400,
    FIRST_NUMBER = 5000,
    NOON_PACIFIC = 20 * 3600,
    BASIC_CENTS = 1000,
    CENTS_A_KWH = 10
};

/* How a customer pays, by their place in the list. Every tenth draft comes back in February. */
enum { BY_DRAFT, BY_MAIL, AT_COUNTER, IN_PART, HABITS };

typedef struct {
    Test *t;
    Store *store;
    int64_t
        owed[ACCOUNTS]; /* for service; fees are the rule book's, and are read from the ledger */
    int reading[ACCOUNTS];
    int drafts;
    int64_t units; /* these three are the month's */
    int64_t sales;
    int64_t banked;
} District;

static const Session MANAGER = {"trainer"};
static int64_t clock_now;

static int64_t read_clock(void) {
    return clock_now;
}

static void reach(District *district, Date day) {
    Test *t = district->t;
    clock_now = utc_midnight(day) + NOON_PACIFIC;
    MUST(store_do_daily_work(district->store, &t->error));
}

static const char *dollars(Test *t, int64_t cents) {
    return arena_string(t->arena, decimal_label(cents, MONEY_PLACES, MONEY_PLACES).text);
}

static void hear(void *context, NewsKind kind, const char *text) {
    (void)kind;
    Test *t = context;
    snprintf(t->error.message, sizeof t->error.message, "%s", text);
}

static bool go_on(void *context, int thousandths) {
    (void)context;
    return thousandths >= 0;
}

static FILE *begin_table(const char *headings) {
    FILE *file = fopen("rows.csv", "we");
    assert_non_null(file);
    fprintf(file, "%s\n", headings);
    return file;
}

static void load_table(District *district, FILE *file, const char *kind) {
    Test *t = district->t;
    assert_int_equal(fclose(file), 0);
    MUST(import_file(district->store, &MANAGER, &(ImportOptions){.kind = kind, .path = "rows.csv"},
                     (ImportListener){t, hear, go_on}, &t->error) == IMPORT_WHOLE);
}

static void go_live(District *district) {
    Test *t = district->t;
    User manager = {MANAGER.user,
                    {FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR)}};
    Reply reply;
    MUST(user_set_password(t->arena, &manager, "password-1", &t->error));
    MUST(store_create("live.db", &(StoreSetup){.administrator = &manager}, &t->error));
    Store *store = district->store = open_store(t, "live.db");
    store_set_clock(store, read_clock);
    reach(district, date_of(2030, 1, 2));
    WrittenBook book =
        *book_on(catalog_book(store_catalog(store), "pacific-power"), NO_DATE)->written;
    LIST_OWN(t->arena, book.rules);
    book.from = store_today(store);
    EACH (rule, book.rules)
        rule->confirm = false;
    MUST(store_apply(store, t->arena, &MANAGER, &(Command){&SET_RULES, .fields = &book}, &reply,
                     &t->error));
    assert_int_equal(reply.status, STATUS_DONE);
    STEP(store, "{'do':'set-rate','rate':'R','from':'2015-01-01','unit':'kWh','basic':'10.00','"
                "tiers':[{'price':'0.10'}]}");
    STEP(store, "{'do':'set-bank','routing':'111111118','bank':'Made-Up "
                "Bank','company':'District','company_id':'1880000001'}");
}

static void convert(District *district) {
    Test *t = district->t;
    FILE *file = begin_table("account,name,address,rulebook,class,rate,reading,billed_to");
    for (int i = 0; i < ACCOUNTS; i++)
        fprintf(file, "%d,Customer %d,%d Made-Up Road,pacific-power,residential,R,0,2029-12-03\n",
                FIRST_NUMBER + i, i, i + 1);
    load_table(district, file, "accounts");
    file = begin_table("account,amount,due_on");
    for (int i = 0; i < ACCOUNTS; i += 7) {
        district->owed[i] = 2000 + i;
        fprintf(file, "%d,%s,2029-12-20\n", FIRST_NUMBER + i, dollars(t, district->owed[i]));
    }
    load_table(district, file, "balances");
    MUST(store_begin(district->store, &t->error));
    for (int i = BY_DRAFT; i < ACCOUNTS; i += HABITS)
        STEP(district->store,
             "{'do':'enroll-autopay','account':'%d','routing':'111111118','bank_account':'7700%d','"
             "kind':'checking','authorised':'written'}",
             FIRST_NUMBER + i, i);
    MUST(store_commit(district->store, &t->error));
}

static void read_and_bill(District *district, int month) {
    Test *t = district->t;
    MUST(store_begin(district->store, &t->error));
    for (int i = 0; i < ACCOUNTS; i++) {
        int usage = 500 + (i * 37 + month * 101) % 400;
        district->reading[i] += usage;
        district->units += usage;
        district->sales += BASIC_CENTS + usage * CENTS_A_KWH;
        district->owed[i] += BASIC_CENTS + usage * CENTS_A_KWH;
        STEP(district->store, "{'do':'read-meter','account':'%d','reading':%d}", FIRST_NUMBER + i,
             district->reading[i]);
        STEP(district->store, "{'do':'bill','account':'%d'}", FIRST_NUMBER + i);
    }
    MUST(store_commit(district->store, &t->error));
}

static const char *receive(District *district, int i, int64_t cents) {
    district->owed[i] -= cents;
    district->banked += cents;
    return dollars(district->t, cents);
}

static void take_payments(District *district) {
    Test *t = district->t;
    Store *store = district->store;
    const char *checks = NULL;
    MUST(store_begin(store, &t->error));
    for (int i = BY_MAIL; i < ACCOUNTS; i += HABITS)
        checks = arena_format(t->arena, "%s%s{'account':'%d','amount':'%s'}", text_or(checks, ""),
                              checks ? "," : "", FIRST_NUMBER + i,
                              receive(district, i, district->owed[i]));
    STEP(store, "{'do':'post-mail','total':'%s','payments':[%s]}", dollars(t, district->banked),
         checks);
    int64_t mailed = district->banked;
    STEP(store, "{'do':'open-drawer','float':'0.00'}");
    for (int i = 0; i < ACCOUNTS; i++)
        if (i % HABITS >= AT_COUNTER)
            STEP(store, "{'do':'pay','account':'%d','method':'cash','amount':'%s'}",
                 FIRST_NUMBER + i,
                 receive(district, i, district->owed[i] / (i % HABITS == IN_PART ? 2 : 1)));
    STEP(store, "{'do':'close-drawer','counted':'%s'}", dollars(t, district->banked - mailed));
    STEP(store, "{'do':'make-deposit','expect':{'total':'%s'}}", dollars(t, district->banked));
    MUST(store_commit(store, &t->error));
}

static DraftRun send_drafts(District *district) {
    Test *t = district->t;
    DraftRun run;
    MUST(store_send_drafts(district->store, t->arena, &MANAGER, NO_DATE, "d.ach", &run, &t->error));
    assert_int_equal(run.drafts.count, district->drafts);
    for (int i = 0; i < ACCOUNTS; i++)
        EACH (draft, run.drafts)
            if (text_equal(draft->account, arena_format(t->arena, "%d", FIRST_NUMBER + i)))
                receive(district, i, draft->entry.amount.cents);
    return run;
}

static void return_drafts(District *district, DueDrafts drafts) {
    FILE *file = begin_table("trace,amount,code");
    for (int i = 0; i < drafts.count; i += 10, district->drafts--) {
        const DraftEntry *entry = &drafts.items[i].entry;
        fprintf(file, "%s,%s,R02\n", entry->trace, dollars(district->t, entry->amount.cents));
        receive(district, i * HABITS, -entry->amount.cents);
    }
    load_table(district, file, "returns");
}

static BookSheet report(District *district, BookReport which, Date from, Date to) {
    Test *t = district->t;
    BookSheet sheet;
    MUST(store_book_report(district->store, t->arena, which, from, to, &sheet, &t->error));
    return sheet;
}

/* Of a column, over the rows that have `value` in the column `key`. */
static int64_t total_where(Test *t, BookSheet sheet, const char *column, const char *key,
                           const char *value) {
    int64_t total = 0;
    for (int i = 0; i < sheet.rows.count; i++) {
        const void *row = book_sheet_row(&sheet, i);
        if (!key || text_equal(field_text(t->arena, schema_field(sheet.columns, key), row), value))
            total += field_number(schema_field(sheet.columns, column), row);
    }
    return total;
}

static void tie_out(District *district, Date from, Date to) {
    Test *t = district->t;
    BookSheet trial = report(district, BOOK_TRIAL_BALANCE, from, to);
    BookSheet sales = report(district, BOOK_SALES, from, to);
    int64_t owed = -total_where(t, trial, "closing", "account", "450") -
                   total_where(t, trial, "closing", "account", "451");
    for (int i = 0; i < ACCOUNTS; i++)
        owed += district->owed[i];
    assert_int_equal(total_where(t, report(district, BOOK_BANK, from, to), "amount", NULL, NULL),
                     district->banked);
    assert_int_equal(total_where(t, trial, "change", "account", "131"), district->banked);
    assert_int_equal(total_where(t, trial, "change", "account", "440"), -district->sales);
    assert_int_equal(total_where(t, trial, "closing", "account", "142"), owed);
    assert_int_equal(total_where(t, trial, "closing", NULL, NULL), 0);
    assert_int_equal(total_where(t, report(district, BOOK_AGEING, from, to), "balance", NULL, NULL),
                     owed);
    assert_int_equal(total_where(t, sales, "units", NULL, NULL), district->units * 1000);
    assert_int_equal(total_where(t, sales, "customers", NULL, NULL), ACCOUNTS);
}

static const char *january_reports(District *district) {
    FILE *file = begin_table("January");
    for (BookReport which = 1; which < BOOK_END; which++) {
        if (book_report_about(which)->covers == OF_NOW)
            continue;
        BookSheet sheet = report(district, which, date_of(2030, 1, 1), date_of(2030, 1, 31));
        book_sheet_write(file, &sheet);
    }
    assert_int_equal(fclose(file), 0);
    return read_file(district->t, "rows.csv");
}

TEST(a_live_district_ties_out_for_three_months_from_conversion_to_close) {
    District *district = ARENA_NEW(t->arena, District);
    const char *january = NULL;
    *district = (District){t, .drafts = ACCOUNTS / HABITS};
    go_live(district);
    convert(district);
    for (int month = 1; month <= 3; month++) {
        Date next = date_of(2030, month + 1, 1);
        district->units = district->sales = district->banked = 0;
        reach(district, date_of(2030, month, 3));
        read_and_bill(district, month);
        reach(district, date_of(2030, month, 12));
        take_payments(district);
        reach(district, date_of(2030, month, 19));
        DraftRun run = send_drafts(district);
        reach(district, date_of(2030, month, 26));
        if (month == 2)
            return_drafts(district, run.drafts);
        STEP(district->store, "{'do':'make-deposit','expect':{'total':'%s'}}",
             dollars(t, run.file->total.cents));
        reach(district, next);
        STEP(district->store, "{'do':'close-month'}");
        tie_out(district, date_of(2030, month, 1), date_add_days(next, -1));
        january = january ? january : january_reports(district);
    }
    STEP(district->store,
         "{'do':'set-ledger-account','ledger':'sales','number':'4000','title':'Sales'}");
    STEP(district->store,
         "{'do':'pay','account':'5002','amount':'9.00','method':'check','paid_on':'2030-01-20'}");
    assert_string_equal(january_reports(district), january);
    assert_sound(t, district->store);
}
