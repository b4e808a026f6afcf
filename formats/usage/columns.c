/* The columns of a table of usage. Meter systems' headings are too various to list, so most are
 * known by the words that they have. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/usage/table.h"

static const char RECEIVED[] =
    "received|export|exported|exports|generation|generated|surplus|surplusgeneration|"
    "to grid|returned|reverse|outflow|feed in|backfeed|rec|rcvd";
static const char DELIVERED[] =
    "delivered|import|imported|imports|consumption|consumed|from grid|forward|inflow|del";
static const char STARTS[] = "start|from|begin|beginning|starting|starttime|startdate";
static const char ENDS[] = "end|to|ending|through|until|endtime|enddate";
static const char TIMES[] = "date|time|timestamp|datetime|period";
static const char NOT_USAGE[] = "cost|costs|charge|charges|dollars|cents|price|rate|bill "
                                "amount|credit|temperature|temp|per|date|time|"
                                "timestamp|period|type|quality|status|flag|code|number|id|uom|unit "
                                "of|days|percent|factor|multiplier|"
                                "point|year|start|end|direction|flow|previous|prior|ytd";
static const char PARTS[] = "peak|offpeak|onpeak|midpeak|shoulder|tier|night|daytime";

bool flow_in(const char *words, Flow *flow) {
    bool received = words_have(words, RECEIVED);
    bool delivered = words_have(words, DELIVERED);
    bool net = words_have(words, "net");
    *flow = net ? FLOW_NET : received && !delivered ? FLOW_RECEIVED : FLOW_DELIVERED;
    return net || received != delivered;
}

static bool is_energy(const char *words) {
    Measure measure = measure_in(words);
    return !measure.demand && !measure.foreign && !words_have(words, NOT_USAGE) &&
           !words_have(words, "average|avg|demand|unit|units of") &&
           !(words_have(words, RECEIVED) && words_have(words, "consumption"));
}

static bool is_of_dials(const char *words) {
    return words_have(words, "register|cumulative|index|odometer|dial|dials") ||
           (words_have(words, "reading|read") && !words_have(words, "usage|consumption|interval"));
}

static int rank_as_usage(const char *words) {
    Unit unit = measure_in(words).unit;
    if (!is_energy(words) || is_of_dials(words) || words_have(words, RECEIVED) ||
        slot_seconds(words) >= 0 || words_have(words, PARTS) ||
        words_have(words, "net|solar|production|estimated"))
        return 0;
    if (unit)
        return unit == UNIT_CCF ? 2 : 1;
    return words_have(words, "usage|used|use|energy") || words_have(words, DELIVERED) ? 3
           : words_are(words, "quantity|qty|value|volume|interval value")             ? 4
                                                                                      : 0;
}

static int rank_as_export(const char *words) {
    if (!is_energy(words) || is_of_dials(words) || !words_have(words, RECEIVED) ||
        words_have(words, "net"))
        return 0;
    return words_have(words, "generation|generated") ? 2 : 1;
}

static int rank_as_net(const char *words) {
    return is_energy(words) && words_have(words, "net");
}

static int rank_as_part(const char *words) {
    return is_energy(words) && words_have(words, PARTS) && !words_have(words, RECEIVED) &&
           !is_of_dials(words) &&
           (measure_in(words).unit || words_have(words, "usage|consumption"));
}

static int rank_as_dials(const char *words) {
    return is_energy(words) && is_of_dials(words) && !words_have(words, RECEIVED);
}

static int rank_as_demand(const char *words) {
    Measure measure = measure_in(words);
    return !words_have(words, NOT_USAGE) && !measure.foreign && !words_have(words, RECEIVED) &&
           (measure.demand || words_have(words, "demand"));
}

static bool is_about_usage_times(const char *words) {
    return !measure_in(words).unit &&
           !words_have(
               words,
               "revision|revised|updated|modified|created|due|issued|paid|posted|days|week|type|"
               "tou|peak|of use|zone|grid|temperature|cost|value|max");
}

static bool is_time_alone(const char *words) {
    return words_have(words, "time|hour|starttime|endtime") &&
           !words_have(words, "date|stamp|period");
}

static int rank_as_bound(const char *words, const char *bound, bool of_time) {
    return is_about_usage_times(words) && words_have(words, bound) &&
                   is_time_alone(words) == of_time &&
                   (!is_of_dials(words) || words_have(words, TIMES))
               ? 1 + words_have(words, "utc|gmt")
               : 0;
}

static int rank_as_start(const char *words) {
    return rank_as_bound(words, STARTS, false);
}

static int rank_as_start_time(const char *words) {
    int rank = rank_as_bound(words, STARTS, true);
    return rank || words_have(words, ENDS) ? rank : rank_as_bound(words, "time|hour", true) * 3;
}

static int rank_as_end(const char *words) {
    int rank = rank_as_bound(words, ENDS, false);
    return rank ? rank : words_are(words, "read date|meter read date|date read") ? 3 : 0;
}

static int rank_as_end_time(const char *words) {
    return words_are(words, "he") ? 1 : rank_as_bound(words, ENDS, true);
}

static int rank_as_date(const char *words) {
    if (!is_about_usage_times(words) || words_have(words, STARTS) || words_have(words, ENDS) ||
        is_time_alone(words) || words_are(words, "read date|meter read date|date read"))
        return 0;
    return words_are(words, "date|timestamp|date time|datetime|time stamp|usage date") ? 1
           : words_have(words, TIMES) ? 2 + words_have(words, "utc|gmt|bill date")
                                      : 0;
}

int slot_seconds(const char *words) {
    long parts[3] = {0};
    int count = 0;
    const char *at = words + 1;
    for (; words_start(at - 1, "hour|ending|hr|he|h|kwh|usage"); at = strchr(at, ' ') + 1)
        continue;
    if (*at == 'h')
        at += strspn(at, "her");
    for (char *end; isdigit((unsigned char)*at) && count < COUNT_OF(parts);
         at = end + (*end == ' '))
        parts[count++] = strtol(at, &end, 10);
    bool afternoon = strncmp(at, "pm ", 3) == 0;
    if (!count || parts[0] > DAY_HOURS || parts[1] >= MINUTES_AN_HOUR)
        return -1;
    if (afternoon || strncmp(at, "am ", 3) == 0) {
        parts[0] = parts[0] % 12 + (afternoon ? 12 : 0);
        at += 3;
    }
    return *at && !text_equal(at, "kwh ")
               ? -1
               : (int)(parts[0] * HOUR_SECONDS + parts[1] * MINUTE_SECONDS);
}

static int rank_as_slot(const char *words) {
    return slot_seconds(words) >= 0;
}

/* A row for each day may have one more column, which is used only when the clocks go back. */
static int rank_as_extra_hour(const char *words) {
    return words_are(words, "25|he25|he 25|h25|hr25|hour 25|hour ending 25|25 00");
}

static int rank_as_direction(const char *words) {
    return (words_have(words, "flow|direction") && !measure_in(words).unit &&
            !words_have(words, "wind|rate")) ||
           (words_have(words, RECEIVED) && words_have(words, DELIVERED) &&
            !measure_in(words).unit) ||
           words_are(words, "type|usage type|reading type|channel|channel "
                            "type|measurement|measurement type|data type");
}

#define FIGURE true, CELL_NUMBER, "usage"
#define WHEN true, CELL_DATE, "when"

const Column USAGE_COLUMNS[] = {
    {"usage", NULL, FIGURE, .rank = rank_as_usage},
    {"slot", NULL, FIGURE, true, rank_as_slot},
    {"hour 25", NULL, false, CELL_NUMBER, .rank = rank_as_extra_hour},
    {"export", NULL, FIGURE, .rank = rank_as_export},
    {"net", NULL, FIGURE, .rank = rank_as_net},
    {"part", NULL, FIGURE, true, rank_as_part},
    {"dials", NULL, FIGURE, .rank = rank_as_dials},
    {"demand", NULL, FIGURE, true, rank_as_demand},
    {"start", NULL, WHEN, .rank = rank_as_start},
    {"start time", NULL, WHEN, .rank = rank_as_start_time},
    {"end", NULL, WHEN, .rank = rank_as_end},
    {"end time", NULL, WHEN, .rank = rank_as_end_time},
    {"date", NULL, WHEN, .rank = rank_as_date},
    {"year"},
    {"month", "billing month|bill month|usage month", WHEN},
    {"day", NULL, WHEN},
    {"minute"},
    {"half", "am/pm|meridiem"},
    {"days", "number of days|days in bill|billing days|days billed|service days|number days"},
    {"duration",
     "interval length|duration minutes|duration seconds|minutes|seconds|length;interval"},
    {"zone", "time zone|tz|utc offset|offset"},
    {"unit", "units|uom|unit of measure|usage unit|usage units"},
    {"meter", "meter number|meter id|meter serial number;serial|serial number;esiid|esi id|service "
              "point|service point id"},
    {"account", "account number|account id"},
    {"direction", .many = true, .rank = rank_as_direction},
    {"quality",
     "reading quality|read type|estimated|estimated actual|estimated indicator|status|flag|quality "
     "flag",
     .many = true},
    {"multiplier", "meter multiplier|meter constant|constant|billing factor"},
    {"multiplied"},
    {0},
};
