/* Each kind of file's columns, and the headings that other systems give them. */
#include <string.h>

#include "formats/rows/internal.h"

#define ACCOUNT_COLUMN                                                                             \
    {                                                                                              \
        "account",                                                                                 \
            "account number|account id|utility account|utility account number|customer account|"   \
            "customer account number|billing account|service account|a/c|a/c no;customer number|"  \
            "customer id",                                                                         \
            true                                                                                   \
    }
#define METER_ALIASES "meter number|meter id|meter serial|meter serial number;serial|serial number"
#define RATE_ALIASES "rate code|rate schedule|schedule;rate plan|rate class"
#define BILLED_TO_ALIASES                                                                          \
    "last read date|last billed|billed through|last bill date|last reading date"
#define OPENING_ALIASES                                                                            \
    "opening reading|start reading|last reading|meter reading|read|current reading|current read|"  \
    "present reading|last read|opening read|start read|initial reading|initial read|meter read|"   \
    "starting reading|beginning reading|last meter reading"
#define MULTIPLIER_ALIASES                                                                         \
    "meter multiplier|billing multiplier|billing factor|meter constant|constant;factor"
#define DEMAND_COLUMN                                                                              \
    { "demand", "kw|billing demand|demand kw|kw demand|peak kw|peak demand", NUMBER }
#define SIGN_COLUMN                                                                                \
    {                                                                                              \
        "sign", "dr/cr|cr/dr|d/c|c/d|debit/credit|credit/debit|debit or credit|dr or cr|"          \
                "credit debit indicator|debit credit indicator|dr/cr indicator|direction"          \
    }
#define UNIT_COLUMN                                                                                \
    { "unit", "units|uom|unit of measure|currency|currency code|ccy", .many = true }
#define STATUS_COLUMNS                                                                             \
    {"status", .many = true, .rank = rank_as_status}, {                                            \
        "mark", .many = true, .rank = rank_as_mark                                                 \
    }
#define ZONE_COLUMN                                                                                \
    { "zone", "time zone|tz|utc offset" }
#define NUMBER .kind = CELL_NUMBER
#define DATE .kind = CELL_DATE

static const Column ACCOUNT_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"name", "customer name|account name|full name|account holder;customer", true, .group = "name"},
    {"first_name", "first|given name|fname|forename|customer first name", true, .group = "name"},
    {"middle_name", "middle|mi|middle initial"},
    {"last_name", "last|surname|family name|lname|customer last name", true, .group = "name"},
    {"suffix", "name suffix"},
    {"name_2", "second name|co applicant|joint name|spouse|spouse name|customer name 2"},
    {"business", "business name|company name|organization;company", true, .group = "name"},
    {"address",
     "service address|street address|address 1|address line 1|service address 1|premises address|"
     "premise address|service location;street|street name|service street",
     true},
    {"house_number", "house|street number|service house number|service street number"},
    {"house_suffix", "house fraction|house number suffix|fraction"},
    {"direction",
     "pre dir|pre direction|pre directional|street direction|street dir|dir|street prefix"},
    {"street_type", "street suffix|st type|st suffix"},
    {"post_direction", "post dir|post directional"},
    {"address_2", "address line 2|service address 2|street 2"},
    {"apartment", "apt|apt number|unit|unit number|suite|apt/unit|apt/suite|lot|space"},
    {"city", "town|service city"},
    {"state", "st|province|service state"},
    {"zip", "zip code|postal code|postcode|service zip|service zip code|zip5"},
    {"zip_4", "zip plus 4|plus 4|zip ext"},
    {"mailing_address",
     "mail address|billing address|mailing address 1|mailing street|mail to|mail address 1|billing "
     "address 1|mailing address line 1|mail street|billing street",
     .in_parts = true},
    {"mailing_address_2", "mail address 2|billing address 2|mailing address line 2|mailing apt"},
    {"mailing_city", "mail city|billing city"},
    {"mailing_state", "mail state|billing state"},
    {"mailing_zip", "mail zip|billing zip|mailing zip code|mailing postal code"},
    {"rulebook", "utility|tariff", true},
    {"class", "customer class|service class;revenue class|account type|customer type"},
    {"rate", RATE_ALIASES, true},
    {"opened",
     "open date|date opened|start date|service start|service start date|move in date|"
     "connect date|opened on",
     DATE},
    {"reading", OPENING_ALIASES, NUMBER},
    {"meter", METER_ALIASES},
    {"dials", "number of dials|digits"},
    {"multiplier", MULTIPLIER_ALIASES, NUMBER},
    {"deposit", "deposit held|deposit amount|security deposit|deposit balance|deposit on file",
     NUMBER},
    {"flags"},
    {"medical", "life support|medical alert|medical need|critical care|medical baseline"},
    {"landlord"},
    {"cash_only"},
    {"smart_meter", "ami|ami meter"},
    {"elderly", "senior|senior citizen"},
    {"disabled", "disability"},
    {"phone", .many = true, .rank = rank_as_phone},
    {"email", "email address|customer email;email 1|primary email"},
    {"billed_to", BILLED_TO_ALIASES, DATE},
    {"customer_record", "customer key|customer record id|person id"},
    {"premises", "premises id|premise id|premise number|premises number|location id"},
    {"cycle", "billing cycle|bill cycle|cycle number"},
    {"route", "read route|meter route|route number"},
    {"status", "account status|service status|customer status|active", .many = true},
    {"mark",
     "move out date|moved out|close date|closed date|date closed|closed|end date|service end "
     "date|final date|final bill date|inactive",
     .many = true},
    {0},
};

static const Column READ_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"date",
     "read on|read date|reading date|date read|current read date|current reading date|current "
     "date|present read date;"
     "date time|timestamp|read date time|read time",
     true, DATE},
    {"reading",
     "meter reading|read|meter read|current reading|current read|present reading|"
     "present read|new reading|new read|end reading|end read|reading value;index|"
     "register reading|current|present",
     true, CELL_NUMBER},
    {"meter", METER_ALIASES},
    {"final", "final read|is final"},
    DEMAND_COLUMN,
    {"received", "received reading|reading received|export reading|kwh received|received kwh",
     NUMBER},
    {"multiplier", "meter multiplier|billing multiplier|meter constant|constant", NUMBER},
    {"factor", "billing factor|therm factor|btu factor|heat factor|conversion factor", NUMBER},
    {"usage", "consumption|used|usage kwh", NUMBER},
    {"time", "time read|reading time"},
    ZONE_COLUMN,
    {"type",
     "read type|reading type|read code|reading code|read source|read method|read quality|"
     "quality|tou|tou period|time of use|register "
     "type|estimated/actual|actual/estimated|a/e|e/a|read flag|register|direction|channel|"
     "flow;code|flag",
     .many = true},
    STATUS_COLUMNS,
    {"stands", .many = true, .rank = rank_as_standing},
    UNIT_COLUMN,
    {0},
};

static const Column PAYMENT_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"date",
     "paid on|payment date|date paid|paid date|transaction date|date received|received date|"
     "receipt date;deposit date|date time|timestamp|payment date time|effective date|"
     "transaction date time;created|created at|created date|pay date|post date|posting date|posted "
     "date|settlement date",
     true, DATE},
    {"amount",
     "payment amount|amount paid|payment|paid|paid amount|amount received|"
     "transaction amount;check amount|credit|credit amount|credits|remittance amount",
     true, CELL_NUMBER},
    {"debit", "debit amount|debits|withdrawal|withdrawals|refund amount", NUMBER},
    {"method", "payment method|tender|tender type|pay method|method of payment|paid by"},
    {"reference",
     "reference number|reference id|payment reference;check number|check|confirmation|confirmation "
     "number|"
     "confirmation code|confirmation id|trace|trace number|transaction id|transaction number|"
     "payment id|receipt|receipt number|check/reference number|check/reference;serial number",
     .many = true},
    {"channel", "source|payment channel|payment source"},
    {"agency"},
    {"payer", "payer name|remitter|remitter name"},
    {"name", "customer name|account name;customer"},
    {"time", "payment time|transaction time"},
    ZONE_COLUMN,
    {"type",
     "transaction type|payment type|pay type|entry type|record type|transaction code|"
     "activity|action|kind|transaction",
     .many = true},
    {"memo", "note|notes|comment|comments|description|remarks|details", .many = true},
    {"stands", .many = true, .rank = rank_as_standing},
    STATUS_COLUMNS,
    SIGN_COLUMN,
    UNIT_COLUMN,
    {0},
};

static const Column METER_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"meter", METER_ALIASES, true},
    {"rate", RATE_ALIASES, true},
    {"reading", OPENING_ALIASES, NUMBER},
    {"from", "date|installed|install date|start date|" BILLED_TO_ALIASES "|billed to", DATE},
    {"dials", "number of dials|digits"},
    {"multiplier", MULTIPLIER_ALIASES, NUMBER},
    {"converted"},
    {"status", "meter status|active", .many = true},
    {0},
};

static const Column HISTORY_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"from", "start|start date|from date|period start|service from", true, DATE},
    {"to", "end|end date|to date|period end|service to;read date", true, DATE},
    {"usage", "consumption|kwh|therms|dekatherms|dth|usage therms|usage dth;ccf|mcf", true,
     CELL_NUMBER},
    {"charges", "amount|amount billed|billed|current charges|bill amount;total", true, CELL_NUMBER},
    {"meter", METER_ALIASES},
    {"rate", RATE_ALIASES},
    {"issued_on", "issued|bill date|date billed", DATE},
    DEMAND_COLUMN,
    STATUS_COLUMNS,
    UNIT_COLUMN,
    {0},
};

static const Column BALANCE_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"amount",
     "balance|total|total due|amount due|opening balance|balance due|total balance|"
     "account balance;current balance;debit|debit balance|debit amount",
     true, CELL_NUMBER},
    {"credit", "credit balance|credit amount", NUMBER},
    {"due_on", "due|due date", DATE},
    {"current", "not yet due", NUMBER},
    {"days_1_30", "1-30|1-30 days|0-30|0-30 days", NUMBER},
    {"days_31_60", "31-60|31-60 days", NUMBER},
    {"days_61_90", "61-90|61-90 days", NUMBER},
    {"over_90", "over 90 days|90+|90+ days|91+|91+ days", NUMBER},
    {"past_due", "past due amount|amount past due|past due balance|arrears|overdue", NUMBER},
    {"as_of", "aged on|as of date", DATE},
    {"type", "balance type", .many = true},
    STATUS_COLUMNS,
    SIGN_COLUMN,
    UNIT_COLUMN,
    {0},
};

static const Column PLAN_COLUMNS[] = {
    ACCOUNT_COLUMN,
    {"plan", "plan type", true},
    {"balance", "plan balance|remaining|amount remaining", NUMBER},
    {"monthly", "monthly amount|budget amount|installment", NUMBER},
    {"bills", "bills so far|months so far"},
    {"payments", "payments left|installments left"},
    {"next_on", "next payment|next due|next due date", DATE},
    {"signed_on", "signed|agreement date", DATE},
    STATUS_COLUMNS,
    SIGN_COLUMN,
    {0},
};

static const Column WEATHER_COLUMNS[] = {
    {"rulebook", "utility|tariff", true},
    {"day", "date|forecast date", true, DATE},
    {"high", "max|maximum|high f|max temp|high temp|tmax", true, CELL_NUMBER},
    {"low", "min|minimum|low f|min temp|low temp|tmin", true, CELL_NUMBER},
    {"heat_alert", "alert|heat advisory"},
    {"area", "zip|zip code;town|city"},
    {0},
};

static const Column CUSTOMER_COLUMNS[] = {
    {"customer", "customer id|customer number|customer key|id", true},
    {"name", "customer name|full name", true},
    {"attention", "care of|attn"},
    {"street", "mailing address|mailing street|address|address 1"},
    {"unit", "apt|apartment|address 2"},
    {"city", "mailing city|town"},
    {"state", "mailing state"},
    {"zip", "mailing zip|zip code|postal code"},
    {"country"},
    {"phone", "home phone|telephone"},
    {"mobile", "cell|cell phone|mobile phone"},
    {"work_phone", "business phone"},
    {"email", "email address"},
    {"language"},
    {0},
};

static const Column PREMISES_COLUMNS[] = {
    {"premises", "premises id|premise id|premise number|premises number|location id|id", true},
    {"address", "service address|premises address|premise address", true},
    {"rulebook", "utility|tariff", true},
    {"class", "service class"},
    {"owner", "owner id|landlord id"},
    {"between_tenants"},
    {"meter", METER_ALIASES},
    {"rate", RATE_ALIASES},
    {"reading", OPENING_ALIASES, NUMBER},
    {"read_on", "read date|last read date", DATE},
    {"dials", "number of dials|digits"},
    {"multiplier", MULTIPLIER_ALIASES, NUMBER},
    {0},
};

static const Column ORDER_COLUMNS[] = {
    {"account", "account number"},
    {"order", "order id|order number|work order", true},
    {"date", "read on|read date|done on|completed on|date completed", DATE},
    {"reading", "meter reading|read", NUMBER},
    {"meter", METER_ALIASES},
    {"outcome", "result|findings"},
    {"not_done"},
    {"new_meter"},
    {"new_reading", NULL, NUMBER},
    {"received", "received reading", NUMBER},
    {"new_received", NULL, NUMBER},
    {"demand", NULL, NUMBER},
    {0},
};

const RowKind *row_kind(const char *name) {
    static const RowKind KINDS[] = {
        {"accounts", &OPEN_ACCOUNT, ACCOUNT_COLUMNS, "opened", "deposit"},
        {"meters", &ADD_METER, METER_COLUMNS, "from"},
        {"history", &RECORD_PAST_BILL, HISTORY_COLUMNS, NULL, "charges"},
        {"balances", &BRING_FORWARD, BALANCE_COLUMNS, NULL, "amount"},
        {"plans", &RESUME_PLAN, PLAN_COLUMNS, NULL, "balance"},
        {"weather", &SET_WEATHER, WEATHER_COLUMNS},
        {"reads", &READ_METER, READ_COLUMNS, "read_on", "reading"},
        {"payments", &PAY, PAYMENT_COLUMNS, "paid_on", "amount"},
        {"customers", &SET_CUSTOMER, CUSTOMER_COLUMNS},
        {"premises", &SET_PREMISES, PREMISES_COLUMNS, "read_on"},
        {"orders", &COMPLETE_ORDER, ORDER_COLUMNS, "read_on"},
    };
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        if (text_equal(KINDS[i].name, name))
            return &KINDS[i];
    return NULL;
}

static bool lacks_column(const Table *table, const RowKind *kind, const char *name) {
    for (const Column *column = kind->columns; column->name; column++)
        if (text_equal(column->name, name))
            return !table_heading(table, name);
    return false;
}

bool row_headings_are_sure(const Table *table, const RowKind *kind, Error *error) {
    static const char *const LOOKS[][2] = {{"reading", "reading|read|index"},
                                           {"multiplier", "multiplier|constant|ct ratio"},
                                           {"deposit", "deposit"},
                                           {"demand", "demand|kw"},
                                           {"sign", "dr cr|debit credit|sign"},
                                           {"received", "received|export|exported"}};
    static const char OTHERWISE[] = "date|day|time|on|type|code|route|cycle|sequence|instructions|"
                                    "interest|by|required|notes|method|status";
    for (int place = 0; place < table_width(table); place++) {
        Placed placed = table_at(table, place);
        if (placed.column || placed.ignored || words_have(placed.words, OTHERWISE))
            continue;
        for (int i = 0; i < COUNT_OF(LOOKS); i++)
            if (words_have(placed.words, LOOKS[i][1]) && lacks_column(table, kind, LOOKS[i][0]))
                return FAIL(error, ERROR_INPUT,
                            "\"%.60s\" may be the %s: give --map '%s=%.60s', or 'ignore=%.60s'",
                            placed.heading, LOOKS[i][0], LOOKS[i][0], placed.heading,
                            placed.heading);
    }
    return true;
}
