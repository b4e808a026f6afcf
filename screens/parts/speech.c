/* What a rep can say to the customer of a quote or a refusal. The figures are the reply's own. */
#include "screens/frame/app.h"

/* A quote is for what is offered, or for the least that qualifies if that is more. */
static const char *if_you_pay(Arena *arena, const Command *command, Money least) {
    Money offered = {field_number(schema_field(command->type->fields, "pay"), command->fields)};
    Money today = money_max(offered, least);
    return today.cents ? arena_format(arena, "If you pay %s today", USD(today))
                       : "With nothing to pay today";
}

static const char *say_epp(Arena *arena, const Command *command, const EppFigures *figures) {
    const char *quote =
        arena_format(arena, "%s, your bills can be an even %s a month.",
                     if_you_pay(arena, command, figures->down_payment), USD(figures->monthly));
    if (!figures->still_asked.cents)
        return quote;
    return arena_format(arena, "%s The other %s already billed is still due as before.", quote,
                        USD(figures->still_asked));
}

static const char *say_prepaid(Arena *arena, const Command *command,
                               const PrepaidFigures *figures) {
    const char *text =
        arena_format(arena, "%s, you can pay as you go, with no deposit and no late charges.",
                     if_you_pay(arena, command, figures->down_payment));
    if (figures->first_payment.cents)
        text =
            arena_format(arena, "%s You must pay %s more by %s.", text, USD(figures->first_payment),
                         date_short(figures->first_payment_by).text);
    if (figures->grace.cents)
        text = arena_format(arena, "%s Part of each payment repays the %s left owing.", text,
                            USD(figures->grace));
    return text;
}

static const char *say_quote(Arena *arena, const Command *command, const Reply *reply) {
    const CommandType *type = reply->figures ? reply->type : NULL;
    const DeferFigures *deferral = reply->figures;
    const CorrectFigures *correction = reply->figures;
    if (type == &ENROLL_EPP)
        return say_epp(arena, command, reply->figures);
    if (type == &DEFER && deferral->installments.count)
        return arena_format(arena, "%s, you can spread the rest to %s.",
                            if_you_pay(arena, command, deferral->down_payment),
                            DAY(LIST_LAST(deferral->installments)->on));
    if (type == &ENROLL_PREPAID)
        return say_prepaid(arena, command, reply->figures);
    if (type == &CORRECT && correction->total.cents)
        return arena_format(arena,
                            correction->total.cents < 0
                                ? "We billed you %s too much, and will credit it."
                                : "We billed you %s too little, and will send a corrected bill.",
                            USD(money_abs(correction->total)));
    return NULL;
}

/* A refusal of the user, and not of the customer, has nothing to say. */
static const char *say_refusal(Arena *arena, const CommandType *type, const Check *reason) {
    static const char *const OPENINGS[][2] = {
        {"role", NULL},
        {"own-request", NULL},
        {"drawer", NULL},
        {"decided", NULL},
        {"unconfirmed", NULL},
        {"exists", NULL},
        {"reading", NULL},
        {"arrears", "What is past due has to be dealt with first."},
        {"no-arrears", "You don't need that at the moment."},
        {"history", NULL},
        {"waiting-period", "It's too soon for that."},
        {"incompatible", "That can't be combined with what you have now."},
        {"payment-method", "I can't take it that way."},
        {"minimum-payment", "I can't take a payment that small."},
    };
    const char *opening = "I'm sorry, I can't do that.";
    if (type == &ENROLL_EPP && text_equal(reason->code, "history"))
        return "We need more bills at this address first.";
    for (int i = 0; i < COUNT_OF(OPENINGS); i++)
        opening = text_equal(OPENINGS[i][0], reason->code) ? OPENINGS[i][1] : opening;
    return opening ? arena_format(arena, "%s %s", opening, reason->text) : NULL;
}

static const char *say(Arena *arena, const Command *command, const Reply *reply) {
    if (reply->status == STATUS_INVALID)
        return NULL;
    EACH (check, reply->checks)
        if (check->status == STATUS_REFUSED && !text_equal(check->code, "down-payment"))
            return say_refusal(arena, reply->type, check);
    const char *quote = say_quote(arena, command, reply);
    if (reply->status != STATUS_NEEDS_APPROVAL)
        return quote;
    return arena_format(arena, "%s%sI have to ask a supervisor first.", text_or(quote, ""),
                        quote ? " " : "");
}

void show_speech(Page *page, const Command *command, const Reply *reply) {
    const char *words = say(page->arena, command, reply);
    if (!words)
        return;
    page_row(page);
    page_text(page, 1, 0, STYLE_KEY, "Say");
    page_wrap(page, 5, 0, STYLE_PLAIN, "\"%s\"", words);
}
