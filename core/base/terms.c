#include "core/base/terms.h"

#include <stddef.h>

const char *const CLASS_NAMES[] = {"residential", "commercial", NULL};
const char *const UNIT_NAMES[] = {"kWh", "therm", "ccf", NULL};
const char *const ROLE_NAMES[] = {"rep", "clerk", "supervisor", "administrator", "auditor", NULL};
const char *const TRAIT_NAMES[] = {
    "remote",    "smart-meter", "internet",  "landlord", "medical",  "non-standard-meter",
    "tampering", "levy-exempt", "cash-only", "elderly",  "disabled", NULL};
const char *const METHOD_NAMES[] = {"ach",         "cash",           "check", "card",
                                    "money-order", "cashiers-check", NULL};
const char *const CHANNEL_NAMES[] = {"phone",       "mail",     "counter", "kiosk",
                                     "pay-station", "internet", NULL};
const char *const ESTIMATE_NAMES[] = {"weather",     "animal",        "access", "terrain",
                                      "arrangement", "meter-failure", NULL};
const char *const CAUSE_NAMES[] = {"utility", "customer", "meter", "tampering", NULL};
const char *const PLAN_NAMES[] = {"none", "epp", "deferred", "prepaid", NULL};
const char *const LANGUAGE_NAMES[] = {"english", "spanish", NULL};
const char *const FEE_NAMES[] = {"late-charge", "returned-payment", NULL};
const char *const NOTICE_NAMES[] = {
    "first", "final",   "access", "decision", "corrected-bill", "commission-report",
    "bill",  "payment", "cut",    "restored", "statement",      NULL};
const char *const CHARGE_NAMES[] = {"other",           "collection",      "special-service",
                                    "deposit",         "card-fee",        "reconnection",
                                    "transaction-fee", "convenience-fee", NULL};
const char *const MESSAGE_NAMES[] = {"assistance", "due-date-choice", "refund-offer",
                                     "right-to-estimate", NULL};
const char *const MONTH_NAMES[] = {"jan", "feb", "mar", "apr", "may", "jun", "jul",
                                   "aug", "sep", "oct", "nov", "dec", NULL};
const char *const WEEKDAY_NAMES[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL};
