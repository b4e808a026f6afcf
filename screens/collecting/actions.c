/* Notices, assistance and disconnection: the rows of the action table. */
#include "screens/collecting/collecting.h"

const Action COLLECTING_ACTIONS[] = {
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
    {0},
};
