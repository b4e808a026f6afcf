/* Latin text, which is nearly all of a bill, is set from a table of glyphs. Any other line goes to
 * Pango, which shapes it, orders it and finds fonts for it, and is not started until then. */
#include "documents/page/lettering.h"

#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
    LATIN_END = 0x250, /* no letter before this joins, stacks or runs from the right */
    GLYPHS_AT_ONCE = 256,
    LAYOUTS_KEPT = 512,
    POINTS_AN_INCH = 72,
};

static const double BASELINE = 0.78; /* of the leading */

static const struct {
    const char *family;
    bool bold;
    double size;
    double leading;
} FACES[FACE_COUNT] = {
    [FACE_BODY] = {"DejaVu Sans", false, 8.5, 11.2},
    [FACE_BOLD] = {"DejaVu Sans", true, 8.5, 11.2},
    [FACE_SMALL] = {"DejaVu Sans", false, 7.2, 9.4},
    [FACE_TINY] = {"DejaVu Sans", false, 5.4, 7.5},
    [FACE_HEADING] = {"DejaVu Sans", true, 9.5, 12.5},
    [FACE_TITLE] = {"DejaVu Sans", true, 14, 18.5},
    [FACE_FIXED] = {"DejaVu Sans Mono", false, 8.5, 11.2},
    [FACE_ADDRESS] = {"DejaVu Sans", false, 9, 10},
    [FACE_OCR] = {"OCRA", false, 10.07, 12}, /* ten digits to the inch */
};

typedef struct {
    bool known;
    unsigned long index; /* 0: the font lacks it */
    double advance;
} Glyph;

struct Lettering {
    cairo_t *cairo;
    cairo_scaled_font_t *fonts[FACE_COUNT]; /* each is loaded when it is first used */
    Glyph glyphs[FACE_COUNT][LATIN_END];
    PangoFontMap *font_map;
    PangoContext *context;
    GHashTable *layouts[FACE_COUNT]; /* by their text */
    Error warning;
};

static int open_count;
static bool pango_has_run;

Lettering *lettering_create(cairo_t *cairo) {
    Lettering *lettering = calloc(1, sizeof *lettering);
    if (!lettering)
        abort();
    open_count++;
    lettering->cairo = cairo;
    return lettering;
}

double lettering_leading(Face face) {
    return FACES[face].leading;
}

static bool is_installed(const char *family) {
    FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);
    FcFontSet *found = FcFontList(NULL, pattern, NULL);
    bool any = found && found->nfont > 0;
    if (found)
        FcFontSetDestroy(found);
    FcPatternDestroy(pattern);
    return any;
}

static cairo_scaled_font_t *font_of(Lettering *lettering, Face face) {
    if (lettering->fonts[face])
        return lettering->fonts[face];
    cairo_select_font_face(lettering->cairo, FACES[face].family, CAIRO_FONT_SLANT_NORMAL,
                           FACES[face].bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(lettering->cairo, FACES[face].size);
    lettering->fonts[face] = cairo_scaled_font_reference(cairo_get_scaled_font(lettering->cairo));
    if (face == FACE_OCR && !is_installed(FACES[face].family))
        error_set(&lettering->warning, ERROR_INPUT,
                  "A bank cannot read the scan line until fonts-ocr-a is installed.");
    return lettering->fonts[face];
}

static const Glyph *glyph_of(Lettering *lettering, Face face, int32_t code) {
    Glyph *glyph = &lettering->glyphs[face][code];
    if (glyph->known)
        return glyph;
    uint8_t text[5] = {0};
    cairo_glyph_t *found = NULL;
    cairo_text_extents_t extents = {0};
    int count = 0;
    utf8proc_encode_char(code, text);
    cairo_scaled_font_text_to_glyphs(font_of(lettering, face), 0, 0, (const char *)text, -1, &found,
                                     &count, NULL, NULL, NULL);
    cairo_scaled_font_glyph_extents(font_of(lettering, face), found, count, &extents);
    *glyph = (Glyph){true, count == 1 ? found->index : 0, extents.x_advance};
    cairo_glyph_free(found);
    return glyph;
}

/* Moves `text` past its first character. NULL if that needs Pango. */
static const Glyph *next_glyph(Lettering *lettering, Face face, const char **text) {
    int32_t code = (unsigned char)**text;
    utf8proc_ssize_t length = code < 0x80 ? 1 : utf8proc_iterate((const uint8_t *)*text, -1, &code);
    if (length <= 0 || code >= LATIN_END)
        return NULL;
    const Glyph *glyph = glyph_of(lettering, face, code);
    *text += length;
    return glyph->index ? glyph : NULL;
}

static void start_pango(Lettering *lettering) {
    pango_has_run = true;
    lettering->font_map = pango_cairo_font_map_new();
    lettering->context = pango_font_map_create_context(lettering->font_map);
    pango_cairo_context_set_resolution(lettering->context, POINTS_AN_INCH);
    pango_cairo_update_context(lettering->cairo, lettering->context);
    pango_context_set_base_dir(lettering->context, PANGO_DIRECTION_LTR);
    pango_context_set_round_glyph_positions(lettering->context, false);
    for (Face face = FACE_BODY; face < FACE_COUNT; face++)
        lettering->layouts[face] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
}

/* The page reads from the left, whichever way a name at the start of a line runs. */
static PangoLayout *shape(Lettering *lettering, Face face, const char *text) {
    PangoLayout *layout = pango_layout_new(lettering->context);
    PangoFontDescription *font = pango_font_description_new();
    char *families = g_strjoin(",", FACES[face].family, FACES[FACE_BODY].family, NULL);
    pango_font_description_set_family(font, families);
    g_free(families);
    pango_font_description_set_weight(font,
                                      FACES[face].bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(font, FACES[face].size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_auto_dir(layout, false);
    pango_layout_set_single_paragraph_mode(layout, true);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

/* It lasts until the next call. */
static PangoLayout *layout_of(Lettering *lettering, Face face, const char *text, size_t length) {
    if (!lettering->context)
        start_pango(lettering);
    GHashTable *layouts = lettering->layouts[face];
    char *key = g_utf8_make_valid(text, (gssize)length);
    PangoLayout *layout = g_hash_table_lookup(layouts, key);
    if (layout) {
        g_free(key);
        return layout;
    }
    if (g_hash_table_size(layouts) == LAYOUTS_KEPT)
        g_hash_table_remove_all(layouts);
    layout = shape(lettering, face, key);
    g_hash_table_insert(layouts, key, layout);
    return layout;
}

double lettering_width(Lettering *lettering, Face face, const char *text, size_t length) {
    double width = 0;
    for (const char *at = text; at < text + length;) {
        const Glyph *glyph = next_glyph(lettering, face, &at);
        if (!glyph) {
            int units = 0;
            pango_layout_get_size(layout_of(lettering, face, text, length), &units, NULL);
            return pango_units_to_double(units);
        }
        width += glyph->advance;
    }
    return width;
}

static void draw_shaped(Lettering *lettering, Face face, const char *text, double x, double y) {
    PangoLayout *layout = layout_of(lettering, face, text, strlen(text));
    if (!lettering->warning.code && pango_layout_get_unknown_glyphs_count(layout))
        error_set(&lettering->warning, ERROR_INPUT, "No font here can print \"%s\".",
                  pango_layout_get_text(layout));
    cairo_move_to(lettering->cairo, x, y);
    pango_cairo_show_layout_line(lettering->cairo, pango_layout_get_line_readonly(layout, 0));
    cairo_new_path(lettering->cairo);
}

void lettering_draw(Lettering *lettering, Face face, const char *text, double x, double y) {
    cairo_glyph_t glyphs[GLYPHS_AT_ONCE];
    double baseline = y + FACES[face].leading * BASELINE;
    double pen = x;
    int count = 0;
    for (const char *at = text; *at; count++) {
        const Glyph *glyph = count < GLYPHS_AT_ONCE ? next_glyph(lettering, face, &at) : NULL;
        if (!glyph) {
            draw_shaped(lettering, face, text, x, baseline);
            return;
        }
        glyphs[count] = (cairo_glyph_t){glyph->index, pen, baseline};
        pen += glyph->advance;
    }
    cairo_set_scaled_font(lettering->cairo, font_of(lettering, face));
    cairo_show_glyphs(lettering->cairo, glyphs, count);
}

const char *lettering_warning(const Lettering *lettering) {
    return lettering->warning.code ? lettering->warning.message : NULL;
}

void lettering_destroy(Lettering *lettering) {
    for (Face face = FACE_BODY; face < FACE_COUNT; face++) {
        cairo_scaled_font_destroy(lettering->fonts[face]);
        if (lettering->layouts[face])
            g_hash_table_destroy(lettering->layouts[face]);
    }
    g_clear_object(&lettering->context);
    g_clear_object(&lettering->font_map);
    free(lettering);
    /* A desk prints seldom, and should not hold the fonts in between. But Pango has threads of its
     * own that may still be using them. */
    if (--open_count == 0 && !pango_has_run) {
        cairo_debug_reset_static_data();
        FcFini();
    }
}
