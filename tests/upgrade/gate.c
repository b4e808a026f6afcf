/* An upgraded centre with desks that are not. */
#include "tests/upgrade/fixtures.h"

static const Desk SOUTH = {.number = 2, .name = "south"};

#define NEEDS_MORE                                                                                 \
    "{'do':'set-emergency-script','account':'" EMERGENCY_ACCOUNT "','hazard':'outage',"            \
    "'phone':'775-555-0199','script':'Leave now',"

/* As a desk of format 1 asks, which does not say what it reads. */
static bool fetch_as_south(Test *t, Store *centre, Download *download) {
    return store_exchange(centre, t->arena, &SOUTH, &(Upload){0}, download, &t->error);
}

static void assert_all_in_format_1(Test *t, Store *centre) {
    Download download;
    Records records = {0};
    Narrowing narrowing = gate_narrowing(t->arena, FORMAT_FIRST);
    MUST(fetch_as_south(t, centre, &download) &&
         store_records(centre, t->arena, 0, 1000, &records, &t->error));
    record_narrow(&narrowing, &DOWNLOAD_SCHEMA, &download);
    EACH (record, records)
        gate_narrow_events(&narrowing, store_catalog(centre), record->events);
    assert_false(narrowing.changed);
    assert_sound(t, centre);
}

/* Its bill is for seven months, which format 1 priced as one and with no look-back limit. It is
 * $620.41 x 184/212 days, on top of $117.20. */
TEST(an_old_desks_outbox_reaches_the_centre_and_is_decided_by_the_new_rules) {
    Store *centre = fixture_centre(t);
    Store *desk = open_store(t, fixture_file(t, "desk"));
    OutboxRows rows = {0};
    MUST(store_outbox(desk, t->arena, NULL, &rows, &t->error));
    assert_int_equal(rows.count, 3);
    fixture_sync(t, centre, desk);
    rows.count = 0;
    MUST(store_surprises(desk, t->arena, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    STEP(centre, "{'do':'show','account':'1007','expect':{'balance':'655.67','bills':2}}");
    assert_sound(t, desk);
    assert_all_in_format_1(t, centre);
}

TEST(the_days_work_goes_on_in_format_1) {
    Store *centre = fixture_centre(t);
    STEP(centre, "{'do':'read-meter','on':'2025-10-01','reading':7000}");
    STEP(centre, "{'do':'bill','id':'b'}");
    STEP(centre, "{'do':'pay','amount':'10.00','id':'p'}");
    STEP(centre,
         "{'do':'correct','cause':'utility','from_bill':3,'factor':'0.99','reason':'Fast'}");
    STEP(centre, "{'do':'read-meter','account':'1003','reading':3000}");
    MUST(store_run(centre, &(Session){.user = "trainer"}, date_of(2025, 12, 1), &(BillRun){0},
                   &t->error));
    assert_all_in_format_1(t, centre);
}

TEST(what_needs_more_is_refused_until_the_desks_are_upgraded_or_revoked) {
    Store *centre = fixture_centre(t);
    Store *north = open_store(t, fixture_file(t, "desk"));
    Download download;
    STEP(centre, NEEDS_MORE "'expect':{'status':'refused','says':'revoke: north, south.'}}");
    fixture_sync(t, centre, north);
    STEP(centre, NEEDS_MORE "'expect':{'status':'refused','says':'revoke: south.'}}");
    STEP(north, NEEDS_MORE "'expect':{'status':'refused','says':'revoke: south.'}}");
    assert_all_in_format_1(t, centre);
    MUST(store_revoke(centre, "south", &t->error));
    fixture_sync(t, centre, north);
    STEP(north, NEEDS_MORE "'expect':{}}");
    fixture_sync(t, centre, north);
    MUST_FAIL(fetch_as_south(t, centre, &download), "upgrade meterdesk there");
    assert_sound(t, centre);
}

#define LOAD_EDITED                                                                                \
    "meterdesk --db centre.db rules show sierra-pacific | sed '%s' >book.yaml && "                 \
    "meterdesk --db centre.db rules load book.yaml --from 2026-01-01"

TEST(an_older_rule_can_be_changed_beside_older_desks_and_a_newer_one_cannot) {
    Store *centre = open_store(t, fixture_file(t, "centre"));
    ASSERT_CONTAINS(
        shell(t, 1, LOAD_EDITED, "/^  collect.extension-days/,/value/s/value: .*/value: 3/"),
        "north, south");
    shell(t, 0, LOAD_EDITED, "/^  due.days/,/value/s/value: .*/value: 21/");
    assert_all_in_format_1(t, centre);
    ASSERT_CONTAINS(
        shell(t, 0, "meterdesk --db centre.db rules show sierra-pacific --on 2026-01-01"),
        "  due.days:\n    value: 21\n");
}

typedef struct {
    const char *name;
    unsigned size;
    Flags sizes;
    Money detail;
    int essential;
} Sample;

TEST(a_record_loses_its_details_and_names_what_it_cannot_lose) {
    static const char *const SIZES[] = {"small", "large", "huge", "vast", NULL};
    static const AddedChoice ADDED[] = {{SIZES, "huge", 2, "large"}, {SIZES, "vast", 2}, {NULL}};
    const Schema schema = SCHEMA_OF(
        Sample, FIELD(Sample, name), FIELD(Sample, size, .choices = SIZES),
        FIELD(Sample, sizes, .choices = SIZES), FIELD(Sample, detail, .since = 2, .traits = DETAIL),
        FIELD(Sample, essential, .since = 2));
    Narrowing narrowing = {t->arena, FORMAT_FIRST, ADDED};
    const Sample *narrow =
        record_narrow(&narrowing, &schema, &(Sample){"a", 3, {FLAG(1) | FLAG(3)}, {5}});
    assert_true(
        bytes_equal(record_pack(t->arena, &schema, narrow),
                    record_pack(t->arena, &schema, &(Sample){"a", 2, {FLAG(1) | FLAG(2)}})));
    assert_null(narrowing.lacking);
    record_narrow(&narrowing, &schema, &(Sample){.size = 4});
    assert_string_equal(narrowing.lacking, "vast");
    narrowing.lacking = NULL;
    record_narrow(&narrowing, &schema, &(Sample){.essential = 1});
    assert_string_equal(narrowing.lacking, "essential");
}
