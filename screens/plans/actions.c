/* The Equal Payment Plan and agreements: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/plans/plans.h"

const Action PLANS_ACTIONS[] = {
    {"Equal Payment Plan: its screen, or joining", GROUP_PLANS,
     "budget epp join level average ahead behind settle forecast", .key = 'e', .form = &EPP_FORM,
     .run = epp_open},
    {"Give more time to pay", GROUP_BEHIND, "extension extend promise later days shut off",
     .key = 'T', .form = &EXTEND_FORM},
    {"Arrange a deferred payment", GROUP_BEHIND, "arrangement agreement installments promise plan",
     .key = 'a', .form = &DEFER_FORM},
    {"Arrange payments on paydays", GROUP_BEHIND,
     "payday weekly biweekly monthly arrangement agreement installments", .key = 'Y',
     .form = &PAYDAY_FORM},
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
