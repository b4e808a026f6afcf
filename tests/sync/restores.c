/* What a command means after a restore, numbers that are never given twice, and files that are
 * whole or absent. */
#include "tests/sync/utility.h"

enum { RETURNED_FEE_CENTS = 2500 };

static Utility backed_up(Test *t) {
    Utility u = utility(t, "pacific-power");
    STEP(u.centre, "{'do':'pay','amount':'1200.00'}");
    assert_all_agree(t, u, -100000);
    MUST(store_back_up(u.centre, "backup.db", &t->error));
    return u;
}

static const char *last_receipt(Test *t, Store *store) {
    return account_latest(view_of(t, store, "1001").account, EVENT_PAYMENT)->payment->receipt;
}

static const char *first_task(Test *t, Store *store, TaskKind kind) {
    QueueRows rows = {0};
    MUST(store_queue(store, t->arena, (Flags){FLAG(kind)}, 1, &rows, &t->error) && rows.count);
    return rows.items[0].task.text;
}

TEST(a_backup_restored_twice_gives_no_receipt_number_twice) {
    Utility u = backed_up(t);
    const char *receipts[3];
    for (int i = 0; i < COUNT_OF(receipts); i++) {
        if (i)
            restore(t, &u, "backup.db");
        STEP(u.centre, "{'do':'pay','amount':'1.00'}");
        receipts[i] = last_receipt(t, u.centre);
    }
    for (int i = 0; i < COUNT_OF(receipts); i++)
        assert_string_not_equal(receipts[i], receipts[(i + 1) % COUNT_OF(receipts)]);
    STEP(u.centre,
         "{'do':'return-payment','payment':'%s','reason':'x','expect':{'status':'invalid'}}",
         receipts[0]);
    MUST(try_sync(t, u.north));
    STEP(u.north, "{'do':'return-payment','payment':'%s','reason':'x'}", receipts[2]);
    assert_all_agree(t, u, -100000 + RETURNED_FEE_CENTS);
}

TEST(an_id_that_has_come_to_mean_another_item_is_a_conflict_with_both_amounts) {
    Utility u = backed_up(t);
    STEP(u.centre, "{'do':'refund','by':'rep','id':'r','amount':'5.00','reason':'x','expect':{'"
                   "status':'needs-approval'}}");
    STEP(u.centre, "{'do':'pay','id':'p','amount':'20.00','method':'check'}");
    MUST(try_sync(t, u.north));
    STEP(u.north, "{'do':'approve','request':'r'}");
    STEP(u.north, "{'do':'return-payment','payment':'p'}");
    MUST(try_sync(t, u.north));
    restore(t, &u, "backup.db");
    STEP(u.centre, "{'do':'refund','by':'rep','id':'r','amount':'900.00','reason':'x','expect':{'"
                   "status':'needs-approval'}}");
    STEP(u.centre, "{'do':'pay','id':'p','amount':'400.00','method':'check'}");
    assert_all_agree(t, u, -140000);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 2);
    ASSERT_CONTAINS(first_task(t, u.centre, TASK_CONFLICT), "$5.00");
    ASSERT_CONTAINS(first_task(t, u.centre, TASK_CONFLICT), "$900.00");
}

TEST(a_dispute_does_not_pass_to_another_bill_of_that_number) {
    Utility u = backed_up(t);
    STEP(u.centre, "{'do':'read-meter','reading':2000}");
    STEP(u.centre, "{'do':'bill'}");
    MUST(try_sync(t, u.north));
    STEP(u.north, "{'do':'open-dispute','bill':2,'amount':'5.00','reason':'x'}");
    restore(t, &u, "backup.db");
    STEP(u.centre, "{'do':'read-meter','reading':2900}");
    STEP(u.centre, "{'do':'bill'}");
    MUST(try_sync(t, u.north));
    assert_int_equal(queued(t, u.centre, TASK_DISPUTE), 0);
    ASSERT_CONTAINS(first_task(t, u.centre, TASK_CONFLICT), "bill 2, of $");
}

TEST(a_refund_approved_at_two_desks_is_a_conflict_that_gives_its_amount) {
    Utility u = backed_up(t);
    STEP(u.centre, "{'do':'refund','by':'rep','id':'r','amount':'100.00','reason':'x','expect':{'"
                   "status':'needs-approval'}}");
    assert_all_agree(t, u, -100000);
    STEP(u.north, "{'do':'approve','request':'r'}");
    STEP(u.south, "{'do':'approve','request':'r'}");
    assert_all_agree(t, u, -90000);
    ASSERT_CONTAINS(first_task(t, u.centre, TASK_CONFLICT),
                    "$100.00 at the desk; nothing at the center");
}

static void work_in_turns(Test *t, Utility u) {
    STEP(u.north, "{'do':'refund','by':'rep','id':'r','amount':'300.00','reason':'x','expect':{'"
                  "status':'needs-approval'}}");
    STEP(u.north, "{'do':'change-contact','phone':'555-0101'}");
    STEP(u.north, "{'do':'open-account','account':'2','name':'A','address':'B','rulebook':'pacific-"
                  "power','rate':'R'}");
    assert_all_agree(t, u, -100000);
    STEP(u.south, "{'do':'approve','request':'r'}");
    STEP(u.south, "{'do':'change-contact','phone':'555-0102'}");
    STEP(u.south, "{'do':'pay','amount':'7.00'}");
    STEP(u.south, "{'do':'pay','account':'2','amount':'9.00'}");
    assert_all_agree(t, u, -70700);
    STEP(u.north, "{'do':'change-contact','email':'a@example.com','phone':'555-0103'}");
    assert_all_agree(t, u, -70700);
}

TEST(a_restore_ends_the_same_whichever_desk_syncs_first) {
    Utility u = backed_up(t);
    work_in_turns(t, u);
    for (int turn = 0; turn < 3; turn++) {
        restore(t, &u, "backup.db");
        MUST(try_sync(t, turn == 1 ? u.north : u.south) &&
             try_sync(t, turn == 1 ? u.south : u.north));
        STEP(u.centre, "{'do':'show','expect':{'balance':'-707.00'}}");
        STEP(u.centre, "{'do':'show','account':'2','expect':{'balance':'-9.00'}}");
        assert_string_equal(view_of(t, u.centre, "1001").account->contact.phone, "555-0103");
        assert_int_equal(queued(t, u.centre, TASK_CONFLICT) + queued(t, u.centre, TASK_APPROVAL),
                         0);
        assert_all_agree(t, u, -70700);
    }
}

TEST(money_waits_for_no_other_desk_and_the_rest_waits_three_days) {
    Utility u = backed_up(t);
    OutboxRows surprises = {0};
    work_in_turns(t, u);
    restore(t, &u, "backup.db");
    MUST(try_sync(t, u.south));
    STEP(u.centre, "{'do':'show','on':'2025-02-22','expect':{'balance':'-1007.00'}}");
    MUST(store_release_held(u.centre, &t->error));
    ASSERT_CONTAINS(shell(t, 0, "meterdesk --db '%s' desks", store_path(u.centre)),
                    "(3 wait for other desks");
    STEP(u.centre, "{'do':'advance','on':'2025-02-23'}");
    MUST(store_release_held(u.centre, &t->error) && try_sync(t, u.south));
    assert_string_equal(view_of(t, u.centre, "1001").account->contact.phone, "555-0102");
    MUST(store_surprises(u.south, t->arena, &surprises, &t->error));
    assert_int_equal(surprises.count, 2);
    assert_sound(t, u.centre);
    assert_sound(t, u.south);
}

TEST(a_copied_cache_tags_its_receipts_and_is_reported_once) {
    Utility u = utility(t, "pacific-power");
    close_store(t, u.north);
    shell(t, 0, "cp north.db copy.db && mv north.db renamed.db");
    u.north = open_store(t, "renamed.db");
    u.south = open_store(t, "copy.db");
    STEP(u.north, "{'do':'pay','amount':'40.00','expect':{'receipt':'D1-1'}}");
    STEP(u.south, "{'do':'pay','amount':'1.00'}");
    STEP(u.south, "{'do':'pay','amount':'70.00'}");
    const char *receipt = last_receipt(t, u.south);
    ASSERT_CONTAINS(receipt, "D1-2-");
    assert_all_agree(t, u, 8900);
    assert_int_equal(queued(t, u.centre, TASK_APPROVAL), 1);
    ASSERT_CONTAINS(first_task(t, u.centre, TASK_APPROVAL), "north.db's cache has been copied");
    ASSERT_CONTAINS(shell(t, 0,
                          "echo '{\"do\":\"return-payment\",\"payment\":\"%s\",\"reason\":\"x\"}' "
                          "| meterdesk --db '%s' apply",
                          receipt, store_path(u.centre)),
                    "done");
    assert_all_agree(t, u, 15900 + RETURNED_FEE_CENTS);
}

TEST(a_cache_that_cannot_tell_it_was_put_back_has_its_receipt_tagged_by_the_centre) {
    Utility u = utility(t, "pacific-power");
    close_store(t, u.north);
    shell(
        t, 0,
        "cp north.db old.db && echo '{\"do\":\"pay\",\"account\":\"1001\",\"amount\":\"10.00\"}' | "
        "meterdesk --db north.db apply && meterdesk --db north.db sync && cat old.db >north.db");
    u.north = open_store(t, "north.db");
    STEP(u.north, "{'do':'pay','amount':'25.00','expect':{'receipt':'D1-1'}}");
    assert_all_agree(t, u, 16500);
    ASSERT_CONTAINS(last_receipt(t, u.centre), "D1-1-");
    assert_int_equal(queued(t, u.centre, TASK_APPROVAL), 1);
    STEP(u.centre, "{'do':'return-payment','payment':'D1-1','reason':'x'}");
    assert_all_agree(t, u, 17500 + RETURNED_FEE_CENTS);
}

TEST(a_restore_leaves_its_backup_alone_and_says_who_is_let_in) {
    backed_up(t);
    const char *said =
        shell(t, 0,
              "mkdir shelf && mv backup.db 'shelf/a?b.db' && chmod 400 shelf/* && cksum shelf/* "
              ">before && meterdesk --db new.db restore shelf/* && cksum shelf/* | cmp - before");
    ASSERT_CONTAINS(said, "north.db, south.db\n");
    ASSERT_CONTAINS(said, "rep, clerk, supervisor, trainer\n");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db new.db restore shelf/*"), "already a file");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db other.db restore before"), "not a database");
    shell(t, 0, "! ls other.db*");
}

/* Past the limit on a file's size, a program is killed; or if it ignores that, its disk is full. */
TEST(a_backup_restore_or_join_that_is_cut_off_leaves_nothing_and_then_works) {
    Utility u = backed_up(t);
    const char *url = arena_format(t->arena, "https://127.0.0.1:%d", u.port);
    const char *const commands[] = {
        "--db backup.db backup made.db", "--db made.db restore backup.db",
        arena_format(t->arena, "--db made.db join '%s'",
                     sync_invite(u.centre, t->arena, "east", url, &t->error))};
    for (int i = 0; i < COUNT_OF(commands); i++)
        shell(t, 0,
              "rm -f made.db; for blocks in 0 8 100; do for signal in - ''; do "
              "(trap \"$signal\" XFSZ; ulimit -c 0; ulimit -f $blocks; exec meterdesk %s) "
              ">/dev/null 2>&1 && exit 1; "
              "test ! -e made.db || exit 2; done; done; "
              "meterdesk %s && meterdesk --db made.db check && ! ls made.db.*",
              commands[i], commands[i]);
}
