#include "core/views/banking.h"

static const char *tell_mandate(Arena *arena, const Event *event) {
    static const char *const CHANGES[] = {[MANDATE_GIVEN] = "authorized",
                                          [MANDATE_CHANGED] = "changed",
                                          [MANDATE_CORRECTED] = "corrected by the bank",
                                          [MANDATE_CARRIED] = "carried over"};
    const Mandate *mandate = event->mandate;
    return arena_format(
        arena, "Bank drafts %s, account ending %s%s%s%s", text_or(CHANGES[mandate->change], "set"),
        mandate->bank.last_four, mandate->cap.cents ? ", cap " : "",
        mandate->cap.cents ? USD(mandate->cap) : "", mandate->paused ? ", paused" : "");
}

const char *bank_history_text(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_MANDATE:
        return tell_mandate(arena, event);
    case EVENT_MANDATE_ENDED:
        return "Bank drafts stopped";
    case EVENT_DRAFT_NOTICE:
        return arena_format(arena, "To be drafted: %s on %s", USD(event->draft_notice->amount),
                            date_short(banking_day_from(event->draft_notice->due_on)).text);
    case EVENT_DRAFT:
        return arena_format(arena, "Sent to the bank: %s of %s for %s", draft_words(event->draft),
                            USD(event->draft->amount), date_short(event->draft->effective).text);
    case EVENT_DRAFT_RETURN:
        return arena_format(arena, "Draft returned, %s. %s",
                            text_or(event->draft_return->code, "no code"),
                            draft_return_words(arena, event->draft_return));
    case EVENT_REFUND_CHECK:
        return arena_format(arena, "Refund check %s%s, %s", event->refund_check->check,
                            event->refund_check->amount.cents < 0 ? " voided" : "",
                            USD(money_abs(event->refund_check->amount)));
    case EVENT_PAYEE_CHANGE:
        return arena_format(arena, "Refund's payee changed: %s", event->payee_change->reason);
    default:
        return NULL;
    }
}
