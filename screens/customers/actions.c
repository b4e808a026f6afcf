/* The customer, and starting and stopping service: the rows of the action table. */
#include "screens/customers/customers.h"

const Action CUSTOMERS_ACTIONS[] = {
    {"Update contact details", GROUP_CUSTOMER, "phone e-mail email mailing address name",
     .key = 'u', .form = &CONTACT_FORM},
    {"Open an account", GROUP_MOVING, "start new service move in", .key = 'o',
     .typing_key = PRESS_F(2), .where = ANYWHERE, .form = &OPEN_FORM},
    {"Move out", GROUP_MOVING, "stop end close service final", .form = &MOVE_OUT_FORM},
    {0},
};
