/* Prepaid service: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/prepaid/prepaid.h"

const Action PREPAID_ACTIONS[] = {
    {"Prepaid: its screen, or joining", GROUP_PLANS, "prepay pay as you go", .key = 'P',
     .run = prepaid_open},
    {"Prepaid: monthly statement", GROUP_PLANS, "prepay", .form = &STATEMENT_FORM},
    {"Prepaid: channels of contact", GROUP_PLANS, "prepay alerts text", .form = &CHANNELS_FORM},
    {"Prepaid: correct months", GROUP_PLANS, "prepay", .form = &CORRECT_PREPAID_FORM},
    {"Prepaid: leave", GROUP_PLANS, "prepay cancel", .form = &LEAVE_PREPAID_FORM},
    {0},
};
