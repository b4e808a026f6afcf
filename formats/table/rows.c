/* The files whose rows are commands: accounts and their past, reads and payments. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/formats.h"

#define ACCOUNT_COLUMN                                                                             \
    {                                                                                              \
        "account",                                                                                 \
            "account number|account no|account id|acct|acct no|acct number|acct num|customer "     \
            "number|customer no|customer id",                                                      \
            true                                                                                   \
    }
#define METER_ALIASES "meter number|meter no|meter id|serial|serial number"
#define BILLED_TO_ALIASES "last read date|last billed|billed through|last bill date"

static const Column ACCOUNT_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"name", "customer|customer name|account name", true},
    {"address", "service address|street address", true},
    {"rulebook", "utility|tariff", true},
    {"class", "customer class|service class", false},
    {"rate", "rate code|rate schedule|schedule", true},
    {"opened", "open date|date opened|start date|service start", false},
    {"reading", "opening reading|start reading|last reading|meter reading|read", false},
    {"meter", METER_ALIASES, false},
    {"dials", NULL, false},
    {"multiplier", "billing factor", false},
    {"deposit", "deposit held", false},
    {"flags", NULL, false},
    {"phone", "telephone|phone number", false},
    {"email", "email address", false},
    {"billed_to", BILLED_TO_ALIASES, false},
    {0},
};

static const Column READ_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"date", "read on|read date|reading date|date read", true},
    {"reading", "meter reading|read", true},
    {"meter", METER_ALIASES, false},
    {"final", NULL, false},
    {"demand", "kw|billing demand", false},
    {0},
};

static const Column PAYMENT_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"date", "paid on|payment date|date paid|deposit date|transaction date", true},
    {"amount", "payment amount|amount paid|payment|paid|amt", true},
    {"method", "payment method|tender|tender type", false},
    {"reference",
     "ref|reference number|check number|check no|confirmation|ref no|confirmation "
     "number|trace|trace number|transaction id",
     false},
    {"channel", "source", false},
    {"agency", NULL, false},
    {"payer", "payer name|remitter", false},
    {0},
};

static const Column METER_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"meter", METER_ALIASES, true},
    {"rate", "rate code|rate schedule|schedule", true},
    {"reading", "opening reading|start reading|last reading|meter reading|read", false},
    {"from", "date|installed|start date|" BILLED_TO_ALIASES "|billed to", false},
    {"dials", NULL, false},
    {"multiplier", "billing factor", false},
    {"converted", NULL, false},
    {0},
};

static const Column HISTORY_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"from", "start|start date|from date|period start|service from", true},
    {"to", "end|end date|to date|period end|service to|read date", true},
    {"usage", "consumption|kwh|therms|ccf", true},
    {"charges", "amount|amount billed|billed|current charges|total", true},
    {"meter", METER_ALIASES, false},
    {"rate", "rate code|rate schedule|schedule", false},
    {"issued_on", "issued|bill date|date billed", false},
    {"demand", "kw|billing demand", false},
    {0},
};

static const Column BALANCE_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"amount", "balance|total|total due|amount due|opening balance", true},
    {"due_on", "due|due date", false},
    {"current", "not yet due", false},
    {"days_1_30", "1-30|1-30 days|0-30|0-30 days", false},
    {"days_31_60", "31-60|31-60 days", false},
    {"days_61_90", "61-90|61-90 days", false},
    {"over_90", "over 90 days|90+|90+ days|91+", false},
    {"as_of", "aged on|as of date", false},
    {0},
};

static const Column PLAN_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"plan", "plan type", true},
    {"balance", "plan balance|remaining|amount remaining", false},
    {"monthly", "monthly amount|budget amount|installment", false},
    {"bills", "bills so far|months so far", false},
    {"payments", "payments left|installments left", false},
    {"next_on", "next payment|next due|next due date", false},
    {"signed_on", "signed|agreement date", false},
    {0},
};

const RowKind *row_kind(const char *name) {
    static const RowKind KINDS[] = {
        {"accounts", &OPEN_ACCOUNT, ACCOUNT_COLUMNS, "opened", "deposit"},
        {"meters", &ADD_METER, METER_COLUMNS, "from"},
        {"history", &RECORD_PAST_BILL, HISTORY_COLUMNS, NULL, "charges"},
        {"balances", &BRING_FORWARD, BALANCE_COLUMNS, NULL, "amount"},
        {"plans", &RESUME_PLAN, PLAN_COLUMNS, NULL, "balance"},
        {"reads", &READ_METER, READ_COLUMNS, "read_on", "reading"},
        {"payments", &PAY, PAYMENT_COLUMNS, "paid_on", "amount"},
    };
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        if (text_equal(KINDS[i].name, name))
            return &KINDS[i];
    return NULL;
}

/* Other systems' words for our choices. */
static const char *our_word(const char *cell) {
    static const char *const WORDS[][2] = {
        {"lockbox", "mail"},
        {"cheque", "check"},
        {"credit card", "card"},
        {"debit card", "card"},
        {"eft", "ach"},
        {"e-check", "ach"},
        {"echeck", "ach"},
        {"bank draft", "ach"},
        {"paystation", "pay-station"},
        {"web", "internet"},
        {"online", "internet"},
        {"budget", "epp"},
        {"budget billing", "epp"},
        {"arrangement", "deferred"},
    };
    for (int i = 0; i < COUNT_OF(WORDS); i++)
        if (strcasecmp(WORDS[i][0], cell) == 0)
            return WORDS[i][1];
    return cell;
}

/* Such as 1.23457E+11, which is what a spreadsheet makes of a long number. */
static bool has_lost_digits(const char *cell) {
    if (!isdigit((unsigned char)cell[0]) || (cell[1] != '.' && cell[1] != ','))
        return false;
    const char *exponent = cell + 2 + strspn(cell + 2, "0123456789");
    return strncasecmp(exponent, "E+", 2) == 0;
}

/* 100,234 and 100234.0 are what a spreadsheet makes of 100234. But 1234.00 may be a tenant's. */
static const char *account_number(Arena *arena, const char *cell) {
    size_t whole = strspn(cell, "0123456789,");
    if (!whole || (cell[whole] && !text_equal(cell + whole, ".0")))
        return cell;
    Error error;
    const char *plain = typed_number(arena, arena_text(arena, cell, whole), 0,
                                     (Habits){.decimal_mark = MARK_POINT}, &error);
    return plain && !strchr(plain, '.') ? plain : cell;
}

static bool take_cell(Arena *arena, const Field *field, void *record, const char *cell,
                      Habits habits, Error *error) {
    if (field->kind == FIELD_TEXT && has_lost_digits(cell))
        return FAIL(error, ERROR_INPUT,
                    "a spreadsheet has rounded this number to %.24s: save the column as text",
                    cell);
    return typed_parse(arena, field, record, field->kind == FIELD_CHOICE ? our_word(cell) : cell,
                       habits, error);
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
        bool needed = column->required && !(common && kind->type == &PAY);
        const Field *field =
            schema_field(common ? &COMMAND_SCHEMA : kind->type->fields,
                         text_equal(column->name, "date") ? kind->date_field : column->name);
        if (cell && common)
            cell = account_number(arena, cell);
        bool taken = cell ? take_cell(arena, field, common ? (void *)command : fields, cell,
                                      table_habits(table), error)
                          : !needed || FAIL(error, ERROR_INPUT, "is empty");
        if (!taken)
            return FAIL_AT(error, "column %s", table_heading(table, column->name));
    }
    return true;
}
