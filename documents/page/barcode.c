/* Code 128 in code set B, with its text underneath. */
#include <string.h>

#include "documents/page/layout.h"

enum {
    START_B = 104,
    STOP = 106,
    CHECK_MODULUS = 103,
    SYMBOL_MODULES = 11,
    OTHER_MODULES = 11 + 11 + 13 + 2 * 10, /* start, check, stop and the quiet zones */
    BARS_POINTS = 26,
};

/* Four dots at 300 to the inch. */
static const double MODULE_POINTS = 0.96;

/* Each symbol's widths in modules: a bar, a space, a bar and so on. */
static const int SYMBOLS[] = {
    212222, 222122, 222221, 121223, 121322, 131222, 122213, 122312, 132212, 221213, 221312, 231212,
    112232, 122132, 122231, 113222, 123122, 123221, 223211, 221132, 221231, 213212, 223112, 312131,
    311222, 321122, 321221, 312212, 322112, 322211, 212123, 212321, 232121, 111323, 131123, 131321,
    112313, 132113, 132311, 211313, 231113, 231311, 112133, 112331, 132131, 113123, 113321, 133121,
    313121, 211331, 231131, 213113, 213311, 213131, 311123, 311321, 331121, 312113, 312311, 332111,
    314111, 221411, 431111, 111224, 111422, 121124, 121421, 141122, 141221, 112214, 112412, 122114,
    122411, 142112, 142211, 241211, 221114, 413111, 241112, 134111, 111242, 121142, 121241, 114212,
    124112, 124211, 411212, 421112, 421211, 212141, 214121, 412121, 111143, 111341, 131141, 114113,
    114311, 411113, 411311, 113141, 114131, 311141, 411131, 211412, 211214, 211232, 2331112};

/* Moves `module` past the symbol. */
static void draw_symbol(Galley *galley, Frame *module, size_t symbol) {
    Label widths = decimal_label(SYMBOLS[symbol], 0, 0);
    for (int i = 0; widths.text[i]; i++) {
        double width = module->width * (widths.text[i] - '0');
        if (i % 2 == 0)
            galley_fill(galley, (Frame){module->x, width}, galley->y, BARS_POINTS, INK_BLACK);
        module->x += width;
    }
}

static bool is_in_set_b(const char *text) {
    while (*text >= ' ' && *text <= '~')
        text++;
    return !*text;
}

void layout_barcode(Galley *galley, Frame frame, const char *text) {
    if (!galley->medium->is_text && is_in_set_b(text)) {
        size_t length = strlen(text);
        double fitted = frame.width / (double)(SYMBOL_MODULES * length + OTHER_MODULES);
        Frame module = {frame.x, fitted < MODULE_POINTS ? fitted : MODULE_POINTS};
        size_t sum = START_B;
        draw_symbol(galley, &module, START_B);
        for (size_t i = 0; text[i]; i++) {
            size_t symbol = (size_t)(text[i] - ' ');
            draw_symbol(galley, &module, symbol);
            sum = (sum + (i + 1) * symbol) % CHECK_MODULUS;
        }
        draw_symbol(galley, &module, sum);
        draw_symbol(galley, &module, STOP);
        galley->y += BARS_POINTS + 1;
    }
    galley_write(galley, frame, (Setting){FACE_FIXED}, text);
}
