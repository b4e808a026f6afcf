/* Desks and a centre, over real TLS on loopback. */
#include <poll.h>

#include "tests/support/test.h"

typedef struct {
    Store *centre;
    Store *north;
    Store *south;
    int port;
} Utility;

/* Account 1001 has $200.00 past due on 2025-02-20. */
static Utility utility(Test *t, const char *book) {
    Utility u = {.centre = new_training_store(t, "centre.db")};
    STEP(u.centre, "{'start':'%s'}", book);
    STEP(u.centre, "{'months':1,'usage':1900,'pay':false}");
    STEP(u.centre, "{'do':'advance','on':'2025-02-20'}");
    u.port = start_centre(t, u.centre, 0);
    u.north = join_desk(t, u.centre, "north.db");
    u.south = join_desk(t, u.centre, "south.db");
    return u;
}

static void assert_all_agree(Test *t, Utility u, int64_t balance_cents) {
    MUST(try_sync(t, u.north) && try_sync(t, u.south) && try_sync(t, u.north));
    Bytes truth = events_pack(t->arena, view_of(t, u.centre, "1001").account->events);
    for (Store **store = (Store *[]){u.centre, u.north, u.south, NULL}; *store; store++) {
        const Account *account = view_of(t, *store, "1001").account;
        assert_int_equal(account->balance.cents, balance_cents);
        assert_true(bytes_equal(events_pack(t->arena, account->events), truth));
        assert_sound(t, *store);
    }
}

static int queued(Test *t, Store *store, TaskKind kind) {
    QueueRows rows = {0};
    MUST(store_queue(store, t->arena, (Flags){FLAG(kind)}, 10, &rows, &t->error));
    return rows.count;
}

TEST(a_desk_works_with_the_centre_down_and_catches_up) {
    Utility u = utility(t, "pacific-power");
    stop_centre(t);
    STEP(u.north, "{'do':'pay','amount':'50.00','expect':{'receipt':'D1-1','pending':true}}");
    STEP(u.south, "{'do':'pay','amount':'20.00','expect':{'receipt':'D2-1'}}");
    STEP(u.north, "{'do':'read-meter','reading':2000}");
    STEP(u.north, "{'do':'bill','expect':{'number':2,'pending':true}}");
    STEP(u.north, "{'do':'show','expect':{'balance':'150.00','bills':1}}");
    MUST_FAIL(try_sync(t, u.north), "cannot reach the centre");
    assert_true(LIST_LAST(view_of(t, u.north, "1001").account->events)->pending);
    assert_sound(t, u.north);
    start_centre(t, u.centre, u.port);
    assert_all_agree(t, u, 13000 + 2000 + 195);
    STEP(u.south, "{'do':'show','expect':{'bills':2}}");
    STEP(u.south, "{'do':'return-payment','payment':'D1-1','expect':{'fee':'25.00'}}");
}

typedef struct {
    Transport transport;
    Transport *real;
    uint64_t seed;
} Flaky;

/* Loses a third of the requests, and a third of the responses. */
static bool send_flakily(Transport *transport, Arena *arena, const Call *call, Response *response,
                         Error *error) {
    Flaky *flaky = (Flaky *)transport;
    int fate = random_up_to(&flaky->seed, 3);
    return (fate != 0 && flaky->real->send(flaky->real, arena, call, response, error) &&
            fate != 1) ||
           FAIL(error, ERROR_NETWORK, "lost");
}

TEST(each_payment_arrives_once_however_many_calls_are_lost) {
    Utility u = utility(t, "pacific-power");
    Flaky flaky = {{send_flakily}, https_for_desk(u.north, NULL, &t->error), 7};
    int lost = 0;
    for (int i = 0; i < 30; i++) {
        STEP(u.north, "{'do':'pay','amount':'1.00'}");
        lost += !sync_round(u.north, &flaky.transport, &(Progress){0}, &t->error);
        assert_int_equal(view_of(t, u.north, "1001").account->balance.cents, 20000 - 100 * (i + 1));
    }
    https_destroy(flaky.real);
    assert_in_range(lost, 10, 29);
    assert_all_agree(t, u, 17000);
}

TEST(when_two_desks_enroll_one_customer_both_payments_post) {
    Utility u = utility(t, "sierra-pacific");
    OutboxRows surprises = {0};
    STEP(u.north, "{'do':'enroll-epp','pay':'100.00'}");
    STEP(u.south, "{'do':'enroll-epp','pay':'110.00'}");
    STEP(u.south, "{'do':'add-note','text':'Behind the one that fails'}");
    assert_all_agree(t, u, -1000);
    assert_non_null(account_latest(view_of(t, u.centre, "1001").account, EVENT_NOTE));
    MUST(store_surprises(u.south, t->arena, &surprises, &t->error));
    assert_int_equal(surprises.count, 1);
    ASSERT_CONTAINS(surprises.items[0].text, "Already on the plan");
    assert_int_equal(queued(t, u.north, TASK_CONFLICT), 1);
    STEP(u.north, "{'do':'close-conflict','request':'D2-1','note':'Called back'}");
    assert_all_agree(t, u, -1000);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 0);
}

TEST(a_payment_taken_offline_keeps_its_day_and_undoes_the_late_charge) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'200.00'}");
    STEP(u.centre, "{'months':1,'pay':false}");
    STEP(u.centre, "{'do':'show','expect':{'late_charges':'3.00'}}");
    assert_all_agree(t, u, 10000);
}

TEST(the_centre_never_refuses_money) {
    Utility u = utility(t, "nevada-gas");
    STEP(u.centre, "{'do':'pay','id':'p','amount':'10.00','method':'check'}");
    STEP(u.centre, "{'do':'return-payment','payment':'p'}");
    STEP(u.centre, "{'do':'set-user','user':'clerk','disabled':true}");
    STEP(u.north, "{'do':'pay','by':'clerk','amount':'30.00','method':'check'}");
    STEP(u.north, "{'do':'add-note','by':'clerk','text':'Too late'}");
    STEP(u.north, "{'do':'pay','id':'p','amount':'5.00'}");
    assert_all_agree(t, u, 20000 + 2500 - 3000 - 500);
    assert_null(account_latest(view_of(t, u.centre, "1001").account, EVENT_NOTE));
}

TEST(a_request_made_at_one_desk_is_approved_at_another) {
    Utility u = utility(t, "lincoln-county");
    STEP(u.north, "{'do':'defer','by':'rep','pay':'50.00','expect':{'status':'needs-approval','"
                  "request':'D1-1'}}");
    assert_int_equal(queued(t, u.north, TASK_APPROVAL), 1);
    assert_all_agree(t, u, 20000);
    STEP(u.south,
         "{'do':'approve','by':'supervisor','request':'D1-1','expect':{'receipt':'D2-1'}}");
    assert_all_agree(t, u, 15000);
    STEP(u.north, "{'do':'show','expect':{'plan':'deferred'}}");
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 0);
}

TEST(a_date_given_at_a_training_desk_moves_the_centres_calendar) {
    Utility u = utility(t, "sierra-pacific");
    STEP(u.north, "{'do':'show','on':'2025-02-25','expect':{'late_charges':'3.00'}}");
    assert_all_agree(t, u, 20300);
    assert_string_equal(date_iso(store_today(u.south)).text, "2025-02-25");
}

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
    MUST_FAIL(try_sync(t, u.south), "does not have this centre's certificate");
}

TEST(a_live_centre_takes_only_what_the_user_signed) {
    User ann = {"ann", {UINT32_C(0x1e)}};
    Session session;
    MUST(user_set_password(t->arena, &ann, "correct horse", &t->error));
    MUST(store_create("centre.db", &(StoreSetup){.administrator = &ann}, &t->error));
    Store *centre = open_store(t, "centre.db");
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
    Transport *transport = https_for_desk(u.north, NULL, &t->error);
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

TEST(the_background_sends_by_itself) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'50.00'}");
    Background *background = background_start("north.db", &t->error);
    MUST(background);
    for (int i = 0; i < 60 && !background_state(background).level_at; i++)
        poll(&(struct pollfd){background_fd(background), POLLIN, 0}, 1, 1000);
    background_stop(background);
    assert_int_equal(view_of(t, u.centre, "1001").account->balance.cents, 15000);
}
