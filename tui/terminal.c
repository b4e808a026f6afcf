#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "tui/tui.h"

enum { ESCAPE_DELAY_MS = 25, CODE_PASTE_START = KEY_MAX + 1, CODE_PASTE_END };

/* A process has one terminal, and its signal handlers need to reach it. */
static struct {
    SCREEN *screen;
    bool unicode;
    bool pasting;
    attr_t attributes[STYLE_COUNT];
    short pairs[STYLE_COUNT];
} terminal;

static volatile sig_atomic_t told_to_stop;

static void on_stop(int signal_number) {
    (void)signal_number;
    told_to_stop = 1;
}

static void bracket_pastes(bool on) {
    fputs(on ? "\033[?2004h" : "\033[?2004l", stdout);
    fflush(stdout);
}

/* Colours go on the terminal's own background, and never carry a meaning alone. */
static void choose_styles(void) {
    static const struct {
        attr_t attributes;
        short colour;
    } LOOKS[STYLE_COUNT] = {
        [STYLE_PLAIN] = {A_NORMAL, -1},      [STYLE_DIM] = {A_DIM, -1},
        [STYLE_BOLD] = {A_BOLD, -1},         [STYLE_BAR] = {A_REVERSE, -1},
        [STYLE_KEY] = {A_BOLD, COLOR_CYAN},  [STYLE_GOOD] = {A_NORMAL, COLOR_GREEN},
        [STYLE_ALERT] = {A_BOLD, COLOR_RED}, [STYLE_CAUTION] = {A_BOLD, COLOR_MAGENTA},
        [STYLE_FIELD] = {A_UNDERLINE, -1},   [STYLE_SELECTED] = {A_REVERSE, -1},
    };
    const char *no_colour = getenv("NO_COLOR");
    bool colour = !(no_colour && *no_colour) && has_colors() && start_color() == OK &&
                  use_default_colors() == OK;
    for (int style = 0; style < STYLE_COUNT; style++) {
        terminal.attributes[style] = LOOKS[style].attributes;
        bool coloured = colour && LOOKS[style].colour >= 0;
        terminal.pairs[style] = (short)(coloured ? style : 0);
        if (coloured)
            init_pair((short)style, LOOKS[style].colour, -1);
    }
}

/* Sequences that terminals send although their terminfo entry does not say so. */
static void define_keys(void) {
    static const struct {
        const char *sequence;
        int code;
    } KEYS[] = {
        {"\033OM", KEY_ENTER},        {"\033[11~", KEY_F(1)}, {"\033[12~", KEY_F(2)},
        {"\033[13~", KEY_F(3)},       {"\033[14~", KEY_F(4)}, {"\033[1~", KEY_HOME},
        {"\033[4~", KEY_END},         {"\033[Z", KEY_BTAB},   {"\033[200~", CODE_PASTE_START},
        {"\033[201~", CODE_PASTE_END}};
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
        define_key(KEYS[i].sequence, KEYS[i].code);
}

bool terminal_open(void) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return false;
    setlocale(LC_CTYPE, "");
    terminal.unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    struct sigaction stop = {.sa_handler = on_stop};
    sigaction(SIGHUP, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    sigaction(SIGINT, &stop, NULL);
    terminal.screen = newterm(NULL, stdout, stdin);
    if (!terminal.screen)
        return false;
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_DELAY_MS);
    define_keys();
    choose_styles();
    bracket_pastes(true);
    return true;
}

void terminal_close(void) {
    bracket_pastes(false);
    endwin();
    delscreen(terminal.screen);
}

void terminal_size(int *rows, int *columns) {
    getmaxyx(stdscr, *rows, *columns);
}

/* For a terminal that has only ASCII. */
static char plain_glyph(int32_t code) {
    static const struct {
        int32_t code;
        char plain;
    } GLYPHS[] = {{0x2500, '-'}, {0x2026, '~'}, {0xb7, '-'},   {0x25cf, '*'}, {0x25cb, 'o'},
                  {0x2713, '+'}, {0x2717, 'x'}, {0x2020, '+'}, {0x2039, '<'}, {0x203a, '>'},
                  {0x2191, '^'}, {0x2193, 'v'}, {0x2190, '<'}, {0x2192, '>'}};
    int32_t parts[8] = {0};
    int unused = 0;
    for (size_t i = 0; i < sizeof GLYPHS / sizeof *GLYPHS; i++)
        if (GLYPHS[i].code == code)
            return GLYPHS[i].plain;
    if (code >= 0x2581 && code <= 0x2588)
        return "__..::##"[code - 0x2581];
    utf8proc_decompose_char(code, parts, 8, UTF8PROC_DECOMPOSE, &unused);
    return (char)(parts[0] >= ' ' && parts[0] < 0x7f ? parts[0] : '?');
}

static void paint_cell(const Cell *cell, int row, int column) {
    wchar_t codes[CELL_CODES + 1] = {0};
    for (int i = 0; terminal.unicode && i < CELL_CODES; i++)
        codes[i] = cell->codes[i];
    if (!terminal.unicode)
        codes[0] = (unsigned char)plain_glyph(cell->codes[0]);
    cchar_t drawn;
    if (codes[0] && setcchar(&drawn, codes, terminal.attributes[cell->style],
                             terminal.pairs[cell->style], NULL) == OK)
        mvadd_wch(row, column, &drawn);
}

void terminal_paint(const Canvas *canvas) {
    erase();
    const Cell *cell = canvas->cells;
    for (int row = 0; row < canvas->rows; row++)
        for (int column = 0; column < canvas->columns; column++)
            paint_cell(cell++, row, column);
    curs_set(canvas->cursor_row >= 0);
    move(canvas->cursor_row >= 0 ? canvas->cursor_row : 0, canvas->cursor_column);
    refresh();
}

static Key named_key(int code) {
    static const int KEYS[][2] = {
        {KEY_ENTER, PRESS_ENTER}, {KEY_BTAB, PRESS_BACK_TAB}, {KEY_BACKSPACE, PRESS_BACKSPACE},
        {KEY_DC, PRESS_DELETE},   {KEY_UP, PRESS_UP},         {KEY_DOWN, PRESS_DOWN},
        {KEY_LEFT, PRESS_LEFT},   {KEY_RIGHT, PRESS_RIGHT},   {KEY_HOME, PRESS_HOME},
        {KEY_END, PRESS_END},     {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN}};
    if (code == CODE_PASTE_START || code == CODE_PASTE_END)
        terminal.pasting = code == CODE_PASTE_START;
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS && !terminal.pasting; i++)
        if (KEYS[i][0] == code)
            return KEYS[i][1];
    return code >= KEY_F(1) && code <= KEY_F(12) && !terminal.pasting ? PRESS_F(code - KEY_F(0))
                                                                      : PRESS_NONE;
}

static Key character_key(Key code) {
    if (terminal.pasting)
        return (code < ' ' ? ' ' : code) | PRESS_PASTED;
    if (code == PRESS_CONTROL('l'))
        clearok(curscr, TRUE);
    return code == '\r' || code == '\n'   ? PRESS_ENTER
           : code == '\t'                 ? PRESS_TAB
           : code == '\033'               ? PRESS_ESCAPE
           : code == 0x7f || code == '\b' ? PRESS_BACKSPACE
                                          : code;
}

static bool take_key(Key *key) {
    wint_t code;
    int result = get_wch(&code);
    if (result != ERR)
        *key = result == KEY_CODE_YES ? named_key((int)code) : character_key((Key)code);
    return result != ERR;
}

Key terminal_key(const int watched[2], int timeout_ms) {
    Key key = PRESS_NONE;
    struct pollfd fds[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                           {.fd = watched[0], .events = POLLIN},
                           {.fd = watched[1], .events = POLLIN}};
    if (!told_to_stop && take_key(&key))
        return key;
    if (!told_to_stop)
        poll(fds, sizeof fds / sizeof *fds, timeout_ms);
    if (told_to_stop || (fds[0].revents & (POLLHUP | POLLERR | POLLNVAL)))
        return PRESS_HANGUP;
    take_key(&key);
    return key;
}
