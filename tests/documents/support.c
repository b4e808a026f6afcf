#include "tests/documents/support.h"

#include <ctype.h>
#include <stdlib.h>

/* No test of any group reaches a real printer, or the user's own templates and folders. */
__attribute__((constructor)) static void isolate(void) {
    char printer[4096];
    snprintf(printer, sizeof printer, "%s/tests/documents/printer.sh",
             text_or(getenv("SOURCE"), "."));
    setenv("METERDESK_PRINTER", printer, 1);

    unsetenv("METERDESK_RECEIPT_PRINTER");
    unsetenv("METERDESK_TEMPLATES");
    unsetenv("METERDESK_DOCUMENTS");
}

Store *new_town(Test *t) {
    Store *store = new_training_store(t, "s.db");
    char *rest = read_file(t, source_files(t, "tests/documents/town.jsonl").items[0]);
    MUST(store_begin(store, &t->error));
    for (const char *line; (line = strsep(&rest, "\n")) && *line;) {
        const char *fault = try_step(t, store, &(Session){.user = "trainer"}, line);
        if (fault)
            FAIL_TEST("%s\n%s", line, fault);
    }
    MUST(store_commit(store, &t->error));
    return store;
}

Store *new_customer(Test *t, const char *name) {
    Store *store = new_training_store(t, "s.db");
    STEP(store, "{'start':'nevada-gas','name':'%s'}", name);
    STEP(store, "{'months':1}");
    STEP(store, "{'months':1,'pay':false}");
    return store;
}

const char *squeezed(Test *t, const char *text) {
    char *kept = arena_alloc(t->arena, strlen(text) + 1);
    for (char *at = kept; *text; text++) {
        if (!isspace((unsigned char)*text))
            *at++ = *text;
        else if (at > kept && at[-1] != ' ')
            *at++ = ' ';
    }
    return kept;
}

const char *pdf_text(Test *t, const char *path) {
    return squeezed(t, shell(t, 0, "pdftotext -raw %s -", path));
}

const char *text_of(Test *t, Store *store, DocumentKey key, Language language) {
    Templates templates = {0};
    Document document;
    MUST(store_document(store, t->arena, key, &document, &t->error));
    document.language = language;
    const char *text = document_text(t->arena, &templates, &document, false, &t->error);
    templates_finish(&templates);
    MUST(text);
    return text;
}

void assert_lacks(const char *text, const char *part) {
    if (strstr(text, part))
        FAIL_TEST("did not expect \"%s\" in:\n%s", part, text);
}
