/* Notices, assistance and disconnection: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/collecting/collecting.h"

const Action COLLECTING_ACTIONS[] = {
    {"Will service be cut?", GROUP_BEHIND, "collections shut off behind protections", .key = 'B',
     .screen = &COLLECTIONS_SCREEN},
    {"Send a notice or letter", GROUP_BEHIND, "shut off warning", .key = 'N', .form = &NOTICE_FORM},
    {"Record an application for aid", GROUP_BEHIND, "assistance liheap help", .form = &AID_FORM},
    {"Record an agency's pledge", GROUP_BEHIND, "assistance liheap promise", .form = &PLEDGE_FORM},
    {"Record a medical certificate", GROUP_BEHIND, "doctor sick shut off hold",
     .form = &CERTIFICATE_FORM},
    {"Postpone termination", GROUP_BEHIND, "shut off hold hardship", .form = &POSTPONE_FORM},
    {"Order disconnection", GROUP_BEHIND, "shut off shutoff cut", .form = &DISCONNECT_FORM},
    {"Order reconnection", GROUP_BEHIND, "shut off restore turn back on", .form = &RECONNECT_FORM},
    {"Record a signed release", GROUP_BEHIND, "assistance agency consent", .form = &RELEASE_FORM},
    {"Disclose usage to an agency", GROUP_BEHIND, "assistance", .form = &DISCLOSE_FORM},
    {"Join the winter program", GROUP_BEHIND, "low income heating moratorium",
     .form = &WINTER_FORM},
    {"Record a visit before a cut", GROUP_BEHIND, "elderly disabled", .form = &VISIT_FORM},
    {"Send a crew to cut service", GROUP_BEHIND, "shut off", .form = &ORDER_CUT_FORM},
    {"Ask for a deposit", GROUP_BEHIND, "security", .form = &ASK_DEPOSIT_FORM},
    {"Write off a debt", GROUP_BEHIND, "bad uncollectible", .form = &WRITE_OFF_FORM},
    {"Record that a refund check was cashed", GROUP_PAYMENTS, "cleared unclaimed",
     .form = &CASHED_FORM},
    {"Collections lists", GROUP_OFFICE, "batch notices cuts deposits debts unclaimed terminations",
     .where = ANYWHERE, .screen = &WORKLISTS_SCREEN, .roles = OVERSEERS},
    {"Enter a forecast", GROUP_OFFICE, "weather heat cold", .where = ANYWHERE,
     .form = &WEATHER_FORM},
    {"Set the interest on deposits", GROUP_OFFICE, "rate", .where = ANYWHERE,
     .form = &INTEREST_FORM},
    {0},
};
