/* Disputes and corrections: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/correcting/correcting.h"

const Action CORRECTING_ACTIONS[] = {
    {"Log a dispute", GROUP_BILLS, "complaint wrong high", .key = 'd', .word = "dispute",
     .form = &DISPUTE_FORM},
    {"Correct bills", GROUP_BILLS, "rebill wrong fix undo misread", .key = 'c',
     .form = &CORRECT_FORM},
    {"Decide a dispute", GROUP_BILLS, "ruling complaint", .key = 'D', .form = &RULING_FORM},
    {"Report a billing error", GROUP_BILLS, "wrong mistake", .form = &ERROR_FORM},
    {"Prorate for an outage", GROUP_BILLS, "credit no power", .form = &OUTAGE_FORM},
    {0},
};
