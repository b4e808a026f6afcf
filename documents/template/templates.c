/* Where templates come from: the book's own folder, the language's, or the program. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "documents/template/template.h"

static const char BUILT_IN[] = "templates/";

/* The folder that was asked for, or NULL. */
static const char *named_folder(const Templates *templates) {
    const char *named = text_or(templates->folder, getenv("METERDESK_TEMPLATES"));
    return named && *named ? named : NULL;
}

static const char *folder_of(Templates *templates) {
    const char *config = getenv("XDG_CONFIG_HOME");
    if (named_folder(templates))
        return named_folder(templates);
    if (config && *config)
        return arena_format(&templates->arena, "%s/meterdesk/templates", config);
    return arena_format(&templates->arena, "%s/.config/meterdesk/templates",
                        text_or(getenv("HOME"), "."));
}

static const char *file_name(Arena *arena, const Template *template, const char *name) {
    return arena_format(arena, "%s/%s.txt", choice_name(LANGUAGE_NAMES, template->language), name);
}

static bool built_in(Arena *arena, const char *file, Source *source, Error *error) {
    const Asset *asset = asset_find(arena_format(arena, "%s%s", BUILT_IN, file));
    if (!asset)
        return FAIL(error, ERROR_INPUT, "there is no template %.60s", file);
    *source = (Source){asset->name, (const char *)asset->data};
    return true;
}

bool template_source(Templates *templates, const Template *template, const char *name,
                     Source *source, Error *error) {
    Arena *arena = &templates->arena;
    const char *file = file_name(arena, template, name);
    const char *folder = folder_of(templates);
    const char *paths[] = {
        arena_format(arena, "%s/%s/%s", folder, text_or(template->rulebook, "."), file),
        arena_format(arena, "%s/%s", folder, file)};
    for (int i = !template->rulebook; i < COUNT_OF(paths); i++) {
        Bytes text;
        if (access(paths[i], F_OK) != 0)
            continue;
        if (!text_file_read(arena, paths[i], &text, error))
            return false;
        *source = (Source){paths[i], arena_text(arena, (const char *)text.data, text.size)};
        return true;
    }
    return built_in(arena, file, source, error);
}

/* A utility's words file need only have what it changes. */
static bool load_words(Templates *templates, Template *template, Error *error) {
    Arena *arena = &templates->arena;
    Source standard;
    Source own;
    return built_in(arena, file_name(arena, template, "words"), &standard, error) &&
           parse_words(arena, template, standard, error) &&
           template_source(templates, template, "words", &own, error) &&
           (own.text == standard.text || parse_words(arena, template, own, error));
}

const Template *template_load(Templates *templates, const Document *document, Error *error) {
    Arena *arena = &templates->arena;
    EACH (loaded, templates->loaded)
        if (text_equal((*loaded)->name, document->template) &&
            text_equal((*loaded)->rulebook, document->rulebook) &&
            (*loaded)->language == document->language)
            return *loaded;
    if (named_folder(templates) && access(named_folder(templates), X_OK) != 0) {
        error_set(error, ERROR_INPUT, "cannot read templates from %s: %s", named_folder(templates),
                  strerror(errno));
        return NULL;
    }
    Template *template = ARENA_NEW(arena, Template);
    Source source;
    *template = (Template){arena_string(arena, document->template),
                           arena_string(arena, document->rulebook), document->language};
    if (!load_words(templates, template, error) ||
        !template_source(templates, template, template->name, &source, error) ||
        !parse_template(templates, template, source, error))
        return NULL;
    LIST_PUSH(arena, templates->loaded, template);
    return template;
}

bool templates_check(Templates *templates, const Catalog *catalog, Error *error) {
    EACH (book, catalog->books) {
        for (Language language = 1; choice_name(LANGUAGE_NAMES, language); language++) {
            Templates trial = {templates->folder};
            const Vocabulary *kind = VOCABULARIES + 1;
            while (kind->fields &&
                   template_load(&trial, &(Document){kind->template, book->name, language}, error))
                kind++;
            templates_finish(&trial);
            if (kind->fields)
                return false;
        }
    }
    return true;
}

static bool export_one(char *path, const Asset *asset, int *written, Error *error) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        mkdir(path, 0777);
    }
    FILE *file = fopen(path, "wxe");
    if (!file)
        return errno == EEXIST ||
               FAIL(error, ERROR_STORE, "cannot write %s: %s", path, strerror(errno));
    bool whole = fwrite(asset->data, 1, asset->size, file) == asset->size;
    if (fclose(file) != 0 || !whole) {
        error_set(error, ERROR_STORE, "cannot write %s: %s", path, strerror(errno));
        unlink(path);
        return false;
    }
    ++*written;
    return true;
}

bool templates_export(Templates *templates, int *written, Error *error) {
    templates->folder = folder_of(templates);
    for (const Asset *asset = ASSETS; asset->name; asset++)
        if (strncmp(asset->name, BUILT_IN, strlen(BUILT_IN)) == 0 &&
            !export_one(arena_format(&templates->arena, "%s/%s", templates->folder,
                                     asset->name + strlen(BUILT_IN)),
                        asset, written, error))
            return false;
    return true;
}

void templates_finish(Templates *templates) {
    arena_finish(&templates->arena);
    *templates = (Templates){0};
}
