/* The Equal Payment Plan and agreements: the rows of the action table. */
#include "screens/plans/plans.h"

const Action PLANS_ACTIONS[] = {
    {"Join the Equal Payment Plan", GROUP_PLANS, "epp budget level average", .key = 'e',
     .form = &EPP_FORM},
    {"Arrange a deferred payment", GROUP_BEHIND,
     "arrangement agreement installments promise plan payday", .key = 'a', .form = &DEFER_FORM},
    {"Leave the Equal Payment Plan", GROUP_PLANS, "epp budget cancel", .key = 'E',
     .form = &LEAVE_EPP_FORM},
    {"Review the Equal Payment Plan", GROUP_PLANS, "epp budget change amount", .key = 'R',
     .form = &CHANGE_EPP_FORM},
    {"Settle the plan year", GROUP_PLANS, "epp budget true-up", .form = &SETTLE_EPP_FORM},
    {"Remove from the Equal Payment Plan", GROUP_PLANS, "epp budget", .form = &REMOVE_EPP_FORM},
    {"Defer on a custom schedule", GROUP_BEHIND, "arrangement agreement promise",
     .form = &OWN_SCHEDULE_FORM},
    {"Spread a true-up or back-bill", GROUP_BEHIND, "installments", .form = &SPREAD_FORM},
    {0},
};
