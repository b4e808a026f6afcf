/* An account's name and addresses, which may come in parts; and its phone and e-mail address, which
 * are not worth losing the account for. */
#include <ctype.h>
#include <string.h>

#include "formats/rows/internal.h"

enum { PHONE_DIGITS_LEAST = 7, ZIP_DIGITS = 5, ZIP_PLUS_DIGITS = 4 };

static const char DIGITS[] = "0123456789";

int rank_as_phone(const char *words) {
    if (!words_have(words, "phone|telephone|tel|mobile|cell|cellphone") ||
        words_have(words, "type|ext|extension|emergency|landlord|fax|ok|consent"))
        return 0;
    return words_are(words, "phone|phone number|telephone|primary phone|phone 1") ? 1 : 2;
}

static const char *joined(Arena *arena, const char *text, const char *between, const char *more) {
    if (!text || !more)
        return text_or(text, more);
    return arena_format(arena, "%s%s%s", text, between, more);
}

static const char *part(const RowReader *reader, const char *column) {
    const char *cell = table_cell(reader->table, column);
    return cell && is_spreadsheet_error(cell) ? NULL : cell;
}

/* A column headed Name that stands beside a first or a last name is the other of the two. */
static const char *whole_name(const RowReader *reader) {
    Arena *arena = reader->arena;
    const char *name = table_cell(reader->table, "name");
    const char *first = part(reader, "first_name");
    const char *last = part(reader, "last_name");
    if (name && ((first && last) || strcasestr(name, text_or(text_or(first, last), ""))))
        return is_spreadsheet_error(name) ? name
                                          : joined(arena, name, " & ", part(reader, "name_2"));
    const char *person = joined(arena, text_or(first, name), " ", part(reader, "middle_name"));
    person = joined(arena, person, " ", first ? text_or(last, name) : last);
    person = joined(arena, person, " ", part(reader, "suffix"));
    person = joined(arena, person, " & ", part(reader, "name_2"));
    const char *business = part(reader, "business");
    return business && person ? arena_format(arena, "%s (%s)", business, person)
                              : text_or(person, business);
}

/* A spreadsheet drops the zeros that New England's codes start with. */
static const char *zip_code(Arena *arena, const char *cell) {
    cell = cell ? identifier_of_cell(arena, cell) : NULL;
    size_t digits = cell ? strspn(cell, DIGITS) : 0;
    if (digits < 3 || digits >= ZIP_DIGITS || cell[digits])
        return cell;
    return arena_format(arena, "%0*d%s", ZIP_DIGITS - (int)digits, 0, cell);
}

/* The columns of an address's last line. */
typedef struct {
    const char *city;
    const char *state;
    const char *zip;
    const char *plus_4; /* NULL: there is none */
} Town;

/* A street that ends with its town is whole already. */
static const char *with_town(const RowReader *reader, const char *street, Town town) {
    Arena *arena = reader->arena;
    if (!street)
        return NULL;
    const char *city = part(reader, town.city);
    const char *state = part(reader, town.state);
    const char *zip = zip_code(arena, part(reader, town.zip));
    const char *plus_4 =
        zip && town.plus_4 && strlen(zip) == ZIP_DIGITS ? part(reader, town.plus_4) : NULL;
    if (plus_4 && strlen(plus_4) <= ZIP_PLUS_DIGITS)
        zip = arena_format(arena, "%s-%.*s%s", zip, ZIP_PLUS_DIGITS - (int)strlen(plus_4), "0000",
                           plus_4);
    if (city && strcasestr(street, arena_format(arena, ", %s", city)))
        return street;
    return joined(arena, joined(arena, street, ", ", city), state ? ", " : " ",
                  joined(arena, state, " ", zip));
}

static const char *service_address(const RowReader *reader) {
    static const char *const PARTS[] = {"house_number", "house_suffix",   "direction", "address",
                                        "street_type",  "post_direction", "address_2"};
    Arena *arena = reader->arena;
    const char *street = table_cell(reader->table, "address");
    const char *apartment = part(reader, "apartment");
    if (!street || is_spreadsheet_error(street))
        return street;
    if (apartment && *apartment != '#' && !strchr(apartment, ' '))
        apartment = arena_format(arena, "#%s", apartment);
    const char *line = NULL;
    for (int i = 0; i < COUNT_OF(PARTS); i++)
        line = joined(arena, line, " ", part(reader, PARTS[i]));
    return with_town(reader, joined(arena, line, " ", apartment),
                     (Town){"city", "state", "zip", "zip_4"});
}

static const char *sound_phone(Arena *arena, const char *cell) {
    int digits = 0;
    if (cell_has_lost_digits(cell))
        return NULL;
    cell = identifier_of_cell(arena, cell);
    for (const char *at = cell; *at; at++)
        digits += isdigit((unsigned char)*at) != 0;
    return digits >= PHONE_DIGITS_LEAST && strpbrk(cell, "123456789") ? cell : NULL;
}

/* The first that is a number at all. */
static const char *phone_of(RowReader *reader) {
    const char *first = table_cell(reader->table, "phone");
    const char *phone = first ? sound_phone(reader->arena, first) : NULL;
    for (int place = 0; !phone && place < table_width(reader->table); place++) {
        Placed placed = table_at(reader->table, place);
        if (placed.cell && text_equal(placed.column, "phone"))
            phone = sound_phone(reader->arena, placed.cell);
    }
    if (first && !phone)
        row_doubt(reader, "\"%.40s\" is not a phone number, and was left off.", first);
    return phone;
}

/* The first address in the cell, as in "Ann <ann@example.com>; bo@example.com". */
static const char *email_of(RowReader *reader) {
    static const char PARTING[] = " ,;<>:\"\n";
    const char *cell = table_cell(reader->table, "email");
    const char *at = cell ? strchr(cell, '@') : NULL;
    const char *start = at;
    while (at && start > cell && !strchr(PARTING, start[-1]))
        start--;
    const char *email = at ? arena_text(reader->arena, start, strcspn(start, PARTING)) : NULL;
    const char *domain = email ? strchr(email, '@') + 1 : "";
    bool cut_off = at && start > cell && !strchr("<:\"", start[-1]);
    bool sound = start != at && !cut_off && strchr(domain, '.') && !strchr(domain, '@');
    if (cell && !sound)
        row_doubt(reader, "\"%.60s\" is not an e-mail address, and was left off.", cell);
    else if (cell && strchr(at + 1, '@'))
        row_doubt(reader, "Only the first of the e-mail addresses \"%.120s\" was kept.", cell);
    return sound ? email : NULL;
}

const char *contact_text(RowReader *reader, const char *column) {
    if (text_equal(column, "name"))
        return whole_name(reader);
    if (text_equal(column, "address"))
        return service_address(reader);
    if (text_equal(column, "mailing_address"))
        return with_town(
            reader,
            joined(reader->arena, part(reader, column), " ", part(reader, "mailing_address_2")),
            (Town){"mailing_city", "mailing_state", "mailing_zip"});
    if (text_equal(column, "phone"))
        return phone_of(reader);
    return text_equal(column, "email") ? email_of(reader) : table_cell(reader->table, column);
}

bool contact_flags(RowReader *reader) {
    static const char *const COLUMNS[] = {"medical",     "landlord", "cash_only",
                                          "smart_meter", "elderly",  "disabled"};
    static const Field TRAIT = {.kind = FIELD_CHOICE, .choices = TRAIT_NAMES};
    Flags *flags = &((OpenAccountFields *)reader->fields)->flags;
    for (int i = 0; i < COUNT_OF(COLUMNS); i++) {
        const char *cell = table_cell(reader->table, COLUMNS[i]);
        if (!cell)
            continue;
        const char *words = words_of(reader->arena, cell);
        unsigned trait = 0;
        if (words_are(words, "y|yes|true|t|1|x")) {
            if (!typed_parse(reader->arena, &TRAIT, &trait, COLUMNS[i], (Habits){0}, reader->error))
                return FAIL_AT(reader->error, "column %s",
                               table_heading(reader->table, COLUMNS[i]));
            flags->bits |= FLAG(trait);
        } else if (!words_are(words, "n|no|false|f|0")) {
            row_doubt(reader,
                      "Its %.40s says \"%.60s\", which is not yes or no, so no flag was set.",
                      table_heading(reader->table, COLUMNS[i]), cell);
        }
    }
    return true;
}
