/* Each month is a read, a bill and a payment. Of every 100 customers, 12 join the Equal Payment
 * Plan, 7 often miss a payment and may arrange a deferral, and 12 pay late. */
#include <string.h>
#include <unistd.h>

#include "tests/bench/bench.h"

enum { BATCH_COMMANDS = 5000, PAY_AFTER_DAYS = 10, PLANS_FROM_MONTH = 4, DEFERRALS_IN_MONTH = 11 };

bool try_command(Bench *bench, const Command *command) {
    Reply reply;
    must(bench,
         store_apply(bench->store, &bench->arena, &bench->session, command, &reply, &bench->error));
    return reply.status == STATUS_DONE ||
           FAIL(&bench->error, ERROR_INPUT, "%s", reply_reason(&reply)->text);
}

void apply(Bench *bench, const Command *command) {
    must(bench, try_command(bench, command));
}

void apply_json(Bench *bench, const char *line) {
    Command command;
    must(bench, command_read(&bench->arena, line, strlen(line), &command, &bench->error));
    apply(bench, &command);
}

Date month_start(int month) {
    return date_add_months(date_of(2025, 1, 2), month);
}

Quantity reading_after(const Resident *resident, int months) {
    uint64_t random = resident->random;
    int64_t units = resident->reading.milli / 1000;
    for (int i = 0; i < months; i++)
        units += (int64_t)resident->monthly_usage * (70 + random_below(&random, 60)) / 100;
    return (Quantity){units * 1000 % dials_full_turn(5).milli};
}

/* The reads here give no demand, so the demo's ratcheted business goes on the plain rate. */
static void open_account(Bench *bench, Resident *resident, int month) {
    if (text_equal(resident->opening.rate, "GS-2"))
        resident->opening.rate = "GS-1";
    apply(bench, &(Command){&OPEN_ACCOUNT, .on = month_start(month), .account = resident->number,
                            .fields = &resident->opening});
}

void read_meter(Bench *bench, Resident *resident, int month) {
    apply(bench, &(Command){&READ_METER, .on = month_start(month), .account = resident->number,
                            .fields = &(ReadMeterFields){reading_after(resident, month)}});
}

const char *prepare_reads(Bench *bench, int month) {
    const char *path = arena_format(&bench->lasting, "%s/reads.csv", bench->folder);
    FILE *file = fopen(path, "we");
    must(bench, file || FAIL(&bench->error, ERROR_STORE, "cannot write %s", path));
    fputs("account,date,reading\n", file);
    for (int i = FIRST_IN_FILE; i < bench->accounts; i++, arena_reset(&bench->arena)) {
        Resident resident = resident_invent(&bench->arena, i);
        fprintf(file, "%s,%s,%d\n", resident.number, date_iso(month_start(month)).text,
                (int)(reading_after(&resident, month).milli / 1000));
    }
    fclose(file);
    finish(bench,
           launch(bench, (const char *[]){"run", "--on", date_iso(month_start(month)).text, NULL}));
    return path;
}

static Money balance_of(Bench *bench, const Resident *resident) {
    AccountRows rows = {0};
    must(bench,
         store_search(bench->store, &bench->arena, resident->number, 1, &rows, &bench->error));
    return rows.count ? rows.items[0].balance : NO_MONEY;
}

/* As from a lockbox file: with an id and a reference. */
void pay(Bench *bench, Resident *resident, int month) {
    Date on = date_add_days(month_start(month), PAY_AFTER_DAYS);
    uint64_t random = resident->random + (uint64_t)month * 1000003;
    uint32_t misses = resident->story == STORY_ARREARS ? 60
                      : resident->story == STORY_TARDY ? 25
                                                       : 1;
    Money balance = balance_of(bench, resident);
    if (resident->story == STORY_ARREARS && month == DEFERRALS_IN_MONTH &&
        try_command(bench, &(Command){&DEFER, .on = on, .account = resident->number,
                                      .fields = &(DeferFields){.pay = {balance.cents / 4}}}))
        return;
    if (random_below(&random, 100) < misses || balance.cents <= 0)
        return;
    uint32_t number = random_below(&random, UINT32_MAX);
    PayFields fields = {balance, METHOD_CHECK, CHANNEL_MAIL,
                        .reference = arena_format(&bench->arena, "%u", number)};
    const char *id =
        arena_format(&bench->arena, "%08x%08x", number, random_below(&random, UINT32_MAX));
    apply(bench, &(Command){&PAY, id, on, .account = resident->number, .fields = &fields});
    if (resident->story == STORY_EPP && month == PLANS_FROM_MONTH)
        try_command(bench,
                    &(Command){&ENROLL_EPP, .account = resident->number,
                               .fields = arena_alloc(&bench->arena, ENROLL_EPP.fields->size)});
}

void everyone(Bench *bench, Errand *errand, int month) {
    for (int i = 0; i < bench->accounts;) {
        must(bench, store_begin_bulk(bench->store, &bench->error));
        for (int end = i + BATCH_COMMANDS; i < end && i < bench->accounts; i++) {
            Resident resident = resident_invent(&bench->arena, i);
            errand(bench, &resident, month);
            arena_reset(&bench->arena);
        }
        must(bench, store_commit(bench->store, &bench->error));
    }
}

void found(Bench *bench) {
    must(bench, store_create(bench->path, &(StoreSetup){.training = true}, &bench->error));
    reopen(bench);
    char *lines =
        arena_string(&bench->lasting, (const char *)asset_find("sample-rates.jsonl")->data);
    for (const char *line; *(line = strsep(&lines, "\n"));)
        apply_json(bench, line);
}

void live_through(Bench *bench, int months) {
    if (access(bench->path, F_OK) != 0) {
        found(bench);
        everyone(bench, open_account, 0);
    }
    reopen(bench);
    for (int month = 1; month <= months; month++) {
        if (date_before(month_start(month), store_today(bench->store)))
            continue;
        double start = seconds();
        everyone(bench, read_meter, month);
        must(bench,
             store_run(bench->store, &bench->session, NO_DATE, &(BillRun){0}, &bench->error));
        everyone(bench, pay, month);
        fprintf(stderr, "month %d took %.0f s\n", month, seconds() - start);
    }
}
