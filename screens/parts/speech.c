/* What a rep can say to the customer of a quote or a refusal, in the customer's language. The
 * figures are the reply's own. */
#include "screens/parts/parts.h"

typedef struct {
    Arena *arena;
    Language language;
    const Command *command;
} Speech;

#define SAY(english, spanish, ...)                                                                 \
    (speech->language == LANGUAGE_SPANISH ? arena_format(speech->arena, spanish, __VA_ARGS__)      \
                                          : arena_format(speech->arena, english, __VA_ARGS__))
#define WORDS(english, spanish) (speech->language == LANGUAGE_SPANISH ? (spanish) : (english))
#define ON(date) (spoken_date(date, speech->language).text)

Label spoken_date(Date date, Language language) {
    static const char *const MONTHS[] = {"enero",      "febrero", "marzo",     "abril",
                                         "mayo",       "junio",   "julio",     "agosto",
                                         "septiembre", "octubre", "noviembre", "diciembre"};
    Label label = date_short(date);
    if (language == LANGUAGE_SPANISH && date_is_set(date))
        snprintf(label.text, sizeof label.text, "%d de %s", date_civil(date).day,
                 MONTHS[date_civil(date).month - 1]);
    return label;
}

/* A quote is for what is offered, or for the least that qualifies if that is more. */
static const char *if_you_pay(const Speech *speech, Money least) {
    const Command *command = speech->command;
    Money offered = {field_number(schema_field(command->type->fields, "pay"), command->fields)};
    Money today = money_max(offered, least);
    return today.cents ? SAY("If you pay %s today", "Si paga %s hoy", USD(today))
                       : WORDS("With nothing to pay today", "Sin pagar nada hoy");
}

static const char *say_epp(const Speech *speech, const EppFigures *figures) {
    const char *quote = SAY("%s, your bills can be an even %s a month.",
                            "%s, sus facturas pueden quedar fijas en %s al mes.",
                            if_you_pay(speech, figures->down_payment), USD(figures->monthly));
    if (!figures->still_asked.cents)
        return quote;
    return SAY("%s The other %s already billed is still due as before.",
               "%s Los otros %s ya facturados vencen igual que antes.", quote,
               USD(figures->still_asked));
}

static const char *say_prepaid(const Speech *speech, const PrepaidFigures *figures) {
    const char *text = SAY("%s, you can pay as you go, with no deposit and no late charges.",
                           "%s, puede usar el servicio prepagado, sin depósito ni recargos.",
                           if_you_pay(speech, figures->down_payment));
    if (figures->first_payment.cents)
        text = SAY("%s You must pay %s more by %s.", "%s Debe pagar %s más a más tardar el %s.",
                   text, USD(figures->first_payment), ON(figures->first_payment_by));
    if (figures->grace.cents)
        text = SAY("%s Part of each payment repays the %s left owing.",
                   "%s Parte de cada pago se abona a los %s que debe.", text, USD(figures->grace));
    return text;
}

static const char *say_correction(const Speech *speech, Money total) {
    if (total.cents < 0)
        return SAY("We billed you %s too much, and will credit it.",
                   "Le cobramos %s de más, y se lo vamos a acreditar.", USD(money_abs(total)));
    return SAY("We billed you %s too little, and will send a corrected bill.",
               "Le cobramos %s de menos, y le enviaremos una factura corregida.", USD(total));
}

static const char *say_quote(const Speech *speech, const Reply *reply) {
    const CommandType *type = reply->figures ? reply->type : NULL;
    const DeferFigures *deferral = reply->figures;
    const CorrectFigures *correction = reply->figures;
    if (reply->type == &EXTEND && speech->command->type == &EXTEND)
        return SAY("You have until %s to pay. A late charge may still apply.",
                   "Tiene hasta el %s para pagar. Aún puede haber un recargo por atraso.",
                   ON(((const Extension *)speech->command->fields)->until));
    if (type == &ENROLL_EPP)
        return say_epp(speech, reply->figures);
    if (type == &DEFER && deferral->installments.count)
        return SAY(
            "%s, you can spread the rest to %s.", "%s, puede pagar el resto en cuotas hasta el %s.",
            if_you_pay(speech, deferral->down_payment), ON(LIST_LAST(deferral->installments)->on));
    if (type == &ENROLL_PREPAID)
        return say_prepaid(speech, reply->figures);
    if (type == &CORRECT && correction->total.cents)
        return say_correction(speech, correction->total);
    return NULL;
}

/* A refusal of the user, and not of the customer, has nothing to say. A check's own text is in
 * English, so in Spanish the opening stands alone. */
static const char *say_refusal(const Speech *speech, const CommandType *type, const Check *reason) {
    static const char *const OPENINGS[][3] = {
        {"role"},
        {"own-request"},
        {"drawer"},
        {"decided"},
        {"unconfirmed"},
        {"exists"},
        {"reading"},
        {"history"},
        {"no-pin"},
        {"pin"},
        {"arrears", "What is past due has to be dealt with first.",
         "Primero hay que resolver el saldo vencido."},
        {"no-arrears", "You don't need that at the moment.", "Por ahora no lo necesita."},
        {"waiting-period", "It's too soon for that.", "Todavía es muy pronto para eso."},
        {"incompatible", "That can't be combined with what you have now.",
         "Eso no se puede combinar con lo que tiene ahora."},
        {"payment-method", "I can't take it that way.", "No puedo aceptar esa forma de pago."},
        {"minimum-payment", "I can't take a payment that small.",
         "No puedo aceptar un pago tan pequeño."},
        {"not-eligible", "I'm sorry, I can't do that.",
         "Lo siento, su cuenta no cumple los requisitos."},
    };
    const char *opening = WORDS("I'm sorry, I can't do that.", "Lo siento, no puedo hacer eso.");
    if (type == &ENROLL_EPP && text_equal(reason->code, "history"))
        return WORDS("We need more bills at this address first.",
                     "Primero necesitamos más facturas en esta dirección.");
    for (int i = 0; i < COUNT_OF(OPENINGS); i++)
        if (text_equal(OPENINGS[i][0], reason->code))
            opening = WORDS(OPENINGS[i][1], OPENINGS[i][2]);
    if (!opening || speech->language == LANGUAGE_SPANISH)
        return opening;
    return arena_format(speech->arena, "%s %s", opening, reason->text);
}

static const char *say(const Speech *speech, const Reply *reply) {
    if (reply->status == STATUS_INVALID)
        return NULL;
    EACH (check, reply->checks)
        if (check->status == STATUS_REFUSED && !text_equal(check->code, "down-payment"))
            return say_refusal(speech, reply->type, check);
    const char *quote = say_quote(speech, reply);
    if (reply->status != STATUS_NEEDS_APPROVAL)
        return quote;
    return SAY("%s%sI have to ask a supervisor first.",
               "%s%sPrimero tengo que consultarlo con un supervisor.", text_or(quote, ""),
               quote ? " " : "");
}

void show_say(Page *page, const char *words) {
    if (!words)
        return;
    page_row(page);
    page_text(page, 1, 0, STYLE_KEY, "Say");
    page_wrap(page, 5, 0, STYLE_PLAIN, "\"%s\"", words);
}

void show_speech(Page *page, Language language, const Command *command, const Reply *reply) {
    show_say(page, say(&(Speech){page->arena, language, command}, reply));
}
