/* What a long history costs, and a day of prepaid service. */
#include "tests/bench/bench.h"

enum { YEARS = 10, VIEWS = 200, PREPAID_DAYS = 365, TOP_UP_DAYS = 14, FEWER_PAYMENTS = 4000 };

static void time_reading(Bench *bench, int month) {
    Samples opening = {&bench->lasting};
    for (int i = 0; i < VIEWS; i++, arena_reset(&bench->arena)) {
        Outcome view;
        double start = seconds();
        must(bench,
             store_view(bench->store, &bench->arena,
                        arena_format(&bench->arena, "%d", FIRST_ACCOUNT + i % bench->accounts),
                        &view, &bench->error));
        sample(&opening, seconds() - start);
    }
    report(arena_format(&bench->lasting, "Reading an account, month %d", month), &opening);
}

static double time_at(Bench *bench, int month) {
    BillRun run = {0};
    live_through(bench, month - 1);
    everyone(bench, read_meter, month);
    reopen(bench);
    double start = seconds();
    must(bench, store_run(bench->store, &bench->session, NO_DATE, &run, &bench->error));
    double took = seconds() - start;
    printf("%-44s %.0f bills a second\n",
           arena_format(&bench->lasting, "Bill run, month %d", month), (double)run.bills / took);
    everyone(bench, pay, month);
    time_reading(bench, month);
    return took;
}

void bench_history(Bench *bench) {
    double first = time_at(bench, MONTHS_A_YEAR);
    printf("%-44s %.2f times\n", "Month 120 takes, against month 12",
           time_at(bench, YEARS * MONTHS_A_YEAR) / first);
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

/* About what the days will use. */
static void top_up(Bench *bench, Resident *resident, int day) {
    Money amount = {TOP_UP_DAYS * (int64_t)(200 + random_below(&resident->random, 30000) / 80)};
    apply(bench, &(Command){&PAY, .on = date_add_days(month_start(0), day),
                            .account = resident->number, .fields = &(PayFields){amount}});
}

void bench_prepaid(Bench *bench) {
    found(bench);
    everyone(bench, join_prepaid, 0);
    for (int day = 1; day <= PREPAID_DAYS; day++) {
        double start = seconds();
        everyone(bench, read_a_day, day);
        reopen(bench);
        if (day == 1 || day == 30 || day == PREPAID_DAYS)
            printf("Charging day %-31d %.0f accounts a second\n", day,
                   bench->accounts / (seconds() - start));
        if (day % TOP_UP_DAYS == 1)
            everyone(bench, top_up, day);
    }
}

/* In one transaction, so that the disk has no part in it. */
static double time_payments(Bench *bench, int index, int count) {
    Resident resident = resident_invent(&bench->lasting, index);
    double start = seconds();
    must(bench, store_begin(bench->store, &bench->error));
    for (int i = 0; i < count; i++, arena_reset(&bench->arena))
        apply(bench,
              &(Command){&PAY, .account = resident.number, .fields = &(PayFields){{100 + i}}});
    must(bench, store_commit(bench->store, &bench->error));
    double took = seconds() - start;
    printf("%-44s %.2f s\n", arena_format(&bench->arena, "%d payments on one account", count),
           took);
    return took;
}

void bench_payments(Bench *bench) {
    bench->accounts = 2;
    live_through(bench, bench->months);
    double fewer = time_payments(bench, 0, FEWER_PAYMENTS);
    printf("%-44s %.1f times\n", "Four times as many take",
           time_payments(bench, 1, 4 * FEWER_PAYMENTS) / fewer);
}
