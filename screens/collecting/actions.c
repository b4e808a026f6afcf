/* Notices, assistance and disconnection: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/collecting/collecting.h"

static void open_forecast(App *app) {
    form_offer(form_open(app, &WEATHER_FORM, NULL, NULL), "day", "today");
}

const Action COLLECTING_ACTIONS[] = {
    {"Will service be cut?", GROUP_BEHIND, "shut off shutoff disconnect collections behind",
     .key = 'B', .screen = &COLLECTIONS_SCREEN},
    {"Send a notice or letter", GROUP_BEHIND, "warning shut off", .key = 'N', .form = &NOTICE_FORM},
    {"Record an application for aid", GROUP_BEHIND, "assistance liheap help protections",
     .form = &AID_FORM},
    {"Record an agency's pledge", GROUP_BEHIND, "assistance liheap promise protections",
     .form = &PLEDGE_FORM},
    {"Record a medical certificate", GROUP_BEHIND, "doctor sick shut off hold protections",
     .form = &CERTIFICATE_FORM},
    {"Postpone termination", GROUP_BEHIND, "hardship shut off hold protections",
     .form = &POSTPONE_FORM},
    {"Record a disconnection, done today", GROUP_BEHIND, "cut shut off shutoff",
     .form = &DISCONNECT_FORM},
    {"Record a reconnection, done today", GROUP_BEHIND, "restore turn back on",
     .form = &RECONNECT_FORM},
    {"Record a signed release", GROUP_BEHIND, "assistance agency consent", .form = &RELEASE_FORM},
    {"Disclose usage to an agency", GROUP_BEHIND, "assistance", .form = &DISCLOSE_FORM},
    {"Join the winter program", GROUP_BEHIND, "low income heating moratorium protections",
     .form = &WINTER_FORM},
    {"Mark the household elderly or disabled", GROUP_BEHIND, "elderly senior protections",
     .form = &HOUSEHOLD_FORM},
    {"Record a visit before a cut", GROUP_BEHIND, "field elderly disabled", .form = &VISIT_FORM},
    {"Send a crew to cut service", GROUP_BEHIND, "order shut off", .form = &ORDER_CUT_FORM},
    {"Ask for a deposit", GROUP_BEHIND, "security", .form = &ASK_DEPOSIT_FORM},
    {"Write off a debt", GROUP_BEHIND, "bad uncollectible", .form = &WRITE_OFF_FORM},
    {"Record that a refund check was cashed", GROUP_PAYMENTS, "cleared unclaimed",
     .form = &CASHED_FORM},
    {"Collections lists", GROUP_OFFICE, "batch notices cuts deposits debts unclaimed terminations",
     .where = ANYWHERE, .screen = &WORKLISTS_SCREEN, .roles = OVERSEERS},
    {"Enter a forecast", GROUP_OFFICE, "weather heat cold", .where = ANYWHERE,
     .form = &WEATHER_FORM, .run = open_forecast},
    {"Set the interest on deposits", GROUP_OFFICE, "rate", .where = ANYWHERE,
     .form = &INTEREST_FORM},
    {0},
};
