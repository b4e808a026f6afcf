#include "core/views/calls.h"

#include <string.h>

bool account_has_pin(const Account *account) {
    const Event *set = account_latest(account, EVENT_PIN_SET);
    return set && set->pin_set->hash.size > 0;
}

static const char *tell_call(Arena *arena, const ClosedCall *call) {
    const char *reason = text_as_words(arena, choice_name(CALL_REASON_NAMES, call->reason));
    char *text = arena_format(arena, "Call: %s%s%s", reason, call->note ? ". " : "",
                              text_or(call->note, ""));
    for (char *at = text; (at = strchr(at, '\n')) != NULL;)
        *at = ' ';
    return text;
}

const char *call_history_text(Arena *arena, const Event *event) {
    switch (event->kind) {
    case EVENT_CALL:
        return tell_call(arena, event->call);
    case EVENT_EMAIL_ASKED:
        return arena_format(arena, "To go to %s: %s", text_or(event->email_asked->to, "the mail"),
                            event->email_asked->title);
    case EVENT_EMAIL_SETTLED:
        return arena_format(arena, "Document %s: %s",
                            event->email_settled->failed ? "NOT sent" : "dealt with",
                            event->email_settled->how);
    case EVENT_PIN_SET:
        return event->pin_set->hash.size ? "PIN set" : "PIN removed";
    case EVENT_CALLER_CHECKED:
        return !event->caller_checked->verified                ? "A caller gave the wrong PIN"
               : event->caller_checked->proof == PROOF_PIN     ? "Caller verified by PIN"
               : event->caller_checked->proof == PROOF_DETAILS ? "Caller verified by their details"
                                                               : "Caller verified by photo ID";
    default:
        return NULL;
    }
}

static const EmergencyScript GENERAL_ADVICE[] = {
    [HAZARD_GAS_SMELL] =
        {HAZARD_GAS_SMELL, NULL,
         "Leave the building now, and take everyone with you.\n"
         "Do not touch a switch, light a flame or start a car.\n"
         "From a safe distance, call 911. Stay out until you are told that it is safe.",
         "Salga del edificio ahora mismo, con todas las personas.\n"
         "No toque interruptores, no encienda fuego ni arranque un carro.\n"
         "Desde un lugar seguro, llame al 911. No entre hasta que le digan que es seguro."},
    [HAZARD_DOWNED_LINE] =
        {HAZARD_DOWNED_LINE, NULL,
         "Treat the line as live. Keep everyone far from it and from all that it touches.\n"
         "If it is on your car, stay inside unless there is a fire.\n"
         "Call 911, and do not touch anyone who is in contact with it.",
         "Suponga que el cable tiene corriente. Aleje a todos de él y de lo que toque.\n"
         "Si cayó sobre su carro, quédese adentro, a menos que haya fuego.\n"
         "Llame al 911, y no toque a nadie que esté en contacto con el cable."},
    [HAZARD_OUTAGE] =
        {HAZARD_OUTAGE, NULL,
         "Does anyone there depend on medical equipment? If they are in danger, call 911.\n"
         "Are your neighbors out too? If not, check your breakers.\n"
         "Never run a generator or a grill indoors.",
         "¿Alguien allí depende de un equipo médico? Si corre peligro, llame al 911.\n"
         "¿Sus vecinos también están sin servicio? Si no, revise sus interruptores.\n"
         "Nunca use un generador ni una parrilla dentro de la casa."},
};

EmergencyScript emergency_script(const Account *office, Hazard hazard, const char *rulebook) {
    const EmergencyScript *general = &GENERAL_ADVICE[hazard];
    const EmergencyScript *own = NULL;
    EACH (event, office->events) {
        if (event->kind != EVENT_EMERGENCY_SCRIPT || event->emergency_script->hazard != hazard)
            continue;
        const char *book = event->emergency_script->rulebook;
        if (!book || (!rulebook && (general->rulebook || !general->phone)))
            general = event->emergency_script;
        else if (text_equal(book, rulebook))
            own = event->emergency_script;
    }
    return own ? *own : *general;
}

Date account_next_read(const Account *account) {
    Date next = NO_DATE;
    EACH (meter, account->meters)
        if (!meter->ended && !meter->unmetered)
            next = date_earliest(next,
                                 date_add_months(date_latest(meter->read_on, meter->billed_to), 1));
    return next;
}

const char *restoration_text(Arena *arena, const Standing *standing) {
    const Event *paid = standing->prepaid.restored_by;
    const WrittenRule *by = standing->book->rules[RULE_RESTORE_BY].written;
    if (paid)
        return paid->payment->late_in_day
                   ? "paid: service is due back within 24 hours of the payment"
                   : "paid: service is due back on the day of the payment";
    return arena_format(
        arena, "pay %s%s. Back the same day if paid by %s, else within 24 hours.",
        USD(prepaid_still_to_restore(standing)),
        date_is_set(standing->collection.disconnected_on) ? "" : ", if it were cut today",
        by ? by->value : "midnight");
}
