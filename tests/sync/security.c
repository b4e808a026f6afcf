/* Who is believed, and how much they may send. */
#include <sqlite3.h>
#include <time.h>

#include "tests/sync/utility.h"

TEST(an_invitation_works_once_and_only_for_its_own_centre) {
    Utility u = utility(t, "pacific-power");
    const char *url = arena_format(t->arena, "https://127.0.0.1:%d", u.port);
    const char *invitation = sync_invite(u.centre, t->arena, "east", url, &t->error);
    MUST(sync_join("east.db", invitation, &t->error));
    MUST_FAIL(sync_join("again.db", invitation, &t->error), "unknown, used or expired");
    MUST_FAIL(sync_join("cut.db", arena_text(t->arena, invitation, 60), &t->error),
              "not a whole invitation");
    MUST_FAIL(sync_invite(u.centre, t->arena, "x", "http://127.0.0.1:1", &t->error), "https://");
    MUST(store_revoke(u.centre, "north.db", &t->error));
    MUST_FAIL(try_sync(t, u.north), "revoked");

    invitation = sync_invite(u.centre, t->arena, "west", url, &t->error);
    stop_centre(t);
    start_centre(t, new_training_store(t, "impostor.db"), u.port);
    MUST_FAIL(sync_join("west.db", invitation, &t->error), "another fingerprint");
    MUST_FAIL(try_sync(t, u.south), "does not have this center's certificate");
}

TEST(a_live_centre_takes_only_what_the_user_signed) {
    User ann = {"ann", {UINT32_C(0x1e)}};
    Session session;
    MUST(user_set_password(t->arena, &ann, "correct horse", &t->error));
    const char *location = centre_location(t, "centre.db");
    MUST(store_create(location, &(StoreSetup){.administrator = &ann}, &t->error));
    Store *centre = open_store(t, location);
    assert_null(try_step(t, centre, &(Session){.user = "ann"}, "{\"start\":\"pacific-power\"}"));
    start_centre(t, centre, 0);
    Store *desk = join_desk(t, centre, "desk.db");
    MUST(store_sign_in(desk, "ann", "correct horse", &session, &t->error));
    assert_null(try_step(t, desk, &session, "{\"do\":\"change-contact\",\"name\":\"Signed\"}"));
    assert_null(try_step(t, desk, &(Session){.user = "ann"},
                         "{\"do\":\"change-contact\",\"name\":\"Forged\"}"));
    MUST(try_sync(t, desk));
    assert_string_equal(view_of(t, desk, "1001").account->contact.name, "Signed");
    assert_int_equal(queued(t, centre, TASK_CONFLICT), 1);
}

TEST(a_malformed_call_is_refused) {
    Utility u = utility(t, "pacific-power");
    Transport *transport = https_for_desk(u.north, &t->error);
    uint8_t *large = arena_alloc(t->arena, REQUEST_BYTES_MAX + 1);
    Response response;
    MUST(transport->send(transport, t->arena, &(Call){"/v1/sync", {large, KEY_BYTES}}, &response,
                         &t->error));
    assert_int_equal(response.status, 403);
    MUST(transport->send(transport, t->arena, &(Call){"/v9/sync"}, &response, &t->error));
    assert_int_equal(response.status, 404);
    /* The server may close the connection before the client has read its 413. */
    bool answered = transport->send(transport, t->arena,
                                    &(Call){"/v1/sync", .body = {large, REQUEST_BYTES_MAX + 1}},
                                    &response, &t->error);
    assert_true(!answered || response.status == 413);
    https_destroy(transport);
    assert_all_agree(t, u, 20000);
}

static int64_t a_week_on(void) {
    return time(NULL) + (int64_t)7 * SECONDS_A_DAY + 1;
}

TEST(an_invitation_expires) {
    Store *centre = new_training_store(t, "centre.db");
    uint8_t code[KEY_BYTES];
    Desk desk;
    MUST(store_invite(centre, "late", code, &t->error));
    store_set_clock(centre, a_week_on);
    MUST_FAIL(store_admit(centre, t->arena, (Bytes){code, KEY_BYTES}, (Bytes){code, KEY_BYTES}, 0,
                          &desk, &t->error),
              "expired");
}

static void edit_cache(const char *path, const char *statement) {
    sqlite3 *db;
    assert_int_equal(sqlite3_open(path, &db), SQLITE_OK);
    assert_int_equal(sqlite3_exec(db, statement, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

TEST(a_command_that_is_replayed_or_garbled_gains_nothing_and_holds_nothing_up) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'50.00'}");
    assert_all_agree(t, u, 15000);
    edit_cache(
        "north.db",
        "INSERT INTO outbox SELECT NULL, 'again', id, account, day, at, relayed, signature FROM "
        "sent; INSERT INTO outbox VALUES (NULL, 'garbled', NULL, '', 0, 0, x'ffffff', NULL)");
    edit_cache("south.db", "ATTACH 'north.db' AS north; INSERT INTO outbox SELECT NULL, "
                           "'borrowed', id, account, day, at, relayed, signature FROM north.sent");
    STEP(u.north, "{'do':'pay','amount':'1.00'}");
    assert_all_agree(t, u, 14900);
}

TEST(a_clerk_who_makes_herself_a_supervisor_in_the_cache_cannot_approve) {
    Utility u = utility(t, "sierra-pacific");
    STEP(u.north, "{'do':'waive','on':'2025-02-25','id':'w','by':'rep','fee':'late-charge','reason'"
                  ":'A friend','expect':{'status':'needs-approval'}}");
    assert_all_agree(t, u, 20300);
    EACH (user, store_catalog(u.north)->users)
        if (text_equal(user->user, "clerk"))
            user->roles.bits |= FLAG(ROLE_SUPERVISOR);
    STEP(u.north, "{'do':'approve','by':'clerk','request':'w'}");
    assert_all_agree(t, u, 20300);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 1);
}

TEST(a_stranger_is_held_to_a_rate_that_leaves_desks_alone) {
    Utility u = utility(t, "pacific-power");
    Transport *transport = https_for_desk(u.north, &t->error);
    Response response = {0};
    MUST(transport->send(transport, t->arena, &(Call){"/metrics"}, &response, &t->error));
    ASSERT_CONTAINS(arena_text(t->arena, (const char *)response.body.data, response.body.size),
                    "# TYPE meterdesk_commands_total counter\nmeterdesk_commands_total 0\n");
    int calls = 0;
    for (; response.status == 200 && calls < 5000; calls++)
        MUST(transport->send(transport, t->arena, &(Call){"/health"}, &response, &t->error));
    https_destroy(transport);
    assert_int_equal(response.status, 429);
    assert_true(calls > 50);
    assert_all_agree(t, u, 20000);
}

/* The chain is the server's certificate and then its authority's. */
static void serve_as_the_utility(Test *t, Store *centre, int port, const char *authority) {
    shell(t, 0,
          "a=%s; [ -f $a.key ] || { certtool -p --ecc --outfile $a.key; printf "
          "'cn=%%s\\nca\\ncert_signing_key\\n' $a >t; certtool -s --load-privkey $a.key --template "
          "t --outfile $a.pem; }; "
          "certtool -p --ecc --outfile key.pem; printf "
          "'cn=center\\nip_address=127.0.0.1\\ntls_www_server\\nsigning_key\\n' >t; "
          "certtool -c --load-privkey key.pem --load-ca-certificate $a.pem --load-ca-privkey "
          "$a.key --template t --outfile chain.pem; cat $a.pem >>chain.pem",
          authority);
    stop_centre(t);
    MUST(t->server = server_start(store_path(centre),
                                  (ServerSetup){arena_format(t->arena, "127.0.0.1:%d", port),
                                                read_file(t, "chain.pem"), read_file(t, "key.pem")},
                                  &t->error));
}

TEST(the_utilitys_own_certificate_can_be_renewed_replaced_or_dropped) {
    Utility u = utility(t, "pacific-power");
    serve_as_the_utility(t, u.centre, u.port, "first");
    MUST(store_refresh(u.centre, NULL, &t->error));
    u.south = join_desk(t, u.centre, "east.db");
    assert_string_equal(store_setting(u.south, t->arena, "named-authority"),
                        read_file(t, "first.pem"));
    ASSERT_CONTAINS(shell(t, 0, "gnutls-cli --x509cafile first.pem -p %d 127.0.0.1", u.port),
                    "The certificate is trusted");
    shell(t, 1,
          "gnutls-cli --x509cafile first.pem --priority NORMAL:-VERS-ALL:+VERS-TLS1.1 -p %d "
          "127.0.0.1",
          u.port);
    for (int change = 1; change <= 3; change++) {
        if (change < 3) {
            serve_as_the_utility(t, u.centre, u.port, change == 1 ? "first" : "second");
        } else {
            stop_centre(t);
            start_centre(t, u.centre, u.port);
        }
        STEP(u.south, "{'do':'pay','amount':'1.00'}");
        assert_all_agree(t, u, 20000 - 100 * change);
    }
}
