/* Builds a store through the real commands, and measures it. docs/performance.md says how. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "cli/demo/town.h"
#include "screens/screens.h"

enum { BATCH_COMMANDS = 5000, SAMPLES = 2000 };

typedef struct {
    const char *path;
    Store *store;
    Session session;
    Arena arena;
    Arena people;
    Resident *residents;
    int accounts;
    Error error;
} Bench;

static void must(const Bench *bench, bool done) {
    if (done)
        return;
    fprintf(stderr, "bench: %s\n", bench->error.message);
    exit(EXIT_FAILURE);
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void reopen(Bench *bench) {
    store_close(bench->store);
    must(bench, (bench->store = store_open(bench->path, &bench->error)) != NULL);
    must(bench, store_sign_in(bench->store, "trainer", "", &bench->session, &bench->error));
}

static void apply(Bench *bench, const Command *command) {
    Reply reply;
    must(bench,
         store_apply(bench->store, &bench->arena, &bench->session, command, &reply, &bench->error));
    must(bench, reply.status == STATUS_DONE ||
                    FAIL(&bench->error, ERROR_INPUT, "%s", reply_reason(&reply)->text));
}

static void open_account(Bench *bench, Resident *resident, Date on) {
    apply(bench, &(Command){&OPEN_ACCOUNT, .on = on, .account = resident->number,
                            .fields = &resident->opening});
}

static void read_meter(Bench *bench, Resident *resident, Date on) {
    int64_t usage =
        (int64_t)resident->monthly_usage * (70 + random_below(&resident->random, 60)) / 100;
    resident->reading.milli = (resident->reading.milli + usage * 1000) % dials_full_turn(5).milli;
    apply(bench, &(Command){&READ_METER, .on = on, .account = resident->number,
                            .fields = &(ReadMeterFields){resident->reading}});
}

/* As from a lockbox file: with an id and a reference. One in twenty does not pay this month. */
static void pay(Bench *bench, Resident *resident, Date on) {
    AccountRows rows = {0};
    const char *before = arena_format(&bench->arena, "%ld", strtol(resident->number, NULL, 10) - 1);
    must(bench, store_list(bench->store, &bench->arena, before, 1, &rows, &bench->error));
    if (random_below(&resident->random, 20) == 0 || rows.items[0].balance.cents <= 0)
        return;
    uint32_t number = random_below(&resident->random, UINT32_MAX);
    PayFields fields = {rows.items[0].balance, METHOD_CHECK, CHANNEL_MAIL,
                        .reference = arena_format(&bench->arena, "%u", number)};
    const char *id = arena_format(&bench->arena, "%08x%08x", number,
                                  random_below(&resident->random, UINT32_MAX));
    apply(bench, &(Command){&PAY, id, on, .account = resident->number, .fields = &fields});
}

static void everyone(Bench *bench, Date on, void (*errand)(Bench *, Resident *, Date)) {
    for (int i = 0; i < bench->accounts;) {
        must(bench, store_begin(bench->store, &bench->error));
        for (int end = i + BATCH_COMMANDS; i < end && i < bench->accounts; i++) {
            errand(bench, &bench->residents[i], on);
            arena_reset(&bench->arena);
        }
        must(bench, store_commit(bench->store, &bench->error));
    }
}

static void set_up(Bench *bench) {
    must(bench, store_create(bench->path, &(StoreSetup){.training = true}, &bench->error));
    reopen(bench);
    char *lines =
        arena_string(&bench->people, (const char *)asset_find("sample-rates.jsonl")->data);
    for (const char *line; *(line = strsep(&lines, "\n"));) {
        Command command;
        must(bench, command_read(&bench->arena, line, strlen(line), &command, &bench->error));
        apply(bench, &command);
    }
    bench->residents = ARENA_ARRAY(&bench->people, Resident, bench->accounts);
    for (int i = 0; i < bench->accounts; i++)
        bench->residents[i] = resident_invent(&bench->people, i);
}

/* From opening the store to closing it, which includes the last checkpoint. */
static double time_bill_run(Bench *bench, Date on) {
    BillRun run = {0};
    reopen(bench);
    double start = seconds();
    must(bench, store_run(bench->store, &bench->session, on, &run, &bench->error));
    reopen(bench);
    double took = seconds() - start;
    must(bench, run.bills == bench->accounts ||
                    FAIL(&bench->error, ERROR_INPUT, "not everyone was billed"));
    return took;
}

static int by_size(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static double time_key(App *app, Canvas *canvas, Key key) {
    double start = seconds();
    app_key(app, key);
    app_prepare(app, 80);
    canvas_reset(canvas, 24, 80);
    app_draw(app, canvas);
    return seconds() - start;
}

static void report(const char *what, double *samples) {
    qsort(samples, SAMPLES, sizeof *samples, by_size);
    printf("%-28s median %.2f ms, p99 %.2f ms\n", what, samples[SAMPLES / 2] * 1e3,
           samples[SAMPLES * 99 / 100] * 1e3);
}

/* From the key to the finished screen, short of the terminal itself. */
static void time_desk(Bench *bench) {
    static double opening[SAMPLES];
    static double typing[SAMPLES];
    App *app = app_create(bench->store, "rep");
    Canvas canvas = {0};
    uint64_t random = 1;
    for (int i = 0; i < SAMPLES; i++) {
        const Resident *resident =
            &bench->residents[random_below(&random, (uint32_t)bench->accounts)];
        for (const char *at = resident->number; *at; at++) {
            double took = time_key(app, &canvas, *at);
            typing[i] = took > typing[i] ? took : typing[i];
        }
        opening[i] = time_key(app, &canvas, PRESS_ENTER);
        app_key(app, '/');
    }
    report("Opening an account", opening);
    report("Slowest key of a search", typing);
    canvas_finish(&canvas);
    app_destroy(app);
}

static void join_prepaid(Bench *bench, Resident *resident, Date on) {
    resident->opening = (OpenAccountFields){
        resident->opening.name, resident->opening.address, "sierra-pacific", .rate = "D-1",
        .flags = {FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_INTERNET)}};
    resident->reading = (Quantity){0};
    open_account(bench, resident, on);
    apply(bench, &(Command){&ENROLL_PREPAID, .account = resident->number,
                            .fields = &(EnrollPrepaidFields){"a@example.com", "555-0100"}});
    apply(bench,
          &(Command){&PAY, .account = resident->number,
                     .fields = &(PayFields){{5000 + random_below(&resident->random, 10000)}}});
}

static void read_a_day(Bench *bench, Resident *resident, Date on) {
    resident->reading.milli += 10000 + random_below(&resident->random, 30000);
    apply(bench, &(Command){&READ_METER, .on = on, .account = resident->number,
                            .fields = &(ReadMeterFields){resident->reading}});
}

static void bench_prepaid(Bench *bench, int days) {
    Date start = date_of(2025, 1, 2);
    double took = 0;
    everyone(bench, start, join_prepaid);
    for (int day = 1; day <= days; day++) {
        double began = seconds();
        everyone(bench, date_add_days(start, day), read_a_day);
        reopen(bench);
        took = seconds() - began;
        fprintf(stderr, "day %d: %.1f s\n", day, took);
    }
    printf("%d prepaid accounts: day %d was charged in %.1f s\n", bench->accounts, days, took);
}

static void bench_bills(Bench *bench, int months) {
    Date start = date_of(2025, 1, 2);
    double took = 0;
    everyone(bench, start, open_account);
    for (int month = 1; month <= months; month++) {
        Date on = date_add_months(start, month);
        everyone(bench, on, read_meter);
        took = time_bill_run(bench, on);
        fprintf(stderr, "month %d: %.0f bills a second\n", month, bench->accounts / took);
        everyone(bench, date_add_days(on, 10), pay);
    }
    reopen(bench);
    struct stat file;
    stat(bench->path, &file);
    printf("%d accounts, %d months\n", bench->accounts, months);
    printf("%-28s %.0f bills a second\n", "Last bill run", bench->accounts / took);
    printf("%-28s %.0f bytes an account a month\n", "Store",
           (double)file.st_size / bench->accounts / months);
    time_desk(bench);
}

int main(int count, char **words) {
    Bench bench = {.accounts = count == 5 ? (int)strtol(words[3], NULL, 10) : 0};
    int periods = count == 5 ? (int)strtol(words[4], NULL, 10) : 0;
    must(&bench,
         (bench.accounts > 0 && periods > 0) ||
             FAIL(&bench.error, ERROR_INPUT, "give FOLDER bills|prepaid ACCOUNTS MONTHS|DAYS"));
    bench.path = arena_format(&bench.people, "%s/bench.db", words[1]);
    set_up(&bench);
    (text_equal(words[2], "prepaid") ? bench_prepaid : bench_bills)(&bench, periods);
    store_close(bench.store);
    arena_finish(&bench.arena);
    arena_finish(&bench.people);
    return EXIT_SUCCESS;
}
