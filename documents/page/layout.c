#include "documents/page/layout.h"

#include <string.h>
#include <utf8proc.h>

/* In points, and so unused in plain text. */
static const double HAIRLINE = 0.5;
static const double STROKE = 1.2;
static const double PADDING = 7;
static const double ROW_PADDING = 1.2;
static const double SIGNING_ROOM = 30;

enum { BESIDE_COLUMNS_LEAST = 60 };

double medium_width(Medium *medium, Face face, const char *text) {
    return medium->width(medium, face, text, strlen(text));
}

/* The end of the letter at `at`, with its accents and whatever else cannot be parted from it. */
static size_t letter_end(const char *text, size_t at) {
    int32_t state = 0;
    int32_t previous = 0;
    while (text[at]) {
        int32_t code;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)text + at, -1, &code);
        if (previous && (length <= 0 || utf8proc_grapheme_break_stateful(previous, code, &state)))
            break;
        previous = length > 0 ? code : '?';
        at += length > 0 ? (size_t)length : 1;
    }
    return at;
}

/* The next place after `at` where a line may end: at a space, after a hyphen, or at the end. */
static size_t word_end(const char *text, size_t at) {
    for (at++; text[at] && text[at] != ' '; at++)
        if (at > 1 && text[at - 1] == '-' && text[at - 2] != ' ' && (unsigned char)text[at] > '9')
            break;
    return at;
}

/* The bytes that fit: whole words if any does, and at least a letter. */
static size_t line_length(Medium *medium, Face face, const char *text, double room) {
    size_t fits = 0;
    if (medium_width(medium, face, text) <= room)
        return strlen(text);
    for (size_t end; (end = word_end(text, fits)), medium->width(medium, face, text, end) <= room;)
        fits = end;
    if (fits)
        return fits;
    fits = letter_end(text, 0);
    while (text[fits] && medium->width(medium, face, text, letter_end(text, fits)) <= room)
        fits = letter_end(text, fits);
    return fits;
}

static double snapped(const Galley *galley, double length) {
    return galley->medium->is_text ? (double)(int)length : length;
}

static double in_points(const Galley *galley, double points) {
    return galley->medium->is_text ? 0 : points;
}

const char *repeated(Arena *arena, char character, double count) {
    size_t length = count > 0 ? (size_t)count : 0;
    return memset(arena_alloc(arena, length + 1), character, length);
}

static void allow_break(Galley *galley) {
    if (!galley->keeping)
        LIST_PUSH(galley->arena, galley->breaks, galley->y);
}

void galley_write(Galley *galley, Frame frame, Setting setting, const char *text) {
    Medium *medium = galley->medium;
    for (int lines = 0; *text; lines++) {
        size_t length = line_length(medium, setting.face, text, frame.width);
        const char *line = arena_text(galley->arena, text, length);
        double width = medium_width(medium, setting.face, line);
        double indent = snapped(galley, (frame.width - width) * setting.align / ALIGN_RIGHT);
        if (lines > 1)
            allow_break(galley);
        LIST_PUSH(galley->arena, galley->marks,
                  (Mark){frame.x + indent, galley->y, width, medium->leading[setting.face],
                         setting.ink, setting.face, line});
        galley->y += medium->leading[setting.face];
        text += length + strspn(text + length, " ");
    }
}

void galley_fill(Galley *galley, Frame frame, double y, double height, Ink ink) {
    LIST_PUSH(galley->arena, galley->marks, (Mark){frame.x, y, frame.width, height, ink});
}

static void rule(Galley *galley, Frame frame, char character, double thickness, Ink ink) {
    if (galley->medium->is_text) {
        galley_write(galley, frame, (Setting){0}, repeated(galley->arena, character, frame.width));
        return;
    }
    galley_fill(galley, frame, galley->y + ROW_PADDING, thickness, ink);
    galley->y += thickness + 2 * ROW_PADDING;
}

/* The last cell of a short row takes the columns that are left. */
static Frame cell_frame(const Galley *galley, Frame frame, const Columns *columns, int cell,
                        int count) {
    int before = 0;
    for (int i = 0; i < cell; i++)
        before += columns->percent[i];
    int after = cell == count - 1 ? WHOLE_PERCENT : before + columns->percent[cell];
    double left = snapped(galley, frame.width * before / WHOLE_PERCENT);
    double right = snapped(galley, frame.width * after / WHOLE_PERCENT);
    left += cell ? galley->medium->gutter : 0;
    return (Frame){frame.x + left, right - left};
}

static void lay_cells(Galley *galley, Frame frame, const Block *block, Face face, Ink ink) {
    const double *leading = galley->medium->leading;
    double top = galley->y + in_points(galley, ROW_PADDING);
    double foot = top;
    galley->keeping++;
    for (int i = 0; i < block->count; i++) {
        Setting setting = {face, ink, block->columns.right[i] ? ALIGN_RIGHT : ALIGN_LEFT};
        galley->y = top;
        if (block->tag == TAG_FIGURE && i < block->count - 1) {
            setting.face = FACE_HEADING;
            galley->y += (leading[face] - leading[FACE_HEADING]) * 0.75;
        }
        galley_write(galley, cell_frame(galley, frame, &block->columns, i, block->count), setting,
                     block->cells[i]);
        foot = galley->y > foot ? galley->y : foot;
    }
    galley->keeping--;
    galley->y = foot + in_points(galley, ROW_PADDING);
}

static void lay_total(Galley *galley, Frame frame, const Block *block) {
    Frame last = cell_frame(galley, frame, &block->columns, block->count - 1, block->count);
    rule(galley, galley->medium->is_text ? last : frame, '-', HAIRLINE, INK_GREY);
    lay_cells(galley, frame, block, FACE_BOLD, INK_BLACK);
}

static void lay_signatures(Galley *galley, Frame frame, const Block *block) {
    double top = galley->y + (galley->medium->is_text ? 2 : SIGNING_ROOM);
    for (int i = 0; i < block->count; i++) {
        Frame cell = cell_frame(galley, frame, &block->columns, i, block->count);
        galley->y = top;
        rule(galley, cell, '_', HAIRLINE, INK_BLACK);
    }
    lay_cells(galley, frame, block, FACE_SMALL, INK_BLACK);
}

/* Bold within a border. Plain text has no bold, so there the border is of stars. */
static void lay_bordered(Galley *galley, Frame frame, const char *text, Setting setting,
                         double padding) {
    double top = galley->y;
    galley->keeping++;
    if (galley->medium->is_text) {
        rule(galley, frame, '*', 0, setting.ink);
        galley_write(galley, frame, setting, text);
        rule(galley, frame, '*', 0, setting.ink);
    } else {
        galley->y += padding;
        galley_write(galley, (Frame){frame.x + PADDING, frame.width - 2 * PADDING}, setting, text);
        galley->y += padding;
        galley_fill(galley, frame, top, STROKE, setting.ink);
        galley_fill(galley, frame, galley->y - STROKE, STROKE, setting.ink);
        galley_fill(galley, (Frame){frame.x, STROKE}, top, galley->y - top, setting.ink);
        galley_fill(galley, (Frame){frame.x + frame.width - STROKE, STROKE}, top, galley->y - top,
                    setting.ink);
    }
    galley->keeping--;
    galley->space = galley->medium->space;
}

static void lay_blocks(Galley *galley, Frame frame, Blocks blocks);

static void lay_kept(Galley *galley, Frame frame, Blocks blocks) {
    galley->keeping++;
    galley->at_top = true;
    lay_blocks(galley, frame, blocks);
    galley->at_top = false;
    galley->space = 0;
    galley->keeping--;
}

static void lay_box(Galley *galley, Frame frame, const Block *block) {
    if (galley->medium->is_text) {
        rule(galley, frame, '=', 0, INK_BLACK);
        lay_kept(galley, frame, block->first);
        rule(galley, frame, '=', 0, INK_BLACK);
        return;
    }
    int ground = galley->marks.count;
    double top = galley->y;
    galley_fill(galley, frame, top, 0, INK_PALE);
    galley->y += PADDING - ROW_PADDING;
    lay_kept(galley, (Frame){frame.x + PADDING, frame.width - 2 * PADDING}, block->first);
    galley->y += PADDING - ROW_PADDING;
    galley->marks.items[ground].height = galley->y - top;
}

/* Plain text has no room for a chart or an address beside anything, nor a receipt for two of
 * anything. */
static void lay_beside(Galley *galley, Frame frame, const Block *block) {
    Medium *medium = galley->medium;
    bool stacks = medium->is_text && frame.width < BESIDE_COLUMNS_LEAST;
    EACH (part, block->second)
        stacks |= medium->is_text && (*part)->tag == TAG_CHART;
    EACH (part, block->first)
        stacks |= medium->is_text && (*part)->tag == TAG_WINDOW;
    if (stacks) {
        lay_kept(galley, frame, block->first);
        galley->space = medium->space;
        lay_blocks(galley, frame, block->second);
        return;
    }
    Frame left = cell_frame(galley, frame, &block->columns, 0, 2);
    double top = galley->y;
    left.width -= medium->gutter;
    lay_kept(galley, left, block->first);
    double foot = galley->y;
    galley->y = top;
    lay_kept(galley, cell_frame(galley, frame, &block->columns, 1, 2), block->second);
    galley->y = galley->y > foot ? galley->y : foot;
}

static void lay_block(Galley *galley, Frame frame, const Block *block) {
    static const Setting PARAGRAPHS[] = {[TAG_TEXT] = {FACE_BODY},
                                         [TAG_BOLD] = {FACE_BOLD},
                                         [TAG_SMALL] = {FACE_SMALL},
                                         [TAG_TITLE] = {FACE_TITLE, INK_ACCENT},
                                         [TAG_HEADING] = {FACE_HEADING, INK_ACCENT}};
    const char *text = block->cells[0];
    if (block->tag <= TAG_HEADING)
        galley_write(galley, frame, PARAGRAPHS[block->tag], text);
    if (block->tag == TAG_HEADING || block->tag == TAG_RULE)
        rule(galley, frame, '-', block->tag == TAG_RULE ? STROKE : HAIRLINE, INK_ACCENT);
    else if (block->tag == TAG_ALERT)
        lay_bordered(galley, frame, text, (Setting){FACE_BOLD}, PADDING);
    else if (block->tag == TAG_BANNER)
        lay_bordered(galley, frame, text, (Setting){FACE_BOLD, INK_WARNING, ALIGN_CENTRE}, 3);
    else if (block->tag == TAG_HEAD)
        lay_cells(galley, frame, block, FACE_SMALL, INK_GREY);
    else if (block->tag == TAG_ROW)
        lay_cells(galley, frame, block, FACE_BODY, INK_BLACK);
    else if (block->tag == TAG_FIGURE)
        lay_cells(galley, frame, block, FACE_TITLE, INK_ACCENT);
    else if (block->tag == TAG_TOTAL)
        lay_total(galley, frame, block);
    else if (block->tag == TAG_SIGN)
        lay_signatures(galley, frame, block);
    else if (block->tag == TAG_BARCODE)
        layout_barcode(galley, frame, text);
    else if (block->tag == TAG_OCR)
        layout_ocr(galley, frame, text);
    else if (block->tag == TAG_WINDOW)
        layout_window(galley, frame, block);
    else if (block->tag == TAG_CHART)
        layout_chart(galley, frame, block);
    else if (block->tag == TAG_BOX)
        lay_box(galley, frame, block);
    else if (block->tag == TAG_KEEP)
        lay_kept(galley, frame, block->first);
    else if (block->tag == TAG_BESIDE)
        lay_beside(galley, frame, block);
}

static void lay_blocks(Galley *galley, Frame frame, Blocks blocks) {
    EACH (block, blocks) {
        Tag tag = (*block)->tag;
        if (tag == TAG_SPACE || tag == TAG_HEADING)
            galley->space = galley->medium->space;
        if (tag == TAG_SPACE)
            continue;
        galley->y += galley->at_top ? 0 : galley->space;
        if (!galley->at_top && tag != TAG_TOTAL)
            allow_break(galley);
        galley->space = 0;
        galley->at_top = tag == TAG_HEADING || tag == TAG_HEAD;
        lay_block(galley, frame, *block);
    }
}

Galley layout(Arena *arena, Medium *medium, Blocks blocks, double width) {
    Galley galley = {arena, medium, .at_top = true};
    lay_blocks(&galley, (Frame){0, width}, blocks);
    return galley;
}
