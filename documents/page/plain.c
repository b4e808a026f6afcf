/* A document as lines of text. */
#include <string.h>
#include <utf8proc.h>

#include "documents/page/layout.h"

static double cells_of(Medium *medium, Face face, const char *text, size_t length) {
    int cells = 0;
    (void)medium, (void)face;
    for (size_t at = 0; at < length;) {
        int32_t code;
        utf8proc_ssize_t bytes = utf8proc_iterate((const uint8_t *)text + at, -1, &code);
        cells += bytes > 0 ? utf8proc_charwidth(code) : 1;
        at += bytes > 0 ? (size_t)bytes : 1;
    }
    return cells;
}

static void append(Buffer *out, const char *text) {
    if (*text)
        buffer_append(out, text, strlen(text));
}

static void write_galley(Arena *arena, const Galley *galley, Buffer *out) {
    typedef LIST(const Mark *) Marks;
    int count = (int)galley->y;
    Marks *rows = ARENA_ARRAY(arena, Marks, count + 1);
    EACH (mark, galley->marks) {
        Marks *row = &rows[mark->y < count ? (int)mark->y : count - 1];
        LIST_PUSH(arena, *row, mark);
        const Mark **at = LIST_LAST(*row);
        for (; at > row->items && at[-1]->x > mark->x; at--)
            at[0] = at[-1];
        *at = mark;
    }
    for (int i = 0; i < count; i++) {
        double column = 0;
        EACH (mark, rows[i]) {
            append(out, repeated(arena, ' ', (*mark)->x - column));
            append(out, (*mark)->text);
            column = (*mark)->x + (*mark)->width;
        }
        append(out, "\n");
    }
}

const char *plain_text(Arena *arena, const Filled *filled, int columns) {
    Medium medium = {true, cells_of, .space = 1, .gutter = 1};
    Buffer out = {.arena = arena};
    for (int face = 0; face < FACE_COUNT; face++)
        medium.leading[face] = 1;
    Galley body = layout(arena, &medium, filled->body, columns);
    write_galley(arena, &body, &out);
    if (filled->stub.count) {
        Galley stub = layout(arena, &medium, filled->stub, columns);
        append(&out, "\n-");
        for (int column = 3; column <= columns; column += 2)
            append(&out, " -");
        append(&out, "\n");
        write_galley(arena, &stub, &out);
    }
    return arena_text(arena, (const char *)out.data, out.size);
}

const char *document_text(Arena *arena, Templates *templates, const Document *document, bool narrow,
                          Error *error) {
    Filled filled;
    if (!document_fill(arena, templates, document, narrow, &filled, error))
        return NULL;
    return plain_text(arena, &filled, narrow ? NARROW_COLUMNS : TEXT_COLUMNS);
}
