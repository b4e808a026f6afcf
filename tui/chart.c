#include "tui/tui.h"

enum { EIGHTHS = 8 };

const char *chart_glyph(int64_t value, int64_t top, int row, int height) {
    static const char *const GLYPHS[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    if (value <= 0 || top <= 0)
        return GLYPHS[0];
    /* Rounded up, so that anything more than nothing shows. */
    __int128 filled =
        ((__int128)value * height * EIGHTHS + top - 1) / top - (__int128)row * EIGHTHS;
    return GLYPHS[filled < 0 ? 0 : filled > EIGHTHS ? EIGHTHS : (int)filled];
}
