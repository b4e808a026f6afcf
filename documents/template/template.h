#pragma once

/* Templates as they are read, and the blocks that filling one gives. docs/documents.md has the
 * syntax. Values are put in only after a template is parsed, so they can never be markup. */

#include "documents/template/values.h"

typedef enum {
    TAG_TEXT,
    TAG_BOLD,
    TAG_SMALL,
    TAG_TITLE,
    TAG_HEADING,
    TAG_ALERT,
    TAG_BANNER,
    TAG_HEAD,
    TAG_ROW,
    TAG_TOTAL,
    TAG_FIGURE,
    TAG_SIGN,
    TAG_BARCODE,
    TAG_OCR,
    TAG_ADDRESS,
    TAG_FOOTER,
    TAG_SET,
    TAG_SPACE,
    TAG_RULE,
    TAG_COLUMNS,
    TAG_CHART,
    TAG_INCLUDE,
    TAG_IF, /* this and the rest run to an @end */
    TAG_EACH,
    TAG_BOX,
    TAG_KEEP,
    TAG_BESIDE,
    TAG_STUB,
    TAG_WINDOW,
} Tag;

enum { CELLS_MAX = 8, WHOLE_PERCENT = 100 };

typedef struct {
    int count;
    int percent[CELLS_MAX];
    bool right[CELLS_MAX];
} Columns;

typedef struct {
    enum { TOKEN_TEXT, TOKEN_FIELD, TOKEN_OPEN, TOKEN_CLOSE } kind;
    const char *text;  /* or the field's name */
    const char *style; /* of a date */
} Token;

typedef LIST(Token) Phrase;
typedef struct Node Node;
typedef LIST(Node *) Nodes;

struct Node {
    Tag tag;
    LIST(Phrase) cells;
    const char *field;
    bool negated;
    Columns columns;
    Nodes first;
    Nodes second; /* after @else or @next */
};

typedef struct {
    const char *key;
    Phrase phrase;
} Word;

typedef LIST(Word) Words;

typedef struct Template {
    const char *name;
    const char *rulebook;
    Language language;
    Nodes nodes;
    Words words; /* of two with one key, the later counts */
} Template;

typedef struct {
    const char *path;
    const char *text;
} Source;

/* templates.c */

/* The document's template in its book and language, read once and kept. NULL if it is faulty. */
const Template *template_load(Templates *templates, const Document *document, Error *error);
/* The file of that name for the template's book and language. */
bool template_source(Templates *templates, const Template *template, const char *name,
                     Source *source, Error *error);

/* parse.c */

/* Reads the source into the template's nodes. An error gives the file and line. */
bool parse_template(Templates *templates, Template *template, Source source, Error *error);
/* Adds to the template's words. Once it has some, only their keys and names may be given. */
bool parse_words(Arena *arena, Template *template, Source source, Error *error);

/* vocabulary.c */

/* Whether the template, or (NULL) any, has this field. */
bool vocabulary_has(Arena *arena, const char *template, const char *field);

/* fill.c */

typedef struct {
    const char *label;
    const char *figure;
    int64_t size;
    bool estimated;
} Bar;

typedef struct Block Block;
typedef LIST(Block *) Blocks;

struct Block {
    Tag tag;
    int count;
    const char *cells[CELLS_MAX]; /* printable, and composed as far as Unicode allows */
    Columns columns;
    LIST(Bar) bars;
    Blocks first;
    Blocks second;
};

typedef struct {
    Blocks body;
    Blocks stub;
    const char *footer;
    bool made_up_letterhead; /* and yet it is not for training */
} Filled;

/* The last with that key, or NULL. */
const Word *words_find(Words words, const char *key);
/* Puts the document's values into its template. False if that cannot be loaded. */
bool document_fill(Arena *arena, Templates *templates, const Document *document, bool narrow,
                   Filled *filled, Error *error);
