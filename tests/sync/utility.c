#include "tests/sync/utility.h"

Utility utility(Test *t, const char *book) {
    Utility u = {.centre = new_training_store(t, "centre.db")};
    STEP(u.centre, "{'start':'%s'}", book);
    STEP(u.centre, "{'months':1,'usage':1900,'pay':false}");
    STEP(u.centre, "{'do':'advance','on':'2025-02-20'}");
    u.port = start_centre(t, u.centre, 0);
    u.north = join_desk(t, u.centre, "north.db");
    u.south = join_desk(t, u.centre, "south.db");
    return u;
}

void assert_all_agree(Test *t, Utility u, int64_t balance_cents) {
    MUST(try_sync(t, u.north) && try_sync(t, u.south) && try_sync(t, u.north));
    Bytes truth = events_pack(t->arena, view_of(t, u.centre, "1001").account->events);
    for (Store **store = (Store *[]){u.centre, u.north, u.south, NULL}; *store; store++) {
        const Account *account = view_of(t, *store, "1001").account;
        assert_int_equal(account->balance.cents, balance_cents);
        assert_true(bytes_equal(events_pack(t->arena, account->events), truth));
        assert_sound(t, *store);
    }
}

int queued(Test *t, Store *store, TaskKind kind) {
    QueueRows rows = {0};
    MUST(store_queue(store, t->arena, (Flags){FLAG(kind)}, 10, &rows, &t->error));
    return rows.count;
}

void restore(Test *t, Utility *u, const char *backup) {
    const char *location =
        centre_location(t, arena_format(t->arena, "restored-%d.db", t->stores.count));
    stop_centre(t);
    Store *copy = store_open_backup(backup, location, &t->error);
    MUST(copy && store_restore(copy, location, &t->error));
    store_close(copy);
    u->centre = open_store(t, location);
    start_centre(t, u->centre, u->port);
}
