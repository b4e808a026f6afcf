/* Filling a template with a document's values. */
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "documents/template/template.h"

/* A word may name a field that is another word, but not for ever. */
enum { WORDS_DEEP_MAX = 4 };

typedef struct Context {
    const Values *values;
    const struct Context *outer;
} Context;

typedef struct {
    Arena *arena;
    Words words;
    Values *set; /* by @set */
    Filled *filled;
    int depth;
} Filler;

const Word *words_find(Words words, const char *key) {
    for (int i = words.count - 1; i >= 0; i--)
        if (strcmp(words.items[i].key, key) == 0)
            return &words.items[i];
    return NULL;
}

static const Value *look_up(const Context *context, const char *name) {
    static const Value MISSING = {0};
    for (; context; context = context->outer) {
        const Value *value = values_find(context->values, name);
        if (value)
            return value;
    }
    return &MISSING;
}

static void write_text(Buffer *out, const char *text) {
    if (text && *text)
        buffer_append(out, text, strlen(text));
}

static void write_phrase(Filler *filler, const Context *context, Phrase phrase, Buffer *out);

static void write_word(Filler *filler, const Context *context, const char *key,
                       const char *otherwise, Buffer *out) {
    const Word *word = words_find(filler->words, key);
    if (!word || filler->depth == WORDS_DEEP_MAX) {
        write_text(out, otherwise);
        return;
    }
    filler->depth++;
    write_phrase(filler, context, word->phrase, out);
    filler->depth--;
}

static void write_date(Filler *filler, Date date, const char *style, Buffer *out) {
    Civil civil = date_civil(date);
    Values *parts = values_create(filler->arena);
    put_count(parts, "day", civil.day);
    put_count(parts, "year", civil.year);
    put_word(parts, "month", "month", choice_name(MONTH_NAMES, civil.month));
    put_word(parts, "mon", "mon", choice_name(MONTH_NAMES, civil.month));
    write_word(filler, &(Context){parts}, style, date_iso(date).text, out);
}

static void write_value(Filler *filler, const Context *context, const Value *value,
                        const char *style, Buffer *out) {
    if (value->kind == VALUE_DATE)
        write_date(filler, value->date, style, out);
    else if (value->kind == VALUE_WORD)
        write_word(filler, context, value->text, strchr(value->text, '.') + 1, out);
    else if (value->kind == VALUE_NAME)
        write_word(filler, context, arena_format(filler->arena, "name.%s", value->text),
                   value->text, out);
    else
        write_text(out, value->text);
}

/* What is in brackets is taken back unless all its fields hold. */
static void write_phrase(Filler *filler, const Context *context, Phrase phrase, Buffer *out) {
    size_t opened_at = 0;
    bool holds = true;
    EACH (token, phrase) {
        if (token->kind == TOKEN_TEXT) {
            write_text(out, token->text);
        } else if (token->kind == TOKEN_FIELD) {
            const Value *value = look_up(context, token->text);
            holds &= value->holds;
            write_value(filler, context, value, token->style, out);
        } else if (token->kind == TOKEN_OPEN) {
            opened_at = out->size;
            holds = true;
        } else if (!holds) {
            out->size = opened_at;
        }
    }
}

/* An accent is made one with its letter where it can be, so that the text needs no shaping. */
static const char *finished(Arena *arena, const Buffer *out) {
    char *text = arena_text(arena, (const char *)out->data, out->size);
    bool ascii = true;
    text += strspn(text, " ");
    for (size_t end = strlen(text); end && text[end - 1] == ' '; end--)
        text[end - 1] = '\0';
    for (char *at = text; *at; at++) {
        ascii &= (unsigned char)*at < 0x80;
        if (*at == '\t')
            *at = ' ';
    }
    text_make_printable(text);
    char *composed = ascii ? NULL : (char *)utf8proc_NFC((const uint8_t *)text);
    const char *kept = composed ? arena_string(arena, composed) : text;
    free(composed);
    return kept;
}

static const char *phrase_text(Filler *filler, const Context *context, Phrase phrase) {
    Buffer out = {.arena = filler->arena};
    write_phrase(filler, context, phrase, &out);
    return finished(filler->arena, &out);
}

static const char *filled_field(Filler *filler, const Context *context, const char *name) {
    Token token = {TOKEN_FIELD, name, "date.chart"};
    return phrase_text(filler, context, (Phrase){&token, 1});
}

static void fill_nodes(Filler *filler, const Context *context, Nodes nodes, Blocks *blocks);

static void add_block(Filler *filler, const Context *context, const Node *node, Blocks *blocks) {
    Block *block = ARENA_NEW(filler->arena, Block);
    *block = (Block){node->tag, .columns = node->columns};
    EACH (cell, node->cells)
        block->cells[block->count++] = phrase_text(filler, context, *cell);
    if (node->tag == TAG_CHART) {
        EACH (item, look_up(context, node->field)->items) {
            Context inner = {*item, context};
            bool estimated = look_up(&inner, "estimated")->holds;
            const char *figure = arena_format(
                filler->arena, "%s%s", filled_field(filler, &inner, "usage"), estimated ? "*" : "");
            LIST_PUSH(filler->arena, block->bars,
                      (Bar){filled_field(filler, &inner, "on"), figure,
                            look_up(&inner, "usage")->number, estimated});
        }
    }
    fill_nodes(filler, context, node->first, &block->first);
    fill_nodes(filler, context, node->second, &block->second);
    if (block->count != 1 || *block->cells[0])
        LIST_PUSH(filler->arena, *blocks, block);
}

/* An address is a paragraph for each of its lines. */
static void add_address(Filler *filler, const char *text, Blocks *blocks) {
    PostalAddress address = postal_address(filler->arena, text);
    EACH (line, address.lines) {
        Block *block = ARENA_NEW(filler->arena, Block);
        *block = (Block){TAG_TEXT, 1, {*line}};
        LIST_PUSH(filler->arena, *blocks, block);
    }
}

static void fill_node(Filler *filler, const Context *context, const Node *node, Blocks *blocks) {
    switch (node->tag) {
    case TAG_IF:
        fill_nodes(filler, context,
                   look_up(context, node->field)->holds != node->negated ? node->first
                                                                         : node->second,
                   blocks);
        break;
    case TAG_EACH:
        EACH (item, look_up(context, node->field)->items)
            fill_nodes(filler, &(Context){*item, context}, node->first, blocks);
        break;
    case TAG_INCLUDE:
        fill_nodes(filler, context, node->first, blocks);
        break;
    case TAG_STUB:
        fill_nodes(filler, context, node->first, &filler->filled->stub);
        break;
    case TAG_SET:
        put_text(filler->set, node->field, phrase_text(filler, context, node->cells.items[0]));
        break;
    case TAG_FOOTER:
        filler->filled->footer = phrase_text(filler, context, node->cells.items[0]);
        break;
    case TAG_ADDRESS:
        add_address(filler, phrase_text(filler, context, node->cells.items[0]), blocks);
        break;
    case TAG_COLUMNS:
        break;
    default:
        add_block(filler, context, node, blocks);
        break;
    }
}

static void fill_nodes(Filler *filler, const Context *context, Nodes nodes, Blocks *blocks) {
    EACH (node, nodes)
        fill_node(filler, context, *node, blocks);
}

static bool field_has(const Context *context, const char *name, const char *part) {
    const char *text = look_up(context, name)->text;
    return text && strstr(text, part);
}

/* By what the built-in letterhead says, which may have been written out and never edited. */
static bool is_made_up(const Context *context) {
    return field_has(context, "office_address", "100 Example Street") ||
           (!look_up(context, "office")->holds &&
            field_has(context, "office_phone", "800-555-0100"));
}

static const Values *letterhead_values(Arena *arena, const Letterhead *letterhead) {
    Values *values = values_create(arena);
    if (!letterhead)
        return values;
    if (letterhead->utility)
        put_text(values, "utility", letterhead->utility);
    put_text(values, "office_address", letterhead->address);
    put_text(values, "office_phone", letterhead->phone);
    put_text(values, "remit_address", letterhead->remit_address);
    return values;
}

static const char *message_of(const Document *document) {
    const BillMessage *message = document->message;
    if (!message)
        return NULL;
    return document->language == LANGUAGE_SPANISH ? text_or(message->spanish, message->text)
                                                  : message->text;
}

bool document_fill(Arena *arena, Templates *templates, const Document *document, bool narrow,
                   Filled *filled, Error *error) {
    const Template *template = template_load(templates, document, error);
    if (!template)
        return false;
    Filler filler = {arena, template->words, values_create(arena), filled};
    Context context = {letterhead_values(arena, document->letterhead),
                       &(Context){filler.set, &(Context){document->values}}};
    *filled = (Filled){.footer = ""};
    put_flag(filler.set, "narrow", narrow);
    put_text(filler.set, "message", message_of(document));
    put_word(filler.set, "training", "mark", document->training ? "training" : NULL);
    /* Here, so that no template can leave it out. */
    if (document->training) {
        Block *banner = ARENA_NEW(arena, Block);
        *banner = (Block){TAG_BANNER, 1, {filled_field(&filler, &context, "training")}};
        LIST_PUSH(arena, filled->body, banner);
    }
    fill_nodes(&filler, &context, template->nodes, &filled->body);
    filled->made_up_letterhead = !document->training && is_made_up(&context);
    return true;
}
