/* What is particular to a centre in PostgreSQL. These run under with-postgres.sh. */
#include <stdlib.h>

#include "tests/sync/utility.h"

/* As from another machine, which has a mirror of its own. */
static Store *open_elsewhere(Test *t, Store *centre, const char *machine) {
    setenv("XDG_CACHE_HOME", arena_format(t->arena, "%s/%s", t->folder, machine), 1);
    return open_store(t, store_path(centre));
}

TEST(two_servers_share_a_database_and_do_the_daily_work_once) {
    Utility u = utility(t, "sierra-pacific");
    Store *other = open_elsewhere(t, u.centre, "other");
    shell(t, 0,
          "for i in $(seq 60); do echo "
          "'{\"do\":\"pay\",\"on\":\"2025-02-25\",\"account\":\"1001\",\"amount\":\"1.00\"}'; done "
          ">pay.jsonl; "
          "for m in a b c; do (while read -r line; do echo \"$line\"; sleep 0.01; done <pay.jsonl "
          "| XDG_CACHE_HOME=$PWD/$m meterdesk --db '%s' apply >$m.out) & done; "
          "for i in 1 2 3 4 5; do meterdesk --db north.db sync || exit 1; done; wait; test $(cat "
          "?.out | grep -o 'C-[0-9]*' | sort -u | wc -l) = 180",
          store_path(u.centre));
    assert_all_agree(t, u, 20300 - 18000);
    assert_sound(t, other);
    stop_centre(t);
    start_centre(t, other, u.port);
    STEP(u.north, "{'do':'pay','amount':'3.00'}");
    assert_all_agree(t, u, 2000);
}

TEST(a_centre_moves_from_its_file_and_its_desks_go_on) {
    MUST(store_create("file.db", &(StoreSetup){.training = true}, &t->error));
    Utility u = {open_store(t, "file.db")};
    const char *url = centre_location(t, "");
    STEP(u.centre, "{'start':'pacific-power'}");
    STEP(u.centre, "{'months':2,'pay':false}");
    u.port = start_centre(t, u.centre, 0);
    u.north = join_desk(t, u.centre, "north.db");
    u.south = join_desk(t, u.centre, "south.db");
    STEP(u.north, "{'do':'pay','amount':'1.50'}");
    shell(t, 0, "meterdesk --db file.db move '%s'", url);
    MUST_FAIL(try_sync(t, u.north), "503");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db file.db check"), "has been moved to PostgreSQL");
    ASSERT_CONTAINS(shell(t, 1, "meterdesk --db '%s' init --training", url),
                    "already has a center");
    stop_centre(t);
    u.centre = open_store(t, url);
    start_centre(t, u.centre, u.port);
    assert_all_agree(t, u, 19998);
}

TEST(a_server_gets_over_a_dropped_line_and_a_database_that_went_back) {
    Utility u = utility(t, "pacific-power");
    const char *schema = strrchr(store_path(u.centre), 'D') + 1;
    static const char *const TABLES[] = {"centre", "journal", "batches", "rows"};
    for (int i = 0; i < COUNT_OF(TABLES); i++)
        in_postgres(arena_format(t->arena, "CREATE TABLE %s.old_%s AS TABLE %s.meterdesk_%s",
                                 schema, TABLES[i], schema, TABLES[i]));
    STEP(u.north, "{'do':'pay','amount':'10.00'}");
    STEP(u.centre, "{'do':'pay','amount':'7.00'}");
    assert_all_agree(t, u, 18300);
    for (int i = 0; i < COUNT_OF(TABLES); i++)
        in_postgres(arena_format(
            t->arena,
            "SET search_path = %s; DELETE FROM meterdesk_%s; INSERT INTO meterdesk_%s TABLE old_%s",
            schema, TABLES[i], TABLES[i], TABLES[i]));
    in_postgres("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE "
                "application_name = 'meterdesk'");
    assert_all_agree(t, u, 19000);
}

TEST(a_later_format_is_refused_and_no_message_has_the_password) {
    Store *centre = new_training_store(t, "");
    in_postgres(arena_format(t->arena, "UPDATE %s.meterdesk_centre SET format = 99",
                             strrchr(store_path(centre), 'D') + 1));
    MUST_FAIL(store_open(store_path(centre), &t->error), "later release");
    MUST_FAIL(store_open(centre_location(t, ""), &t->error), "has no center");
    assert_null(
        strstr(shell(t, 1, "meterdesk --db 'postgresql://ann:hunter2@[bad/x' check"), "hunter2"));
    assert_null(
        strstr(shell(t, 1, "meterdesk --db 'postgresql://ann:hunter2@/x?host=%s' check", t->folder),
               "hunter2"));
}
