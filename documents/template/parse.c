/* The syntax of templates and of words files. */
#include <stdlib.h>
#include <string.h>

#include "documents/template/template.h"

enum { DEPTH_MAX = 16, INCLUDES_MAX = 100, PERCENT_LEAST = 5 };

/* In the order of Tag. */
static const char *const TAG_NAMES[] = {
    "text", "bold",  "small",  "title",   "heading", "alert",   "banner",  "head",
    "row",  "total", "figure", "sign",    "barcode", "ocr",     "address", "footer",
    "set",  "space", "rule",   "columns", "chart",   "include", "if",      "each",
    "box",  "keep",  "beside", "stub",    "window"};

typedef struct {
    Arena *arena;
    Templates *templates;
    const Template *template;
    const char *vocabulary;
    Error *error;
    const char *path;
    char *rest;
    int lines_read;
    int line; /* on which the latest statement began */
    int depth;
    int includes;
    Columns columns;
} Parser;

static bool fault(Parser *parser, const char *format, ...) PRINTF_LIKE(2);

static bool fault(Parser *parser, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(parser->arena, format, arguments);
    va_end(arguments);
    return FAIL(parser->error, ERROR_INPUT, "%s:%d: %s", parser->path, parser->line, text);
}

static char *trimmed(char *text) {
    text += strspn(text, " \t");
    for (size_t end = strlen(text); end && strchr(" \t", text[end - 1]); end--)
        text[end - 1] = '\0';
    return text;
}

/* The next line, with the indented ones that continue it; NULL at the end. */
static char *next_statement(Parser *parser) {
    char *line;
    do {
        if (!parser->rest || !*parser->rest)
            return NULL;
        parser->line = ++parser->lines_read;
        line = trimmed(strsep(&parser->rest, "\n"));
    } while (*line == '#');
    while (*line && parser->rest && strspn(parser->rest, " \t") &&
           !strchr("\n@#", parser->rest[strspn(parser->rest, " \t")])) {
        parser->lines_read++;
        line = arena_format(parser->arena, "%s %s", line, trimmed(strsep(&parser->rest, "\n")));
    }
    return line;
}

static bool check_field(Parser *parser, const char *name) {
    return vocabulary_has(parser->arena, parser->vocabulary, name) ||
           fault(parser, "there is no field \"%.40s\" here", name);
}

static bool parse_field(Parser *parser, const char **text, Token *token) {
    size_t length = strcspn(*text, "}");
    if (!(*text)[length])
        return fault(parser, "a { has no }");
    char *style = arena_text(parser->arena, *text + 1, length - 1);
    *token = (Token){TOKEN_FIELD, strsep(&style, ":")};
    token->style = arena_format(parser->arena, "date.%s", text_or(style, "long"));
    *text += length + 1;
    if (style && !words_find(parser->template->words, token->style))
        return fault(parser, "there is no date style \"%.40s\"", style);
    return check_field(parser, token->text);
}

/* Reads up to the end, or up to a | if `in_cells`. */
static bool parse_phrase(Parser *parser, const char **text, bool in_cells, Phrase *phrase) {
    bool open = false;
    while (**text && !(in_cells && **text == '|')) {
        Token token = {TOKEN_TEXT};
        if (**text == '{') {
            if (!parse_field(parser, text, &token))
                return false;
        } else if (**text == '[' || **text == ']') {
            if (open == (**text == '['))
                return fault(parser, open ? "a [ is inside another" : "a ] has no [");
            open = *(*text)++ == '[';
            token.kind = open ? TOKEN_OPEN : TOKEN_CLOSE;
        } else {
            *text += **text == '\\' && (*text)[1];
            size_t length = 1 + strcspn(*text + 1, "{[]|\\");
            token.text = arena_text(parser->arena, *text, length);
            *text += length;
        }
        LIST_PUSH(parser->arena, *phrase, token);
    }
    return !open || fault(parser, "a [ has no ]");
}

static bool parse_cells(Parser *parser, Node *node, const char *text) {
    bool in_cells = node->tag >= TAG_HEAD && node->tag <= TAG_SIGN;
    do {
        Phrase phrase = {0};
        if (!parse_phrase(parser, &text, in_cells, &phrase))
            return false;
        LIST_PUSH(parser->arena, node->cells, phrase);
    } while (*text++);
    node->columns = parser->columns;
    return !in_cells || node->cells.count <= node->columns.count ||
           fault(parser, "there are %d cells, and @columns gave %d", node->cells.count,
                 node->columns.count);
}

static bool parse_columns(Parser *parser, char *text, Columns *columns) {
    long total = 0;
    *columns = (Columns){0};
    while (*(text += strspn(text, " "))) {
        long percent = strtol(text, &text, 10);
        if (percent < PERCENT_LEAST || percent > WHOLE_PERCENT || columns->count == CELLS_MAX)
            return fault(parser, "give up to %d widths of %d percent or more, such as 70 30r",
                         CELLS_MAX, PERCENT_LEAST);
        columns->percent[columns->count] = (int)percent;
        columns->right[columns->count++] = *text == 'r';
        text += *text == 'r';
        total += percent;
    }
    return total == WHOLE_PERCENT || fault(parser, "the widths add up to %ld, and not 100", total);
}

static bool parse_nodes(Parser *parser, Node *group, Nodes *nodes);

static bool parse_include(Parser *parser, const char *name, Nodes *nodes) {
    Source source;
    if (strchr(name, '/') || ++parser->includes > INCLUDES_MAX)
        return fault(parser, "%.40s cannot be included", name);
    if (!template_source(parser->templates, parser->template, name, &source, parser->error))
        return fault(parser, "%s", parser->error->message);
    Parser inner = *parser;
    inner.path = source.path;
    inner.rest = arena_string(parser->arena, source.text);
    inner.lines_read = 0;
    bool parsed = parse_nodes(&inner, NULL, nodes);
    parser->includes = inner.includes;
    return parsed;
}

static bool parse_arguments(Parser *parser, Node *node, char *text) {
    switch (node->tag) {
    case TAG_COLUMNS:
        return parse_columns(parser, text, &parser->columns);
    case TAG_BESIDE:
        return parse_columns(parser, text, &node->columns) &&
               (node->columns.count == 2 || fault(parser, "@beside takes two widths"));
    case TAG_INCLUDE:
        return parse_include(parser, text, &node->first);
    case TAG_SET:
        node->field = strsep(&text, " ");
        return check_field(parser, node->field) && parse_cells(parser, node, text_or(text, ""));
    case TAG_IF:
    case TAG_EACH:
    case TAG_CHART:
        node->negated = node->tag == TAG_IF && strncmp(text, "not ", strlen("not ")) == 0;
        node->field = text + (node->negated ? strlen("not ") : 0);
        return check_field(parser, node->field);
    default:
        if (node->tag < TAG_SET)
            return parse_cells(parser, node, text);
        return !*text || fault(parser, "nothing may follow @%s", TAG_NAMES[node->tag]);
    }
}

static bool parse_node(Parser *parser, char *line, Node *node) {
    if (*line != '@') {
        node->tag = *line ? TAG_TEXT : TAG_SPACE;
        return parse_arguments(parser, node, line);
    }
    const char *name = strsep(&line, " \t") + 1;
    int tag = 0;
    while (tag < COUNT_OF(TAG_NAMES) && !text_equal(TAG_NAMES[tag], name))
        tag++;
    if (tag == COUNT_OF(TAG_NAMES))
        return fault(parser, "@%.40s means nothing here", name);
    node->tag = (Tag)tag;
    return parse_arguments(parser, node, line ? trimmed(line) : arena_string(parser->arena, "")) &&
           (node->tag < TAG_IF || parse_nodes(parser, node, &node->first));
}

/* Reads to the group's @end, or with no group to the end of the file. */
static bool parse_nodes(Parser *parser, Node *group, Nodes *nodes) {
    int began = parser->line;
    const char *divider = !group                     ? NULL
                          : group->tag == TAG_IF     ? "@else"
                          : group->tag == TAG_BESIDE ? "@next"
                                                     : NULL;
    if (++parser->depth > DEPTH_MAX)
        return fault(parser, "groups and includes are more than %d deep", DEPTH_MAX);
    for (char *line; (line = next_statement(parser)) != NULL;) {
        if (group && text_equal(line, "@end")) {
            parser->depth--;
            return true;
        }
        if (divider && text_equal(line, divider)) {
            nodes = &group->second;
            divider = NULL;
            continue;
        }
        Node *node = ARENA_NEW(parser->arena, Node);
        if (!parse_node(parser, line, node))
            return false;
        LIST_PUSH(parser->arena, *nodes, node);
    }
    parser->line = began;
    return !group || fault(parser, "this @%s has no @end", TAG_NAMES[group->tag]);
}

bool parse_template(Templates *templates, Template *template, Source source, Error *error) {
    Arena *arena = &templates->arena;
    Parser parser = {arena,
                     templates,
                     template,
                     template->name,
                     error,
                     source.path,
                     arena_string(arena, source.text),
                     .columns = {2, {70, 30}, {false, true}}};
    return parse_nodes(&parser, NULL, &template->nodes);
}

bool parse_words(Arena *arena, Template *template, Source source, Error *error) {
    Parser parser = {arena, .template = template, .error = error, .path = source.path,
                     .rest = arena_string(arena, source.text)};
    Words known = template->words;
    for (char *line; (line = next_statement(&parser)) != NULL;) {
        if (!*line)
            continue;
        Word word = {trimmed(strsep(&line, "="))};
        if (!line)
            return fault(&parser, "a line is KEY = WORDS");
        if (known.count && !words_find(known, word.key) &&
            strncmp(word.key, "name.", strlen("name.")) != 0)
            return fault(&parser, "there is no word \"%.40s\"", word.key);
        const char *text = trimmed(line);
        if (!parse_phrase(&parser, &text, false, &word.phrase))
            return false;
        LIST_PUSH(arena, template->words, word);
    }
    return true;
}
