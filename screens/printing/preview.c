/* One document as text, and sending it to the printer or a file. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "screens/printing/printing.h"

typedef struct {
    DocumentKey key;
    Language language; /* unset until the customer's is known */
    bool narrow;
    bool warned; /* so the next try goes ahead */
} Preview;

static bool fetch(App *app, Arena *arena, Preview *preview, Document *document, Error *error) {
    if (!store_document(app->store, arena, preview->key, document, error))
        return false;
    preview->language = preview->language ? preview->language : document->language;
    document->language = preview->language;
    return true;
}

/* A receipt that is reached with no account open may be for several. */
static bool can_email(const View *view) {
    const Preview *preview = view->state;
    return preview->key.account != NULL;
}

static void build(App *app, View *view, Page *page) {
    Preview *preview = view->state;
    Templates templates = {0};
    Document document;
    Error error;
    const char *text =
        fetch(app, page->arena, preview, &document, &error)
            ? document_text(page->arena, &templates, &document, preview->narrow, &error)
            : NULL;
    templates_finish(&templates);
    page->hints = "Esc|back";
    if (!text) {
        page_line(page, STYLE_ALERT, "%s", error.message);
        return;
    }
    for (char *rest = arena_string(page->arena, text); *rest;) {
        page_row(page);
        page_text(page, 1, 0, STYLE_PLAIN, "%s", strsep(&rest, "\n"));
    }
    page->hints = arena_format(page->arena, "x|print|%sf|PDF|F|text|l|%s|%sEsc|back",
                               can_email(view) ? "@|e-mail|" : "",
                               preview->language == LANGUAGE_ENGLISH ? "Spanish" : "English",
                               preview->key.kind != DOCUMENT_RECEIPT ? ""
                               : preview->narrow                     ? "z|wide|"
                                                                     : "z|narrow|");
}

const char *saved_path(Arena *arena, const char *name, const char *ending) {
    const char *folder = getenv("METERDESK_DOCUMENTS");
    char *safe = arena_string(arena, name);
    for (char *at = safe; *at; at++)
        if (!isalnum((unsigned char)*at) && *at != '-')
            *at = '_';
    return arena_format(arena, "%s/%s.%s", folder && *folder ? folder : ".", safe, ending);
}

void say_delivered(App *app, Destination destination) {
    app_say(app, "%s%s", destination.path ? "Saved as " : "Sent to the printer.",
            text_or(destination.path, ""));
}

/* Such as bill-1001-14.pdf. */
static const char *file_path(App *app, Arena *arena, const Preview *preview, const char *ending) {
    const DocumentKey *key = &preview->key;
    const char *name = arena_format(
        arena, "%s%s%s-%s%s", choice_name(DOCUMENT_NAMES, key->kind), key->account ? "-" : "",
        text_or(key->account, ""),
        key->kind == DOCUMENT_SUMMARY || !key->number ? date_iso(app->today).text : key->number,
        preview->language == LANGUAGE_SPANISH ? "-es" : "");
    return saved_path(arena, name, ending);
}

static void send(App *app, View *view, Destination destination) {
    Preview *preview = view->state;
    Templates templates = {0};
    Document document;
    destination.narrow = preview->narrow;
    destination.stops_at_warning = !preview->warned;
    if (fetch(app, &view->scratch, preview, &document, &app->message) &&
        document_print(&templates, &document, destination, &app->message))
        say_delivered(app, destination);
    else
        preview->warned = true;
    templates_finish(&templates);
}

static bool key(App *app, View *view, Key pressed) {
    Preview *preview = view->state;
    if (pressed == 'x')
        send(app, view, (Destination){PRINT_PAPER, .wait_seconds = PRINTER_SECONDS});
    else if (pressed == 'f')
        send(app, view, (Destination){PRINT_PDF, file_path(app, &view->scratch, preview, "pdf")});
    else if (pressed == 'F')
        send(app, view, (Destination){PRINT_TEXT, file_path(app, &view->scratch, preview, "txt")});
    else if (pressed == '@' && can_email(view))
        email_open(app, preview->key.account, preview->key, preview->language);
    else if (pressed == 'l')
        preview->language =
            preview->language == LANGUAGE_ENGLISH ? LANGUAGE_SPANISH : LANGUAGE_ENGLISH;
    else if (pressed == 'z' && preview->key.kind == DOCUMENT_RECEIPT)
        preview->narrow = !preview->narrow;
    else
        return false;
    return true;
}

static const Screen PREVIEW_SCREEN = {
    "The document as text, with the figures of its own day. x prints it, @ e-mails it, f saves it "
    "as a PDF and F "
    "as text. l changes the language of this copy only, and z a receipt's width.",
    build, key};

void preview_open(App *app, DocumentKey key) {
    Arena arena = {0};
    Preview *preview = ARENA_NEW(&arena, Preview);
    const char *roll = getenv("METERDESK_RECEIPT_PRINTER");
    *preview =
        (Preview){{key.kind, arena_string(&arena, key.account), arena_string(&arena, key.number)},
                  .narrow = key.kind == DOCUMENT_RECEIPT && roll && *roll};
    app_open_with(app, &PREVIEW_SCREEN, app_top(app)->account, arena, preview);
}
