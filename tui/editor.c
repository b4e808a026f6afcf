#include <string.h>
#include <utf8proc.h>

#include "tui/tui.h"

static bool continues(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

void editor_set(Editor *editor, const char *text) {
    size_t length = strlen(text);
    length = length < EDITOR_BYTES ? length : EDITOR_BYTES - 1;
    while (length > 0 && continues(text[length]))
        length--;
    memmove(editor->text, text, length);
    editor->text[length] = '\0';
    editor->cursor = length;
    editor->fresh = false;
}

static size_t before(const Editor *editor, size_t at) {
    while (at > 0 && continues(editor->text[--at]))
        continue;
    return at;
}

static size_t after(const Editor *editor, size_t at) {
    while (editor->text[at] && continues(editor->text[++at]))
        continue;
    return at;
}

static size_t word_start(const Editor *editor) {
    size_t at = editor->cursor;
    while (at > 0 && editor->text[at - 1] == ' ')
        at--;
    while (at > 0 && editor->text[at - 1] != ' ')
        at--;
    return at;
}

static void erase(Editor *editor, size_t from, size_t to) {
    memmove(editor->text + from, editor->text + to, strlen(editor->text + to) + 1);
    editor->cursor = from;
}

static void put(Editor *editor, Key key) {
    uint8_t bytes[4];
    if (editor->fresh)
        editor_set(editor, "");
    size_t size = (size_t)utf8proc_encode_char(key, bytes);
    char *at = editor->text + editor->cursor;
    if (strlen(editor->text) + size < EDITOR_BYTES) {
        memmove(at + size, at, strlen(at) + 1);
        memcpy(at, bytes, size);
        editor->cursor += size;
    }
}

static bool insert(Editor *editor, Key key) {
    key &= ~PRESS_PASTED;
    if (key < ' ' || (key >= 0x7f && key < 0xa0) || !utf8proc_codepoint_valid(key))
        return false;
    put(editor, key);
    return true;
}

void editor_break_line(Editor *editor) {
    editor->fresh = false;
    put(editor, '\n');
}

bool editor_key(Editor *editor, Key key) {
    size_t cursor = editor->cursor;
    if (key == PRESS_LEFT || key == PRESS_CONTROL('b'))
        editor->cursor = before(editor, cursor);
    else if (key == PRESS_RIGHT || key == PRESS_CONTROL('f'))
        editor->cursor = after(editor, cursor);
    else if (key == PRESS_HOME || key == PRESS_CONTROL('a'))
        editor->cursor = 0;
    else if (key == PRESS_END || key == PRESS_CONTROL('e'))
        editor->cursor = strlen(editor->text);
    else if (key == PRESS_BACKSPACE)
        erase(editor, before(editor, cursor), cursor);
    else if (key == PRESS_DELETE || key == PRESS_CONTROL('d'))
        erase(editor, cursor, after(editor, cursor));
    else if (key == PRESS_CONTROL('w'))
        erase(editor, word_start(editor), cursor);
    else if (key == PRESS_CONTROL('u'))
        erase(editor, 0, cursor);
    else if (key == PRESS_CONTROL('k'))
        erase(editor, cursor, strlen(editor->text));
    else if (!insert(editor, key))
        return false;
    editor->fresh = false;
    return true;
}

const char *editor_window(const Editor *editor, int width, int *cursor) {
    int rest = text_width(editor->text + editor->cursor);
    size_t start = 0;
    *cursor = text_width(editor->text) - rest;
    while (*cursor >= width - (rest > 1) && start < editor->cursor) {
        start = after(editor, start);
        *cursor = text_width(editor->text + start) - rest;
    }
    return editor->text + start;
}
