/* A bar for each month's usage: upright on a page, and lying down in plain text. */
#include "documents/page/layout.h"

enum { CHART_POINTS = 52, SLOTS_LEAST = 7, LABEL_COLUMNS = 6, FIGURE_COLUMNS = 12 };

static double share_of(const Block *block, const Bar *bar) {
    int64_t top = 1;
    EACH (other, block->bars)
        top = other->size > top ? other->size : top;
    return bar->size > 0 ? (double)bar->size / (double)top : 0;
}

static void lay_lying(Galley *galley, Frame frame, const Block *block) {
    Frame figure = {frame.x + LABEL_COLUMNS, FIGURE_COLUMNS};
    Frame room = {figure.x + FIGURE_COLUMNS + 1, frame.width - LABEL_COLUMNS - FIGURE_COLUMNS - 1};
    EACH (bar, block->bars) {
        double top = galley->y;
        galley_write(galley, frame, (Setting){0}, bar->label);
        galley->y = top;
        galley_write(
            galley, room, (Setting){0},
            repeated(galley->arena, bar->estimated ? '~' : '#', room.width * share_of(block, bar)));
        galley->y = top;
        galley_write(galley, figure, (Setting){.align = ALIGN_RIGHT}, bar->figure);
        galley->y = galley->y > top ? galley->y : top + 1;
    }
}

void layout_chart(Galley *galley, Frame frame, const Block *block) {
    Medium *medium = galley->medium;
    if (medium->is_text) {
        lay_lying(galley, frame, block);
        return;
    }
    double slot = frame.width / (block->bars.count > SLOTS_LEAST ? block->bars.count : SLOTS_LEAST);
    double base = galley->y + medium->leading[FACE_TINY] + CHART_POINTS + 2;
    Setting caption = {FACE_TINY, INK_BLACK, ALIGN_CENTRE};
    bool all_fit = true;
    EACH (bar, block->bars)
        all_fit &= medium_width(medium, FACE_TINY, bar->figure) < slot;
    galley->keeping++;
    for (int i = 0; i < block->bars.count; i++) {
        const Bar *bar = &block->bars.items[i];
        double height = CHART_POINTS * share_of(block, bar);
        double x = frame.x + slot * i;
        Frame around = {x - slot, 3 * slot};
        if (height > 0)
            galley_fill(galley, (Frame){x + slot * 0.16, slot * 0.68}, base - height, height,
                        bar->estimated ? INK_TINT : INK_ACCENT);
        galley->y = base - height - medium->leading[FACE_TINY];
        if (all_fit || (block->bars.count - 1 - i) % 3 == 0)
            galley_write(galley, around, caption, bar->figure);
        galley->y = base + 2;
        galley_write(galley, around, caption, bar->label);
    }
    galley->keeping--;
    galley_fill(galley, frame, base, 0.5, INK_GREY);
    galley->y = base + medium->leading[FACE_TINY] + 4;
}
