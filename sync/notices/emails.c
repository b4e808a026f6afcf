/* The documents that customers have asked for, as letters. */
#include "sync/notices/post.h"

static const char *subject_of(Arena *arena, const Outcome *view, const EmailAsked *asked,
                              Language language) {
    const char *utility = view->standing->book->written->utility;
    if (language != LANGUAGE_SPANISH)
        return arena_format(arena, "%s: %s", utility, asked->title);
    return arena_format(arena, "%s: %s", utility,
                        asked->is_copy ? "Copia de un aviso de corte del servicio"
                                       : "El documento que usted solicitó");
}

bool letter_of_email(Store *store, Arena *arena, Templates *templates, const Outcome *view,
                     const OpenEmail *email, Letter *letter, Error *why) {
    const EmailAsked *asked = &email->asked;
    DocumentKey key = {document_kind(choice_name(MAILABLE_NAMES, asked->document)),
                       view->account->number, asked->number};
    Document document;
    if (!store_document(store, arena, key, &document, why))
        return false;
    document.language = asked->language ? asked->language : document.language;
    if (asked->is_copy && document.copy_to)
        document = document_copy(arena, &document);
    *letter =
        (Letter){"email", asked->to, .subject = subject_of(arena, view, asked, document.language),
                 .body = document_text(arena, templates, &document, false, why)};
    return letter->body != NULL;
}
