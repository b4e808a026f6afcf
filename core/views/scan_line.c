/* The line that a bill's barcode holds, and that a scanner types into the search box. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/commands/counter/counter.h"

enum { CHECK_DIGITS = 2, CHECK_MODULUS = 97, DIGITS_MAX = 13 };

/* A prime modulus catches any one wrong character, and any two that are swapped. */
static int check_digits(const char *text) {
    int sum = 0;
    for (; *text; text++)
        sum = (sum * 10 + (unsigned char)*text) % CHECK_MODULUS;
    return sum;
}

const char *scan_line(Arena *arena, const char *account, Money amount) {
    const char *body =
        arena_format(arena, "%s=%07" PRId64, account, money_max(amount, NO_MONEY).cents);
    return arena_format(arena, "%s%02d", body, check_digits(body));
}

bool scan_line_parse(Arena *arena, const char *text, const char **account, Money *amount) {
    const char *mark = strrchr(text, '=');
    size_t digits = mark ? strspn(mark + 1, "0123456789") : 0;
    if (digits <= CHECK_DIGITS || digits > DIGITS_MAX)
        return false;
    *account = arena_text(arena, text, (size_t)(mark - text));
    amount->cents = strtoll(arena_text(arena, mark + 1, digits - CHECK_DIGITS), NULL, 10);
    return text_equal(text, scan_line(arena, *account, *amount));
}
