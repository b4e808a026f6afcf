/* Marks on Letter pages. */
#include <cairo-pdf.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "documents/page/lettering.h"

/* In points. */
enum {
    PAGE_WIDTH = 612,
    PAGE_HEIGHT = 792,
    SIDE = 45,
    TOP = 32,
    FOOT = 44,
    BODY_WIDTH = PAGE_WIDTH - 2 * SIDE,
    BODY_HEIGHT = PAGE_HEIGHT - TOP - FOOT,
    STUB_FOOT = 20,
    TEAR_ROOM = 14,
    FOOTER_ROOM = 14,
    ROLL_WIDTH = 227,
    ROLL_MARGIN = 11,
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
    Lettering *lettering;
};

static double width_of(Medium *medium, Face face, const char *text, size_t length) {
    return lettering_width(((Pdf *)medium)->lettering, face, text, length);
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
    pdf->medium = (Medium){false, width_of, .space = 7, .gutter = 9, .left = SIDE, .top = TOP};
    pdf->file = file;
    pdf->surface = cairo_pdf_surface_create_for_stream(write_bytes, pdf, PAGE_WIDTH, PAGE_HEIGHT);
    cairo_pdf_surface_set_metadata(pdf->surface, CAIRO_PDF_METADATA_CREATOR, "meterdesk");
    pdf->cairo = cairo_create(pdf->surface);
    pdf->lettering = lettering_create(pdf->cairo);
    for (Face face = FACE_BODY; face < FACE_COUNT; face++)
        pdf->medium.leading[face] = lettering_leading(face);
    return pdf;
}

/* Rectangles of one ink that follow one another are filled together, which is much faster. */
static void draw(Pdf *pdf, const Mark *mark, const Mark *next, double left, double top) {
    cairo_t *cairo = pdf->cairo;
    cairo_set_source_rgb(cairo, INKS[mark->ink][0], INKS[mark->ink][1], INKS[mark->ink][2]);
    if (mark->text) {
        lettering_draw(pdf->lettering, mark->face, mark->text, left + mark->x, top + mark->y);
        return;
    }
    cairo_rectangle(cairo, left + mark->x, top + mark->y, mark->width, mark->height);
    if (!next || next->text || next->ink != mark->ink)
        cairo_fill(cairo);
}

/* The marks that start from `from` and before `to`, with `from` at `top`. */
static void draw_part(Pdf *pdf, const Galley *galley, double from, double to, double top) {
    const Mark *held = NULL;
    EACH (mark, galley->marks) {
        if (mark->y < from || mark->y >= to)
            continue;
        if (held)
            draw(pdf, held, mark, SIDE, top - from);
        held = mark;
    }
    if (held)
        draw(pdf, held, NULL, SIDE, top - from);
}

static void draw_stub(Pdf *pdf, const Galley *stub, double top) {
    static const double DASHES[] = {5, 4};
    cairo_t *cairo = pdf->cairo;
    cairo_set_source_rgb(cairo, INKS[INK_GREY][0], INKS[INK_GREY][1], INKS[INK_GREY][2]);
    cairo_set_dash(cairo, DASHES, COUNT_OF(DASHES), 0);
    cairo_set_line_width(cairo, 0.5);
    cairo_move_to(cairo, SIDE, top - TEAR_ROOM / 2.0);
    cairo_rel_line_to(cairo, BODY_WIDTH, 0);
    cairo_stroke(cairo);
    draw_part(pdf, stub, 0, stub->y, top);
}

static void draw_footer(Pdf *pdf, Arena *arena, const char *text, const char *page, double top) {
    Galley footer = {arena, &pdf->medium};
    galley_write(&footer, (Frame){0, BODY_WIDTH - SIDE}, (Setting){FACE_SMALL, INK_GREY}, text);
    footer.y = 0;
    galley_write(&footer, (Frame){0, BODY_WIDTH}, (Setting){FACE_SMALL, INK_GREY, ALIGN_RIGHT},
                 page);
    draw_part(pdf, &footer, 0, FOOT, top);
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

/* A stub has the foot of the first page to itself, so the footer goes above it there. */
void pdf_add_pages(Pdf *pdf, Arena *arena, const Filled *filled) {
    Galley body = layout(arena, &pdf->medium, filled->body, BODY_WIDTH);
    Galley stub = layout(arena, &pdf->medium, filled->stub, BODY_WIDTH);
    double stub_top = PAGE_HEIGHT - STUB_FOOT - stub.y;
    double room = stub.marks.count ? stub_top - TEAR_ROOM - FOOTER_ROOM - TOP : BODY_HEIGHT;
    LIST(double) ends = {0};
    LIST_PUSH(arena, ends, page_end(&body, 0, room > 0 ? room : 0));
    while (*LIST_LAST(ends) < body.y) {
        double end = page_end(&body, *LIST_LAST(ends), BODY_HEIGHT);
        LIST_PUSH(arena, ends, end);
    }
    for (int page = 0; page < ends.count; page++) {
        draw_part(pdf, &body, page ? ends.items[page - 1] : 0, ends.items[page], TOP);
        draw_footer(pdf, arena, filled->footer,
                    arena_format(arena, "%d / %d", page + 1, ends.count),
                    TOP + (page ? BODY_HEIGHT : room) + pdf->medium.space);
        if (page == 0 && stub.marks.count)
            draw_stub(pdf, &stub, stub_top);
        cairo_show_page(pdf->cairo);
    }
}

void pdf_add_roll(Pdf *pdf, Arena *arena, const char *text) {
    double y = 0;
    double height = 2 * ROLL_MARGIN;
    for (const char *at = text; *at; at++)
        height += *at == '\n' ? lettering_leading(FACE_FIXED) : 0;
    cairo_pdf_surface_set_size(pdf->surface, ROLL_WIDTH, height);
    for (char *line, *rest = arena_string(arena, text); (line = strsep(&rest, "\n")) != NULL;) {
        draw(pdf, &(Mark){.y = y, .face = FACE_FIXED, .text = line}, NULL, ROLL_MARGIN,
             ROLL_MARGIN);
        y += lettering_leading(FACE_FIXED);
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

const char *pdf_warning(const Pdf *pdf) {
    return lettering_warning(pdf->lettering);
}

void pdf_destroy(Pdf *pdf) {
    if (!pdf)
        return;
    cairo_destroy(pdf->cairo);
    cairo_surface_destroy(pdf->surface);
    lettering_destroy(pdf->lettering);
    free(pdf);
}
