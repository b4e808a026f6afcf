/* Routes, reviews and holds, as an account's history tells of them. */
#include "core/views/cycle/cycle.h"

const char *verdict_words(Verdict verdict) {
    static const char *const WORDS[] = {"accepted", "re-read ordered", "to be estimated", "held",
                                        NULL};
    return choice_name(WORDS, verdict);
}

const char *cycle_history_text(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_ROUTED:
        return arena_format(arena, "Put in cycle %s, route %s",
                            text_or(event->routed->cycle, "(none)"),
                            text_or(event->routed->route, "(none)"));
    case EVENT_CLASSED:
        return arena_format(arena, "Put in the %s class", event->classed->text);
    case EVENT_BILL_REVIEW:
        return arena_format(arena, "Next bill reviewed: %s%s%s",
                            text_or(verdict_words(event->review->verdict), ""),
                            event->review->note ? ". " : "", text_or(event->review->note, ""));
    case EVENT_BILL_HELD:
        return arena_format(arena, "Not billed by the run: %s", event->bill_held->text);
    default:
        return NULL;
    }
}
