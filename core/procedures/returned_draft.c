#include "core/procedures/returned_draft.h"

#include "core/drafting/drafting.h"

void stop_carried_drafts(Decision *decision, const DraftEntry *draft, const char *code) {
    const char *number = decision->account->orders.transferred_to;
    if (!draft || !number || !code || (draft->amount.cents && return_effect(code) != RETURN_STOPS))
        return;
    Decision *to = decision_enter(decision, number);
    const Autopay *autopay = &to->account->autopay;
    if (!autopay->active || !text_equal(autopay->mandate.bank.routing, draft->bank.routing) ||
        !text_equal(autopay->mandate.bank.last_four, draft->bank.last_four))
        return;
    pass(decision, NO_RULE, "Drafts also stop on account %s, which the service moved to.", number);
    emit(to, EVENT_MANDATE_ENDED,
         &(Note){arena_format(decision->arena, "A draft for account %s came back: %s",
                              decision->account->number, code)});
}
