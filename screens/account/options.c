/* Today's options: each is its command's own preview, with the least payment that qualifies. */
#include "screens/account/account.h"
#include "screens/plans/plans.h"
#include "screens/prepaid/prepaid.h"

enum { TITLE_AT = 4, TEXT_AT = 23 };

typedef struct {
    char key;
    const char *title;
    const FormSpec *form;
    Reply reply;
    const char *text;
    RuleId rule; /* to cite, if no reason gives one */
} Offer;

static void open_form(App *app, const Choice *choice) {
    form_open(app, ((const Offer *)choice->data)->form, choice->account, NULL);
}

static void explain(App *app, const Choice *choice) {
    const Offer *offer = choice->data;
    why_open(app, choice->account, offer->title, &offer->reply);
}

static void explain_owed(App *app, const Choice *choice) {
    app_open(app, &OWED_SCREEN, choice->account, 0);
}

static void show_offer(Page *page, const RuleBook *book, const char *account, Offer offer) {
    const Check *reason = reply_reason(&offer.reply);
    bool closed = reason && reason->status >= STATUS_REFUSED;
    const char *clause =
        reason && reason->clause ? reason->clause : book->rules[offer.rule].written->clause;
    int clause_at = page->width - 1 - text_width(clause);
    page_row(page);
    page_choice(page, offer.form ? (Choice){open_form, explain, account,
                                            .data = arena_copy(page->arena, &offer, sizeof offer)}
                                 : (Choice){NULL, explain_owed, account});
    page_text(page, 1, 1, closed ? STYLE_DIM : STYLE_KEY, "%c", offer.key);
    page_text(page, TITLE_AT, 0, STYLE_PLAIN, "%s", offer.title);
    page_text(page, clause_at, 0, STYLE_DIM, "%s", clause);
    if (closed)
        page_wrap(page, TEXT_AT, clause_at - TEXT_AT - 1, STYLE_DIM, "no: %s", reason->text);
    else
        page_wrap(page, TEXT_AT, clause_at - TEXT_AT - 1, STYLE_PLAIN, "%s%s", offer.text,
                  reason ? ", with approval" : "");
}

/* Previews it with nothing down, and again with what that says is the least. It is offered as cash,
 * which nothing bars. */
static Reply quote(App *app, Arena *arena, const char *account, const CommandType *type,
                   void *fields) {
    Command command = {.type = type, .account = account, .fields = fields};
    field_set_number(schema_field(type->fields, "method"), fields, METHOD_CASH);
    Reply reply = app_preview(app, arena, command);
    int64_t least = reply.figures
                        ? field_number(schema_field(type->figures, "down_payment"), reply.figures)
                        : 0;
    field_set_number(schema_field(type->fields, "pay"), fields, least);
    return least ? app_preview(app, arena, command) : reply;
}

static Offer epp_offer(App *app, Arena *arena, const Outcome *view) {
    const Epp *epp = &view->standing->epp;
    Offer offer = {'e', "Equal Payment Plan", &EPP_FORM, .rule = RULE_EPP_ESTIMATE};
    if (epp->active) {
        offer.form = NULL;
        offer.text = arena_format(arena, "on it: %s a month, %d of 12 billed", USD(epp->monthly),
                                  epp->bills);
        return offer;
    }
    offer.reply =
        quote(app, arena, view->account->number, &ENROLL_EPP, ARENA_NEW(arena, EnrollEppFields));
    const EppFigures *figures = offer.reply.figures;
    if (figures && figures->down_payment.cents)
        offer.text = arena_format(arena, "pay %s now, then %s a month", USD(figures->down_payment),
                                  USD(figures->monthly));
    else if (figures)
        offer.text = arena_format(arena, "nothing down, then %s a month", USD(figures->monthly));
    if (figures && figures->down_payment.cents &&
        rule_exists(app_book(app, view->account), RULE_EPP_DOWN))
        offer.rule = RULE_EPP_DOWN;
    return offer;
}

static void open_plan(App *app, const Choice *choice) {
    (void)choice;
    epp_open(app);
}

static Offer defer_offer(App *app, Arena *arena, const Outcome *view) {
    Offer offer = {'a', "Deferred payment", &DEFER_FORM, .rule = RULE_DEFER_DAYS};
    if (view->standing->deferral.active) {
        offer.key = ' ';
        offer.form = NULL;
        offer.text = arena_format(
            arena, "agreed: %s left, by %s", USD(standing_under(view->standing, UNDER_AGREEMENT)),
            date_short(LIST_LAST(view->standing->deferral.signed_as->agreement->installments)->on)
                .text);
        return offer;
    }
    offer.reply = quote(app, arena, view->account->number, &DEFER, ARENA_NEW(arena, DeferFields));
    const DeferFigures *figures = offer.reply.figures;
    if (figures && figures->installments.count)
        offer.text = arena_format(arena, "pay %s now, %d more by %s", USD(figures->down_payment),
                                  figures->installments.count - 1,
                                  date_short(LIST_LAST(figures->installments)->on).text);
    return offer;
}

static void open_prepaid(App *app, const Choice *choice) {
    (void)choice;
    prepaid_open(app);
}

/* It is quoted with stand-in channels, as the rep will ask for the real ones. */
static Offer prepaid_offer(App *app, Arena *arena, const Outcome *view) {
    const Prepaid *prepaid = &view->standing->prepaid;
    Offer offer = {'P', "Prepaid", &PREPAID_FORM, .rule = RULE_PREPAID_CLASSES};
    EnrollPrepaidFields fields = {"a@example.com", "555-0100", "555-0100"};
    if (prepaid->active) {
        offer.form = NULL;
        offer.text = arena_format(arena, "on it: %s credit, %s owed", USD(prepaid->credit),
                                  USD(prepaid->grace));
        return offer;
    }
    offer.reply = quote(app, arena, view->account->number, &ENROLL_PREPAID, &fields);
    const PrepaidFigures *figures = offer.reply.figures;
    if (figures && !figures->down_payment.cents)
        offer.text = arena_format(arena, "nothing down, leaving %s owed", USD(figures->grace));
    else if (figures)
        offer.text = arena_format(arena, "pay %s now, leaving %s owed", USD(figures->down_payment),
                                  USD(figures->grace));
    return offer;
}

void show_options(App *app, Page *page, const Outcome *view) {
    const RuleBook *book = app_book(app, view->account);
    page_rule(page, "Options today");
    if (!view->standing->prepaid.active) {
        show_offer(page, book, view->account->number, epp_offer(app, page->arena, view));
        if (view->standing->epp.active)
            page_choice(page, (Choice){.enter = open_plan, .why = open_plan});
        show_offer(page, book, view->account->number, defer_offer(app, page->arena, view));
    }
    if (rule_exists(book, RULE_PREPAID_CLASSES))
        show_offer(page, book, view->account->number, prepaid_offer(app, page->arena, view));
    if (view->standing->prepaid.active && rule_exists(book, RULE_PREPAID_CLASSES))
        page_choice(page, (Choice){.enter = open_prepaid, .why = open_prepaid});
}
