/* Usage files and URDB rates. All the figures here are made up. */
#include "tests/support/test.h"

static const char PACIFIC[] = "<entry><content><LocalTimeParameters><dstEndRule>B40E2000</"
                              "dstEndRule><dstOffset>3600</dstOffset>"
                              "<dstStartRule>360E2000</dstStartRule><tzOffset>-28800</tzOffset></"
                              "LocalTimeParameters></content></entry>";

static const char *block(Test *t, const char *meter, int64_t start, int count, int value) {
    const char *text = "";
    for (int64_t i = 0; i < count; i++)
        text =
            arena_format(t->arena,
                         "%s<e:IntervalReading><e:cost>5</e:cost><e:timePeriod><e:duration>3600</"
                         "e:duration><e:start>%lld</e:start>"
                         "</e:timePeriod><e:value>%d</e:value></e:IntervalReading>",
                         text, (long long)start + i * 3600, value);
    return arena_format(
        t->arena,
        "<entry><link rel='up' "
        "href='%s/blocks'/><content><e:IntervalBlock>%s</e:IntervalBlock></content></entry>",
        meter, text);
}

static const char *meter(Test *t, const char *name, int uom, int power, int flow) {
    return arena_format(t->arena,
                        "<entry><link rel='self' href='%s'/><link rel='related' "
                        "href='%s/blocks'/><link rel='related' href='type/%s'/>"
                        "<content><e:MeterReading/></content></entry><entry><link rel='self' "
                        "href='type/%s'/><content><e:ReadingType>"
                        "<e:flowDirection>%d</e:flowDirection><e:powerOfTenMultiplier>%d</"
                        "e:powerOfTenMultiplier><e:uom>%d</e:uom>"
                        "</e:ReadingType></content></entry>",
                        name, name, name, name, flow, power, uom);
}

static bool read_usage(Test *t, const char *text, UsageOptions options, UsageMeters *meters) {
    write_file("usage", text);
    *meters = (UsageMeters){0};
    return usage_read(t->arena, "usage", options, meters, &t->error);
}

static const char *day_usage(Test *t, const UsageMeter *from, Date day) {
    return arena_string(t->arena,
                        UNITS(exact_to_quantity(usage_between(from, day, date_add_days(day, 1)))));
}

TEST(green_button_meters_follow_their_links_in_any_order) {
    UsageMeters meters;
    MUST(read_usage(t,
                    arena_format(t->arena, "<feed>%s%s%s%s%s%s</feed>", block(t, "gas", 0, 2, 1500),
                                 block(t, "power", 0, 3, 250), block(t, "solar", 0, 1, 7),
                                 meter(t, "power", 72, 0, 1), meter(t, "solar", 72, 3, 19),
                                 meter(t, "gas", 169, -3, 1)),
                    (UsageOptions){0}, &meters));
    assert_int_equal(meters.count, 3);
    assert_int_equal(meters.items[0].unit, UNIT_THERM);
    assert_int_equal(usage_total_micro(&meters.items[0]), 3000000);
    assert_int_equal(usage_total_micro(&meters.items[1]), 750000);
    assert_int_equal(usage_total_micro(&meters.items[2]), 7000000);
    assert_true(meters.items[2].reverse && !meters.items[1].reverse);
}

TEST(days_of_23_and_25_hours_come_out_right) {
    const int64_t march_7 = 1772870400; /* midnight in Los Angeles, in 2026 */
    const int64_t october_31 = 1793430000;
    const char *readings =
        arena_format(t->arena, "%s%s%s", meter(t, "m", 72, 0, 1), block(t, "m", march_7, 72, 1000),
                     block(t, "m", october_31, 72, 1000));
    for (int named = 0; named <= 1; named++) {
        UsageMeters meters;
        MUST(read_usage(t,
                        arena_format(t->arena, "<feed>%s%s</feed>", readings, named ? "" : PACIFIC),
                        (UsageOptions){.zone = named ? "America/Los_Angeles" : NULL}, &meters));
        assert_string_equal(day_usage(t, meters.items, date_of(2026, 3, 7)), "24");
        assert_string_equal(day_usage(t, meters.items, date_of(2026, 3, 8)), "23");
        assert_string_equal(day_usage(t, meters.items, date_of(2026, 11, 1)), "25");
        assert_int_equal(meters.items[0].gaps, 1);
    }
}

TEST(a_bad_usage_file_says_what_is_wrong) {
    UsageMeters meters;
    UsageOptions none = {0};
    MUST_FAIL(read_usage(t,
                         arena_format(t->arena, "<feed>%s%s</feed>", block(t, "m", 5, 1, 1),
                                      block(t, "m", 5, 1, 2)),
                         none, &meters),
              "names no unit, and all 2 readings have the same start");
    MUST_FAIL(read_usage(t, "<!DOCTYPE feed [<!ENTITY a 'b'>]><feed>&a;</feed>", none, &meters),
              "entities");
    MUST_FAIL(read_usage(t, "<feed>\n<entry>", none, &meters), "not XML");
    MUST_FAIL(read_usage(t, "<feed/>", none, &meters), "no readings");
    MUST_FAIL(read_usage(t, "start,kwh\n2026-01-01 00:00,1\n2026-01-01 01:00,x\n", none, &meters),
              "line 3: column kwh");
    MUST_FAIL(
        read_usage(t, "start,kwh\n2026-01-01,1\n", (UsageOptions){.zone = "Mars/Base"}, &meters),
        "no time zone");
}

TEST(a_download_of_bills_needs_its_unit_and_is_shared_by_days) {
    static const char BILLS[] =
        "Read Date,Usage,Number of Days\r2/11/2026,60,30\r1/12/2026,31,31\r";
    UsageMeters meters;
    MUST_FAIL(read_usage(t, BILLS, (UsageOptions){0}, &meters), "names no unit");
    MUST(read_usage(t, BILLS, (UsageOptions){.unit = UNIT_THERM}, &meters));
    assert_int_equal(meters.items[0].gaps + meters.items[0].overlaps, 0);
    assert_int_equal(
        exact_to_quantity(usage_between(meters.items, date_of(2026, 1, 1), date_of(2026, 2, 1)))
            .milli,
        51000);
    assert_string_equal(date_iso(usage_read_date(meters.items, date_of(2026, 1, 15))).text,
                        "2026-01-12");
}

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

TEST(a_seasonal_tiered_rate_is_read_and_priced) {
    Rate rate;
    MUST(read_rate(
        t, 0,
        ",\"fixedchargefirstmeter\":0.5,\"fixedchargeunits\":\"$/day\",\"minmonthlycharge\":20",
        &rate));
    assert_string_equal(date_iso(rate.from).text, "2017-01-01");
    assert_string_equal(rate.seasons.items[0].name, "Sep to May");
    assert_int_equal(
        price_month(t->arena, &rate, date_of(2026, 7, 1), exact_fraction(1000, 1), (Quantity){0})
            .cents,
        1550 + 3900 + 3150);
    assert_int_equal(
        price_month(t->arena, &rate, date_of(2026, 2, 1), exact_fraction(1000, 1), (Quantity){0})
            .cents,
        1400 + 5001);
    assert_int_equal(
        price_month(t->arena, &rate, date_of(2026, 2, 1), (Exact){0}, (Quantity){0}).cents, 2000);
}

TEST(what_cannot_be_priced_is_named) {
    Rate rate;
    MUST_FAIL(read_rate(t, 12, ",\"coincidentratestructure\":[[{\"rate\":4}]]", &rate),
              "coincident demand charges; time-of-use energy");
    MUST_FAIL(urdb_read(t->arena, (Bytes){(const uint8_t *)"{}", 2}, &rate, &t->error),
              "no energyratestructure");
}
