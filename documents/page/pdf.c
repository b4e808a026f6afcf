/* Marks on Letter pages, by cairo alone: linking pango would slow every start of the program. */
#include <cairo-pdf.h>
#include <errno.h>
#include <fontconfig/fontconfig.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "documents/page/layout.h"

/* In points. */
enum {
    PAGE_WIDTH = 612,
    PAGE_HEIGHT = 792,
    SIDE = 45,
    TOP = 32,
    FOOT = 44,
    BODY_WIDTH = PAGE_WIDTH - 2 * SIDE,
    BODY_HEIGHT = PAGE_HEIGHT - TOP - FOOT,
    TEAR_ROOM = 16,
    ROLL_WIDTH = 227,
    ROLL_MARGIN = 11,
};

enum { CODES_CACHED = 256 };

static const struct {
    const char *family;
    cairo_font_weight_t weight;
    double size;
    double leading;
} FACES[FACE_COUNT] = {
    [FACE_BODY] = {"DejaVu Sans", CAIRO_FONT_WEIGHT_NORMAL, 8.5, 11.2},
    [FACE_BOLD] = {"DejaVu Sans", CAIRO_FONT_WEIGHT_BOLD, 8.5, 11.2},
    [FACE_SMALL] = {"DejaVu Sans", CAIRO_FONT_WEIGHT_NORMAL, 7.2, 9.4},
    [FACE_TINY] = {"DejaVu Sans", CAIRO_FONT_WEIGHT_NORMAL, 5.4, 7.5},
    [FACE_HEADING] = {"DejaVu Sans", CAIRO_FONT_WEIGHT_BOLD, 9.5, 12.5},
    [FACE_TITLE] = {"DejaVu Sans", CAIRO_FONT_WEIGHT_BOLD, 14, 18.5},
    [FACE_FIXED] = {"DejaVu Sans Mono", CAIRO_FONT_WEIGHT_NORMAL, 8.5, 11.2},
};

static const double INKS[][3] = {
    [INK_BLACK] = {0, 0, 0},           [INK_GREY] = {0.36, 0.38, 0.41},
    [INK_ACCENT] = {0.07, 0.25, 0.45}, [INK_TINT] = {0.62, 0.72, 0.83},
    [INK_PALE] = {0.92, 0.95, 0.98},   [INK_WARNING] = {0.70, 0.11, 0.09},
};

struct Pdf {
    Medium medium;
    FILE *file;
    int write_errno;
    cairo_surface_t *surface;
    cairo_t *cairo;
    cairo_scaled_font_t *fonts[FACE_COUNT];
    double advances[FACE_COUNT][CODES_CACHED];
};

static int open_count;

static double advance(Medium *medium, Face face, int32_t code) {
    Pdf *pdf = (Pdf *)medium;
    if (code < CODES_CACHED && pdf->advances[face][code] > 0)
        return pdf->advances[face][code];
    uint8_t text[5] = {0};
    cairo_text_extents_t extents;
    utf8proc_encode_char(code, text);
    cairo_scaled_font_text_extents(pdf->fonts[face], (const char *)text, &extents);
    if (code < CODES_CACHED)
        pdf->advances[face][code] = extents.x_advance;
    return extents.x_advance;
}

static cairo_status_t write_bytes(void *context, const unsigned char *data, unsigned length) {
    Pdf *pdf = context;
    if (fwrite(data, 1, length, pdf->file) == length)
        return CAIRO_STATUS_SUCCESS;
    pdf->write_errno = errno;
    return CAIRO_STATUS_WRITE_ERROR;
}

Pdf *pdf_create(FILE *file) {
    Pdf *pdf = calloc(1, sizeof *pdf);
    if (!pdf)
        abort();
    open_count++;
    pdf->medium = (Medium){false, advance, .space = 8, .gutter = 9};
    pdf->file = file;
    pdf->surface = cairo_pdf_surface_create_for_stream(write_bytes, pdf, PAGE_WIDTH, PAGE_HEIGHT);
    cairo_pdf_surface_set_metadata(pdf->surface, CAIRO_PDF_METADATA_CREATOR, "meterdesk");
    pdf->cairo = cairo_create(pdf->surface);
    for (int face = 0; face < FACE_COUNT; face++) {
        cairo_select_font_face(pdf->cairo, FACES[face].family, CAIRO_FONT_SLANT_NORMAL,
                               FACES[face].weight);
        cairo_set_font_size(pdf->cairo, FACES[face].size);
        pdf->fonts[face] = cairo_scaled_font_reference(cairo_get_scaled_font(pdf->cairo));
        pdf->medium.leading[face] = FACES[face].leading;
    }
    return pdf;
}

static void draw(Pdf *pdf, const Mark *mark, double left, double top) {
    cairo_t *cairo = pdf->cairo;
    cairo_set_source_rgb(cairo, INKS[mark->ink][0], INKS[mark->ink][1], INKS[mark->ink][2]);
    if (!mark->text) {
        cairo_rectangle(cairo, left + mark->x, top + mark->y, mark->width, mark->height);
        cairo_fill(cairo);
        return;
    }
    cairo_set_scaled_font(cairo, pdf->fonts[mark->face]);
    cairo_move_to(cairo, left + mark->x, top + mark->y + FACES[mark->face].leading * 0.78);
    cairo_show_text(cairo, mark->text);
    cairo_new_path(cairo);
}

/* The marks that start from `from` and before `to`, with `from` at `top`. */
static void draw_part(Pdf *pdf, const Galley *galley, double from, double to, double top) {
    EACH (mark, galley->marks)
        if (mark->y >= from && mark->y < to)
            draw(pdf, mark, SIDE, top - from);
}

static void draw_stub(Pdf *pdf, const Galley *stub) {
    double top = TOP + BODY_HEIGHT - stub->y;
    for (int x = 0; x < BODY_WIDTH; x += 9)
        draw(pdf, &(Mark){x, -TEAR_ROOM / 2.0, 5, 0.5, INK_GREY}, SIDE, top);
    draw_part(pdf, stub, 0, stub->y, top);
}

static void draw_footer(Pdf *pdf, Arena *arena, const char *text, int page, int pages) {
    Galley footer = {arena, &pdf->medium};
    galley_write(&footer, (Frame){0, BODY_WIDTH - SIDE}, (Setting){FACE_SMALL, INK_GREY}, text);
    footer.y = 0;
    galley_write(&footer, (Frame){0, BODY_WIDTH}, (Setting){FACE_SMALL, INK_GREY, ALIGN_RIGHT},
                 arena_format(arena, "%d / %d", page, pages));
    draw_part(pdf, &footer, 0, FOOT, TOP + BODY_HEIGHT + pdf->medium.space);
}

/* A group that is too tall for any page is cut where the page is full. */
static double page_end(const Galley *galley, double from, double room) {
    double end = from + room;
    if (galley->y <= end)
        return galley->y;
    EACH (at, galley->breaks)
        if (*at > from && *at <= from + room)
            end = *at;
    return end;
}

void pdf_add_pages(Pdf *pdf, Arena *arena, const Filled *filled) {
    Galley body = layout(arena, &pdf->medium, filled->body, BODY_WIDTH);
    Galley stub = layout(arena, &pdf->medium, filled->stub, BODY_WIDTH);
    double room = BODY_HEIGHT - (stub.marks.count ? stub.y + TEAR_ROOM : 0);
    LIST(double) ends = {0};
    LIST_PUSH(arena, ends, page_end(&body, 0, room > 0 ? room : 0));
    while (*LIST_LAST(ends) < body.y) {
        double end = page_end(&body, *LIST_LAST(ends), BODY_HEIGHT);
        LIST_PUSH(arena, ends, end);
    }
    for (int page = 0; page < ends.count; page++) {
        draw_part(pdf, &body, page ? ends.items[page - 1] : 0, ends.items[page], TOP);
        if (page == 0 && stub.marks.count)
            draw_stub(pdf, &stub);
        draw_footer(pdf, arena, filled->footer, page + 1, ends.count);
        cairo_show_page(pdf->cairo);
    }
}

static bool has_glyph(Pdf *pdf, Face face, const char *character) {
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    cairo_scaled_font_text_to_glyphs(pdf->fonts[face], 0, 0, character, -1, &glyphs, &count, NULL,
                                     NULL, NULL);
    bool found = count > 0 && glyphs[0].index != 0;
    cairo_glyph_free(glyphs);
    return found;
}

/* The fixed font lacks letters that the other has, such as many of Vietnamese. */
static void draw_in_cells(Pdf *pdf, Arena *arena, const char *line, double y) {
    double cell = advance(&pdf->medium, FACE_FIXED, ' ');
    Mark mark = {.y = y};
    int32_t code;
    for (utf8proc_ssize_t length;
         *line && (length = utf8proc_iterate((const uint8_t *)line, -1, &code)) > 0;
         line += length) {
        mark.text = arena_text(arena, line, (size_t)length);
        mark.face = has_glyph(pdf, FACE_FIXED, mark.text) ? FACE_FIXED : FACE_BODY;
        draw(pdf, &mark, ROLL_MARGIN, ROLL_MARGIN);
        mark.x += cell * utf8proc_charwidth(code);
    }
}

void pdf_add_roll(Pdf *pdf, Arena *arena, const char *text) {
    double y = 0;
    double height = 2 * ROLL_MARGIN;
    for (const char *at = text; *at; at++)
        height += *at == '\n' ? FACES[FACE_FIXED].leading : 0;
    cairo_pdf_surface_set_size(pdf->surface, ROLL_WIDTH, height);
    for (char *line, *rest = arena_string(arena, text); (line = strsep(&rest, "\n")) != NULL;) {
        draw_in_cells(pdf, arena, line, y);
        y += FACES[FACE_FIXED].leading;
    }
    cairo_show_page(pdf->cairo);
}

bool pdf_check(Pdf *pdf, bool ending, Error *error) {
    cairo_status_t status = cairo_status(pdf->cairo);
    if (ending)
        cairo_surface_finish(pdf->surface);
    status = status ? status : cairo_surface_status(pdf->surface);
    return (!status && !pdf->write_errno) ||
           FAIL(error, ERROR_STORE, "cannot make the PDF: %s",
                pdf->write_errno ? strerror(pdf->write_errno) : cairo_status_to_string(status));
}

void pdf_destroy(Pdf *pdf) {
    if (!pdf)
        return;
    for (int face = 0; face < FACE_COUNT; face++)
        cairo_scaled_font_destroy(pdf->fonts[face]);
    cairo_destroy(pdf->cairo);
    cairo_surface_destroy(pdf->surface);
    free(pdf);
    /* A desk prints seldom, and should not hold the fonts in between. */
    if (--open_count == 0) {
        cairo_debug_reset_static_data();
        FcFini();
    }
}
