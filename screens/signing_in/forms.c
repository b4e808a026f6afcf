/* Forms for users, their limits, and the training calendar. */
#include "screens/signing_in/signing_in.h"

const FormSpec USER_FORM = {
    "Change a user", &SET_USER, "Changed. `meterdesk user` sets passwords.",
    .inputs = {{"user", "User"},
               {"disabled", "Disabled"},
               {"roles", "Roles", "as they are, or such as rep, clerk", true}}};

const FormSpec LIMITS_FORM = {"Limits for a role", &SET_LIMITS, "Limits set.",
                              .inputs = {{"role", "Role"},
                                         {"alone", "Alone, up to", "nothing"},
                                         {"approves", "Approves up to", "anything"},
                                         {"idle_minutes", "Idle minutes", "15"}}};

const FormSpec ADVANCE_FORM = {"Move the training calendar", &ADVANCE, "The calendar has moved.",
                               .inputs = {{"on", "To", "a later date"}}};
