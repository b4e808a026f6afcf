/* The cells that say what a row is: its status, type, sign and unit. A word that is not known here
 * is never guessed at: the row is rejected, with the option that says what the word means. */
#include <ctype.h>
#include <string.h>

#include "formats/rows/internal.h"

static const char UNDONE[] =
    "declined|decline|denied|void|voided|failed|failure|fail|rejected|reject|returned|return|"
    "reversed|reversal|rev|refund|refunded|chargeback|charge back|charged back|canceled|cancelled|"
    "nsf|bounced|stop payment|stopped|deleted|duplicate|error|invalid|expired|test|unsuccessful|"
    "insufficient|written off|write off";
static const char NOT_YET[] = "pending|scheduled|processing|hold|held|unpaid|authorized|not|"
                              "unsettled|incomplete|disputed|partial|partially";
static const char ENDED[] = "inactive|closed|final|finaled|terminated|removed|retired|broken|"
                            "defaulted|default|moved out|n|no|false|0";
static const char NO[] = "n|no|false|f|0|0 00|none";
static const char ESTIMATED[] = "estimated|estimate|est|e|calculated|system estimate|projected";
static const char REAL[] = "actual|act|a|real|read|regular|normal|manual|amr|ami|radio|customer|"
                           "company|verified|valid|good|ok|cycle|scheduled|delivered|del|forward|"
                           "consumption|kwh|total|special|remote";

int rank_as_status(const char *words) {
    if (words_are(words, "payment state|transaction state"))
        return 1;
    return words_have(words, "status|result|disposition|outcome|response") &&
           !words_have(words, "date|time|account|customer|avs|cvv|email|service");
}

/* A column of yes or no, or one that is filled in only where the row does not stand. */
int rank_as_mark(const char *words) {
    return words_have(
               words,
               "void|voided|reversed|reversal|returned|return|refunded|declined|"
               "nsf|canceled|cancelled|deleted|chargeback|estimated|estimate|est|skip|skipped") &&
           !words_have(words, "actual|fee|email|receipt|usage|kwh");
}

int rank_as_standing(const char *words) {
    return words_are(words,
                     "approved|is approved|success|successful|succeeded|settled|is settled|cleared|"
                     "posted|is posted|completed|accepted|captured|valid|is valid|verified");
}

static const char *choice_by_words(const char *const (*choices)[2], int count, const char *words) {
    for (int i = 0; i < count; i++)
        if (words_have(words, choices[i][1]))
            return choices[i][0];
    return NULL;
}

static const char *method_named(const char *words) {
    static const char *const METHODS[][2] = {
        {"cashiers-check", "cashier|cashiers|certified|official check|bank check"},
        {"money-order", "money order|mo|m o|moneyorder"},
        {"ach", "ach|eft|e check|echeck|electronic check|bank draft|draft|wire|direct debit|"
                "bank transfer|checking|savings|bank account"},
        {"card", "card|visa|mastercard|mc|amex|american express|discover|cc|creditcard"},
        {"check", "check|checks"},
        {"cash", "cash|currency"}};
    return choice_by_words(METHODS, COUNT_OF(METHODS), words);
}

const char *meaning_of_choice(Arena *arena, const Field *field, const char *cell) {
    static const char *const CHANNELS[][2] = {
        {"mail", "mail|lockbox|lock box|post|mailed"},
        {"internet", "internet|web|online|portal|website|app|mobile"},
        {"phone", "phone|ivr|telephone"},
        {"kiosk", "kiosk"},
        {"pay-station", "pay station|paystation"},
        {"counter", "counter|walk in|in person|office|otc"}};
    static const char *const CLASSES[][2] = {{"residential", "residential|res|r|resi|domestic"},
                                             {"commercial", "commercial|com|comm|c|business"}};
    static const char *const PLANS[][2] = {
        {"epp", "epp|budget|equal payment|levelized"},
        {"deferred", "deferred|arrangement|agreement|dpa|installment|installments"}};
    const char *words = words_of(arena, cell);
    const char *ours = NULL;
    if (field->choices == METHOD_NAMES)
        ours = words_are(words, "credit|debit") ? "card" : method_named(words);
    else if (field->choices == CHANNEL_NAMES)
        ours = choice_by_words(CHANNELS, COUNT_OF(CHANNELS), words);
    else if (field->choices == CLASS_NAMES && !words_have(words, "non"))
        ours = choice_by_words(CLASSES, COUNT_OF(CLASSES), words);
    else if (field->choices == PLAN_NAMES)
        ours = choice_by_words(PLANS, COUNT_OF(PLANS), words);
    return text_or(ours, cell);
}

static bool not_taken(const RowReader *reader, Placed placed, const char *because) {
    return FAIL(reader->error, ERROR_INPUT, "column %.60s says \"%.40s\"%s", placed.heading,
                placed.cell, because);
}

static bool not_known(const RowReader *reader, Placed placed, const char *one, const char *other) {
    return FAIL(reader->error, ERROR_INPUT,
                "column %.60s: \"%.40s\" is not understood. Say what it means with --map "
                "'%s/%.40s:%s' or '%s/%.40s:%s', or give 'ignore=%.60s'",
                placed.heading, placed.cell, placed.column, placed.cell, one, placed.column,
                placed.cell, other, placed.heading);
}

static bool read_kind_of_read(RowReader *reader, Placed placed, const char *words) {
    if (words_have(words, ESTIMATED))
        return not_taken(
            reader, placed,
            ", and an estimate is not a reading. Bill the account on an estimate, which "
            "the next real read trues up");
    if (words_have(words, "received|rec|reverse|export|generation|kw|demand|kvarh"))
        return not_taken(reader, placed, ", so this is not a reading of the energy delivered");
    if (words_have(words, "peak|onpeak|offpeak|midpeak|shoulder"))
        return not_taken(reader, placed,
                         ", and only the total register is read. Time of use is priced from the "
                         "meter's intervals");
    if (words_have(words, UNDONE) || words_have(words, "no|not|skipped|skip|missed|missing|unread"))
        return not_taken(reader, placed, ", so the row is not taken");
    if (words_have(words, "final|move out|closing"))
        return ((ReadMeterFields *)reader->fields)->final = true;
    return words_have(words, REAL) || words_are(words, "complete|completed|approved|active") ||
           not_known(reader, placed, "actual", "estimated");
}

static bool read_status(RowReader *reader, Placed placed, const char *words) {
    static const char PAID[] =
        "approved|approval|paid|posted|settled|complete|completed|success|successful|"
        "succeeded|cleared|accepted|processed|captured|ok|deposited|applied|"
        "received|confirmed|funded|valid";
    static const char STANDS[] =
        "active|open|current|a|y|yes|true|1|on|installed|billed|in service|"
        "past due|delinquent|overdue|connected|new";
    const CommandType *type = reader->kind->type;
    bool is_past = type == &BRING_FORWARD || type == &RECORD_PAST_BILL;
    if (is_past && !words_have(words, UNDONE))
        return true;
    if (words_have(words, UNDONE) || words_have(words, NOT_YET) || words_are(words, ENDED) ||
        (type == &RESUME_PLAN && words_have(words, "paid|complete|completed")))
        return not_taken(reader, placed, ", so the row is not taken");
    if (type == &PAY)
        return words_have(words, PAID) || not_known(reader, placed, "paid", "declined");
    return words_are(words, STANDS) || not_known(reader, placed, "active", "closed");
}

static bool read_sign(RowReader *reader, Placed placed, const char *words) {
    reader->reversed = words_are(words, "reversed");
    if (words_are(words, "cr|c|credit|credit balance|crdt|in") || text_equal(placed.cell, "-"))
        reader->sign = -1;
    else if (words_are(words, "dr|d|db|debit|debit balance|dbit|out") ||
             text_equal(placed.cell, "+"))
        reader->sign = 1;
    else if (!reader->reversed)
        return not_known(reader, placed, "credit", "debit");
    return reader->kind->type != &PAY || reader->sign <= 0 ||
           not_taken(reader, placed, ", and a debit is not a payment");
}

/* A payment's type may be what the entry is, or how it was paid. */
static bool read_type_of_payment(RowReader *reader, Placed placed, const char *words) {
    static const Field METHOD = FIELD(PayFields, method, .choices = METHOD_NAMES);
    static const Field CHANNEL = FIELD(PayFields, channel, .choices = CHANNEL_NAMES);
    Error unknown;
    if (words_have(words, UNDONE) ||
        words_have(words, "fee|fees|adjustment|adj|charge|withdrawal|transfer out|interest|invoice|"
                          "credit memo|security deposit|payout|correction"))
        return not_taken(reader, placed, ", so this is not a payment");
    const char *method = method_named(words);
    if (method)
        return field_parse(reader->arena, &METHOD, reader->fields, method, reader->error);
    return field_parse(reader->arena, &CHANNEL, reader->fields,
                       meaning_of_choice(reader->arena, &CHANNEL, placed.cell), &unknown) ||
           words_have(words, "payment|payments|pay|receipt|sale|credit|cr|autopay|remittance") ||
           not_known(reader, placed, "payment", "refund");
}

static bool read_unit(RowReader *reader, Placed placed, const char *words) {
    if (words_are(words, "usd|dollars|us dollars|us|840|cents"))
        return true;
    Measure measure = measure_in(words);
    bool of_meter = reader->kind->type == &READ_METER || reader->kind->type == &RECORD_PAST_BILL;
    if (of_meter && measure.unit && !measure.demand)
        return true;
    return not_taken(reader, placed,
                     of_meter ? ", which is not a unit that usage is billed in"
                              : ", and only US dollars are taken");
}

/* What a database writes in a date that has not come about. */
static bool is_no_date(const char *words) {
    return words_are(words,
                     "12 31 9999|9999 12 31|00 00 0000|0000 00 00|1 1 1900|01 01 1900|1900 01 01");
}

static bool read_meaning(RowReader *reader, Placed placed) {
    const CommandType *type = reader->kind->type;
    const char *words = words_of(reader->arena, placed.cell);
    bool is_type = text_equal(placed.column, "type");
    bool is_status = text_equal(placed.column, "status");
    if (text_equal(placed.column, "mark"))
        return words_are(words, NO) || is_no_date(words) ||
               (type == &RECORD_PAST_BILL && words_have(placed.words, ESTIMATED)) ||
               not_taken(reader, placed, ", so the row is not taken");
    if (text_equal(placed.column, "stands"))
        return !words_are(words, NO) || not_taken(reader, placed, ", so the row is not taken");
    if (text_equal(placed.column, "unit"))
        return read_unit(reader, placed, words);
    if (type == &READ_METER)
        return read_kind_of_read(reader, placed, words);
    if (is_status)
        return read_status(reader, placed, words);
    if (is_type && type == &PAY)
        return read_type_of_payment(reader, placed, words);
    if (is_type || text_equal(placed.column, "sign"))
        return read_sign(reader, placed, words);
    /* A memo may only be about some other payment, unless that is how it starts. */
    if (words_have(words, UNDONE) &&
        (words_start(words, UNDONE) || !text_equal(placed.column, "memo")))
        return not_taken(
            reader, placed,
            arena_format(reader->arena,
                         ", so the row is not taken. If it should be, give --map 'ignore=%.60s'",
                         placed.heading));
    if (words_have(words, UNDONE))
        row_doubt(reader, "Its %.40s says \"%.60s\".", placed.heading, placed.cell);
    return true;
}

/* A column that is left out may still be where someone has written VOID. */
static bool read_left_out(const RowReader *reader, Placed placed) {
    static const char WORDS[] =
        "void|voided|declined|reversed|reversal|returned|refund|refunded|nsf|"
        "chargeback|bounced|canceled|cancelled|failed|do not post";
    if (reader->kind->type != &PAY && reader->kind->type != &READ_METER)
        return true;
    const char *words = isalpha((unsigned char)placed.cell[strspn(placed.cell, "*( ")])
                            ? words_of(reader->arena, placed.cell)
                            : "";
    bool estimated =
        reader->kind->type == &READ_METER && words_are(words, "estimated|estimate|est");
    return (!estimated && !words_are(words, WORDS)) ||
           not_taken(reader, placed,
                     arena_format(reader->arena,
                                  ", so the row is not taken. If that is about something else, "
                                  "give --map 'ignore=%.60s'",
                                  placed.heading));
}

/* Under "Credit balances", a figure with no sign of its own could be either. */
static bool is_unsigned_credit(const RowReader *reader, const char *title_words) {
    const Table *table = reader->table;
    return reader->kind->type == &BRING_FORWARD &&
           words_have(title_words, "credit balances|credit balance|credits|overpayments") &&
           !table_heading(table, "sign") && !table_heading(table, "credit") &&
           !strpbrk(text_or(table_cell(table, "amount"), "-"), "-(Cc");
}

/* A title such as "Returned items" or "Amounts in cents" is about every row below it. */
static bool read_title(const RowReader *reader) {
    const char *title = table_section(reader->table);
    const char *words = title ? words_of(reader->arena, title) : "";
    bool of_payment = reader->kind->type == &PAY;
    if (words_have(words, "in cents|in pennies") && !table_heading(reader->table, "unit") &&
        !words_have(table_words(reader->table, "amount"), "cents"))
        return FAIL(reader->error, ERROR_INPUT,
                    "the title above says \"%.60s\": give --map unit:cents or unit:dollars", title);
    if (words_have(words, "excluding|excludes|excluded|without|no|not|net|less|and"))
        return true;
    if (is_unsigned_credit(reader, words))
        return FAIL(reader->error, ERROR_INPUT,
                    "the title above says \"%.60s\": give --map sign:credit, or ignore=titles if "
                    "the customer owes this",
                    title);
    bool undone =
        of_payment ? words_have(words, "returned|returns|refunds|refunded|declined|declines|voided|"
                                       "voids|nsf|chargebacks|reversals|reversed|rejected|failed")
                   : reader->kind->type == &READ_METER && words_have(words, "estimated|estimates");
    return !undone ||
           FAIL(reader->error, ERROR_INPUT,
                "the title above says \"%.60s\", so the row is not taken. If it should be, give "
                "--map ignore=titles",
                title);
}

bool meanings_read(RowReader *reader) {
    static const char *const COLUMNS[] = {"status", "mark", "stands", "type",
                                          "sign",   "unit", "memo",   "method"};
    const Table *table = reader->table;
    for (int place = 0; place < table_width(table); place++) {
        Placed placed = table_at(table, place);
        if (!placed.column && placed.cell && !placed.ignored && !read_left_out(reader, placed))
            return false;
        for (int i = 0; placed.column && placed.cell && i < COUNT_OF(COLUMNS); i++)
            if (text_equal(placed.column, COLUMNS[i]) && !read_meaning(reader, placed))
                return false;
    }
    const char *sign = reader->sign ? NULL : table_cell(table, "sign");
    return read_title(reader) &&
           (!sign || read_meaning(reader, (Placed){"sign", "", "sign", false, sign}));
}
