/* What a long history costs, and a day of prepaid service. */
#include "tests/bench/bench.h"

enum { YEARS = 10, VIEWS = 200, PREPAID_DAYS = 30 };

static void time_at(Bench *bench, int month) {
    Samples opening = {&bench->lasting};
    BillRun run = {0};
    everyone(bench, read_meter, month);
    double start = seconds();
    must(bench, store_run(bench->store, &bench->session, NO_DATE, &run, &bench->error));
    printf("%-44s %.0f bills a second\n",
           arena_format(&bench->lasting, "Bill run, month %d", month),
           (double)run.bills / (seconds() - start));
    everyone(bench, pay, month);
    for (int i = 0; i < VIEWS; i++, arena_reset(&bench->arena)) {
        Outcome view;
        start = seconds();
        must(bench,
             store_view(bench->store, &bench->arena,
                        arena_format(&bench->arena, "%d", FIRST_ACCOUNT + i % bench->accounts),
                        &view, &bench->error));
        sample(&opening, seconds() - start);
    }
    report(arena_format(&bench->lasting, "Reading an account, month %d", month), &opening);
}

void bench_history(Bench *bench) {
    for (int month = MONTHS_A_YEAR; month <= YEARS * MONTHS_A_YEAR; month *= YEARS) {
        live_through(bench, month - 1);
        time_at(bench, month);
    }
    time_keys(bench, bench->path, ", ten years", 0);
}

static void join_prepaid(Bench *bench, Resident *resident, int day) {
    OpenAccountFields opening = {resident->opening.name, resident->opening.address,
                                 "sierra-pacific", .rate = "D-1",
                                 .flags = {FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_INTERNET)}};
    apply(bench, &(Command){&OPEN_ACCOUNT, .on = month_start(day), .account = resident->number,
                            .fields = &opening});
    apply(bench, &(Command){&ENROLL_PREPAID, .account = resident->number,
                            .fields = &(EnrollPrepaidFields){"a@example.com", "555-0100"}});
    apply(bench,
          &(Command){&PAY, .account = resident->number,
                     .fields = &(PayFields){{5000 + random_below(&resident->random, 10000)}}});
}

static void read_a_day(Bench *bench, Resident *resident, int day) {
    Quantity reading = {(int64_t)day * (10000 + random_below(&resident->random, 30000))};
    apply(bench, &(Command){&READ_METER, .on = date_add_days(month_start(0), day),
                            .account = resident->number, .fields = &(ReadMeterFields){reading}});
}

void bench_prepaid(Bench *bench) {
    found(bench);
    everyone(bench, join_prepaid, 0);
    for (int day = 1; day <= PREPAID_DAYS; day++) {
        double start = seconds();
        everyone(bench, read_a_day, day);
        reopen(bench);
        if (day == 1 || day % 10 == 0)
            printf("Charging day %-31d %.1f s\n", day, seconds() - start);
    }
}
