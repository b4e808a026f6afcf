/* The call itself: the rows of the action table. */
#include "screens/calls/calls.h"

const Action CALLS_ACTIONS[] = {
    {"Add a note", GROUP_CALL, "comment memo remark", .key = 'n', .form = &NOTE_FORM},
    {0},
};
