/* A new desk joining; many desks paying at once; and how soon a payment is on another's screen.
 * The many speak the real protocol over HTTPS and read every entry, but keep no cache. */
#include <signal.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sync/desk/internal.h"
#include "sync/sync.h"
#include "sync/wire/wire.h"
#include "tests/bench/bench.h"

enum {
    DESKS = 200,
    STEADY_A_SECOND = 1000,
    FLOOD_A_SECOND = 5000,
    LOAD_SECONDS = 15,
    ROUND_MS = 250,
    SIGHTINGS = 10,
    WAITED_ON_ACCOUNTS = 1
};

typedef struct {
    Bench *bench;
    Transport *transport;
    uint8_t credential[KEY_BYTES];
    int number;
    Date today;
    Upload upload;
    uint8_t digest[16];
    int64_t sent;
    uint64_t random;
    int all_a_second; /* payments offered by the 200 together */
    double start;
    double slowest;
    pthread_t thread;
} Payer;

static const char *serve(Bench *bench, pid_t *server) {
    int ends[2];
    int port = 0;
    must(bench, pipe(ends) == 0);
    fflush(stdout);
    if ((*server = fork()) == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        Server *started = server_start(bench->path, (ServerSetup){"127.0.0.1:0"}, &bench->error);
        must(bench, started && write(ends[1], &(int){server_port(started)}, sizeof(int)) > 0);
        for (;;)
            pause();
    }
    close(ends[1]);
    must(bench, read(ends[0], &port, sizeof port) > 0 ||
                    FAIL(&bench->error, ERROR_NETWORK, "the server did not start"));
    close(ends[0]);
    return arena_format(&bench->lasting, "https://127.0.0.1:%d", port);
}

static Parcel payment(Payer *payer, Arena *arena, int account) {
    const char *serial = arena_format(arena, "D%d-%d", payer->number, (int)++payer->sent);
    Command command = {&PAY, .account = arena_format(arena, "%d", account),
                       .fields = &(PayFields){{100 + payer->sent}}};
    Event taken = {
        EVENT_PAYMENT,
        .payment = &(Payment){{100 + payer->sent}, METHOD_ACH, CHANNEL_PHONE, .receipt = serial}};
    Relayed relayed = {
        serial,
        payer->today,
        "trainer",
        command_pack(arena, &command),
        reply_pack(arena, &(Reply){STATUS_DONE, .type = &PAY, .figures = &(PayFigures){serial}}),
        events_pack(arena, (Events){&taken, 1, 1}),
        command.account};
    Bytes packed = record_pack(arena, &RELAYED_SCHEMA, &relayed);
    uint8_t *signature = arena_alloc(arena, crypto_sign_BYTES);
    crypto_sign_detached(signature, NULL, packed.data, packed.size,
                         payer->bench->session.secret_key);
    return (Parcel){payer->sent, packed, {signature, crypto_sign_BYTES}};
}

static void go_on_from(Payer *payer, Arena *arena, const JournalRow *row) {
    Bytes digest = store_digest(arena, row->entry);
    memcpy(payer->digest, digest.data, digest.size);
    payer->upload = (Upload){row->seq, {payer->digest, digest.size}, .format = FORMAT_LATEST};
}

static void exchange(Payer *payer, Arena *arena, Upload upload) {
    Bench failing = {0};
    Bytes body;
    must(&failing, call_centre(payer->transport, arena,
                               &(Call){PATH_SYNC,
                                       {payer->credential, KEY_BYTES},
                                       record_pack(arena, &UPLOAD_SCHEMA, &upload)},
                               &body, &failing.error));
    const Download *download = record_unpack(arena, &DOWNLOAD_SCHEMA, body);
    must(&failing, (download && download->applied == payer->sent) ||
                       FAIL(&failing.error, ERROR_NETWORK, "a payment was not taken"));
    if (download->rows.count)
        go_on_from(payer, arena, LIST_LAST(download->rows));
}

/* Payments fall due by the clock, however slow the rounds are. */
static void *keep_paying(void *context) {
    Payer *payer = context;
    Arena arena = {0};
    double apart = (double)DESKS / payer->all_a_second;
    usleep(random_below(&payer->random, ROUND_MS) * 1000);
    for (double due = payer->start; due < payer->start + LOAD_SECONDS; arena_reset(&arena)) {
        Upload upload = payer->upload;
        double oldest = due;
        while (due <= seconds()) {
            LIST_PUSH(
                &arena, upload.parcels,
                payment(payer, &arena,
                        FIRST_ACCOUNT + WAITED_ON_ACCOUNTS +
                            (int)random_below(&payer->random, (uint32_t)payer->bench->accounts -
                                                                  WAITED_ON_ACCOUNTS)));
            due += apart;
        }
        exchange(payer, &arena, upload);
        payer->slowest = seconds() - oldest > payer->slowest ? seconds() - oldest : payer->slowest;
        usleep(ROUND_MS * 1000);
    }
    arena_finish(&arena);
    return NULL;
}

static Payer *admit(Bench *bench, const char *url, int count) {
    Payer *payers = ARENA_ARRAY(&bench->lasting, Payer, count);
    Upload latest = {0};
    reopen(bench);
    for (Payer *payer = payers; payer < payers + count; payer++) {
        Desk desk;
        Bytes credential = {payer->credential, KEY_BYTES};
        must(bench, store_invite(bench->store, "payer", payer->credential, &bench->error) &&
                        store_admit(bench->store, &bench->arena, credential, credential, 0, &desk,
                                    &bench->error) &&
                        store_upload(bench->store, &bench->lasting, &latest, &bench->error));
        payer->transport = https_create(
            url, (Trust){.own = store_setting(bench->store, &bench->arena, "authority")},
            &bench->error);
        payer->bench = bench;
        payer->random = (uint64_t)(payer->number = desk.number);
        payer->today = store_today(bench->store);
        payer->upload = (Upload){latest.after, latest.digest, .format = FORMAT_LATEST};
    }
    let_go(bench);
    return payers;
}

/* In a process of its own, so that the desk's keys can be timed until it ends. Returns once all
 * are connected. */
static pid_t load(Bench *bench, const char *url, int a_second) {
    int ends[2];
    must(bench, pipe(ends) == 0);
    fflush(stdout);
    pid_t child = fork();
    if (child != 0) {
        close(ends[1]);
        must(bench, read(ends[0], &(char){0}, 1) == 0);
        close(ends[0]);
        return child;
    }
    Payer *payers = admit(bench, url, DESKS);
    Samples slowest = {&bench->lasting};
    int64_t sent = 0;
    double start = seconds();
    for (int i = 0; i < DESKS; i++)
        exchange(&payers[i], &bench->arena, payers[i].upload);
    printf("%-44s %.1f s\n", "Connecting 200 desks", seconds() - start);
    close(ends[1]);
    start = seconds();
    for (int i = 0; i < DESKS; i++) {
        payers[i].start = start;
        payers[i].all_a_second = a_second;
        must(bench, start_quiet_thread(&payers[i].thread, keep_paying, &payers[i]));
    }
    for (int i = 0; i < DESKS; i++) {
        pthread_join(payers[i].thread, NULL);
        sent += payers[i].sent;
        sample(&slowest, payers[i].slowest);
    }
    printf("%-44s %.0f a second, of %d offered\n", "Payments from 200 desks",
           (double)sent / (seconds() - start), a_second);
    report("Each desk's longest wait for the center", &slowest);
    _exit(EXIT_SUCCESS);
}

/* The desk is looking at the account, whose history shows each receipt. */
static void time_sightings(Bench *bench, Payer *payer, const char *path, const char *what) {
    Samples samples = {&bench->lasting};
    Terminal terminal;
    terminal_start(bench, &terminal, path);
    terminal_send(&terminal, arena_format(&bench->arena, "%d\r", FIRST_ACCOUNT), 3000);
    for (int i = 0; i < SIGHTINGS; i++) {
        usleep(300000 + random_below(&payer->random, 300) * 1000);
        terminal_send(&terminal, "", 0);
        double start = seconds();
        Upload upload = payer->upload;
        LIST_PUSH(&bench->arena, upload.parcels, payment(payer, &bench->arena, FIRST_ACCOUNT));
        exchange(payer, &bench->arena, upload);
        do {
            terminal.seen[0] = '\0';
            terminal_send(&terminal, "\f", 1000);
        } while (!strstr(terminal.seen, arena_format(&bench->arena, "receipt D%d-%d ",
                                                     payer->number, (int)payer->sent)) &&
                 !strstr(terminal.seen, arena_format(&bench->arena, "receipt D%d-%d\033",
                                                     payer->number, (int)payer->sent)) &&
                 seconds() - start < 20 && usleep(20000) == 0);
        sample(&samples, seconds() - start);
    }
    report(what, &samples);
    terminal_stop(&terminal);
}

/* A live store's history cannot be made up, so the training one is brought up to today and changed
 * into one. */
static void go_live(Bench *bench) {
    User trainer = *catalog_user(store_catalog(bench->store), "trainer");
    Date today = store_read_clock(bench->store).clock;
    bench->password = "made-up password";
    must(bench, store_run(bench->store, &bench->session, today, &(BillRun){0}, &bench->error) &&
                    user_set_password(&bench->arena, &trainer, bench->password, &bench->error));
    apply(bench, &(Command){&SET_USER, .fields = &trainer});
    must(bench, store_set_setting(bench->store, "mode", "live", &bench->error));
}

/* A payment with a bad signature would have been answered too, but as a conflict. */
static void require_no_conflicts(Bench *bench) {
    QueueRows rows = {0};
    reopen(bench);
    must(bench,
         store_queue(bench->store, &bench->arena, (Flags){FLAG(TASK_CONFLICT)}, 1, &rows,
                     &bench->error) &&
             (!rows.count || FAIL(&bench->error, ERROR_STORE, "%s", rows.items[0].task.text)));
}

/* Returns its address. */
static const char *start_centre(Bench *bench, pid_t *server) {
    live_through(bench, MONTHS_A_YEAR);
    go_live(bench);
    let_go(bench);
    const char *url = serve(bench, server);
    reopen(bench);
    return url;
}

/* It ends the server too. */
static void flood(Bench *bench, const char *url, pid_t server) {
    finish(bench, load(bench, url, FLOOD_A_SECOND));
    require_no_conflicts(bench);
    kill(server, SIGKILL);
    waitpid(server, NULL, 0);
}

void bench_centre(Bench *bench) {
    pid_t server;
    const char *url = start_centre(bench, &server);
    flood(bench, url, server);
}

void bench_sync(Bench *bench) {
    const char *centre = bench->path;
    const char *desk = arena_format(&bench->lasting, "%s/desk.db", bench->folder);
    pid_t server;
    const char *url = start_centre(bench, &server);
    const char *invitation = sync_invite(bench->store, &bench->lasting, "new", url, &bench->error);
    must(bench, invitation != NULL);
    bench->path = desk;
    double start = seconds();
    double megabytes = finish(bench, launch(bench, (const char *[]){"join", invitation, NULL}));
    printf("%-44s %.1f s, %.0f MB\n", "A new desk joins", seconds() - start, megabytes);
    bench->path = centre;
    Payer *payer = admit(bench, url, 1);
    time_sightings(bench, payer, desk, "A payment is on another desk's screen");
    pid_t paying = load(bench, url, STEADY_A_SECOND);
    time_sightings(bench, payer, desk, "The same, among the 200");
    time_keys(bench, desk, ", while syncing", paying);
    finish(bench, paying);
    https_destroy(payer->transport);
    flood(bench, url, server);
}
