/* What a URDB record says of demand ratchets, and of energy sent to the grid. */
#include <strings.h>

#include "formats/rates/urdb.h"

/* Where a record gives no range, a ratchet looks back over the rest of a year. */
enum { USUAL_MONTHS = 11 };

/* Records give a share as a fraction, or else as a percentage. */
static bool read_percent(Reader *reader, json_t *figure, Ratio *percent) {
    json_t *holder = json_pack("{sO}", "ratchet", figure);
    bool read = urdb_figure(reader, holder, "ratchet", NANO_PLACES, &percent->nano);
    json_decref(holder);
    if (percent->nano > 0 && percent->nano <= RATIO_ONE.nano)
        percent->nano *= 100;
    return read;
}

static bool read_look_back(Reader *reader, json_t *percent) {
    Rate *rate = reader->rate;
    json_t *months = urdb_member(reader->record, "lookbackmonths");
    int64_t range;
    if (!read_percent(reader, percent, &rate->ratchet_percent) ||
        !urdb_figure(reader, reader->record, "lookbackrange", 0, &range))
        return false;
    for (size_t month = 0; month < MONTHS_A_YEAR; month++) {
        json_t *counts = json_array_get(months, month);
        if (json_is_true(counts) || urdb_charges_anything(counts))
            rate->ratchet_set_in.bits |= FLAG(month + 1);
    }
    rate->ratchet_months = !range ? USUAL_MONTHS : range > 0 && range < COUNT_MAX ? (int)range : 0;
    if (range && rate->ratchet_set_in.bits)
        urdb_cannot_price(reader, "a demand ratchet with both a range and named months");
    return true;
}

/* It has a percentage for each month. */
static bool read_monthly_ratchet(Reader *reader, json_t *months) {
    Rate *rate = reader->rate;
    Ratio first = {0};
    bool same = json_array_size(months) == MONTHS_A_YEAR;
    for (size_t month = 0; same && month < MONTHS_A_YEAR; month++) {
        Ratio percent = {0};
        if (!read_percent(reader, json_array_get(months, month), &percent))
            return false;
        first = month ? first : percent;
        same = percent.nano == first.nano;
    }
    if (!same || (rate->ratchet_percent.nano && rate->ratchet_percent.nano != first.nano)) {
        urdb_cannot_price(reader, "a demand ratchet whose percentage varies");
    } else if (!rate->ratchet_percent.nano) {
        rate->ratchet_percent = first;
        rate->ratchet_months = USUAL_MONTHS;
    }
    return true;
}

bool urdb_read_ratchet(Reader *reader) {
    json_t *percent = urdb_member(reader->record, "lookbackpercent");
    json_t *monthly = urdb_member(reader->record, "demandratchetpercentage");
    if ((urdb_charges_anything(percent) && !read_look_back(reader, percent)) ||
        (urdb_charges_anything(monthly) && !read_monthly_ratchet(reader, monthly)))
        return false;
    if (reader->rate->ratchet_percent.nano && !rate_has_demand(reader->rate))
        urdb_cannot_price(reader, "a demand ratchet without a flat demand charge");
    return true;
}

const char *urdb_read_exports(Reader *reader, bool has_sell_price) {
    const char *kind = text_or(json_string_value(urdb_member(reader->record, "dgrules")), "");
    bool hourly = strcasecmp(kind, "Net Billing Hourly") == 0;
    if (hourly || strcasecmp(kind, "Net Billing Instantaneous") == 0 ||
        strcasecmp(kind, "Buy All Sell All") == 0 || (!*kind && has_sell_price)) {
        reader->rate->exports = NET_BILLING;
        return hourly ? "the netting, within one hour, of energy sent to the grid" : NULL;
    }
    if (*kind && strcasecmp(kind, "Net Metering") != 0)
        return "the terms in dgrules";
    return has_sell_price ? "the sale of banked energy, which is never paid out" : NULL;
}
