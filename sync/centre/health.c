/* /health, which is answered by trying to write. Those who ask together share one trial. */
#include "sync/centre/internal.h"
#include "sync/centre/server.h"
#include "sync/wire/wire.h"

enum { BLOCKED_SECONDS_MAX = 30 };

static const double ANSWER_SECONDS = 4.5;
static const double FRESH_SECONDS = 0.1;

/* An import or a bill run may have the store for a while, and that is no fault. */
static Response judge_blocked(Health *health) {
    if (!health->blocked_since)
        health->blocked_since = health->job.given_at;
    int seconds = (int)(monotonic_seconds() - health->blocked_since);
    const char *text =
        arena_format(&health->arena, "another writer has had the store for %d s", seconds);
    if (seconds < BLOCKED_SECONDS_MAX)
        return say(&health->arena, HTTP_OK, arena_format(&health->arena, "ok\n%s\n", text));
    Response verdict =
        say(&health->arena, HTTP_UNAVAILABLE, arena_format(&health->arena, "%s\n", text));
    verdict.news = text;
    return verdict;
}

static void try_writing(Job *job, Store *store) {
    Health *health = (Health *)job;
    Arena *arena = &health->arena;
    Error error = {ERROR_STORE, "the store does not answer"};
    arena_reset(arena);
    bool written = store && store_try_writing(store, &error);
    if (!written && store && store_was_kept_waiting(store)) {
        health->verdict = judge_blocked(health);
        return;
    }
    health->blocked_since = 0;
    if (written) {
        const char *warning = clock_warning(arena, store_read_clock(store));
        health->verdict =
            say(arena, HTTP_OK, warning ? arena_format(arena, "ok\nclock: %s\n", warning) : "ok\n");
        return;
    }
    health->verdict =
        say(arena, HTTP_UNAVAILABLE, "the center cannot write, and its log says why\n");
    health->verdict.news = arena_string(arena, error.message);
}

static void give_verdict(const Health *health, Incoming *incoming) {
    Bytes text = health->verdict.body;
    incoming_answer(incoming,
                    say(&incoming->arena, health->verdict.status,
                        arena_text(&incoming->arena, (const char *)text.data, text.size)));
}

/* Only a change is logged, as a monitor may ask every second. */
static void announce(Job *job, Server *server) {
    Health *health = (Health *)job;
    const Response *verdict = &health->verdict;
    if (server->setup.log &&
        verdict->status != (health->last_status ? health->last_status : HTTP_OK))
        server->setup.log(verdict->news ? arena_format(&health->arena,
                                                       "the center cannot write: %s", verdict->news)
                                        : "the center can write again");
    health->last_status = verdict->status;
    health->under_way = false;
    health->judged_at = monotonic_seconds();
    for (int i = 0; i < health->askers.count; i++)
        give_verdict(health, health->askers.items[i]);
    health->askers.count = 0;
}

void health_ask(Server *server, Incoming *incoming) {
    Health *health = &server->health;
    incoming->held_since = monotonic_seconds();
    if (!health->under_way && incoming->held_since - health->judged_at < FRESH_SECONDS) {
        give_verdict(health, incoming);
        server->resumed = true;
        return;
    }
    health->askers.items[health->askers.count++] = incoming;
    if (health->under_way)
        return;
    health->under_way = true;
    health->job = (Job){try_writing, announce};
    workers_give(server, WORKER_PROBER, &health->job);
}

void health_attend(Server *server) {
    HeldCalls *askers = &server->health.askers;
    int kept = 0;
    for (int i = 0; i < askers->count; i++) {
        Incoming *incoming = askers->items[i];
        if (monotonic_seconds() - incoming->held_since < ANSWER_SECONDS)
            askers->items[kept++] = incoming;
        else
            incoming_answer(incoming,
                            say(&incoming->arena, HTTP_UNAVAILABLE, "the store does not answer\n"));
    }
    askers->count = kept;
}
