/* The clerk's counter: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/counter/counter.h"

const Action COUNTER_ACTIONS[] = {
    {"Void a payment", GROUP_PAYMENTS, "undo cancel reverse mistake", .key = 'V',
     .form = &VOID_FORM},
    {"Drawer: open, or count and close", GROUP_COUNTER, "cash till", .key = '$',
     .typing_key = PRESS_F(7), .where = ANYWHERE, .run = drawer_open, .roles = CLERKS},
    {"Receive several tenders or accounts", GROUP_COUNTER, "split payment", .key = '+',
     .typing_key = PRESS_F(8), .where = ANYWHERE, .form = &RECEIVE_FORM},
    {"Turn in cash from the drawer", GROUP_COUNTER, "drop", .where = ANYWHERE,
     .form = &TURN_IN_FORM},
    {0},
};
