#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <unistd.h>

#include "tests/support/test.h"

enum { ACCOUNTS = 1200, PATIENCE_MS = 10000 };

static struct {
    Store *store;
    pthread_t thread;
    bool paid;
} clerk;

static void *pay_on_the_last_account(void *unused) {
    Arena arena = {0};
    Reply reply;
    Error error;
    clerk.paid = store_apply(clerk.store, &arena, &(Session){.user = "trainer"},
                             &(Command){&PAY, .account = arena_format(&arena, "%d", ACCOUNTS),
                                        .fields = &(PayFields){{100}}},
                             &reply, &error) &&
                 reply.status == STATUS_DONE;
    arena_finish(&arena);
    return unused;
}

/* Called while the run holds the store. It returns once the clerk is waiting. */
static void let_a_clerk_in(const char *account, const char *why) {
    (void)account;
    (void)why;
    int wal = open("s.db-wal", O_RDONLY | O_CLOEXEC);
    pthread_create(&clerk.thread, NULL, pay_on_the_last_account, NULL);
    for (int waited = 0; waited < PATIENCE_MS && flock(wal, LOCK_EX | LOCK_NB) == 0; waited++) {
        flock(wal, LOCK_UN);
        usleep(1000);
    }
    close(wal);
}

TEST(a_bill_run_ends_its_batch_for_a_payment_and_still_bills_everyone_once) {
    Store *store = new_training_store(t, "s.db");
    MUST(store_begin(store, &t->error));
    STEP(
        store,
        "{'do':'set-rate','rate':'LATE','from':'2030-01-01','unit':'kWh','tiers':[{'price':'1'}]}");
    STEP(store, "{'start':'pacific-power','account':'1','rate':'LATE'}");
    for (int i = 2; i <= ACCOUNTS; i++)
        STEP(store,
             "{'do':'open-account','account':'%d','name':'N','address':'A','rate':'R',"
             "'rulebook':'pacific-power'}",
             i);
    for (int i = 1; i <= ACCOUNTS; i++)
        STEP(store, "{'do':'read-meter','account':'%d','on':'2025-02-01','reading':100}", i);
    MUST(store_commit(store, &t->error));
    clerk.store = open_store(t, "s.db");
    BillRun run = {.on_set_aside = let_a_clerk_in};
    MUST(store_run(store, &(Session){.user = "trainer"}, NO_DATE, &run, &t->error));
    assert_int_equal(run.set_aside, 1);
    pthread_join(clerk.thread, NULL);
    assert_true(clerk.paid);
    assert_int_equal(run.bills, ACCOUNTS - 1);
    const Account *last = view_of(t, store, arena_format(t->arena, "%d", ACCOUNTS)).account;
    History history = account_history(t->arena, last);
    const char *balances = "";
    EACH (item, history)
        if (item->moves_money)
            balances = arena_format(t->arena, "%s%s ", balances, money_label(item->balance).text);
    assert_string_equal(balances, "-$1.00 $19.00 ");
    assert_sound(t, store);
}
