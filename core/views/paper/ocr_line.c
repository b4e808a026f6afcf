#include "core/views/paper/ocr_line.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The line is the account number's length, the number, the cents and a check digit. A number with
 * anything but digits has SPELLED added to its length, and two digits for each character. */
enum { LENGTH_DIGITS = 2, ACCOUNT_DIGITS = 20, CENTS_DIGITS = 10, SPELLED = 50 };

static const int64_t CENTS_MAX = 9999999999;
static const char DIGITS[] = "0123456789";

int ocr_check_digit(const char *digits) {
    int sum = 0;
    for (int i = 0; digits[i]; i++) {
        int product = (digits[i] - '0') * (i % 2 ? 1 : 2);
        sum += product / 10 + product % 10;
    }
    return (10 - sum % 10) % 10;
}

/* NULL if a character is not printable ASCII. */
static const char *spelled(Arena *arena, const char *account) {
    const char *digits = "";
    for (; *account; account++) {
        if (*account < ' ' || *account > '~')
            return NULL;
        digits = arena_format(arena, "%s%02d", digits, *account - ' ');
    }
    return digits;
}

const char *ocr_line(Arena *arena, const char *account, Money amount) {
    size_t length = strlen(account);
    bool is_numeric = strspn(account, DIGITS) == length;
    const char *digits = is_numeric ? account : spelled(arena, account);
    if (!length || !digits || strlen(digits) > ACCOUNT_DIGITS || amount.cents > CENTS_MAX)
        return NULL;
    const char *body =
        arena_format(arena, "%02zu%.*s%s%0*" PRId64, length + (is_numeric ? 0 : SPELLED),
                     (int)(ACCOUNT_DIGITS - strlen(digits)), "00000000000000000000", digits,
                     CENTS_DIGITS, money_max(amount, NO_MONEY).cents);
    return arena_format(arena, "%s%d", body, ocr_check_digit(body));
}
