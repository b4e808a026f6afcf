/* Spellings that are nearly right. Every way to be one letter out is looked up, so the time taken
 * depends on the word's length, and hardly on the number of accounts. */
#include <string.h>

#include "db/indexing/indexing.h"
#include "db/store/internal.h"
#include "formats/formats.h"

enum { LETTERS_MIN = 3, LETTERS_MAX = 16, FOUND_MAX = 12 };

static const char ALPHABET[] = "abcdefghijklmnopqrstuvwxyz";

/* Spellings of one sound that are more than a letter apart. */
static const char *const SOUNDS[][2] = {{"ph", "f"}, {"ph", "v"},  {"ll", "y"},  {"qu", "k"},
                                        {"qu", "c"}, {"x", "cks"}, {"x", "ks"},  {"ie", "y"},
                                        {"ee", "y"}, {"ee", "i"},  {"oo", "u"},  {"ch", "k"},
                                        {"gh", "f"}, {"ou", "ow"}, {"ei", "ay"}, {"ng", "w"}};

typedef struct {
    Store *store;
    Arena *arena;
    const char *word;
    Words found;
} Speller;

static bool is_spelled(const char *word) {
    size_t length = strspn(word, ALPHABET);
    return !word[length] && length >= LETTERS_MIN && length <= LETTERS_MAX;
}

void learn_spellings(Store *store, Arena *arena, const char *text) {
    Words words = search_split(arena, text_or(text, ""));
    EACH (word, words) {
        uint64_t hash = hash_with_text(HASH_START, *word);
        uint64_t *known = &store->spelled[hash % SPELLED_KEPT];
        if (*known != hash && is_spelled(*word))
            sql_run(store, sql(store, "INSERT OR IGNORE INTO spellings VALUES (?)", "t", *word));
        *known = hash;
    }
}

/* Tries the word with `removed` letters at `at` replaced by `put`. */
static void try(Speller *speller, size_t at, size_t removed, const char *put) {
    char guess[LETTERS_MAX + 8];
    snprintf(guess, sizeof guess, "%.*s%s%s", (int)at, speller->word, put,
             speller->word + at + removed);
    if (speller->found.count == FOUND_MAX || text_equal(guess, speller->word) ||
        !sql_number(speller->store,
                    sql(speller->store, "SELECT 1 FROM spellings WHERE word = ?", "t", guess)))
        return;
    EACH (found, speller->found)
        if (text_equal(*found, guess))
            return;
    LIST_PUSH(speller->arena, speller->found, arena_string(speller->arena, guess));
}

static void try_sounds(Speller *speller, size_t at) {
    for (int i = 0; i < COUNT_OF(SOUNDS); i++) {
        for (int side = 0; side < 2; side++) {
            size_t length = strlen(SOUNDS[i][side]);
            if (strncmp(speller->word + at, SOUNDS[i][side], length) == 0)
                try(speller, at, length, SOUNDS[i][!side]);
        }
    }
}

/* From the end, as a name's first letters are the likeliest to be right. */
Words near_spellings(Store *store, Arena *arena, const char *word) {
    Speller speller = {store, arena, word};
    size_t length = strlen(word);
    for (size_t at = length + 1; is_spelled(word) && at-- > 0;) {
        try_sounds(&speller, at);
        if (at < length)
            try(&speller, at, 1, "");
        if (at + 1 < length)
            try(&speller, at, 2, (char[]){word[at + 1], word[at], '\0'});
        for (const char *letter = ALPHABET; *letter; letter++) {
            try(&speller, at, 0, (char[]){*letter, '\0'});
            if (at < length)
                try(&speller, at, 1, (char[]){*letter, '\0'});
        }
    }
    return speller.found;
}
