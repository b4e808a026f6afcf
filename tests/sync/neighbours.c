/* A server beside a writer that has stalled. */
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "tests/sync/utility.h"

static const char *get(Test *t, Store *desk, const char *path, int status) {
    Transport *transport = https_for_desk(desk, &t->error);
    Response response = {0};
    bool answered = transport->send(transport, t->arena, &(Call){path}, &response, &t->error);
    https_destroy(transport);
    MUST(answered);
    assert_int_equal(response.status, status);
    return arena_text(t->arena, (const char *)response.body.data, response.body.size);
}

TEST(a_stalled_writer_stops_neither_health_nor_fetches_nor_stopping) {
    Utility u = utility(t, "pacific-power");
    STEP(u.centre, "{'do':'pay','amount':'5.00'}");
    setenv("XDG_CACHE_HOME", arena_format(t->arena, "%s/elsewhere", t->folder), 1);
    Store *stalled = open_store(t, store_path(u.centre));
    MUST(store_begin(stalled, &t->error));
    ASSERT_CONTAINS(get(t, u.north, "/health", 200), "another writer has had the store");
    MUST(try_sync(t, u.south));
    STEP(u.south, "{'do':'show','expect':{'balance':'195.00'}}");
    stop_centre(t);
    store_set_patience(u.centre, (Patience){10});
    MUST_FAIL(store_try_writing(u.centre, &t->error), "locked by another program");
    store_rollback(stalled);
    MUST(store_try_writing(u.centre, &t->error));
}

TEST(health_fails_when_the_centre_cannot_write) {
    MUST(store_create("file.db", &(StoreSetup){.training = true}, &t->error));
    Store *centre = open_store(t, "file.db");
    struct rlimit usual;
    start_centre(t, centre, 0);
    Store *desk = join_desk(t, centre, "desk.db");
    Transport *transport = https_for_desk(desk, &t->error);
    Response response = {0};
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, usual.rlim_max});
    transport->send(transport, t->arena, &(Call){"/health"}, &response, &t->error);
    setrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_DFL);
    https_destroy(transport);
    assert_int_equal(response.status, 503);
}
