#include "tests/support/test.h"
#include "tui/tui.h"

static const char *drawn(Test *t, int width, const char *text) {
    Canvas canvas = {0};
    char *row = arena_alloc(t->arena, 200);
    canvas_reset(&canvas, 1, 20);
    canvas_put(&canvas, 0, 0, width, STYLE_PLAIN, text);
    canvas_put(&canvas, 0, width, 1, STYLE_PLAIN, "|");
    canvas_row_text(&canvas, 0, row, 200);
    canvas_finish(&canvas);
    return row;
}

TEST(text_is_measured_and_cut_in_cells) {
    assert_string_equal(drawn(t, 5, "Muñoz"), "Muñoz|");
    assert_string_equal(drawn(t, 5, "Mun\u0303oz"), "Mun\u0303oz|");
    assert_string_equal(drawn(t, 6, "山田太郎"), "山田… |");
    assert_string_equal(drawn(t, 4, "abcde"), "abc…|");
    assert_int_equal(text_line_length("pay the bill", 9), strlen("pay the"));
    assert_int_equal(text_line_length("unbreakable", 4), 4);
}

TEST(control_characters_cannot_reach_the_terminal) {
    assert_string_equal(drawn(t, 8, "a\033[2J\r\xff"), "a\ufffd[2J\ufffd\ufffd |");
}

TEST(a_line_edits_as_in_a_shell) {
    Editor editor;
    int cursor;
    editor_set(&editor, "José Muñoz");
    for (const Key *key = (const Key[]){PRESS_LEFT, PRESS_LEFT, PRESS_BACKSPACE, 'n', PRESS_HOME,
                                        PRESS_DELETE, 0xc9, 0};
         *key; key++)
        assert_true(editor_key(&editor, *key));
    assert_string_equal(editor.text, "Éosé Munoz");
    editor_key(&editor, PRESS_END);
    assert_string_equal(editor_window(&editor, 4, &cursor), "noz");
    editor_key(&editor, PRESS_CONTROL('w'));
    assert_string_equal(editor.text, "Éosé ");
    assert_false(editor_key(&editor, PRESS_ENTER));
    for (int i = 0; i < EDITOR_BYTES; i++)
        editor_key(&editor, 0xf1);
    assert_true(text_is_printable(editor.text));
    editor.fresh = true;
    editor_key(&editor, 'x');
    assert_string_equal(editor.text, "x");
}

TEST(bars_fill_from_the_bottom) {
    assert_string_equal(chart_glyph(75, 100, 0, 2), "█");
    assert_string_equal(chart_glyph(75, 100, 1, 2), "▄");
    assert_string_equal(chart_glyph(1, 1000, 0, 2), "▁");
    assert_string_equal(chart_glyph(0, 0, 0, 2), " ");
}
