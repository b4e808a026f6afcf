/* What every document says. */
#include "documents/kinds/draft.h"

static void put_sender(Values *values, Sender sender) {
    put_text(values, "utility", sender.utility);
    put_name(values, "office", sender.office);
    put_count(values, "dispute_days", sender.dispute_days);
    put_flag(values, "dispute_holds", sender.dispute_holds);
    put_flag(values, "may_complain", sender.may_complain);
}

Draft draft_begin_office(Arena *arena, const Catalog *catalog, const char *rulebook, Date on,
                         Document *document) {
    Values *values = values_create(arena);
    *document = (Document){.rulebook = rulebook,
                           .language = LANGUAGE_ENGLISH,
                           .training = catalog->training,
                           .values = values,
                           .letterhead = office_letterhead(&catalog->office, rulebook)};
    put_date(values, "date", on);
    if (rulebook)
        put_sender(values, sender_on(catalog, rulebook, on));
    return (Draft){.values = values, .document = document};
}

Draft draft_begin(AsOf as_of, Document *document) {
    const Account *now = as_of.now;
    Contact contact = as_of_addressee(&as_of);
    Draft draft = draft_begin_office(
        as_of.arena, as_of.catalog, now->opened ? now->opened->rulebook : NULL, as_of.on, document);
    Values *values = draft.values;
    draft.as_of = as_of;
    if (now->preferences.language)
        document->language = now->preferences.language;
    put_text(values, "account", now->number);
    put_text(values, "name", contact.name);
    put_text(values, "address", contact.address);
    put_text(values, "mailing_address", text_or(contact.mailing_address, contact.address));
    put_money(values, "balance", as_of.account->balance);
    if (now->opened)
        put_word(values, "class", "class", choice_name(CLASS_NAMES, now->opened->class));
    return draft;
}

void draft_as(Draft *draft, const char *template, const char *title) {
    draft->document->template = template;
    put_word(draft->values, "title", "title", text_or(title, template));
}

void put_usage(Values *values, Exact usage, Unit unit) {
    put_quantity(values, "usage", exact_to_quantity(usage));
    put_word(values, "unit", "unit", choice_name(UNIT_NAMES, unit));
}

void put_bars(Values *chart, UsageMonths months) {
    put_flag(chart, "estimated", false);
    EACH (month, months) {
        Values *bar = put_item(chart, "bars");
        if (date_is_set(month->from))
            put_quantity(bar, "usage", exact_to_whole_quantity(month->usage));
        else
            put_text(bar, "usage", NULL);
        put_date(bar, "on", month->month);
        put_flag(bar, "estimated", month->estimated);
        if (month->estimated)
            put_flag(chart, "estimated", true);
    }
}

Document document_copy(Arena *arena, const Document *document) {
    Document copy = *document;
    Values *values = values_create(arena);
    EACH (value, document->values->all)
        LIST_PUSH(arena, values->all, *value);
    put_text(values, "copy_of", values_find(values, "name")->text);
    put_text(values, "copy_to", NULL);
    put_text(values, "name", document->copy_to->name);
    put_text(values, "mailing_address", document->copy_to->address);
    copy.values = values;
    copy.copy_to = NULL;
    return copy;
}
