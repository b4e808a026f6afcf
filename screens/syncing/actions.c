/* The link with the centre, and its date: the rows of the action table. */
#include "screens/actions/actions.h"

static const FormSpec CONFIRM_DATE_FORM = {"Confirm the center's date", &CONFIRM_DATE,
                                           "Date confirmed.",
                                           .inputs = {{"day", "Today is", "as the clock says"}}};

static const FormSpec TAKE_BACK_DATE_FORM = {"Take the calendar back", &TAKE_BACK_DATE,
                                             "Calendar taken back.",
                                             .inputs = {{"day", "Today is", "as the clock says"}}};

const Action SYNCING_ACTIONS[] = {
    {"Sync with the center", GROUP_DESK, "offline send", .key = 'y', .typing_key = PRESS_F(4),
     .where = ANYWHERE, .screen = &SYNC_SCREEN},
    {"Confirm the center's date", GROUP_OFFICE, "clock calendar", .where = IN_LIVE_STORE,
     .form = &CONFIRM_DATE_FORM},
    {"Take the calendar back", GROUP_OFFICE, "clock wrong date", .where = IN_LIVE_STORE,
     .form = &TAKE_BACK_DATE_FORM},
    {0},
};
