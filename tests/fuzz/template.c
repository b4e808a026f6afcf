/* A document's template, or its words. One that is read is also filled and laid out. */
#include "documents/template/template.h"
#include "tests/fuzz/fuzz.h"

static Values *some_values(Arena *arena) {
    Values *values = values_create(arena);
    put_text(values, "name", "José Muñoz");
    put_date(values, "on", date_of(2026, 7, 3));
    put_money(values, "total", (Money){12345});
    put_money(put_item(values, "lines"), "amount", (Money){-5});
    return values;
}

void fuzz(Arena *arena, Bytes input) {
    Templates templates = {0};
    Document document = {"bill", NULL, LANGUAGE_ENGLISH, .values = some_values(arena)};
    Source source = {"input", arena_text(arena, (const char *)input.data, input.size)};
    Error error;
    REQUIRE(template_load(&templates, &document, &error));
    Template *template = templates.loaded.items[0];
    Template edited = {template->name, NULL, template->language, .words = template->words};
    if (parse_template(&templates, &edited, source, &error)) {
        *template = edited;
        document_text(arena, &templates, &document, input.size % 2, &error);
    }
    if (parse_words(&templates.arena, template, source, &error))
        document_text(arena, &templates, &document, false, &error);
    templates_finish(&templates);
}
