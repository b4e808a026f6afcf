/* Limits, where the centre has the last word. */
#include "tests/sync/utility.h"
#include "tests/upgrade/fixtures.h"

TEST(a_limit_is_not_used_twice_at_two_offline_desks) {
    Utility u = utility(t, "pacific-power");
    STEP(u.centre, "{'do':'set-limits','role':'rep','alone':'10.00'}");
    STEP(u.centre, "{'do':'pay','amount':'300.00'}");
    assert_all_agree(t, u, -10000);
    STEP(u.north, "{'do':'refund','by':'rep','amount':'10.00','reason':'Asked'}");
    STEP(u.south, "{'do':'refund','by':'rep','amount':'10.00','reason':'Asked'}");
    assert_all_agree(t, u, -9000);
    assert_int_equal(queued(t, u.centre, TASK_CONFLICT), 1);
}

TEST(a_limit_is_summed_while_desks_of_the_earlier_release_are_joined) {
    Store *centre = fixture_centre(t);
    STEP(centre, "{'do':'set-limits','role':'rep','alone':'10.00'}");
    STEP(centre, "{'do':'add-charge','by':'rep','amount':'6.00','reason':'Trip'}");
    STEP(centre, "{'do':'add-charge','by':'rep','amount':'6.00','reason':'Trip','expect':{'status':"
                 "'needs-approval'}}");
    STEP(centre, "{'do':'set-user','user':'au','roles':['auditor'],'expect':{'status':'refused','"
                 "says':'First upgrade'}}");
    STEP(centre, "{'do':'open-drawer','by':'supervisor','float':'20.00'}");
    STEP(centre, "{'do':'pay','id':'keyed','by':'supervisor','amount':'9.00','method':'cash','paid_"
                 "on':'2025-09-01'}");
    STEP(centre, "{'do':'close-drawer','by':'supervisor','counted':'20.00'}");
    STEP(centre, "{'do':'void-payment','id':'void','by':'supervisor','payment':'keyed','reason':'"
                 "Twice','expect':{'status':'needs-approval'}}");
    STEP(centre, "{'do':'approve','request':'void'}");
    assert_sound(t, centre);
}
