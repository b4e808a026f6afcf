#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>
#include <utf8proc.h>

#include "tui/keys.h"

enum { ESCAPE_DELAY_MS = 25 };

/* A process has one terminal, and its signal handlers need to reach it. */
static struct {
    SCREEN *screen;
    bool unicode;
    struct termios before;
    char farewell[256]; /* puts the screen back, for a handler that may not call ncurses */
    attr_t attributes[STYLE_COUNT];
    short pairs[STYLE_COUNT];
} terminal;

static volatile sig_atomic_t told_to_stop;

static void on_stop(int signal_number) {
    (void)signal_number;
    told_to_stop = 1;
}

static volatile sig_atomic_t told_to_suspend;

static void on_suspend(int signal_number) {
    (void)signal_number;
    told_to_suspend = 1;
}

static void on_crash(int signal_number) {
    if (write(STDOUT_FILENO, terminal.farewell, strlen(terminal.farewell)) >= 0)
        tcsetattr(STDIN_FILENO, TCSANOW, &terminal.before);
    raise(signal_number);
}

static const char *capability(const char *name) {
    const char *text = tigetstr(name);
    return (intptr_t)text > 0 && !strstr(text, "$<") ? text : "";
}

static void catch_signals(bool catching) {
    static const int CRASHES[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGQUIT};
    struct sigaction stop = {.sa_handler = catching ? on_stop : SIG_DFL};
    struct sigaction crash = {.sa_handler = catching ? on_crash : SIG_DFL,
                              .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGHUP, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = catching ? on_suspend : SIG_DFL}, NULL);
    for (size_t i = 0; i < sizeof CRASHES / sizeof *CRASHES; i++)
        sigaction(CRASHES[i], &crash, NULL);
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

bool terminal_open(bool with_mouse) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return false;
    setlocale(LC_CTYPE, "");
    terminal.unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    tcgetattr(STDIN_FILENO, &terminal.before);
    catch_signals(true);
    terminal.screen = newterm(NULL, stdout, stdin);
    if (!terminal.screen)
        return false;
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_DELAY_MS);
    keys_define();
    choose_styles();
    mouseinterval(0);
    mousemask(with_mouse ? BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED : 0, NULL);
    snprintf(terminal.farewell, sizeof terminal.farewell,
             "\033[?2004l\033[?1000l\033[?1006l\033[m%s%s%s\r\n", capability("cnorm"),
             capability("rmkx"), capability("rmcup"));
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
    } GLYPHS[] = {{0x2500, '-'}, {0x2502, '|'}, {0x2026, '~'}, {0xb7, '-'},   {0x25cf, '*'},
                  {0x25cb, 'o'}, {0x2713, '+'}, {0x2717, 'x'}, {0x2020, '+'}, {0x2039, '<'},
                  {0x203a, '>'}, {0x2191, '^'}, {0x2193, 'v'}, {0x2190, '<'}, {0x2192, '>'}};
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

static void suspend(void) {
    told_to_suspend = 0;
    bracket_pastes(false);
    endwin();
    signal(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    catch_signals(true);
    raise(SIGWINCH); /* the size may have changed meanwhile */
    refresh();
    bracket_pastes(true);
}

Key terminal_key(const int watched[2], int timeout_ms) {
    Key key = PRESS_NONE;
    struct pollfd fds[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                           {.fd = watched[0], .events = POLLIN},
                           {.fd = watched[1], .events = POLLIN}};
    if (!told_to_stop && keys_take(&key))
        return key;
    if (!told_to_stop && !told_to_suspend)
        poll(fds, sizeof fds / sizeof *fds, timeout_ms);
    if (told_to_suspend)
        suspend();
    if (told_to_stop || (fds[0].revents & (POLLHUP | POLLERR | POLLNVAL)))
        return PRESS_HANGUP;
    keys_take(&key);
    return key;
}
