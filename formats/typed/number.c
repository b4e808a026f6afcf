/* Figures as people type them, and as spreadsheets and ledgers print them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/typed/typed.h"

/* A double is good to 15 digits, so a longer fraction ends in the errors of binary arithmetic. */
enum { DOUBLE_DIGITS = 15, NOISE_PLACES = 9, POWER_MAX = 40 };

static const char DIGITS[] = "0123456789";

/* Whether it is digits in threes, such as 1,025 or 12.345.678. */
static bool is_grouped(const char *text, size_t length, char mark) {
    size_t first = strspn(text, DIGITS);
    if (first < 1 || first > 3 || first >= length || *text == '0')
        return false;
    for (size_t at = first; at < length; at += 4)
        if (at + 4 > length || text[at] != mark || strspn(text + at + 1, DIGITS) != 3)
            return false;
    return true;
}

static size_t decoration_length(const char *text) {
    static const char *const DECORATIONS[] = {"$",      " ",      "+",      "USD", "US$",
                                              "\u00a0", "\u202f", "\u2009", "'"};
    for (int i = 0; !isdigit((unsigned char)*text) && i < COUNT_OF(DECORATIONS); i++)
        if (strncmp(text, DECORATIONS[i], strlen(DECORATIONS[i])) == 0)
            return strlen(DECORATIONS[i]);
    return 0;
}

/* The digits and marks alone. Between digits, a decoration can only separate thousands. */
static char *undecorate(Arena *arena, const char *text, bool *negative) {
    char *bare = arena_alloc(arena, strlen(text) + 1);
    char *end = bare;
    bool parted = false;
    while (*text) {
        size_t skip = decoration_length(text);
        if (strncmp(text, "\u2212", 3) == 0 || strncmp(text, "\u2013", 3) == 0) {
            *end++ = '-';
            skip = 3;
        } else if (!skip) {
            size_t digits = parted ? strspn(text, DIGITS) : 0;
            if (digits && digits != 3 && end > bare && isdigit((unsigned char)end[-1]))
                *end++ = ' ';
            *end++ = *text;
        }
        parted = skip > 0;
        text += skip ? skip : 1;
    }
    bool bracketed = end > bare + 1 && *bare == '(' && end[-1] == ')';
    bool trailing = end > bare + 1 && *bare != '-' && end[-1] == '-';
    *negative = bracketed || trailing || *bare == '-';
    if (bracketed || trailing)
        end[-1] = '\0';
    return bare + (bracketed || *bare == '-');
}

/* The decimal mark, or NULL if there is none. */
static bool find_decimal_mark(char *bare, int places, Habits habits, char **mark, Error *error) {
    char *point = strrchr(bare, '.');
    char *comma = strrchr(bare, ',');
    *mark = !point || (comma && comma > point) ? comma : point;
    if (!*mark)
        return true;
    bool is_comma = **mark == ',';
    bool unusual = habits.decimal_mark == (is_comma ? MARK_POINT : MARK_COMMA);
    if ((point && comma) || !is_grouped(bare, strlen(bare), **mark))
        return !unusual || !habits.of_file || bare[strspn(bare, "0123456789.,")] ||
               FAIL(error, ERROR_INPUT,
                    "%.40s has a decimal %s, and the file's other figures do not", bare,
                    is_comma ? "comma" : "point");
    bool repeated = strchr(bare, **mark) != *mark;
    if (habits.decimal_mark == MARK_UNKNOWN && !repeated && (places >= 3 || !is_comma))
        return FAIL(error, ERROR_INPUT,
                    "in %s, the %s could mark thousands or decimals: give --decimal point or comma",
                    bare, is_comma ? "comma" : "point");
    if (repeated || unusual || habits.decimal_mark == MARK_UNKNOWN)
        *mark = NULL;
    return true;
}

/* Cuts the E-05 off 1.5E-05, and returns its power. */
static int cut_exponent(char *bare) {
    char *letter = strpbrk(bare, "eE");
    char *end;
    if (!letter || letter == bare || !letter[1])
        return 0;
    long power = strtol(letter + 1, &end, 10);
    if (*end || power < -POWER_MAX || power > POWER_MAX)
        return 0;
    *letter = '\0';
    return (int)power;
}

const char *typed_shift(Arena *arena, const char *plain, int power) {
    if (!power)
        return plain;
    const char *digits = plain + (*plain == '-');
    size_t whole = strcspn(digits, ".");
    const char *padded = arena_format(arena, "%0*d%.*s%s%0*d", abs(power), 0, (int)whole, digits,
                                      digits + whole + (digits[whole] == '.'), abs(power), 0);
    int point = abs(power) + (int)whole + power;
    int zeros = (int)strspn(padded, "0");
    zeros = zeros < point ? zeros : point;
    return arena_format(arena, "%s%s%.*s.%s", *plain == '-' ? "-" : "", zeros == point ? "0" : "",
                        point - zeros, padded + zeros, padded + point);
}

const char *typed_round(Arena *arena, const char *plain, int places) {
    const char *point = strchr(plain, '.');
    if (!point || strlen(point + 1) <= (size_t)places)
        return plain;
    bool negative = *plain == '-';
    char *rounded = arena_format(arena, "-0%.*s", (int)(point - plain) + 1 + places - negative,
                                 plain + negative);
    bool carry = point[1 + places] >= '5';
    for (char *at = rounded + strlen(rounded) - 1; carry; at--) {
        if (*at == '.')
            continue;
        carry = *at == '9';
        *at = (char)(carry ? '0' : *at + 1);
    }
    return rounded + !negative;
}

const char *typed_number(Arena *arena, const char *text, int places, Habits habits, Error *error) {
    bool negative;
    char *bare = undecorate(arena, text, &negative);
    char *mark;
    if (habits.of_file && negative && !*bare && *text != '(')
        return "0"; /* an accountant's dash */
    int power = habits.of_file ? cut_exponent(bare) : 0;
    if (!find_decimal_mark(bare, places, habits, &mark, error))
        return NULL;
    size_t whole = mark ? (size_t)(mark - bare) : strlen(bare);
    size_t fraction = mark ? strspn(mark + 1, DIGITS) : 0;
    if (whole + fraction == 0 || (mark && mark[1 + fraction]) ||
        (strspn(bare, DIGITS) < whole && !is_grouped(bare, whole, ',') &&
         !is_grouped(bare, whole, '.'))) {
        error_set(error, ERROR_INPUT, "\"%.40s\" is not a number", text);
        return NULL;
    }
    char *out = bare;
    for (const char *at = bare; *at; at++)
        if (at >= bare + whole || isdigit((unsigned char)*at))
            *out++ = (char)(at == mark ? '.' : *at);
    *out = '\0';
    const char *plain =
        typed_shift(arena, negative ? arena_format(arena, "-%s", bare) : bare, power);
    return habits.of_file && whole + fraction >= DOUBLE_DIGITS
               ? typed_round(arena, plain, NOISE_PLACES - (whole > 5 ? 3 : 0))
               : plain;
}

/* But 1234.00 may be a tenant's. */
const char *identifier_of_cell(Arena *arena, const char *cell) {
    size_t whole = strspn(cell, "0123456789,");
    if (!whole || (cell[whole] && !text_equal(cell + whole, ".0")) || !strpbrk(cell, ",."))
        return cell;
    Error error;
    const char *plain = typed_number(arena, arena_text(arena, cell, whole), 0,
                                     (Habits){.decimal_mark = MARK_POINT}, &error);
    return plain && !strchr(plain, '.') ? plain : cell;
}
