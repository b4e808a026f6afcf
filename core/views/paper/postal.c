#include "core/views/paper/postal.h"

#include <ctype.h>
#include <string.h>

enum { ZIP_DIGITS = 5, ZIP_PLUS_DIGITS = 9 };

/* Each list is in lower case, with a bar on both sides of each name. */
static const char STATE_CODES[] =
    "|al|ak|az|ar|ca|co|ct|de|dc|fl|ga|hi|id|il|in|ia|ks|ky|la|me|md|ma|mi|mn|ms|mo|mt|ne|nv|nh|nj|"
    "nm|ny|nc|nd|oh|ok|or|pa|ri|sc|sd|tn|tx|ut|vt|va|wa|wv|wi|wy|as|gu|mp|pr|vi|aa|ae|ap|us|";
static const char STATE_NAMES[] =
    "|alabama|alaska|arizona|arkansas|california|colorado|connecticut|delaware|florida|georgia|"
    "hawaii|idaho|illinois|indiana|iowa|kansas|kentucky|louisiana|maine|maryland|massachusetts|"
    "michigan|minnesota|mississippi|missouri|montana|nebraska|nevada|new hampshire|new jersey|"
    "new mexico|new york|north carolina|north dakota|ohio|oklahoma|oregon|pennsylvania|"
    "rhode island|south carolina|south dakota|tennessee|texas|utah|vermont|virginia|washington|"
    "west virginia|wisconsin|wyoming|puerto rico|";
static const char STREET_ENDINGS[] =
    "|st|street|ave|av|avenue|rd|road|dr|drive|ln|lane|way|blvd|boulevard|ct|court|cir|circle|pl|"
    "place|pkwy|parkway|hwy|highway|ter|terrace|trl|trail|loop|";
static const char DIRECTIONS[] = "|n|s|e|w|ne|nw|se|sw|";
static const char UNIT_WORDS[] =
    "|apt|apartment|unit|ste|suite|lot|spc|space|bldg|rm|room|floor|#|";
static const char NUMBERED[] = "|box|pob|pmb|route|rte|hwy|highway|";

/* An address is a run of words, and a comma is part of the word before it. */
typedef struct {
    const char *text;
    bool before_comma;
    bool ends_line;
} Word;

typedef LIST(Word) Words;

static Words words_of(Arena *arena, const char *text) {
    Words words = {0};
    while (*text) {
        size_t length = strcspn(text, " ,\n");
        if (length)
            LIST_PUSH(arena, words, (Word){arena_text(arena, text, length)});
        else if (*text != ' ' && words.count)
            LIST_LAST(words)->before_comma = true;
        text += length ? length : 1;
    }
    return words;
}

/* Case and periods do not count. */
static bool is_among(const char *list, const char *name) {
    Label key = {"|"};
    size_t length = 1;
    for (; *name && length < sizeof key.text - 2; name++)
        if (*name != '.')
            key.text[length++] = (char)tolower((unsigned char)*name);
    key.text[length] = '|';
    return strstr(list, key.text) != NULL;
}

static bool is_one_of(const char *list, const Word *word) {
    return is_among(list, word->text);
}

/* The digits of 89431, 89431-1234 or 894311234; otherwise NULL. */
static const char *zip_digits(Arena *arena, const char *word) {
    size_t digits = strspn(word, "0123456789");
    if ((digits == ZIP_DIGITS || digits == ZIP_PLUS_DIGITS) && !word[digits])
        return word;
    if (digits != ZIP_DIGITS || word[digits] != '-' || strlen(word) != ZIP_PLUS_DIGITS + 1 ||
        strspn(word + digits + 1, "0123456789") != ZIP_PLUS_DIGITS - ZIP_DIGITS)
        return NULL;
    return arena_format(arena, "%.5s%s", word, word + digits + 1);
}

/* The place of the last word that can be a ZIP code, and not a house's or a box's number; or 0. */
static int find_zip(Arena *arena, Words words) {
    for (int i = words.count - 1; i > 0; i--) {
        const Word *before = &words.items[i - 1];
        bool starts_street =
            before->before_comma && !words.items[i].before_comma && i + 2 < words.count;
        if (zip_digits(arena, words.items[i].text) && !starts_street &&
            !is_one_of(NUMBERED, before) && !is_one_of(UNIT_WORDS, before))
            return i;
    }
    return 0;
}

/* The place of the state's first word, if one ends just before `end`; otherwise `end`. */
static int find_state(Arena *arena, Words words, int end) {
    const Word *last = &words.items[end - 1];
    if (end > 2 && is_among(STATE_NAMES, arena_format(arena, "%s %s", last[-1].text, last->text)))
        return end - 2;
    return end > 1 && (is_one_of(STATE_CODES, last) || is_one_of(STATE_NAMES, last)) ? end - 1
                                                                                     : end;
}

static bool is_unit(const Word *word) {
    return is_one_of(UNIT_WORDS, word) || *word->text == '#';
}

/* The place just past the street that starts at `from`, or `from` if its end cannot be told. */
static int street_end(Words words, int from, int to) {
    const Word *all = words.items;
    int end = from;
    for (int i = from + 1; i < to && end == from; i++)
        if ((is_one_of(NUMBERED, &all[i - 1]) && isdigit((unsigned char)*all[i].text)) ||
            (i > from + 1 && is_one_of(STREET_ENDINGS, &all[i])))
            end = i + 1;
    while (end > from && end < to) {
        const Word *next = &all[end];
        bool is_new_ending =
            is_one_of(STREET_ENDINGS, next) && !text_equal(next->text, next[-1].text);
        if (is_one_of(UNIT_WORDS, next) || is_one_of(NUMBERED, next))
            end += 2;
        else if (is_unit(next) || is_new_ending || is_one_of(DIRECTIONS, next) ||
                 isdigit((unsigned char)*next->text))
            end++;
        else
            break;
    }
    return end;
}

/* An apartment stays with its street, and a state and ZIP code with their city. */
static void end_lines(Arena *arena, Words words, int zip) {
    int state = find_state(arena, words, zip ? zip : words.count);
    int city = 0;
    for (int i = 0; i < words.count; i++) {
        Word *word = &words.items[i];
        bool in_last_line = i + 1 >= state && i < (zip ? zip : words.count - 1);
        word->ends_line =
            i + 1 == words.count || (word->before_comma && !in_last_line && !is_unit(word + 1));
        city = word->ends_line && i + 1 < state ? i + 1 : city;
    }
    int end = state < words.count ? street_end(words, city, state) : city;
    if (end > city && (end < state || (end == state && words.items[end - 1].before_comma)))
        words.items[end - 1].ends_line = true;
}

PostalAddress postal_address(Arena *arena, const char *text) {
    Words words = words_of(arena, text_or(text, ""));
    PostalAddress address = {0};
    Buffer line = {.arena = arena};
    if (!words.count)
        return address;
    int zip = find_zip(arena, words);
    address.zip = zip ? zip_digits(arena, words.items[zip].text) : NULL;
    end_lines(arena, words, zip);
    EACH (word, words) {
        buffer_append(&line, word->text, strlen(word->text));
        if (word->ends_line) {
            LIST_PUSH(arena, address.lines, arena_text(arena, (const char *)line.data, line.size));
            line.size = 0;
        } else {
            const char *gap = word->before_comma ? ", " : " ";
            buffer_append(&line, gap, strlen(gap));
        }
    }
    return address;
}
