#include "core/events/office.h"

void office_apply(Arena *arena, Office *office, const Event *event) {
    if (event->kind == EVENT_CLASS_ADDED)
        LIST_PUSH(arena, office->classes, event->class_added);
    else if (event->kind == EVENT_LAYOUT_SAVED)
        LIST_PUSH(arena, office->layouts, event->layout_saved);
    else if (event->kind == EVENT_LETTERHEAD)
        LIST_PUSH(arena, office->letterheads, event->letterhead);
    else if (event->kind == EVENT_BILL_MESSAGE)
        LIST_PUSH(arena, office->messages, event->bill_message);
}

ServiceClass office_class(const Office *office, const char *name) {
    for (ServiceClass class = 1; choice_name(CLASS_NAMES, class); class ++)
        if (text_equal(choice_name(CLASS_NAMES, class), name))
            return class;
    EACH (added, office->classes)
        if (text_equal((*added)->name, name))
            return (*added)->treated_as;
    return 0;
}

const char *office_class_names(Arena *arena, const Office *office) {
    const char *names = CLASS_NAMES[0];
    for (const char *const *name = CLASS_NAMES + 1; *name; name++)
        names = arena_format(arena, "%s, %s", names, *name);
    EACH (added, office->classes)
        names = arena_format(arena, "%s, %s", names, (*added)->name);
    return names;
}

const Letterhead *office_letterhead(const Office *office, const char *rulebook) {
    const Letterhead *general = NULL;
    const Letterhead *own = NULL;
    EACH (letterhead, office->letterheads) {
        if (!(*letterhead)->rulebook)
            general = *letterhead;
        else if (text_equal((*letterhead)->rulebook, rulebook))
            own = *letterhead;
    }
    return own ? own : general;
}

const BillMessage *office_message(const Office *office, Date issued_on, const char *cycle) {
    for (int i = office->messages.count - 1; i >= 0; i--) {
        const BillMessage *message = office->messages.items[i];
        if (!date_before(issued_on, message->from) && !date_before(message->until, issued_on) &&
            (!message->cycle || text_equal(message->cycle, cycle)))
            return message;
    }
    return NULL;
}
