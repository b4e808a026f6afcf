#include "core/views/audit.h"

#include "core/events/postings.h"
#include "core/views/changes.h"
#include "core/views/command_words.h"

const char AUDIT_ONE_SUPERVISOR[] =
    "There is no second supervisor. Nobody can approve the first one's own refunds, waivers and "
    "voids, or review what they do. If that person is also an administrator, they can raise their "
    "own limit, or make a user and sign in as that user, and so move any amount alone. The log "
    "would show it, but nothing would stop it.";

bool audit_lacks_second_supervisor(const Catalog *catalog) {
    int supervisors = 0;
    EACH (user, catalog->users)
        supervisors += !user->disabled && flags_have(user->roles, ROLE_SUPERVISOR);
    return supervisors < 2;
}

static const char *signed_money(Arena *arena, Money amount) {
    return arena_format(arena, "%s%s", amount.cents < 0 ? "-" : "+", USD(money_abs(amount)));
}

/* What it does to the balance, or failing that to the deposit or to cash. */
static const char *money_words(Arena *arena, const Event *event) {
    Postings postings = event_postings(event);
    Money deposit = money_negate(postings.to[LEDGER_DEPOSITS]);
    if (postings.to[LEDGER_RECEIVABLE].cents)
        return signed_money(arena, postings.to[LEDGER_RECEIVABLE]);
    if (deposit.cents)
        return arena_format(arena, "(deposit %s)", signed_money(arena, deposit));
    if (postings.to[LEDGER_CASH].cents)
        return arena_format(arena, "(cash %s)", signed_money(arena, postings.to[LEDGER_CASH]));
    return NULL;
}

static const char *first_text(Arena *arena, const Event *event) {
    const Schema *schema = event_schema(event->kind);
    for (int i = 0; i < schema->count; i++) {
        const Field *field = &schema->fields[i];
        if (field->kind == FIELD_TEXT && field_is_set(field, event->body))
            return field_text(arena, field, event->body);
    }
    return NULL;
}

/* NULL for an event that its name and first figure describe well enough. */
static const char *own_words(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_REQUEST:
        return request_is_review(event->request)
                   ? arena_format(arena, "For review, as %s", event->request->request)
                   : arena_format(arena, "Sent for approval as %s: %s", event->request->request,
                                  command_words(arena, event->request->command));
    case EVENT_ANSWER:
        return arena_format(arena, "%s %s%s%s", event->answer->approved ? "Approved" : "Denied",
                            event->answer->request, event->answer->note ? ": " : "",
                            text_or(event->answer->note, ""));
    case EVENT_DRAWER_OPENED:
        return arena_format(arena, "Drawer opened %s, float %s", event->drawer_opened->drawer,
                            USD(event->drawer_opened->amount));
    case EVENT_TURNED_IN:
        return arena_format(arena, "Turned in %s from %s to %s", USD(event->turned_in->amount),
                            event->turned_in->drawer,
                            text_or(event->turned_in->receiver, "a supervisor"));
    case EVENT_DRAWER_CLOSED:
        return arena_format(arena, "Drawer closed %s, counted %s of %s (cash %s)",
                            event->drawer_closed->drawer, USD(event->drawer_closed->counted),
                            USD(event->drawer_closed->expected),
                            signed_money(arena, event_postings(event).to[LEDGER_CASH]));
    case EVENT_REDATED:
        return arena_format(arena, "Payment %d dated back to %s", event->redated->payment,
                            date_iso(event->redated->paid_on).text);
    default:
        return NULL;
    }
}

static const char *event_words(Arena *arena, const Event *event) {
    const char *words = own_words(arena, event);
    if (words)
        return words;
    bool voided = event->kind == EVENT_RETURN && event->returned->voided;
    const char *name = voided ? "Void" : text_as_words(arena, event_name(arena, event->kind));
    const char *detail = text_or(money_words(arena, event), first_text(arena, event));
    if (event->kind == EVENT_PAYMENT && date_is_set(event->payment->paid_on))
        detail = arena_format(arena, "%s, paid %s", text_or(detail, ""),
                              date_iso(event->payment->paid_on).text);
    return detail ? arena_format(arena, "%s %s", name, detail) : name;
}

static bool opens_account(Events events) {
    EACH (event, events)
        if (event->kind == EVENT_OPENED)
            return true;
    return false;
}

bool audit_needs_earlier(Events events) {
    EACH (event, events)
        if (change_is_told(event->kind))
            return !opens_account(events);
    return false;
}

const char *audit_words(Arena *arena, Events earlier, Events events) {
    bool has_changes = audit_needs_earlier(events);
    const char *all = NULL;
    EACH (event, events) {
        if (event->kind == EVENT_ACT)
            continue;
        const char *words = has_changes && change_is_told(event->kind)
                                ? change_words(arena, earlier, event)
                                : event_words(arena, event);
        all = all ? arena_format(arena, "%s; %s", all, words) : words;
    }
    return text_or(all, "A command that changed nothing");
}
