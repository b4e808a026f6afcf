#pragma once

/* Blocks become marks on one long galley, the same way for text (in cells) as for PDF (in points).
 */

#include "documents/page/text.h"
#include "documents/template/template.h"

typedef enum {
    FACE_BODY,
    FACE_BOLD,
    FACE_SMALL,
    FACE_TINY,
    FACE_HEADING,
    FACE_TITLE,
    FACE_FIXED,
    FACE_ADDRESS,
    FACE_OCR,
    FACE_COUNT,
} Face;

typedef enum { INK_BLACK, INK_GREY, INK_ACCENT, INK_TINT, INK_PALE, INK_WARNING } Ink;

typedef struct Medium {
    bool is_text;
    /* Of the first `length` bytes, set as one line. */
    double (*width)(struct Medium *medium, Face face, const char *text, size_t length);
    double leading[FACE_COUNT];
    double space;  /* between paragraphs */
    double gutter; /* between columns */
    double left;   /* where the galley starts on its page */
    double top;
} Medium;

/* A line of text, or with none a filled rectangle. Plain text has only the former. */
typedef struct {
    double x;
    double y; /* of its top */
    double width;
    double height;
    Ink ink;
    Face face;
    const char *text;
} Mark;

typedef struct {
    Arena *arena;
    Medium *medium;
    LIST(Mark) marks;
    LIST(double) breaks; /* where a page may end, in order */
    double y;
    int keeping;  /* how many groups that stay on one page are open */
    double space; /* owed before whatever comes next */
    bool at_top;  /* of a group, or under a heading, where no space is owed and no page ends */
} Galley;

typedef struct {
    double x;
    double width;
} Frame;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Align;

typedef struct {
    Face face;
    Ink ink;
    Align align;
} Setting;

/* layout.c */

/* Sets the blocks in one column of that width, with no page breaks. */
Galley layout(Arena *arena, Medium *medium, Blocks blocks, double width);
/* In the medium's own units: cells or points. */
double medium_width(Medium *medium, Face face, const char *text);
/* Wraps the text from the galley's foot downwards. */
void galley_write(Galley *galley, Frame frame, Setting setting, const char *text);
void galley_fill(Galley *galley, Frame frame, double y, double height, Ink ink);
const char *repeated(Arena *arena, char character, double count);

/* chart.c, barcode.c and envelope.c */

/* Each draws at the galley's present height, and moves it down. */
void layout_chart(Galley *galley, Frame frame, const Block *block);
void layout_barcode(Galley *galley, Frame frame, const char *text);
/* A lockbox's scan line, in a clear band of its own. */
void layout_ocr(Galley *galley, Frame frame, const char *text);
/* The block's lines where a #10 envelope's window shows them, with nothing else behind it. */
void layout_window(Galley *galley, Frame frame, const Block *block);

/* plain.c */

/* The document as lines of at most that many cells. */
const char *plain_text(Arena *arena, const Filled *filled, int columns);

/* pdf.c */

typedef struct Pdf Pdf;

/* Writes to `file`, which stays the caller's. */
Pdf *pdf_create(FILE *file);
/* Starts a new page for the document. */
void pdf_add_pages(Pdf *pdf, Arena *arena, const Filled *filled);
/* One page of receipt roll, as long as the text. */
void pdf_add_roll(Pdf *pdf, Arena *arena, const char *text);
/* Whether all is well so far. With `ending`, it first writes the rest of the file. */
bool pdf_check(Pdf *pdf, bool ending, Error *error);
/* What the fonts here could not print as it should be, or NULL. */
const char *pdf_warning(const Pdf *pdf);
void pdf_destroy(Pdf *pdf);
