/* The field tables of the events that concern the bank. */
#include "core/events/bank_events.h"

const char *const BANK_ACCOUNT_NAMES[] = {"checking", "savings", NULL};
const char *const AUTHORISED_NAMES[] = {"written", "phone", "internet", NULL};
const char *const ENTRY_CLASS_NAMES[] = {"PPD", "CCD", "TEL", "WEB", NULL};
const char *const DEPOSIT_NAMES[] = {"cash-and-checks", "cards", "ach", NULL};
static const char *const CHANGE_NAMES[] = {"given", "changed", "corrected", "carried", NULL};

const char *deposit_words(DepositKind kind) {
    return kind == DEPOSIT_PAPER ? "cash and checks" : kind == DEPOSIT_CARD ? "cards" : "ACH";
}

const char *draft_words(const DraftEntry *entry) {
    return !entry->amount.cents ? "prenote" : entry->retries ? "retry" : "draft";
}

const Schema BANK_SET_FIELDS = SCHEMA_OF(
    UtilityBank, FIELD(UtilityBank, routing, .traits = REQUIRED | IDENTIFIER),
    FIELD(UtilityBank, bank, .traits = REQUIRED), FIELD(UtilityBank, company, .traits = REQUIRED),
    FIELD(UtilityBank, company_id, .traits = REQUIRED | IDENTIFIER));

const Schema SEALING_KEY_FIELDS = SCHEMA_OF(SealingKey, FIELD(SealingKey, key));

#define BANK_ACCOUNT_ROWS(Type)                                                                    \
    FIELD_NAMED("routing", Type, bank.routing), FIELD_NAMED("last_four", Type, bank.last_four),    \
        FIELD_NAMED("sealed", Type, bank.sealed),                                                  \
        FIELD_NAMED("kind", Type, bank.kind, .choices = BANK_ACCOUNT_NAMES),                       \
        FIELD_NAMED("holder", Type, bank.holder)

const Schema MANDATE_FIELDS = SCHEMA_OF(
    Mandate, FIELD(Mandate, change, .choices = CHANGE_NAMES), BANK_ACCOUNT_ROWS(Mandate),
    FIELD(Mandate, authorised, .choices = AUTHORISED_NAMES), FIELD(Mandate, authorised_on),
    FIELD(Mandate, evidence), FIELD(Mandate, prenote), FIELD(Mandate, cap), FIELD(Mandate, from),
    FIELD(Mandate, paused), FIELD(Mandate, corrects));

const Schema DRAFT_NOTICE_FIELDS = SCHEMA_OF(
    DraftNotice, FIELD(DraftNotice, bill), FIELD(DraftNotice, due_on), FIELD(DraftNotice, amount));

const Schema DRAFT_FIELDS = SCHEMA_OF(
    DraftEntry, FIELD(DraftEntry, serial), FIELD(DraftEntry, trace), FIELD(DraftEntry, amount),
    FIELD(DraftEntry, effective), FIELD(DraftEntry, due_from), FIELD(DraftEntry, due_to),
    FIELD(DraftEntry, retries), FIELD(DraftEntry, first_effective), BANK_ACCOUNT_ROWS(DraftEntry),
    FIELD(DraftEntry, class, .choices = ENTRY_CLASS_NAMES), FIELD(DraftEntry, name));

const Schema DRAFT_RETURN_FIELDS =
    SCHEMA_OF(DraftReturn, FIELD(DraftReturn, trace), FIELD(DraftReturn, code),
              FIELD(DraftReturn, stops), FIELD(DraftReturn, retry), FIELD(DraftReturn, due_to),
              FIELD(DraftReturn, retries), FIELD(DraftReturn, first_effective));

const Schema DRAFT_FILE_FIELDS = SCHEMA_OF(
    DraftFile, FIELD(DraftFile, number), FIELD(DraftFile, made_on), FIELD(DraftFile, first_serial),
    FIELD(DraftFile, last_serial), FIELD(DraftFile, count), FIELD(DraftFile, total),
    FIELD(DraftFile, effective), FIELD(DraftFile, minute), FIELD(DraftFile, earlier_today),
    FIELD_NAMED("routing", DraftFile, bank.routing), FIELD_NAMED("bank", DraftFile, bank.bank),
    FIELD_NAMED("company", DraftFile, bank.company),
    FIELD_NAMED("company_id", DraftFile, bank.company_id));

const Schema BANK_DEPOSIT_FIELDS = SCHEMA_OF(
    BankDeposit, FIELD(BankDeposit, number), FIELD(BankDeposit, kind, .choices = DEPOSIT_NAMES),
    FIELD(BankDeposit, day), FIELD(BankDeposit, after), FIELD(BankDeposit, through),
    FIELD(BankDeposit, items), FIELD(BankDeposit, cash, .traits = SIGNED),
    FIELD(BankDeposit, total, .traits = SIGNED));

const Schema OTHER_INCOME_FIELDS = SCHEMA_OF(
    OtherIncome, FIELD(OtherIncome, amount), FIELD(OtherIncome, method, .choices = METHOD_NAMES),
    FIELD(OtherIncome, receipt), FIELD(OtherIncome, payer), FIELD(OtherIncome, purpose),
    FIELD(OtherIncome, reference), FIELD(OtherIncome, drawer));

const Schema MAIL_BATCH_FIELDS =
    SCHEMA_OF(MailBatch, FIELD(MailBatch, name), FIELD(MailBatch, count), FIELD(MailBatch, total));

const Schema PAYABLE_FIELDS =
    SCHEMA_OF(Payable, FIELD(Payable, amount), FIELD(Payable, payee), FIELD(Payable, address),
              FIELD(Payable, reason), FIELD(Payable, refund));

const Schema REFUND_CHECK_FIELDS =
    SCHEMA_OF(RefundCheck, FIELD(RefundCheck, refund), FIELD(RefundCheck, amount),
              FIELD(RefundCheck, check), FIELD(RefundCheck, paid_on), FIELD(RefundCheck, reason),
              FIELD(RefundCheck, payee), FIELD(RefundCheck, address));

const Schema PAYEE_CHANGE_FIELDS = SCHEMA_OF(
    PayeeChange, FIELD(PayeeChange, refund, .traits = POSITIVE), FIELD(PayeeChange, payee),
    FIELD(PayeeChange, address), FIELD(PayeeChange, reason, .traits = REQUIRED));
