/* The files whose rows are commands: accounts, reads and payments. */
#include "formats/formats.h"

#define ACCOUNT_COLUMN                                                                             \
    { "account", "account number|account no|account id|acct|acct no|acct number", true }

static const Column ACCOUNT_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"name", "customer|customer name|account name", true},
    {"address", "service address|street address", true},
    {"rulebook", "utility|tariff", true},
    {"class", "customer class|service class", false},
    {"rate", "rate code|rate schedule|schedule", true},
    {"opened", "open date|date opened|start date|service start", false},
    {"reading", "opening reading|start reading|meter reading|read", false},
    {"meter", "meter number|meter no|meter id|serial", false},
    {"dials", NULL, false},
    {"multiplier", "billing factor", false},
    {"deposit", NULL, false},
    {"flags", NULL, false},
    {"phone", "telephone|phone number", false},
    {"email", "email address", false},
    {0},
};

static const Column READ_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"date", "read on|read date|reading date|date read", true},
    {"reading", "meter reading|read", true},
    {"meter", "meter number|meter no|meter id|serial", false},
    {"final", NULL, false},
    {"demand", "kw|billing demand", false},
    {0},
};

static const Column PAYMENT_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"date", "paid on|payment date|date paid", true},
    {"amount", "payment amount|amount paid|payment|paid", true},
    {"method", "payment method|tender", false},
    {"reference", "ref|reference number|check number|check no|confirmation", false},
    {"channel", NULL, false},
    {"agency", NULL, false},
    {0},
};

const RowKind *row_kind(const char *name) {
    static const RowKind KINDS[] = {
        {"accounts", &OPEN_ACCOUNT, ACCOUNT_COLUMNS, "opened"},
        {"reads", &READ_METER, READ_COLUMNS, "read_on"},
        {"payments", &PAY, PAYMENT_COLUMNS, "paid_on"},
    };
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        if (text_equal(KINDS[i].name, name))
            return &KINDS[i];
    return NULL;
}

bool row_command(Arena *arena, const Table *table, const RowKind *kind, Command *command,
                 Error *error) {
    void *fields = arena_alloc(arena, kind->type->fields->size);
    *command = (Command){.type = kind->type, .fields = fields};
    if (!table_row_fits(table, error))
        return false;
    for (const Column *column = kind->columns; column->name; column++) {
        const char *cell = table_cell(table, column->name);
        bool common = text_equal(column->name, "account");
        const Field *field =
            schema_field(common ? &COMMAND_SCHEMA : kind->type->fields,
                         text_equal(column->name, "date") ? kind->date_field : column->name);
        bool taken = cell ? typed_parse(arena, field, common ? (void *)command : fields, cell,
                                        table_habits(table), error)
                          : !column->required || FAIL(error, ERROR_INPUT, "is empty");
        if (!taken)
            return FAIL_AT(error, "column %s", table_heading(table, column->name));
    }
    return true;
}
