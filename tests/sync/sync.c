/* What desks and a centre make of each other's work. */
#include <poll.h>

#include "tests/sync/utility.h"

TEST(a_desk_works_with_the_centre_down_and_catches_up) {
    Utility u = utility(t, "pacific-power");
    stop_centre(t);
    STEP(u.north, "{'do':'pay','amount':'50.00','expect':{'receipt':'D1-1','pending':true}}");
    STEP(u.south, "{'do':'pay','amount':'20.00','expect':{'receipt':'D2-1'}}");
    STEP(u.north, "{'do':'read-meter','reading':2000}");
    STEP(u.north, "{'do':'bill','expect':{'number':2,'pending':true}}");
    STEP(u.north, "{'do':'show','expect':{'balance':'150.00','bills':1}}");
    MUST_FAIL(try_sync(t, u.north), "cannot reach the center");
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
    Flaky flaky = {{send_flakily}, https_for_desk(u.north, &t->error), 7};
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

TEST(when_two_desks_give_one_number_to_two_customers_the_second_changes_nothing_but_the_money) {
    static const char OPEN[] =
        "'do':'open-account','account':'7','address':'1 Elm','rate':'R','rulebook':'pacific-power'";
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{%s,'name':'Ann'}", OPEN);
    STEP(u.north, "{'do':'add-note','account':'7','text':'Hers'}");
    STEP(u.south, "{%s,'name':'Bob'}", OPEN);
    STEP(u.south, "{'do':'change-contact','account':'7','address':'9 Oak'}");
    STEP(u.south, "{'do':'pay','account':'7','amount':'75.00'}");
    assert_all_agree(t, u, 20000);
    const Account *account = view_of(t, u.centre, "7").account;
    assert_string_equal(account->contact.address, "1 Elm");
    assert_non_null(account_latest(account, EVENT_NOTE));
    assert_int_equal(account->balance.cents, -7500);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 3);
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

TEST(when_two_desks_waive_one_fee_it_is_waived_once) {
    Utility u = utility(t, "sierra-pacific");
    STEP(u.centre, "{'do':'set-limits','on':'2025-02-25','role':'rep','alone':'5.00'}");
    assert_all_agree(t, u, 20300);
    STEP(u.north, "{'do':'waive','by':'rep','fee':'late-charge','reason':'Asked'}");
    STEP(u.south, "{'do':'waive','by':'rep','fee':'late-charge','reason':'Asked again'}");
    assert_all_agree(t, u, 20000);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 1);
}

TEST(a_payment_posts_after_the_account_has_closed) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'200.00'}");
    STEP(u.centre, "{'do':'move-out','on':'2025-03-01','reading':2800}");
    STEP(u.centre, "{'do':'bill'}");
    assert_all_agree(t, u, 9933);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 0);
}

TEST(a_rate_that_changed_meanwhile_sends_both_quotes_to_a_supervisor) {
    Utility u = utility(t, "sierra-pacific");
    Reply told;
    Reply decided;
    STEP(u.north,
         "{'do':'enroll-epp','pay':'200.00','yearly_usage':12000,'expect':{'monthly':'110.00'}}");
    STEP(u.centre, "{'do':'set-rate','rate':'R','from':'2025-02-20','unit':'kWh','basic':'20.00','"
                   "tiers':[{'price':'0.10'}]}");
    assert_all_agree(t, u, 0);
    const Conflict *conflict =
        view_of(t, u.centre, "1001").account->conflicts.items[0].opened->conflict;
    MUST(reply_unpack(t->arena, conflict->told, &told) &&
         reply_unpack(t->arena, conflict->decided, &decided));
    assert_int_equal(((const EppFigures *)told.figures)->monthly.cents, 11000);
    assert_int_equal(((const EppFigures *)decided.figures)->monthly.cents, 12000);
}

TEST(the_background_sends_and_hears_by_itself) {
    Utility u = utility(t, "pacific-power");
    STEP(u.north, "{'do':'pay','amount':'50.00'}");
    Background *south = background_start("south.db", &t->error);
    MUST(south);
    for (int i = 0; i < 60 && !background_state(south).level_at; i++)
        poll(&(struct pollfd){background_fd(south), POLLIN, 0}, 1, 1000);
    Background *north = background_start("north.db", &t->error);
    MUST(north);
    for (int i = 0; i < 30 && background_state(south).online &&
                    view_of(t, u.south, "1001").account->balance.cents != 15000;
         i++)
        poll(&(struct pollfd){background_fd(south), POLLIN, 0}, 1, 1000);
    background_stop(north);
    background_stop(south);
    assert_int_equal(view_of(t, u.south, "1001").account->balance.cents, 15000);
}
