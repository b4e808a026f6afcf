/* Many desks at once, and a desk that joins a centre of many accounts. */
#include <pthread.h>
#include <unistd.h>

#include "tests/sync/utility.h"

enum { DESKS = 6, REVOKED = 3, QUEUEING_MS = 400, MANY_ACCOUNTS = 520 };

typedef struct {
    Store *store;
    Transport *transport;
    pthread_t thread;
    bool level;
    Error error;
} Caller;

static void *call_the_centre(void *context) {
    Caller *caller = context;
    caller->level =
        sync_until_level(caller->store, caller->transport, &(Progress){0}, &caller->error);
    return NULL;
}

/* The rounds queue behind a writer, and so reach the centre's own writer together. */
static void sync_together(Test *t, Store *centre, Caller *callers, const char *revoked) {
    MUST(store_begin(centre, &t->error));
    for (int i = 0; i < DESKS; i++) {
        callers[i].transport = https_for_desk(callers[i].store, &t->error);
        pthread_create(&callers[i].thread, NULL, call_the_centre, &callers[i]);
        usleep(QUEUEING_MS * 1000 / DESKS);
    }
    MUST(!revoked || store_revoke(centre, revoked, &t->error));
    MUST(store_commit(centre, &t->error));
    for (int i = 0; i < DESKS; i++) {
        pthread_join(callers[i].thread, NULL);
        https_destroy(callers[i].transport);
    }
}

TEST(rounds_that_share_a_commit_each_count_once_and_one_that_fails_spoils_no_other) {
    Store *centre = new_training_store(t, "centre.db");
    Caller callers[DESKS] = {0};
    STEP(centre, "{'start':'pacific-power'}");
    start_centre(t, centre, 0);
    for (int i = 0; i < DESKS; i++) {
        callers[i].store = join_desk(t, centre, arena_format(t->arena, "desk%d.db", i));
        STEP(callers[i].store, "{'do':'pay','amount':'%d.00'}", 1 << i);
    }
    sync_together(t, centre, callers, NULL);
    STEP(centre, "{'do':'show','expect':{'balance':'-63.00'}}");
    for (int i = 0; i < DESKS; i++)
        STEP(callers[i].store, "{'do':'pay','amount':'0.%02d'}", 1 << i);
    sync_together(t, centre, callers, store_setting(callers[REVOKED].store, t->arena, "desk-name"));
    for (int i = 0; i < DESKS; i++)
        assert_int_equal(callers[i].level, i != REVOKED);
    STEP(centre, "{'do':'show','expect':{'balance':'-63.55'}}");
    assert_sound(t, centre);
}

TEST(a_desk_that_joins_finds_the_checks_of_its_first_accounts_and_its_last) {
    Store *centre = new_training_store(t, "centre.db");
    MUST(store_begin(centre, &t->error));
    STEP(centre, "{'start':'pacific-power'}");
    for (int i = 0; i < MANY_ACCOUNTS; i++) {
        STEP(centre,
             "{'do':'open-account','account':'%d','name':'N','address':'%d Elm St','rate':'R',"
             "'rulebook':'pacific-power'}",
             2000 + i, i);
        if (i % (MANY_ACCOUNTS - 1) == 0)
            STEP(centre,
                 "{'do':'pay','account':'%d','amount':'1.00','method':'check','reference':'77'}",
                 2000 + i);
    }
    MUST(store_commit(centre, &t->error));
    start_centre(t, centre, 0);
    FoundPayments found = {0};
    MUST(store_search_payments(join_desk(t, centre, "desk.db"), t->arena, "check 77", 10, &found,
                               &t->error));
    assert_int_equal(found.count, 2);
}
