/* Headings and cells as words, so that "Acct #", "ACCOUNT_NO" and "accountNumber" are alike. */
#include <ctype.h>
#include <string.h>

#include "formats/typed/typed.h"

enum { WORDS_BYTES_MAX = 200 };

static const char *spelled_out(const char *word, bool first) {
    static const char *const SHORT[][2] = {
        {"acc", "account"},       {"accnt", "account"},     {"acct", "account"},
        {"addr", "address"},      {"amt", "amount"},        {"bal", "balance"},
        {"cheque", "check"},      {"chk", "check"},         {"ck", "check"},
        {"conf", "confirmation"}, {"curr", "current"},      {"cust", "customer"},
        {"dt", "date"},           {"mtr", "meter"},         {"mult", "multiplier"},
        {"nbr", "number"},        {"nr", "number"},         {"num", "number"},
        {"pmt", "payment"},       {"prev", "previous"},     {"pymt", "payment"},
        {"rdg", "reading"},       {"ref", "reference"},     {"svc", "service"},
        {"tran", "transaction"},  {"trans", "transaction"}, {"txn", "transaction"}};
    for (int i = 0; i < COUNT_OF(SHORT); i++)
        if (*word == *SHORT[i][0] && text_equal(word, SHORT[i][0]))
            return SHORT[i][1];
    return !first && text_equal(word, "no") ? "number" : word;
}

static bool is_letter(const char *at) {
    bool space = strncmp(at, "\u00a0", 2) == 0 || strncmp(at, "\u2019", 3) == 0;
    return isalnum((unsigned char)*at) || ((unsigned char)*at >= 0x80 && !space);
}

/* A capital starts a word after a small letter, as in startTime, but not in kWh. */
static size_t word_length(const char *text) {
    size_t length = 1;
    while (is_letter(text + length) && !(length > 1 && islower((unsigned char)text[length - 1]) &&
                                         isupper((unsigned char)text[length])))
        length++;
    return length;
}

const char *words_of(Arena *arena, const char *text) {
    Buffer words = {.arena = arena};
    buffer_append(&words, " ", 1);
    while (text && *text && words.size < WORDS_BYTES_MAX) {
        size_t length = is_letter(text) ? word_length(text) : 0;
        char *word = length ? arena_text(arena, text, length) : NULL;
        for (size_t i = 0; i < length; i++)
            word[i] = (char)tolower((unsigned char)word[i]);
        const char *whole = word           ? spelled_out(word, words.size == 1)
                            : *text == '#' ? "number"
                            : *text == '$' ? "dollars"
                                           : NULL;
        if (whole) {
            buffer_append(&words, whole, strlen(whole));
            buffer_append(&words, " ", 1);
        }
        text += length ? length : *text == '\xc2' ? 2 : *text == '\xe2' ? 3 : 1;
    }
    buffer_append(&words, "", 1);
    return (const char *)words.data;
}

/* Whether one of the phrases is at `at`, which is a word's start, and perhaps ends the words. */
static bool phrase_at(const char *at, const char *phrases, bool to_end) {
    for (size_t length; *phrases; phrases += length + (phrases[length] == '|')) {
        length = (size_t)(strchrnul(phrases, '|') - phrases);
        if (*at == *phrases && strncmp(at, phrases, length) == 0 && at[length] == ' ' &&
            (!to_end || !at[length + 1]))
            return true;
    }
    return false;
}

bool words_have(const char *words, const char *phrases) {
    for (; (words = strchr(words, ' ')) && *++words;)
        if (phrase_at(words, phrases, false))
            return true;
    return false;
}

bool words_are(const char *words, const char *phrases) {
    return *words && phrase_at(words + 1, phrases, true);
}

bool words_start(const char *words, const char *phrases) {
    return *words && phrase_at(words + 1, phrases, false);
}

bool is_spreadsheet_error(const char *cell) {
    static const char *const ERRORS[] = {"#N/A",      "#REF!",  "#VALUE!", "#DIV/0!", "#NAME?",
                                         "#NUM!",     "#NULL!", "#SPILL!", "#CALC!",  "#ERROR!",
                                         "#FORMULA-", "###",    "Err:5"};
    for (int i = 0; (*cell == '#' || *cell == 'E') && i < COUNT_OF(ERRORS); i++)
        if (strncmp(cell, ERRORS[i], strlen(ERRORS[i])) == 0)
            return true;
    return false;
}
