/* The call itself: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/calls/calls.h"

const Action CALLS_ACTIONS[] = {
    {"Emergency: gas, downed line, outage", GROUP_CALL,
     "outage smell leak wire hazard no power lights out fire", .key = '!',
     .typing_key = PRESS_F(12), .word = "emergency", .where = ANYWHERE, .run = emergency_open},
    {"Verify the caller", GROUP_CALL, "pin passphrase password identity id check", .key = 'k',
     .form = &VERIFY_FORM},
    {"Add a note", GROUP_CALL, "comment memo remark", .key = 'n', .form = &NOTE_FORM},
    {"Close the call", GROUP_CALL, "hang up wrap end finish reason done", .key = 'h',
     .where = ANYWHERE, .form = &CLOSE_CALL_FORM, .run = call_close},
    {"Go back to an unfinished form", GROUP_CALL, "resume draft continue", .key = 'Z',
     .where = ANYWHERE, .run = unfinished_open},
    {"Set or remove the PIN", GROUP_CUSTOMER, "passphrase password forgot change",
     .form = &SET_PIN_FORM},
    {"Set an emergency script and number", GROUP_OFFICE, "gas smell dispatch", .where = ANYWHERE,
     .form = &SCRIPT_FORM},
    {0},
};
