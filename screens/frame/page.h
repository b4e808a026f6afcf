#pragma once

/* Every screen is a page of rows. Scrolling and selection are shared. */

#include "screens/screens.h"

typedef struct Choice Choice;

/* What a row does when it is selected. Either function may be NULL. */
struct Choice {
    void (*enter)(App *app, const Choice *choice);
    void (*why)(App *app, const Choice *choice);
    const char *account;
    const char *text;
    int number;
    const void *data;
};

typedef struct {
    int column;
    int width;
    Style style;
    const char *text;
    bool fills; /* with `text`, a single character */
} Piece;

typedef struct {
    LIST(Piece) pieces;
    Choice choice;
} Row;

typedef struct {
    Arena *arena;
    int width;
    LIST(Row) rows;
    int pinned;     /* rows at the top that do not scroll */
    int cursor_row; /* -1: none */
    int cursor_column;
    const char *hints; /* pairs of a key and its meaning, all separated by | */
} Page;

/* Where the user is in a page. */
typedef struct {
    int selected; /* counting only rows with a choice */
    int top;      /* counting only rows that scroll */
    int height;   /* of the part that scrolls, when last drawn */
    bool moved;   /* the selection must be brought into sight */
    int pinned;   /* rows, when last drawn */
} Place;

/* Starts a new row, which later text goes on. */
void page_row(Page *page);
/* These add to the latest row. A width of 0 runs to the right margin. page_text returns the column
 * after its text. */
int page_text(Page *page, int column, int width, Style style, const char *format, ...)
    PRINTF_LIKE(5);
void page_right(Page *page, int end, Style style, const char *format, ...) PRINTF_LIKE(4);
void page_fill(Page *page, int column, int width, Style style, const char *glyph);
void page_choice(Page *page, Choice choice);
/* Starts on the latest row, and adds as many more as the text needs. */
void page_wrap(Page *page, int column, int width, Style style, const char *format, ...)
    PRINTF_LIKE(5);
/* These add a row of their own. `title` may be NULL. */
void page_rule(Page *page, const char *title);
void page_line(Page *page, Style style, const char *format, ...) PRINTF_LIKE(3);
/* Stops the rows so far from scrolling. */
void page_pin(Page *page);

/* Whether the row can be selected. */
bool row_has_choice(const Row *row);
/* The row that was last drawn `at` lines from the top, or -1. */
int page_row_at(const Page *page, const Place *place, int at);
/* Selects the row if it can be, and returns whether it already was. */
bool page_select(const Page *page, Place *place, int row);
/* NULL if the page has no choices. */
const Choice *page_selected(const Page *page, const Place *place);
/* Moves the selection, or scrolls. False if the key does neither. */
bool page_move(const Page *page, Place *place, Key key);
void page_draw(const Page *page, Place *place, Canvas *canvas, int first_row, int height);
