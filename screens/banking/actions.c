/* The bank and the books: the rows of the action table. */
#include "screens/actions/actions.h"
#include "screens/banking/banking.h"

const Action BANKING_ACTIONS[] = {
    {"Bank drafts: start, or change the bank", GROUP_PLANS, "autopay ach enroll",
     .form = &ENROLL_AUTOPAY_FORM},
    {"Bank drafts: cap, pause or resume", GROUP_PLANS, "autopay ach limit",
     .form = &CHANGE_AUTOPAY_FORM},
    {"Bank drafts: stop", GROUP_PLANS, "autopay ach", .form = &CANCEL_AUTOPAY_FORM},
    {"Key a batch of mailed checks", GROUP_COUNTER, "control total", .where = ANYWHERE,
     .form = &POST_MAIL_FORM},
    {"Take other income", GROUP_COUNTER, "miscellaneous pole rent scrap", .where = ANYWHERE,
     .form = &TAKE_INCOME_FORM},
    {"Take back other income", GROUP_COUNTER, "miscellaneous", .where = ANYWHERE,
     .form = &VOID_INCOME_FORM},
    {"Make the day's bank deposit", GROUP_COUNTER, "", .where = ANYWHERE,
     .form = &MAKE_DEPOSIT_FORM},
    {"Slips for the bank", GROUP_COUNTER, "deposits", .where = ANYWHERE, .screen = &DEPOSITS_SCREEN,
     .roles = FLAG(ROLE_CLERK) | OVERSEERS},
    {"Record a refund's check", GROUP_OFFICE, "payable", .form = &RECORD_CHECK_FORM},
    {"Stop a refund's check", GROUP_OFFICE, "lost stale", .form = &VOID_CHECK_FORM},
    {"Send a refund to another payee", GROUP_OFFICE, "estate", .form = &CHANGE_PAYEE_FORM},
    {"Write the file of drafts", GROUP_OFFICE, "nacha ach", .where = ANYWHERE,
     .screen = &DRAFTS_SCREEN, .roles = FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR)},
    {"The utility's own bank", GROUP_OFFICE, "routing company", .where = ANYWHERE,
     .form = &SET_BANK_FORM},
    {"The books", GROUP_OFFICE, "accountant revenue aging ledger taxes", .where = ANYWHERE,
     .screen = &BOOKS_SCREEN, .roles = OVERSEERS},
    {"Add to the general ledger's chart", GROUP_OFFICE, "ferc", .where = ANYWHERE,
     .form = &CHART_ROW_FORM},
    {"Lock a month's books", GROUP_OFFICE, "closing", .where = ANYWHERE, .form = &CLOSE_MONTH_FORM},
    {0},
};
