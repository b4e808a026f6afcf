/* What a machine or an envelope must find in its place: the address, and the stub's scan line. */
#include "documents/page/layout.h"

/* In points from the top left of the sheet, which is folded in thirds into a #10 envelope whose
 * window is 4.5 by 1.125 inches, 0.875 from the left and 0.5 from the bottom. Wherever the sheet
 * slides sideways, the window shows ADDRESS_LEFT to ADDRESS_RIGHT with the clearance that the post
 * office asks for. At rest it shows ADDRESS_TOP to ADDRESS_FOOT. A sheet that rides up loses the
 * upper lines and shows down to CLEAR_FOOT, so the address sits at the foot. */
enum {
    ADDRESS_LEFT = 72,
    ADDRESS_RIGHT = 306,
    ADDRESS_TOP = 157,
    ADDRESS_FOOT = 219,
    CLEAR_FOOT = 254, /* and the space that is owed after it */
    OCR_CLEARANCE = 13,
};

static void write_lines(Galley *galley, Frame frame, Face face, Blocks lines) {
    EACH (line, lines)
        if ((*line)->count)
            galley_write(galley, frame, (Setting){face}, (*line)->cells[0]);
}

static double height_of(const Galley *galley, Frame frame, Face face, Blocks lines) {
    Galley trial = {galley->arena, galley->medium};
    write_lines(&trial, frame, face, lines);
    return trial.y;
}

void layout_window(Galley *galley, Frame frame, const Block *block) {
    static const Face FACES[] = {FACE_ADDRESS, FACE_SMALL, FACE_TINY};
    const Medium *medium = galley->medium;
    if (medium->is_text) {
        write_lines(galley, frame, FACE_BODY, block->first);
        return;
    }
    Frame window = {ADDRESS_LEFT - medium->left, ADDRESS_RIGHT - ADDRESS_LEFT};
    Face face = FACE_ADDRESS;
    double height = 0;
    for (int i = 0; i < COUNT_OF(FACES) && (!i || height > ADDRESS_FOOT - ADDRESS_TOP); i++) {
        face = FACES[i];
        height = height_of(galley, window, face, block->first);
    }
    double top = ADDRESS_FOOT - medium->top - height;
    double foot = CLEAR_FOOT - medium->top;
    galley->y = galley->y > top ? galley->y : top;
    galley->keeping++;
    write_lines(galley, window, face, block->first);
    galley->keeping--;
    galley->y = galley->y > foot ? galley->y : foot;
    galley->space = medium->space;
}

void layout_ocr(Galley *galley, Frame frame, const char *text) {
    galley->y += galley->medium->is_text ? 0 : OCR_CLEARANCE;
    galley_write(galley, frame, (Setting){FACE_OCR, INK_BLACK, ALIGN_RIGHT}, text);
}
