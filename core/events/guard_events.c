/* The field tables of guard_events.h. */
#include "core/events/guard_events.h"

const char *const EFFECT_NAMES[] = {"waiver",
                                    "refund",
                                    "void",
                                    "correction",
                                    "ruling",
                                    "charge",
                                    "deposit",
                                    "balance-brought-forward",
                                    "adjustment",
                                    "payment",
                                    "returned-payment",
                                    "bill",
                                    "fee",
                                    "over-or-short",
                                    "back-dated-payment",
                                    "rate-change",
                                    "refund-to-a-new-payee",
                                    "self-granted-power",
                                    "password-reset",
                                    "new-supervisor",
                                    "plan-amount-set",
                                    NULL};

const Schema ACT_FIELDS = SCHEMA_OF(Act, FIELD(Act, effect, .choices = EFFECT_NAMES),
                                    FIELD(Act, amount), FIELD(Act, asked_by));

const Schema REDATED_FIELDS = SCHEMA_OF(Redated, FIELD(Redated, payment), FIELD(Redated, paid_on));

const Schema SHORTAGE_EXPLAINED_FIELDS =
    SCHEMA_OF(ShortageExplained, FIELD(ShortageExplained, drawer), FIELD(ShortageExplained, amount),
              FIELD(ShortageExplained, receipt), FIELD(ShortageExplained, paid_to));
