#pragma once

/* The commands that concern the bank.
 *
 *   autopay.c   a customer's bank drafts      notices.c  what the bank sends back about them
 *   deposits.c  the utility's own bank        refunds.c  refund checks
 */

#include "core/commands/commands.h"
#include "core/drafting/drafting.h"

/* A bank account as it is typed. db/bank/ seals the number, and erases it, before a command that
 * begins with this is decided for good, kept or sent. */
typedef struct {
    const char *routing;
    const char *bank_account;
    BankAccountKind kind;
    const char *holder;
    const char *last_four;
    Bytes sealed;
} TypedBankAccount;

typedef struct {
    TypedBankAccount bank;
    Authorised authorised;
    bool prenote;
    const char *evidence;
    Money cap;
    Date from;
} EnrollAutopayFields;

typedef struct {
    TypedBankAccount bank; /* only what has changed */
    const char *trace;
} CorrectAutopayFields;

typedef struct {
    const char *trace;
    const char *code;
} ReturnDraftFields;

typedef struct {
    const char *autopay; /* the last four digits */
    Money next_draft;
    Date next_draft_on;
} AutopayFigures;

typedef struct {
    int first;
    int last;
    Money total;
} DepositFigures;

extern const Schema AUTOPAY_FIGURES;

/* `bank` with what was typed in its place. It rejects the command if that is not sound. */
BankAccount bank_account_typed(Decision *decision, BankAccount bank, const TypedBankAccount *typed);
/* Emits the mandate, and tells of the drafts that it will bring. */
void autopay_set_mandate(Decision *decision, const Mandate *mandate);
/* Refuses, and returns false, unless the account is on bank drafts. */
bool autopay_require(Decision *decision);

#define TYPED_BANK_ROWS(Type, needed)                                                              \
    FIELD_NAMED("routing", Type, bank.routing, .traits = (needed) | IDENTIFIER),                   \
        FIELD_NAMED("bank_account", Type, bank.bank_account, .traits = IDENTIFIER),                \
        FIELD_NAMED("kind", Type, bank.kind, .choices = BANK_ACCOUNT_NAMES),                       \
        FIELD_NAMED("holder", Type, bank.holder)
#define SEALED_BANK_ROWS(Type)                                                                     \
    FIELD_NAMED("last_four", Type, bank.last_four, .traits = IDENTIFIER),                          \
        FIELD_NAMED("sealed", Type, bank.sealed)
