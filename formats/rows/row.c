/* A row's cells as a command's fields. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/rows/internal.h"

enum { PADDED_DIGITS = 6 };

static const char DIGITS[] = "0123456789";

void row_doubt(RowReader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(reader->arena, format, arguments);
    va_end(arguments);
    text_mask_cards(text);
    const char *before = reader->row->doubt;
    reader->row->doubt = before ? arena_format(reader->arena, "%s %s", before, text) : text;
}

bool cell_has_lost_digits(const char *cell) {
    if (!isdigit((unsigned char)cell[0]))
        return false;
    const char *exponent = cell + 1;
    if (*exponent == '.' || *exponent == ',')
        exponent += 1 + strspn(exponent + 1, DIGITS);
    return strncasecmp(exponent, "E+", 2) == 0;
}

const char *reference_key(Arena *arena, const char *reference) {
    static const char LABELS[] = "check|number|no|reference|confirmation|trace";
    if (!reference)
        return NULL;
    const char *words = words_of(arena, identifier_of_cell(arena, reference));
    while (words_start(words, LABELS))
        words = strchr(words + 1, ' ');
    if (strncmp(words, " ck", 3) == 0 || strncmp(words, " chk", 4) == 0)
        words += isdigit((unsigned char)words[strspn(words, " chk")]) ? strspn(words, " chk") : 0;
    char *key = arena_string(arena, words + strspn(words, " 0"));
    char *out = key;
    for (const char *at = key; *at; at++)
        if (*at != ' ')
            *out++ = *at;
    *out = '\0';
    return strpbrk(key, "123456789") ? key : NULL;
}

/* Cuts the CR or DR off a ledger's figure, and returns -1, 1 or 0. */
static int cut_side(Arena *arena, const char **cell) {
    size_t length = strlen(*cell);
    for (int at_end = 0; length > 2 && at_end <= 1; at_end++) {
        const char *mark = *cell + (at_end ? length - 2 : 0);
        int side = strncasecmp(mark, "CR", 2) == 0                                      ? -1
                   : strncasecmp(mark, "DR", 2) == 0 || strncasecmp(mark, "DB", 2) == 0 ? 1
                                                                                        : 0;
        if (side) {
            *cell = arena_text(arena, *cell + (at_end ? 0 : 2), length - 2);
            return side;
        }
    }
    return 0;
}

static bool is_in_cents(const RowReader *reader, const char *column) {
    const char *unit = table_cell(reader->table, "unit");
    return words_have(table_words(reader->table, column), "cents|pennies") ||
           (unit && strcasecmp(unit, "cents") == 0);
}

/* 1.200 is how a thousand and two hundred is written abroad. */
static bool could_be_thousands(const char *cell) {
    size_t whole = strspn(cell, DIGITS);
    return whole && whole <= 3 && *cell != '0' && cell[whole] == '.' &&
           strspn(cell + whole + 1, DIGITS) == 3 && !cell[whole + 4];
}

/* To a payment a credit is money in; to a balance it is money that the utility owes. */
static const char *plain_money(RowReader *reader, const char *column, const char *cell) {
    Arena *arena = reader->arena;
    bool of_payment = reader->kind->type == &PAY;
    int side = cut_side(arena, &cell);
    const char *plain = typed_number(arena, cell, 0, table_habits(reader->table), reader->error);
    if (!plain)
        return NULL;
    bool padded = *cell == '0' && strlen(cell) >= PADDED_DIGITS && !cell[strspn(cell, DIGITS)] &&
                  !text_equal(plain, "0");
    if (padded && !is_in_cents(reader, column) && !table_cell(reader->table, "unit")) {
        error_set(reader->error, ERROR_INPUT,
                  "%.20s has no decimal point, and banks write cents so: give --map unit:cents or "
                  "unit:dollars",
                  cell);
        return NULL;
    }
    if (could_be_thousands(cell))
        row_doubt(reader, "%.20s is taken as dollars and cents, but could be thousands.", cell);
    if (is_in_cents(reader, column))
        plain = typed_shift(arena, plain, -MONEY_PLACES);
    bool negative = *plain == '-';
    plain += negative;
    if (!side && !text_equal(column, "monthly"))
        side = reader->sign;
    if ((side > 0 && negative) || side * reader->sign < 0 || (side < 0 && negative && of_payment)) {
        error_set(reader->error, ERROR_INPUT, "is marked as both a debit and a credit");
        return NULL;
    }
    negative = side ? (side < 0) != of_payment : negative != reader->reversed;
    return negative && strpbrk(plain, "123456789") ? arena_format(arena, "-%s", plain) : plain;
}

/* Watt-hours become kilowatt-hours, and dekatherms therms. */
static const char *plain_quantity(const RowReader *reader, const char *column, const char *cell) {
    Arena *arena = reader->arena;
    const char *unit = text_equal(column, "demand") ? NULL : table_cell(reader->table, "unit");
    Measure measure =
        unit ? measure_in(words_of(arena, unit)) : table_measure(reader->table, column);
    const char *plain =
        typed_number(arena, cell, QUANTITY_PLACES, table_habits(reader->table), reader->error);
    if (measure.foreign) {
        error_set(reader->error, ERROR_INPUT, "is not in a unit that usage is billed in");
        return NULL;
    }
    if (!text_equal(column, "demand") && !text_equal(column, "usage"))
        reader->row->unit = measure.unit ? measure.unit : reader->row->unit;
    return plain ? typed_shift(arena, plain, measure.power) : NULL;
}

static bool take_date(const RowReader *reader, const Field *field, void *record, const char *cell) {
    Moment moment;
    if (!typed_moment(cell, table_habits(reader->table), &moment, reader->error))
        return false;
    if (text_equal(field->name, reader->kind->date_field)) {
        const char *time = moment.has_time ? NULL : table_cell(reader->table, "time");
        Moment timed = moment;
        Error unread;
        if (time && typed_time(time, &timed, &unread))
            moment = timed;
        const char *zone =
            moment.has_time && !moment.has_offset ? table_cell(reader->table, "zone") : NULL;
        moment.has_offset |= zone && typed_offset(zone, &moment.offset);
        moment.has_offset |=
            moment.has_time && (words_have(table_words(reader->table, "date"), "utc|gmt") ||
                                words_have(table_words(reader->table, "time"), "utc|gmt"));
        reader->row->moment = moment;
    }
    field_set_number(field, record, moment.date.day);
    return true;
}

/* A command has a reading as text where 0 must differ from none. */
static bool is_reading_in_text(const RowReader *reader, const char *column, const Field *field) {
    return field->kind == FIELD_TEXT && table_kind(reader->table, column) == CELL_NUMBER;
}

static bool take_cell(RowReader *reader, const char *column, const Field *field, void *record,
                      const char *cell) {
    Arena *arena = reader->arena;
    if (is_spreadsheet_error(cell))
        return FAIL(reader->error, ERROR_INPUT, "%.24s is a spreadsheet's error, and not a value",
                    cell);
    if (field->kind == FIELD_DATE)
        return take_date(reader, field, record, cell);
    if (field->kind == FIELD_MONEY || field->kind == FIELD_QUANTITY ||
        is_reading_in_text(reader, column, field)) {
        cell = field->kind == FIELD_MONEY ? plain_money(reader, column, cell)
                                          : plain_quantity(reader, column, cell);
        return cell && field_parse(arena, field, record, cell, reader->error);
    }
    if (field->kind == FIELD_TEXT && cell_has_lost_digits(cell))
        return FAIL(reader->error, ERROR_INPUT,
                    "a spreadsheet has rounded this number to %.24s: save the column as text",
                    cell);
    if (field->kind == FIELD_TEXT && strchr(cell, '\n')) {
        char *flat = arena_string(arena, cell);
        for (char *at = flat; (at = strchr(at, '\n')) != NULL;)
            *at = ' ';
        cell = flat;
    }
    if (field->kind == FIELD_TEXT &&
        ((field->traits & IDENTIFIER) || text_equal(column, "reference")))
        cell = identifier_of_cell(arena, cell);
    if (field->kind != FIELD_CHOICE)
        return typed_parse(arena, field, record, cell, table_habits(reader->table), reader->error);
    if (typed_parse(arena, field, record, meaning_of_choice(arena, field, cell), (Habits){0},
                    reader->error))
        return true;
    if (reader->kind->type == &OPEN_ACCOUNT && field->choices == CLASS_NAMES) {
        reader->row->own_class = cell;
        return true;
    }
    Error why = *reader->error;
    return FAIL(reader->error, ERROR_INPUT, "%s; --map '%s/%.40s:%s' says which", why.message,
                column, cell, field->choices[0]);
}

/* A file may have a column for checks' numbers and another for confirmations. */
static const char *gather_references(RowReader *reader) {
    const char *first = table_cell(reader->table, "reference");
    if (reference_key(reader->arena, first))
        LIST_PUSH(reader->arena, reader->row->references, first);
    for (int place = 0; place < table_width(reader->table); place++) {
        Placed placed = table_at(reader->table, place);
        if (placed.cell != first && text_equal(placed.column, "reference") &&
            reference_key(reader->arena, placed.cell))
            LIST_PUSH(reader->arena, reader->row->references, placed.cell);
    }
    return reader->row->references.count ? reader->row->references.items[0] : first;
}

/* What a row says beyond its command. */
static const Schema OWN =
    SCHEMA_OF(TableRow, FIELD(TableRow, multiplier, .traits = POSITIVE),

              FIELD(TableRow, usage, .traits = SIGNED), FIELD_NAMED("name", TableRow, customer));

static const Field *field_of(const RowReader *reader, const char *column, void **record) {
    if (text_equal(column, "account")) {
        *record = &reader->row->command;
        return schema_field(&COMMAND_SCHEMA, column);
    }
    /* In a file of accounts, a heading "Customer" is the name. */
    column = text_equal(column, "customer_record") ? "customer" : column;
    const Field *field = schema_field(
        reader->kind->type->fields, text_equal(column, "date") ? reader->kind->date_field : column);
    *record = field ? reader->fields : reader->row;
    return field ? field : schema_field(&OWN, column);
}

/* A figure that may be left out counts as 0. That is worth a look if it is where a meter starts, if
 * the cell has NaN, or if a plan's balance has something such as n/a. */
static void doubt_missing_figure(RowReader *reader, const char *column) {
    for (int place = 0; place < table_width(reader->table); place++) {
        Placed placed = table_at(reader->table, place);
        if (text_equal(placed.column, column) &&
            (text_equal(column, "reading") ||
             (placed.own_cell &&
              (text_equal(column, "balance") || strcasecmp(placed.own_cell, "NaN") == 0))))
            row_doubt(reader, "Its %.40s has no figure, and is taken as 0.", placed.heading);
    }
}

static bool read_column(RowReader *reader, const Column *column) {
    const CommandType *type = reader->kind->type;
    const char *name = column->name;
    const char *cell = type == &OPEN_ACCOUNT ? contact_text(reader, name)
                       : type == &PAY && text_equal(name, "reference")
                           ? gather_references(reader)
                           : table_cell(reader->table, name);
    bool needed = column->required && (!column->group || text_equal(name, column->group)) &&
                  !(type == &PAY && text_equal(name, "account")) &&
                  !(type == &BRING_FORWARD && text_equal(name, "amount") &&
                    table_cell(reader->table, "credit"));
    if (!cell && !needed && column->kind == CELL_NUMBER && table_heading(reader->table, name))
        doubt_missing_figure(reader, name);
    void *record;
    const Field *field = cell ? field_of(reader, name, &record) : NULL;
    if (field ? take_cell(reader, name, field, record, cell)
              : cell || !needed || FAIL(reader->error, ERROR_INPUT, "is empty"))
        return true;
    return FAIL_AT(reader->error, "column %s", text_or(table_heading(reader->table, name), name));
}

/* A ledger may have debits and credits in two columns. */
static bool read_other_side(RowReader *reader, const char *column, Money *amount) {
    static const Field SIDE = {.kind = FIELD_MONEY, .traits = SIGNED};
    const char *cell = table_cell(reader->table, column);
    *amount = NO_MONEY;
    return !cell || take_cell(reader, column, &SIDE, amount, cell) ||
           FAIL_AT(reader->error, "column %s", table_heading(reader->table, column));
}

static bool take_off_credit(RowReader *reader) {
    BringForwardFields *fields = reader->fields;
    Money credit;
    if (!read_other_side(reader, "credit", &credit))
        return false;
    if (credit.cents && fields->amount.cents &&
        !words_have(table_words(reader->table, "amount"), "debit"))
        return FAIL(reader->error, ERROR_INPUT,
                    "the row has both a balance and a credit. If the balance allows for it, give "
                    "--map 'ignore=%s'",
                    table_heading(reader->table, "credit"));
    fields->amount = money_subtract(fields->amount, money_abs(credit));
    return true;
}

/* With no ages to say more, what is past due fell due the day before. */
static bool split_past_due(RowReader *reader) {
    BringForwardFields *fields = reader->fields;
    Money past_due;
    if (!read_other_side(reader, "past_due", &past_due))
        return false;
    if (past_due.cents <= 0 || fields->days_1_30.cents || fields->days_31_60.cents ||
        fields->days_61_90.cents || fields->over_90.cents)
        return true;
    fields->days_1_30 = past_due;
    if (!table_heading(reader->table, "current"))
        fields->current = money_max(money_subtract(fields->amount, past_due), NO_MONEY);
    return true;
}

/* One that is needed must be missed. */
static bool may_have_value(const RowReader *reader, int place) {
    const Column *column = &reader->kind->columns[place];
    return !table_lacks(reader->table, place) || column->required || column->in_parts;
}

static bool read_fields(RowReader *reader) {
    const CommandType *type = reader->kind->type;
    Money debit = NO_MONEY;
    if (!meanings_read(reader) || (type == &PAY && !read_other_side(reader, "debit", &debit)))
        return false;
    if (debit.cents)
        return FAIL(reader->error, ERROR_INPUT, "column %s has %s, and a debit is not a payment",
                    table_heading(reader->table, "debit"), USD(debit));
    bool final = type == &READ_METER && ((ReadMeterFields *)reader->fields)->final;
    const Column *columns = reader->kind->columns;
    for (int i = 0; columns[i].name; i++)
        if (may_have_value(reader, i) && !read_column(reader, &columns[i]))
            return false;
    if (final)
        ((ReadMeterFields *)reader->fields)->final = true;
    return type == &OPEN_ACCOUNT
               ? contact_flags(reader)
               : type != &BRING_FORWARD || (take_off_credit(reader) && split_past_due(reader));
}

bool row_read(Arena *arena, const Table *table, const RowKind *kind, TableRow *row, Error *error) {
    RowReader reader = {
        arena, table, kind, row, arena_alloc(arena, kind->type->fields->size), .error = error};
    *row = (TableRow){.command = {.type = kind->type, .fields = reader.fields}};
    return table_row_fits(table, error) && read_fields(&reader);
}

int64_t row_figure(Arena *arena, const Table *table, const RowKind *kind) {
    Error error;
    TableRow row = {0};
    RowReader reader = {
        arena, table, kind, &row, arena_alloc(arena, kind->type->fields->size), .error = &error};
    Field field = {.kind = kind->type == &READ_METER ? FIELD_QUANTITY : FIELD_MONEY,
                   .traits = SIGNED};
    const char *cell = kind->summed ? table_cell(table, kind->summed) : NULL;
    int64_t figure = 0;
    Money credit = NO_MONEY;
    if (table_heading(table, "sign") || kind->type == &BRING_FORWARD)
        meanings_read(&reader);
    if (kind->type == &BRING_FORWARD)
        read_other_side(&reader, "credit", &credit);
    return (cell && take_cell(&reader, kind->summed, &field, &figure, cell) ? figure : 0) -
           money_abs(credit).cents;
}

Date row_date(const RowKind *kind, const Command *command) {
    const Field *field =
        kind->date_field ? schema_field(kind->type->fields, kind->date_field) : NULL;
    return field ? (Date){(int32_t)field_number(field, command->fields)} : NO_DATE;
}

void row_set_date(Arena *arena, const RowKind *kind, Command *command, Date date) {
    void *fields = arena_copy(arena, command->fields, command->type->fields->size);
    field_set_number(schema_field(kind->type->fields, kind->date_field), fields, date.day);
    command->fields = fields;
}
