/* What the bank sends back about a draft, other than its money: a notice of change, and the return
 * of an entry that was never posted. */
#include "core/commands/bank/bank.h"
#include "core/procedures/returned_draft.h"

static const Schema CORRECT_FIELDS = SCHEMA_OF(
    CorrectAutopayFields, FIELD(CorrectAutopayFields, trace, .traits = REQUIRED | IDENTIFIER),
    TYPED_BANK_ROWS(CorrectAutopayFields, 0), SEALED_BANK_ROWS(CorrectAutopayFields));

static const Schema RETURN_FIELDS =
    SCHEMA_OF(ReturnDraftFields, FIELD(ReturnDraftFields, trace, .traits = REQUIRED | IDENTIFIER),
              FIELD(ReturnDraftFields, code, .traits = REQUIRED | IDENTIFIER));

static const DraftEntry *require_draft(Decision *decision, const char *trace) {
    const DraftEntry *draft = account_draft(decision->account, trace);
    if (!draft)
        reject(decision, "unknown-draft", "trace: this account has had no such draft");
    return draft;
}

static bool is_corrected(const Account *account, const char *trace) {
    EACH (event, account->events)
        if (event->kind == EVENT_MANDATE && text_equal(event->mandate->corrects, trace))
            return true;
    return false;
}

static void decide_correct(Decision *decision) {
    const CorrectAutopayFields *fields = decision->fields;
    const TypedBankAccount *typed = &fields->bank;
    const DraftEntry *draft = require_draft(decision, fields->trace);
    Mandate mandate = decision->account->autopay.mandate;
    if (!typed->routing && !typed->bank_account && !typed->sealed.size && !typed->kind &&
        !typed->holder)
        reject(decision, "malformed", "Give what the bank has corrected.");
    if (!draft || !autopay_require(decision))
        return;
    if (is_corrected(decision->account, fields->trace))
        refuse(decision, "corrected", NO_RULE, "That notice has already been applied.");
    else if (!draft_is_of_mandate(decision->account, draft))
        refuse(decision, "superseded", NO_RULE,
               "The customer has given a bank account again since that draft.");
    mandate.change = MANDATE_CORRECTED;
    mandate.corrects = fields->trace;
    mandate.bank = bank_account_typed(decision, mandate.bank, typed);
    autopay_set_mandate(decision, &mandate);
}

static void decide_return(Decision *decision) {
    const ReturnDraftFields *fields = decision->fields;
    const DraftEntry *draft = require_draft(decision, fields->trace);
    const char *code = return_code_in(decision->arena, fields->code);
    if (!code)
        reject(decision, "malformed", "code: is the bank's, such as R03");
    if (!draft || !code)
        return;
    EACH (event, decision->account->events) {
        if (event->kind == EVENT_DRAFT_RETURN &&
            text_equal(event->draft_return->trace, draft->trace))
            refuse(decision, "returned", NO_RULE, "It was already returned on %s.", DAY(event->on));
        else if (event->kind == EVENT_PAYMENT && text_equal(event->payment->trace, draft->trace))
            refuse(decision, "posted", NO_RULE,
                   "It was posted on %s, so record it as a returned payment.", DAY(event->on));
    }
    DraftReturn returned = draft_return(decision->account, draft, code, decision->today);
    pass(decision, NO_RULE, "%s", draft_return_words(decision->arena, &returned));
    emit(decision, EVENT_DRAFT_RETURN, &returned);
    stop_carried_drafts(decision, draft, code);
}

const CommandType CORRECT_AUTOPAY = {
    .name = "correct-autopay",
    .summary = "Apply the bank's notice of change to a draft, as `import returns` does",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &CORRECT_FIELDS,
    .figures = &AUTOPAY_FIGURES,
    .decide = decide_correct,
    .since = 2};

const CommandType RETURN_DRAFT = {
    .name = "return-draft",
    .summary = "Record that a prenote, or a draft that has not been posted, came back",
    .scope = SCOPE_ACCOUNT,
    .roles = DESK_ROLES,
    .fields = &RETURN_FIELDS,
    .decide = decide_return,
    .since = 2};
