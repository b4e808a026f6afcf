#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "core/registers/registers.h"

enum { PARTS_MAX = 24, PHONE_DIGITS = 10, PHONE_DIGITS_MIN = 7 };

static void add_letter(Buffer *out, int32_t code) {
    int32_t parts[PARTS_MAX];
    int unused = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(
        code, parts, PARTS_MAX, UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK,
        &unused);
    for (int i = 0; i < count && i < PARTS_MAX; i++) {
        uint8_t bytes[4];
        buffer_append(out, bytes, (size_t)utf8proc_encode_char(parts[i], bytes));
    }
}

/* Lower-case words without accents, each followed by one space. */
static char *plain_words(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    while (*text) {
        int32_t code = (unsigned char)*text;
        utf8proc_ssize_t length = 1;
        if (code >= 0x80 && (length = utf8proc_iterate((const uint8_t *)text, -1, &code)) > 0)
            add_letter(&out, code);
        else if (length > 0 && isalnum(code))
            buffer_append(&out, &(char){(char)tolower(code)}, 1);
        else if (code != '\'' && code != '.' && out.size && out.data[out.size - 1] != ' ')
            buffer_append(&out, " ", 1);
        text += length > 0 ? length : 1;
    }
    if (out.size && out.data[out.size - 1] != ' ')
        buffer_append(&out, " ", 1);
    return out.size ? arena_text(arena, (const char *)out.data, out.size) : arena_string(arena, "");
}

/* The same, with the Postal Service's abbreviations, and without the word for a unit. */
static const char *plain_address(Arena *arena, const char *address) {
    static const char *const SHORT[][2] = {
        {"street", "st"},  {"avenue", "ave"},     {"road", "rd"},    {"drive", "dr"},
        {"lane", "ln"},    {"boulevard", "blvd"}, {"court", "ct"},   {"place", "pl"},
        {"circle", "cir"}, {"highway", "hwy"},    {"north", "n"},    {"south", "s"},
        {"east", "e"},     {"west", "w"},         {"apartment", ""}, {"apt", ""},
        {"unit", ""},      {"suite", ""},         {"ste", ""}};
    Buffer out = {.arena = arena};
    char *rest = plain_words(arena, address);
    for (const char *word; (word = strsep(&rest, " ")) != NULL;) {
        for (int i = 0; i < COUNT_OF(SHORT); i++)
            word = *word == *SHORT[i][0] && text_equal(word, SHORT[i][0]) ? SHORT[i][1] : word;
        if (*word) {
            buffer_append(&out, word, strlen(word));
            buffer_append(&out, " ", 1);
        }
    }
    buffer_append(&out, "", 1);
    return (const char *)out.data;
}

/* Its last ten digits; NULL for a stand-in such as "none" or 000-000-0000. */
static const char *plain_phone(Arena *arena, const char *phone) {
    char *digits = arena_string(arena, text_or(phone, ""));
    size_t length = 0;
    for (const char *at = digits; *at; at++)
        if (isdigit((unsigned char)*at))
            digits[length++] = *at;
    digits[length] = '\0';
    if (length < PHONE_DIGITS_MIN || strspn(digits, (char[]){*digits, 0}) == length)
        return NULL;
    return digits + (length > PHONE_DIGITS ? length - PHONE_DIGITS : 0);
}

static const char *plain_email(Arena *arena, const char *email) {
    char *plain = arena_string(arena, email);
    for (char *at = plain; at && *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return plain;
}

bool same_words(Arena *arena, const char *a, const char *b) {
    return a && b && text_equal(plain_words(arena, a), plain_words(arena, b));
}

static bool differ(const char *a, const char *b) {
    return a && b && !text_equal(a, b);
}

bool may_be_one_customer(Arena *arena, const Contact *a, const Contact *b) {
    return same_words(arena, a->name, b->name) &&
           !differ(plain_phone(arena, a->phone), plain_phone(arena, b->phone)) &&
           !differ(plain_email(arena, a->email), plain_email(arena, b->email));
}

const char *id_key(Arena *arena, RegisterKind kind, const char *id) {
    return arena_format(arena, "%s %s", kind == REGISTER_CUSTOMER ? "customer" : "premises", id);
}

const char *meter_key(Arena *arena, const char *serial) {
    return arena_format(arena, "meter %s", serial);
}

const char *address_key(Arena *arena, const char *address) {
    return arena_format(arena, "at %s", plain_address(arena, address));
}

const char *meter_name(Arena *arena, const Account *account, const Meter *meter) {
    return meter->serial ? meter->serial : arena_format(arena, "#%s", account->number);
}

static void add_key(Arena *arena, Keys *keys, const char *key) {
    EACH (known, *keys)
        if (text_equal(*known, key))
            return;
    LIST_PUSH(arena, *keys, key);
}

static void add_contact(Arena *arena, RegisterKind kind, const Contact *contact, Keys *keys) {
    if (kind == REGISTER_PREMISES) {
        /* Without a house number, such as "unknown" or a town, it is no one place. */
        if (contact->address && strpbrk(contact->address, "0123456789"))
            add_key(arena, keys, address_key(arena, contact->address));
        return;
    }
    const char *details[] = {
        plain_phone(arena, contact->phone), plain_email(arena, contact->email),
        contact->mailing_address ? plain_address(arena, contact->mailing_address) : NULL};
    for (int i = 0; i < COUNT_OF(details) && contact->name; i++)
        if (details[i] && *details[i])
            add_key(
                arena, keys,
                arena_format(arena, "named %s/%s", plain_words(arena, contact->name), details[i]));
}

Keys matching_keys(Arena *arena, RegisterKind kind, const Account *account) {
    const Tenancy *tenancy = &account->tenancy;
    const Profile *profile = tenancy->profile;
    Keys keys = {0};
    add_contact(arena, kind, &account->contact, &keys);
    if (tenancy->first)
        add_contact(arena, kind, tenancy->first, &keys);
    if (tenancy->site)
        add_contact(arena, kind, &(Contact){.address = tenancy->site->address}, &keys);
    if (profile && !account->opened) {
        const char *mailing = mailing_text(arena, &profile->mailing);
        const char *phones[] = {profile->phone, profile->mobile, profile->work_phone};
        for (int i = 0; i < COUNT_OF(phones); i++)
            add_contact(arena, kind,
                        &(Contact){profile->name, NULL, phones[i], profile->email, mailing}, &keys);
    }
    return keys;
}

static void file_under(Arena *arena, Filings *filings, Filing filing) {
    EACH (known, *filings)
        if (text_equal(known->key, filing.key))
            return;
    LIST_PUSH(arena, *filings, filing);
}

Filings account_filings(Arena *arena, const Account *account) {
    const Tenancy *tenancy = &account->tenancy;
    const char *ids[] = {tenancy->customer, tenancy->premises};
    Date day = account->opened ? account->opened->opened : NO_DATE;
    Filings filings = {0};
    for (RegisterKind kind = REGISTER_CUSTOMER; kind <= REGISTER_PREMISES; kind++) {
        Keys keys = matching_keys(arena, kind, account);
        EACH (key, keys)
            file_under(arena, &filings, (Filing){*key, day});
        if (ids[kind] && account->opened)
            file_under(arena, &filings, (Filing){id_key(arena, kind, ids[kind]), day});
    }
    EACH (meter, account->meters)
        file_under(arena, &filings,
                   (Filing){meter_key(arena, meter_name(arena, account, meter)), day,
                            !meter->ended && !meter->awaited});
    if (tenancy->site)
        EACH (meter, tenancy->site->meters)
            file_under(arena, &filings, (Filing){meter_key(arena, meter->serial)});
    if (date_is_set(tenancy->vacant_to))
        file_under(arena, &filings, (Filing){VACANT_USE_KEY, tenancy->vacant_to});
    if (orders_open(&account->orders, ORDER_CUT))
        file_under(arena, &filings, (Filing){CUT_ORDERED_KEY});
    return filings;
}

bool events_change_filings(Events events) {
    EACH (event, events) {
        EventKind kind = event->kind;
        if (kind == EVENT_CONTACT || kind == EVENT_METER_SET || kind == EVENT_LINKED ||
            kind == EVENT_PROFILE || kind == EVENT_SITE || kind == EVENT_VACANT_USE ||
            (kind == EVENT_ORDER && event->order->kind == ORDER_CUT) ||
            (kind == EVENT_READ && (event->read->final || event->read->replaces)) ||
            (kind == EVENT_DAILY_CHARGE && event->daily->final))
            return true;
    }
    return false;
}
