/* URDB records, and pricing by the hour. All the figures here are made up. */
#include "tests/support/test.h"

/* Period 1 from June to August, from `first_hour` on. */
static const char *schedule(Test *t, int first_hour) {
    const char *text = "[";
    for (int month = 1; month <= 12; month++)
        for (int hour = 0; hour < 24; hour++)
            text =
                arena_format(t->arena, "%s%s%d%s", text,
                             hour        ? ","
                             : month > 1 ? ",["
                                         : "[",
                             month >= 6 && month <= 8 && hour >= first_hour, hour == 23 ? "]" : "");
    return arena_format(t->arena, "%s]", text);
}

static bool read_rate(Test *t, int first_hour, const char *more, Rate *rate) {
    const char *json =
        arena_format(t->arena,
                     "{\"items\":[{\"startdate\":1483228800,\"energyratestructure\":[[{\"rate\":0."
                     "05,\"adj\":1e-05}],"
                     "[{\"max\":650,\"rate\":0.06,\"unit\":\"kWh\"},{\"rate\":0.09}]],"
                     "\"energyweekdayschedule\":%s,\"energyweekendschedule\":%s%s}]}",
                     schedule(t, first_hour), schedule(t, first_hour), more);
    return urdb_read(t->arena, (Bytes){(const uint8_t *)json, strlen(json)}, rate, &t->error);
}

static bool read_plain(Test *t, const char *json, Rate *rate) {
    char *text = arena_string(t->arena, json);
    for (char *at = text; (at = strchr(at, '\''));)
        *at = '"';
    return urdb_read(t->arena, (Bytes){(const uint8_t *)text, strlen(text)}, rate, &t->error);
}

/* Each line's amount, for a steady 1 kW in readings of `minutes`, with 5 kWh more in the first
 * reading after noon on the first day. */
static const char *lines_on(Test *t, const Rate *rate, Date from, Date to, int minutes) {
    int count = days_between(from, to) * MINUTES_A_DAY / minutes;
    int64_t *milli = ARENA_ARRAY(t->arena, int64_t, count);
    for (int i = 0; i < count; i++)
        milli[i] = 1000 * minutes / 60 + (i * minutes == 12 * 60 ? 5000 : 0);
    Load load = {&(Run){midnight_minute(from), 0, minutes, count, milli}, 1, 1};
    Period period = {from, to, exact_quantity(load_total(load))};
    Lines lines = {0};
    const char *text = "";
    MUST(load_shapes(t->arena, load, from, to, rate->demand_minutes, &period.shapes, &t->error));
    MUST(price_period(t->arena, &(RateHistory){"R", {&rate, 1, 1}}, &period, &lines, &t->error));
    EACH (line, lines)
        text = arena_format(t->arena, "%s%s%s", text, *text ? " " : "",
                            money_figure(line->amount).text);
    return text;
}

static const char *june_on(Test *t, const Rate *rate, int minutes) {
    return lines_on(t, rate, date_of(2026, 6, 1), date_of(2026, 7, 1), minutes);
}

TEST(a_seasonal_tiered_rate_is_read_and_priced) {
    Rate rate;
    MUST(read_rate(
        t, 0,
        ",\"fixedchargefirstmeter\":0.5,\"fixedchargeunits\":\"$/day\",\"minmonthlycharge\":50",
        &rate));
    assert_string_equal(date_iso(rate.from).text, "2017-01-01");
    assert_string_equal(rate.seasons.items[0].name, "Sep to May");
    assert_false(rate_is_timed(&rate));
    /* 725 kWh: 650 at 0.06 and 75 at 0.09. */
    assert_string_equal(june_on(t, &rate, 60), "15.00 39.00 6.75");
    /* 677 kWh at 0.05001, and a top-up to 50. */
    assert_string_equal(lines_on(t, &rate, date_of(2026, 2, 1), date_of(2026, 3, 1), 60),
                        "14.00 33.86 2.14");
}

TEST(tiers_count_all_hours_and_are_shared_among_them_by_usage) {
    Rate rate;
    MUST(read_rate(t, 12, "", &rate));
    assert_string_equal(rate.time_of_use.items[1].name, "peak, Jun to Aug");
    /* 360 kWh before noon; the other 365 have 365/725 of 650 at 0.06, and of 75 at 0.09. */
    assert_string_equal(june_on(t, &rate, 60), "18.00 19.63 3.40");
}

TEST(tiers_may_be_by_the_day_or_by_the_kilowatt) {
    Rate rate;
    MUST(read_plain(
        t, "{'energyratestructure':[[{'max':10,'rate':0.1,'unit':'kWh daily'},{'rate':0.2}]]}",
        &rate));
    assert_string_equal(june_on(t, &rate, 60), "30.00 85.00");
    MUST(read_plain(
        t, "{'energyratestructure':[[{'max':100,'rate':0.1,'unit':'kWh/kW'},{'rate':0.2}]]}",
        &rate));
    assert_string_equal(june_on(t, &rate, 60), "60.00 25.00");
}

TEST(demand_has_tiers_and_is_averaged_over_its_window) {
    static const char RECORD[] = "{'energyratestructure':[[{'rate':0}]],'flatdemandstructure':[[{'"
                                 "max':4,'rate':1,'adj':1},{'rate':1}]]%s}";
    Rate rate;
    MUST(read_plain(t, arena_format(t->arena, RECORD, ""), &rate));
    assert_string_equal(june_on(t, &rate, 60), "0.00 8.00 2.00");
    assert_string_equal(june_on(t, &rate, 15), "0.00 8.00 17.00");
    MUST(read_plain(t, arena_format(t->arena, RECORD, ",'demandwindow':30"), &rate));
    assert_string_equal(june_on(t, &rate, 15), "0.00 8.00 7.00");
}

TEST(a_period_in_two_seasons_pays_each_ones_demand_for_its_days) {
    Rate rate;
    MUST(read_plain(t,
                    arena_format(t->arena,
                                 "{'energyratestructure':[[{'rate':0}]],'flatdemandstructure':[[{'"
                                 "rate':3}],[{'rate':6}]],"
                                 "'flatdemandmonths':[0,0,0,0,0,1,1,1,0,0,0,0],'"
                                 "demandratestructure':[[{'rate':0}],[{'rate':30}]],"
                                 "'demandweekdayschedule':%s,'demandweekendschedule':%s}",
                                 schedule(t, 12), schedule(t, 24)),
                    &rate));
    /* The peak of 6 kW is in May, 10 of the 30 days. June's afternoons reach 1 kW. */
    assert_string_equal(lines_on(t, &rate, date_of(2026, 5, 22), date_of(2026, 6, 21), 60),
                        "0.00 6.00 24.00 20.00");
}

TEST(what_cannot_be_priced_is_named) {
    Rate rate;
    MUST_FAIL(read_rate(t, 12,
                        ",\"coincidentratestructure\":[[{\"rate\":4}]],\"lookbackpercent\":0.8",
                        &rate),
              "coincident demand charges; a demand ratchet");
    MUST_FAIL(read_rate(t, 0,
                        ",\"flatdemandstructure\":[[{\"rate\":4}]],\"flatdemandunit\":\"kVA\"",
                        &rate),
              "demand in kVA");
    MUST_FAIL(read_plain(t, "{}", &rate), "no energyratestructure");
    MUST(read_plain(t,
                    "{'energyratestructure':[[{'rate':1,'sell':1}]],'demandReactPwrCharge':0.25,'"
                    "eiaid':7,'surcharge':2}",
                    &rate));
    assert_string_equal(rate.not_priced, "the charge for reactive power; the field surcharge");
    assert_int_equal(rate.exports, NET_BILLING);
    assert_int_equal(rate.tiers.items[0].sell.nano, RATIO_ONE.nano);
    MUST(read_plain(t,
                    "{'energyratestructure':[[{'rate':1}]],'flatdemandstructure':[[{'rate':4}]],"
                    "'dgrules':'Net Metering','lookbackpercent':0.8,'lookbackrange':6}",
                    &rate));
    assert_null(rate.not_priced);
    assert_int_equal(rate.exports, 0);
    assert_int_equal(rate.ratchet_percent.nano, 80 * RATIO_ONE.nano);
    assert_int_equal(rate.ratchet_months, 6);
    MUST(read_plain(t, "{'energyratestructure':[[{'rate':null,'max':9},{'rate':1}]]}", &rate));
    assert_string_equal(rate.not_priced, "the energy in a tier that gives no price");
}
