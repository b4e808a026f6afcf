/* What staff see when the centre has decided otherwise than their desk. */
#include "screens/screens.h"
#include "tests/sync/utility.h"

static const char *press(Test *t, App *app, Key key) {
    Canvas canvas = {0};
    const char *text = "";
    char row[1024];
    app_key(app, key);
    app_prepare(app, 80);
    canvas_reset(&canvas, 24, 80);
    app_draw(app, &canvas);
    for (int i = 0; i < 24; i++) {
        canvas_row_text(&canvas, i, row, sizeof row);
        text = arena_format(t->arena, "%s%s\n", text, row);
    }
    canvas_finish(&canvas);
    return text;
}

TEST(the_rep_is_told_of_a_changed_answer_and_a_supervisor_sees_both) {
    Utility u = utility(t, "sierra-pacific");
    STEP(u.north, "{'do':'enroll-epp','by':'rep','pay':'100.00'}");
    STEP(u.south, "{'do':'enroll-epp','by':'rep','pay':'100.00'}");
    App *rep = app_create(u.south, "rep");
    ASSERT_CONTAINS(press(t, rep, PRESS_F(4)), "Waiting to be sent: 1");
    assert_all_agree(t, u, 0);
    const char *screen = press(t, rep, 'y');
    ASSERT_CONTAINS(screen, "The center answered differently: tell the customer: 1");
    ASSERT_CONTAINS(screen, "Already on the plan");
    assert_null(strstr(press(t, rep, 'x'), "answered differently"));
    app_destroy(rep);

    App *supervisor = app_create(u.centre, "supervisor");
    ASSERT_CONTAINS(press(t, supervisor, PRESS_F(3)), "differs from desk");
    screen = press(t, supervisor, PRESS_ENTER);
    ASSERT_CONTAINS(screen, ": Done.");
    ASSERT_CONTAINS(screen, "The center decided: Refused. Already on the plan");
    app_destroy(supervisor);
}
