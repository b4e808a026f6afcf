#pragma once

/* Measuring and drawing one line of text in any script, in points. */

#include <cairo.h>

#include "documents/page/layout.h"

typedef struct Lettering Lettering;

/* Destroy it after the context and its surface: the last one to go lets go of the fonts. */
Lettering *lettering_create(cairo_t *cairo);
void lettering_destroy(Lettering *lettering);

/* From one line to the next, and the width of `length` bytes of text, in points. */
double lettering_leading(Face face);
double lettering_width(Lettering *lettering, Face face, const char *text, size_t length);
/* In the context's ink, with the top left of the line at that place. */
void lettering_draw(Lettering *lettering, Face face, const char *text, double x, double y);
/* What has been drawn without the font that it needs, or NULL. */
const char *lettering_warning(const Lettering *lettering);
