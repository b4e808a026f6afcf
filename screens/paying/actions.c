/* Taking payments, and fees and deposits: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/paying/paying.h"

const Action PAYING_ACTIONS[] = {
    {"Take a payment", GROUP_PAYMENTS, "pay card check cash", .key = 'p', .word = "pay",
     .form = &PAY_FORM},
    {"Waive a fee", GROUP_PAYMENTS, "late charge forgive remove undo", .key = 'v',
     .form = &WAIVE_FORM},
    {"Record a returned payment", GROUP_PAYMENTS, "bounced nsf check", .form = &RETURN_FORM},
    {"Add a charge or deposit", GROUP_PAYMENTS, "fee", .form = &CHARGE_FORM},
    {"Cancel an added charge", GROUP_PAYMENTS, "fee undo", .form = &CANCEL_CHARGE_FORM},
    {"Return the deposit", GROUP_PAYMENTS, "give back refund", .form = &DEPOSIT_FORM},
    {"Refund a credit", GROUP_PAYMENTS, "refund overpaid money back", .form = &REFUND_FORM},
    {"Suspense: money that matches no account", GROUP_PAYMENTS, "missing lost payment",
     .where = ANYWHERE, .run = suspense_open},
    {0},
};
