#include <ctype.h>
#include <string.h>

#include "core/terms/customer/customer.h"

enum { ZIP_DIGITS = 5, ZIP_PLUS_DIGITS = 4, STATE_LETTERS = 2 };

static const char DIGITS[] = "0123456789";

/* The Postal Service's codes for states, territories and the armed forces. */
static const char STATES[] =
    "AA AE AK AL AP AR AS AZ CA CO CT DC DE FL FM GA GU HI IA ID IL IN KS KY LA MA MD ME MH MI MN "
    "MO MP MS MT NC ND NE NH NJ NM NV NY OH OK OR PA PR PW RI SC SD TN TX UT VA VI VT WA WI WV WY";

static bool is_state(const char *text) {
    if (strlen(text) != STATE_LETTERS || !isalpha((unsigned char)text[0]) ||
        !isalpha((unsigned char)text[1]))
        return false;
    char code[] = {(char)toupper((unsigned char)text[0]), (char)toupper((unsigned char)text[1]), 0};
    return strstr(STATES, code) != NULL;
}

static bool is_zip(const char *text) {
    if (strspn(text, DIGITS) != ZIP_DIGITS)
        return false;
    const char *rest = text + ZIP_DIGITS;
    return !*rest || (*rest == '-' && strspn(rest + 1, DIGITS) == ZIP_PLUS_DIGITS &&
                      !rest[1 + ZIP_PLUS_DIGITS]);
}

static bool starts_with_word(const char *text, const char *word) {
    size_t i = 0;
    while (word[i] && tolower((unsigned char)text[i]) == word[i])
        i++;
    return !word[i] && (*word == '#' || !isalpha((unsigned char)text[i]));
}

static bool is_unit(const char *text) {
    static const char *const WORDS[] = {"#",   "apt",  "apartment", "unit",  "ste", "suite", "spc",
                                        "lot", "bldg", "space",     "floor", "rm",  "room"};
    for (int i = 0; i < COUNT_OF(WORDS); i++)
        if (starts_with_word(text, WORDS[i]))
            return true;
    return false;
}

/* What follows the last of the `marks` in `text`, or NULL if there is none. */
static char *tail_after(char *text, const char *marks) {
    char *at = text + strlen(text);
    while (at > text && !strchr(marks, at[-1]))
        at--;
    return at > text ? at + strspn(at, " ") : NULL;
}

/* Ends `text` before `tail`, and before the spaces and commas that lead up to it. */
static const char *cut_off(const char *text, char *tail) {
    for (char *at = tail; at > text && strchr(" ,", at[-1]);)
        *--at = '\0';
    return tail;
}

/* "Ct" and "La" are also kinds of street, so a state needs a ZIP code or a city beside it. */
static void take_last_line(char *text, Mailing *mailing) {
    char *zip = tail_after(text, " ,");
    char *before = zip && is_zip(zip) ? zip - 1 : NULL;
    while (before && before > text && strchr(" ,", *before))
        before--;
    if (before && strchr(text, ',') && !(before - text >= 2 && starts_with_word(before - 2, "box")))
        mailing->zip = cut_off(text, zip);
    char *state = tail_after(text, " ,");
    char *comma = strchr(text, ',');
    if (state && is_state(state) && comma && comma + 1 + strspn(comma + 1, " ") <= state &&
        (mailing->zip || isupper((unsigned char)state[1])))
        mailing->state = cut_off(text, state);
    char *city = tail_after(text, ",");
    if (city && *city && !is_unit(city) && !strpbrk(city, DIGITS))
        mailing->city = cut_off(text, city);
}

Mailing mailing_parse(Arena *arena, const char *text) {
    Mailing mailing = {0};
    if (!text)
        return mailing;
    char *rest = arena_string(arena, text + strspn(text, " "));
    cut_off(rest, rest + strlen(rest));
    char *comma = strchr(rest, ',');
    if (comma && (starts_with_word(rest, "c/o") || starts_with_word(rest, "attn"))) {
        *comma = '\0';
        mailing.attention = rest;
        rest = comma + 1 + strspn(comma + 1, " ");
    }
    take_last_line(rest, &mailing);
    char *unit = tail_after(rest, ",");
    if (unit && is_unit(unit))
        mailing.unit = cut_off(rest, unit);
    mailing.street = *rest ? rest : NULL;
    return mailing;
}

static const char *joined(Arena *arena, const char *left, const char *between, const char *right) {
    return left && right ? arena_format(arena, "%s%s%s", left, between, right)
                         : text_or(left, right);
}

static const char *last_line(Arena *arena, const Mailing *mailing) {
    return joined(arena, mailing->city, ", ", joined(arena, mailing->state, " ", mailing->zip));
}

const char *mailing_text(Arena *arena, const Mailing *mailing) {
    const char *parts[] = {mailing->attention, mailing->street, mailing->unit,
                           last_line(arena, mailing), mailing->country};
    const char *text = NULL;
    for (int i = 0; i < COUNT_OF(parts); i++)
        text = joined(arena, text, ", ", parts[i]);
    return text;
}

const char *mailing_fault(const Mailing *mailing) {
    if (!mailing->street)
        return "street: is needed in a mailing address";
    if (mailing->country)
        return NULL;
    if (mailing->state && !is_state(mailing->state))
        return "state: is the Postal Service's two letters, such as NV";
    if (mailing->zip && !is_zip(mailing->zip))
        return "zip: is five digits, or nine as in 89501-1234";
    return NULL;
}
