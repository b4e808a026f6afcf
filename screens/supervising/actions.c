/* The queue, reports and the log: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/supervising/supervising.h"

static void queue_open(App *app) {
    if (app_top(app)->screen != &QUEUE_SCREEN)
        app_open(app, &QUEUE_SCREEN, NULL, 0);
}

const Action SUPERVISING_ACTIONS[] = {
    {"Approve here: a supervisor signs in", GROUP_OFFICE, "override", .key = 'A',
     .run = sign_in_to_approve},
    {"Date a payment back", GROUP_PAYMENTS, "backdate earlier postmark", .form = &REDATE_FORM},
    {"Ask a supervisor to look", GROUP_OFFICE, "review escalate", .form = &ASK_REVIEW_FORM},
    {"Queue: approvals and deadlines", GROUP_OFFICE, "tasks work", .key = 's',
     .typing_key = PRESS_F(3), .where = ANYWHERE, .run = queue_open},
    {"Reports", GROUP_OFFICE, "takings arrears waivers exceptions plans", .key = 'S',
     .where = ANYWHERE, .screen = &REPORTS_SCREEN, .roles = OVERSEERS},
    {"Log of who did what", GROUP_OFFICE, "audit", .key = 'L', .where = ANYWHERE,
     .screen = &AUDIT_SCREEN, .roles = OVERSEERS},
    {0},
};
