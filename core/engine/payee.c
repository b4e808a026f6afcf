/* Who a refund goes to, and how that has changed. */
#include "core/engine/guards.h"

bool pays_out(Events events) {
    EACH (event, events)
        if (event->kind == EVENT_REFUND ||
            (event->kind == EVENT_BILL && event->bill->refunded.cents))
            return true;
    return false;
}

const char *payee_of(Arena *arena, const Account *account) {
    const Contact *contact = &account->contact;
    return arena_format(arena, "%s, %s", contact->name,
                        text_or(contact->mailing_address, contact->address));
}

static void compare(Arena *arena, PayeeNotes *changes, const Event *event, const char *what,
                    const char *before, const char *after) {
    if (!text_equal(before, after))
        LIST_PUSH(
            arena, *changes,
            (PayeeNote){event, arena_format(arena, "On %s, %s changed the %s from %s to %s.",
                                            DAY(event->on), text_or(event->by, "the center"), what,
                                            text_or(before, "none"), text_or(after, "none"))});
}

static const char *bank_words(Arena *arena, const Mandate *mandate) {
    return mandate ? arena_format(arena, "the one ending %s", mandate->bank.last_four) : NULL;
}

PayeeNotes payee_changes(Arena *arena, const Account *account) {
    PayeeNotes changes = {0};
    const Contact *contact = NULL;
    const Mandate *mandate = NULL;
    EACH (event, account->events) {
        if (event->kind == EVENT_CONTACT && contact) {
            compare(arena, &changes, event, "name", contact->name, event->contact->name);
            compare(arena, &changes, event, "address", contact->address, event->contact->address);
            compare(arena, &changes, event, "mailing address", contact->mailing_address,
                    event->contact->mailing_address);
        } else if (event->kind == EVENT_MANDATE) {
            compare(arena, &changes, event, "bank account", bank_words(arena, mandate),
                    bank_words(arena, event->mandate));
            mandate = event->mandate;
        }
        contact = event->kind == EVENT_CONTACT ? event->contact : contact;
    }
    return changes;
}
