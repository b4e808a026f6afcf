/* Billing cycles: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/cycles/cycles.h"

const Action CYCLES_ACTIONS[] = {
    {"Billing cycles: review, release, print", GROUP_OFFICE,
     "run route exceptions register mailing", .where = ANYWHERE, .screen = &CYCLES_SCREEN,
     .roles = CLERKS | FLAG(ROLE_REP)},
    {"Message on bills", GROUP_OFFICE, "insert announcement", .where = ANYWHERE,
     .form = &BILL_MESSAGE_FORM},
    {"Review the next bill", GROUP_BILLS, "accept hold re-read", .form = &REVIEW_BILL_FORM},
    {"Cancel the latest bill", GROUP_BILLS, "reissue", .form = &CANCEL_BILL_FORM},
    {"Cycle and route", GROUP_METERS, "walk sequence", .form = &ROUTE_FORM},
    {"Change the class", GROUP_METERS, "irrigation lighting", .form = &CHANGE_CLASS_FORM},
    {0},
};
