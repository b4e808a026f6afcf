/* Code 128, as libzint encodes it, with its text underneath. */
#include <zint.h>

#include "documents/page/layout.h"

enum { BARS_POINTS = 22, QUIET_MODULES = 10 };

/* Four dots at 300 to the inch. */
static const double MODULE_POINTS = 0.96;

static void draw_bars(Galley *galley, Frame frame, const struct zint_symbol *symbol) {
    double fitted = frame.width / (symbol->width + QUIET_MODULES);
    double module = fitted < MODULE_POINTS ? fitted : MODULE_POINTS;
    double scale = module * symbol->width / symbol->vector->width;
    for (const struct zint_vector_rect *bar = symbol->vector->rectangles; bar; bar = bar->next)
        galley_fill(galley, (Frame){frame.x + bar->x * scale, bar->width * scale}, galley->y,
                    BARS_POINTS, INK_BLACK);
    galley->y += BARS_POINTS + 1;
}

/* Text that Code 128 cannot hold has no bars, and is keyed by hand. */
void layout_barcode(Galley *galley, Frame frame, const char *text) {
    struct zint_symbol *symbol = galley->medium->is_text ? NULL : ZBarcode_Create();
    if (symbol) {
        symbol->symbology = BARCODE_CODE128;
        symbol->input_mode = UNICODE_MODE;
        symbol->show_hrt = 0;
        if (ZBarcode_Encode_and_Buffer_Vector(symbol, (const unsigned char *)text, 0, 0) == 0)
            draw_bars(galley, frame, symbol);
        ZBarcode_Delete(symbol);
    }
    galley_write(galley, frame, (Setting){FACE_SMALL}, text);
}
