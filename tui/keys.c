#include "tui/keys.h"

#include <curses.h>
#include <stdio.h>

enum { CODE_PASTE_START = KEY_MAX + 200, CODE_PASTE_END, CODE_KEYPAD };

/* What the keypad's Esc O j to Esc O y stand for. */
static const char KEYPAD[] = "*++-./0123456789";

static bool pasting;

static void define(const char *sequence, int code) {
    define_key(sequence, 0);
    define_key(sequence, code);
}

/* Sequences that terminals send whatever their terminfo entry says: PuTTY's, the Linux console's
 * and the keypad's. A VT100's entry takes some of the keypad for F5 to F10, and digits matter more.
 */
void keys_define(void) {
    static const struct {
        const char *sequence;
        int code;
    } KEYS[] = {{"\033OM", KEY_ENTER},        {"\033[1~", KEY_HOME},
                {"\033[4~", KEY_END},         {"\033[H", KEY_HOME},
                {"\033[F", KEY_END},          {"\033[3~", KEY_DC},
                {"\033[5~", KEY_PPAGE},       {"\033[6~", KEY_NPAGE},
                {"\033[Z", KEY_BTAB},         {"\033[200~", CODE_PASTE_START},
                {"\033[201~", CODE_PASTE_END}};
    static const int ARROWS[] = {KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT};
    static const int FUNCTION_NUMBERS[] = {11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24};
    char sequence[16];
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
        define(KEYS[i].sequence, KEYS[i].code);
    for (int i = 0; KEYPAD[i]; i++)
        define((char[]){'\033', 'O', (char)('j' + i), '\0'}, CODE_KEYPAD + i);
    for (int i = 0; i < 4; i++) {
        define((char[]){'\033', '[', (char)('A' + i), '\0'}, ARROWS[i]);
        define((char[]){'\033', 'O', (char)('A' + i), '\0'}, ARROWS[i]);
        define((char[]){'\033', 'O', (char)('P' + i), '\0'}, KEY_F(i + 1));
    }
    for (int i = 0; i < 5; i++)
        define((char[]){'\033', '[', '[', (char)('A' + i), '\0'}, KEY_F(i + 1));
    for (int i = 0; i < 12; i++) {
        snprintf(sequence, sizeof sequence, "\033[%d~", FUNCTION_NUMBERS[i]);
        define(sequence, KEY_F(i + 1));
    }
}

static Key mouse_key(void) {
    MEVENT event;
    if (getmouse(&event) != OK)
        return PRESS_NONE;
    return event.bstate & BUTTON4_PRESSED   ? PRESS_UP
           : event.bstate & BUTTON5_PRESSED ? PRESS_DOWN
           : event.bstate & BUTTON1_PRESSED ? click_at(event.y, event.x)
                                            : PRESS_NONE;
}

static Key named_key(int code) {
    static const int KEYS[][2] = {
        {KEY_ENTER, PRESS_ENTER}, {KEY_BTAB, PRESS_BACK_TAB}, {KEY_BACKSPACE, PRESS_BACKSPACE},
        {KEY_DC, PRESS_DELETE},   {KEY_UP, PRESS_UP},         {KEY_DOWN, PRESS_DOWN},
        {KEY_LEFT, PRESS_LEFT},   {KEY_RIGHT, PRESS_RIGHT},   {KEY_HOME, PRESS_HOME},
        {KEY_END, PRESS_END},     {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN}};
    if (code == CODE_PASTE_START || code == CODE_PASTE_END)
        pasting = code == CODE_PASTE_START;
    if (pasting)
        return PRESS_NONE;
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
        if (KEYS[i][0] == code)
            return KEYS[i][1];
    if (code >= CODE_KEYPAD && code < CODE_KEYPAD + (int)sizeof KEYPAD - 1)
        return KEYPAD[code - CODE_KEYPAD];
    return code == KEY_MOUSE                       ? mouse_key()
           : code >= KEY_F(1) && code <= KEY_F(12) ? PRESS_F(code - KEY_F(0))
                                                   : PRESS_NONE;
}

/* Ctrl-P, Ctrl-G and Ctrl-X stand in for the function keys that matter most while typing. */
static Key character_key(Key code) {
    static const Key KEYS[][2] = {{'\r', PRESS_ENTER},
                                  {'\n', PRESS_ENTER},
                                  {'\t', PRESS_TAB},
                                  {'\033', PRESS_ESCAPE},
                                  {0x7f, PRESS_BACKSPACE},
                                  {'\b', PRESS_BACKSPACE},
                                  {PRESS_CONTROL('p'), PRESS_F(5)},
                                  {PRESS_CONTROL('g'), PRESS_F(6)},
                                  {PRESS_CONTROL('x'), PRESS_F(12)}};
    if (pasting)
        return (code < ' ' ? ' ' : code) | PRESS_PASTED;
    if (code == PRESS_CONTROL('l')) {
        clearok(curscr, TRUE);
        return PRESS_NONE;
    }
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
        if (KEYS[i][0] == code)
            return KEYS[i][1];
    return code;
}

bool keys_take(Key *key) {
    wint_t code;
    int result = get_wch(&code);
    if (result != ERR)
        *key = result == KEY_CODE_YES ? named_key((int)code) : character_key((Key)code);
    return result != ERR;
}
