/* Reading and issuing bills: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/billing/billing.h"

const Action BILLING_ACTIONS[] = {
    {"Bills", GROUP_BILLS, "history statement high past", .key = 'b', .word = "bills",
     .screen = &BILLS_SCREEN},
    {"Issue a bill", GROUP_BILLS, "estimate final", .key = 'i', .form = &BILL_FORM},
    {"Billing choices: due date, e-mail, language", GROUP_CUSTOMER,
     "spanish español paperless e-bill day", .form = &BILLING_FORM},
    {"Summary bill", GROUP_BILLS, "landlord combined", .form = &SUMMARY_FORM},
    {"Indexes of temperature and season", GROUP_OFFICE, "weather estimates", .where = ANYWHERE,
     .form = &FACTORS_FORM},
    {0},
};
