/* Backups, damage, and desks that must join again. */
#include "tests/sync/utility.h"

TEST(after_a_restore_desks_send_again_what_the_centre_lost) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'1.00'}");
    assert_all_agree(t, u, 19900);
    MUST(store_back_up(u.centre, "backup.db", &t->error));
    shell(t, 0, "test $(stat -c %%a backup.db) = 600");
    STEP(u.north, "{'do':'pay','amount':'20.00','expect':{'receipt':'D1-2'}}");
    STEP(u.south, "{'do':'pay','amount':'30.00'}");
    STEP(u.centre, "{'start':'pacific-power','account':'2','on':'2025-02-20'}");
    assert_all_agree(t, u, 14900);
    STEP(u.north, "{'do':'pay','amount':'4.00'}");
    restore(t, &u, "backup.db");
    for (int i = 0; i < 9; i++)
        STEP(u.centre, "{'do':'add-note','text':'The center goes on, past where the desks are'}");
    assert_all_agree(t, u, 14500);
    assert_null(view_of(t, u.north, "2").standing);
    STEP(u.south, "{'do':'return-payment','payment':'D1-2'}");
}

TEST(a_second_restore_before_a_desk_has_caught_up_loses_nothing) {
    Utility u = utility(t, "pacific-power");
    MUST(store_back_up(u.centre, "older.db", &t->error));
    STEP(u.north, "{'do':'pay','amount':'1.00'}");
    assert_all_agree(t, u, 19900);
    MUST(store_back_up(u.centre, "newer.db", &t->error));
    for (int i = 0; i < 2; i++) {
        STEP(u.north, "{'do':'pay','amount':'1%d.00'}", i);
        MUST(try_sync(t, u.north));
    }
    restore(t, &u, "newer.db");
    Transport *transport = https_for_desk(u.north, &t->error);
    Progress progress = {0};
    MUST(sync_round(u.north, transport, &progress, &t->error) && progress.rewound);
    https_destroy(transport);
    restore(t, &u, "older.db");
    assert_all_agree(t, u, 17800);
}

TEST(a_rebuilt_cache_sends_again_what_a_restore_lost) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'1.00'}");
    assert_all_agree(t, u, 19900);
    MUST(store_back_up(u.centre, "backup.db", &t->error));
    STEP(u.north, "{'do':'pay','amount':'20.00'}");
    assert_all_agree(t, u, 17900);
    close_store(t, u.north);
    restore(t, &u, "backup.db");
    shell(t, 0, "meterdesk --db north.db sync --rebuild");
    u.north = open_store(t, "north.db");
    assert_all_agree(t, u, 17900);
}

TEST(a_desk_that_the_backup_does_not_know_joins_again_with_its_number_and_its_money) {
    Utility u = utility(t, "pacific-power");
    MUST(store_back_up(u.centre, "backup.db", &t->error));
    u.south = join_desk(t, u.centre, "east.db");
    STEP(u.south, "{'do':'pay','amount':'30.00','expect':{'receipt':'D3-1'}}");
    assert_all_agree(t, u, 17000);
    restore(t, &u, "backup.db");
    MUST_FAIL(try_sync(t, u.south), "this desk is unknown");
    assert_int_equal(store_desk_number(join_desk(t, u.centre, "west.db")), 103);
    const char *url = arena_format(t->arena, "https://127.0.0.1:%d", u.port);
    MUST_FAIL(sync_join("north.db", sync_invite(u.centre, t->arena, "another", url, &t->error),
                        &t->error),
              "is another's");
    MUST(sync_join("east.db", sync_invite(u.centre, t->arena, "east", url, &t->error), &t->error));
    assert_all_agree(t, u, 17000);
}

TEST(a_cache_put_back_from_an_old_copy_loses_no_payment) {
    Utility u = utility(t, "pacific-power");
    close_store(t, u.north);
    shell(t, 0, "cp north.db old.db");
    u.north = open_store(t, "north.db");
    STEP(u.north, "{'do':'pay','amount':'10.00'}");
    assert_all_agree(t, u, 19000);
    u.north = open_store(t, "old.db");
    STEP(u.north, "{'do':'pay','amount':'25.00'}");
    assert_all_agree(t, u, 16500);
    STEP(u.north, "{'do':'pay','amount':'1.00'}");
    assert_all_agree(t, u, 16400);
}

TEST(a_damaged_cache_is_rebuilt_with_its_outbox) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'50.00'}");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db north.db sync --rebuild"), "is in use");
    close_store(t, u.north);
    /* The second page is the root of the journal. */
    shell(t, 0, "dd if=/dev/zero of=north.db bs=4096 seek=1 count=1 conv=notrunc");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db north.db sync"), "sync --rebuild");
    shell(t, 0, "meterdesk --db north.db sync --rebuild && test -f north.db.damaged");
    u.north = open_store(t, "north.db");
    assert_all_agree(t, u, 15000);
    STEP(u.north, "{'do':'pay','amount':'1.00','expect':{'receipt':'D1-2'}}");
}

TEST(a_first_fetch_that_is_cut_off_goes_on_from_where_it_was) {
    Utility u = utility(t, "pacific-power");
    MUST(store_begin(u.centre, &t->error));
    for (int i = 0; i < 5100; i++)
        STEP(u.centre, "{'do':'show','id':'%060d'}", i);
    STEP(u.centre, "{'do':'pay','id':'last','amount':'5.00'}");
    for (int i = 0; i < 900; i++)
        STEP(u.centre,
             "{'do':'open-account','account':'n%d','name':'%01900d','address':'B','rulebook':'"
             "pacific-power','rate':'R'}",
             i, i);
    MUST(store_commit(u.centre, &t->error));
    MUST(sync_join("east.db",
                   sync_invite(u.centre, t->arena, "east",
                               arena_format(t->arena, "https://127.0.0.1:%d", u.port), &t->error),
                   &t->error));
    Store *east = open_store(t, "east.db");
    Transport *transport = https_for_desk(east, &t->error);
    Progress progress = {0};
    MUST(sync_round(east, transport, &progress, &t->error));
    https_destroy(transport);
    assert_true(progress.fetched > 0 && progress.behind > 0);
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db east.db check"), "first fetch is not finished");
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db east.db sync"),
                    arena_format(t->arena, ": %d entries fetched", (int)progress.behind));
    STEP(east, "{'do':'return-payment','payment':'last'}");
    assert_sound(t, east);
}
