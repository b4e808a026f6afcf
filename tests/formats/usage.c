/* Usage files. All the figures here are made up. */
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
    return usage_read(t->arena, "usage", options, meters, &(Remarks){0}, &t->error);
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
    assert_int_equal(meters.items[0].total_micro, 3000000);
    assert_int_equal(meters.items[1].total_micro, 750000);
    assert_int_equal(meters.items[2].total_micro, 7000000);
    assert_true(meters.items[2].reverse && !meters.items[1].reverse);
    usage_close(meters);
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
        usage_close(meters);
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
    usage_close(meters);
}

TEST(a_table_on_the_wall_clock_shows_its_own_changes_of_the_clocks) {
    static const char *const FILES[] = {"start,kwh\n2026-11-01 00:00,1\n2026-11-01 "
                                        "01:00,2\n2026-11-01 01:00,4\n2026-11-01 02:00,8\n",
                                        "start,kwh\n2026-11-01 02:00,8\n2026-11-01 "
                                        "01:00,4\n2026-11-01 01:00,2\n2026-11-01 00:00,1\n",
                                        "start,kwh\n2026-03-08 00:00,1\n2026-03-08 "
                                        "01:00,2\n2026-03-08 03:00,4\n2026-03-08 04:00,8\n"};
    for (int i = 0; i < 2 * COUNT_OF(FILES); i++) {
        UsageMeters meters;
        Load load = {0};
        MUST(read_usage(t, FILES[i / 2], (UsageOptions){.zone = i % 2 ? "America/Denver" : NULL},
                        &meters));
        assert_int_equal(meters.items[0].gaps + meters.items[0].overlaps, 0);
        MUST(usage_load(t->arena, meters.items, meters.items[0].from, meters.items[0].to, &load,
                        &t->error));
        assert_int_equal(load.count, 2);
        assert_int_equal(load.items[1].milli[0], 4000);
        usage_close(meters);
    }
}

TEST(shuffled_readings_of_several_meters_are_sorted_on_disk) {
    enum { HOURS = 10007, STRIDE = 7919 };
    FILE *file = fopen("usage", "we");
    UsageMeters meters = {0};
    fputs("meter,start,kwh,export\n", file);
    for (int i = 0; i < HOURS; i++) {
        int hour = i * STRIDE % HOURS;
        Label day = date_iso(date_add_days(date_of(2025, 1, 1), hour / 24));
        fprintf(file, "A,%s %d:00Z,1,0.5\n", day.text, hour % 24);
        if (hour != 100)
            fprintf(file, "B,%s %d:00Z,2,\n", day.text, hour % 24);
    }
    fputs("A,2025-01-01 5:00Z,0,\nA,2025-01-01 6:00Z,0,0\nA,2025-01-01 7:00Z,0,0\nB,2026-02-21 "
          "23:00Z,0,\nB,2026-02-22 0:00Z,0,\n",
          file);
    fclose(file);
    MUST(usage_read(t->arena, "usage", (UsageOptions){0}, &meters, &(Remarks){0}, &t->error));
    assert_int_equal(meters.count, 3);
    assert_int_equal(meters.items[0].gaps, 0);
    assert_int_equal(meters.items[0].overlaps, 3);
    assert_true(meters.items[1].reverse);
    assert_int_equal(meters.items[2].gaps, 1);
    assert_string_equal(date_iso(meters.items[2].first_gap).text, "2025-01-05");
    assert_string_equal(day_usage(t, &meters.items[2], date_of(2025, 12, 25)), "48");
    usage_close(meters);
}

TEST(xml_that_asks_too_much_is_refused_at_once) {
    UsageMeters meters;
    UsageOptions none = {0};
    const char *deep = "";
    for (int i = 0; i < 40; i++)
        deep = arena_format(t->arena, "%s<a>", deep);
    MUST_FAIL(read_usage(t, deep, none, &meters), "nested more than 32 deep");
    MUST_FAIL(read_usage(t, arena_format(t->arena, "<feed a='%0200000d'/>", 1), none, &meters),
              "over 64 KB");
    MUST_FAIL(read_usage(t, arena_format(t->arena, "<IntervalReading><value>%09000d</value>", 1),
                         none, &meters),
              "value: is over 8 KB");
    MUST_FAIL(read_usage(t, "<!DOCTYPE feed SYSTEM 'other'><feed>&a;</feed>", none, &meters),
              "not expanded");
}
