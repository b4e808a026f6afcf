/* Running a command: who, when, on which account, and only once. */
#include <inttypes.h>
#include <string.h>

#include "db/accounts/derived.h"
#include "db/accounts/follow.h"
#include "db/accounts/internal.h"
#include "db/bank/internal.h"
#include "db/deciding/deciding.h"
#include "db/deciding/internal.h"

typedef struct {
    Store *store;
    Arena *arena;
    const Session *session;
    const Command *command;
    const char *account;
    Situation situation;
    Reply *reply;
} Job;

static bool turn_away(Job *job, const char *code, const char *text) {
    *job->reply = reply_invalid(job->arena, code, text);
    return false;
}

static const User COURIER = {OUTBOX_USER, {FLAG(ROLE_REP)}};

static bool find_user(Job *job) {
    const Command *command = job->command;
    const char *name = text_or(command->by, job->session->user);
    if (!store_is_training(job->store) && (command->by || command->at || date_is_set(command->on)))
        return turn_away(job, "live-store",
                         "A live store takes no `on`, `at` or `by`: the clock "
                         "gives the date, and the sign-in gives the user.");
    if (command->id && serial_parse(command->id, &(Serial){0}))
        return turn_away(job, "malformed", "id: ids like C-17 and D2-17 are kept for receipts");
    job->situation.user =
        job->session->courier ? &COURIER : catalog_user(&job->store->catalog, name);
    return job->situation.user ||
           turn_away(job, "unknown-user", arena_format(job->arena, "There is no user %s.", name));
}

static bool find_date(Job *job) {
    Store *store = job->store;
    Date on = job->command->on;
    Date today = store_today(store);
    job->situation.today = date_or(on, today);
    job->situation.now = store_is_training(store) ? 0 : store_now(store);
    if (!date_is_set(on) || !date_before(on, today) ||
        (!date_is_set(store->catalog.calendar) && date_equal(today, clock_date(store))))
        return true;
    return turn_away(job, "date",
                     arena_format(job->arena, "on: the calendar is at %s, and only moves forward",
                                  date_iso(today).text));
}

static bool find_command(Job *job, const char *id) {
    return id && (journal_find(job->store, job->arena, id, &job->account) ||
                  outbox_find(job->store, job->arena, id, &job->account));
}

static bool find_account(Job *job) {
    const char *id = command_follows(job->arena, job->command);
    job->account = job->command->account;
    if (job->command->type->scope == SCOPE_DRAWER)
        job->account = drawer_name(job->arena, store_place(job->store), job->situation.user->user);
    if (!job->account && job->command->type->office_account)
        job->account = job->command->type->office_account(job->arena, job->situation.today);
    if (!job->account && job->command->type->subject)
        job->account = job->command->type->subject(job->arena, &job->store->directory,
                                                   job->command->fields, job->situation.today);
    if (!id || job->account || find_command(job, id) ||
        find_command(job, review_origin(job->arena, id)))
        return true;
    const char *what = job->command->type->follows;
    return turn_away(job, arena_format(job->arena, "unknown-%s", what),
                     arena_format(job->arena, "There is no %s %s.", what, id));
}

bool find_first_reply(Store *store, Arena *arena, const Command *command, Reply *reply) {
    const char *account;
    if (!command->id)
        return false;
    const Entry *entry = journal_find(store, arena, command->id, &account);
    const Relayed *pending = entry ? NULL : outbox_find(store, arena, command->id, &account);
    if (!entry && !pending)
        return false;
    Command stored = *command;
    stored.preview = false;
    Bytes first = entry ? entry->digest : store_digest(arena, pending->command);
    if (!bytes_equal(first, store_digest(arena, command_pack(arena, &stored)))) {
        *reply =
            reply_invalid(arena, "id-reused",
                          arena_format(arena, "id: %s was used for another command", command->id));
        return true;
    }
    if (!reply_unpack(arena, entry ? entry->reply : pending->told, reply))
        store_fail(store, ERROR_STORE, "the reply to %s is damaged", command->id);
    reply->repeated = true;
    reply->pending = pending != NULL;
    return true;
}

static Outcome decide_job(Job *job) {
    Store *store = job->store;
    if (job->account)
        job->situation.account =
            load_to_decide(store, job->arena, job->account, !job->command->type->resumes);
    if (!job->command->preview)
        job->situation.serial = store_is_desk(store) ? next_desk_serial(store, job->arena)
                                                     : next_centre_serial(store, job->arena);
    Outcome outcome = decide(job->arena, &job->situation, job->command);
    if (account_lacked_history(job->situation.account)) {
        job->situation.account = load_account(store, job->arena, job->account);
        outcome = decide(job->arena, &job->situation, job->command);
    }
    *job->reply = outcome.reply;
    return outcome;
}

/* A training calendar starts with the first date given, or with the first account if none is. */
static bool moves_calendar(const Job *job) {
    const Catalog *catalog = &job->store->catalog;
    return date_before(catalog->calendar, job->situation.today) &&
           (!catalog->training || date_is_set(job->command->on) || job->account);
}

static Outcome record_here(Job *job, Outcome outcome) {
    const Command *command = job->command;
    if (moves_calendar(job)) {
        advance_calendar(job->store, job->situation.today);
        outcome = decide_job(job);
    }
    Entry entry = {.on = job->situation.today, .by = job->situation.user->user, .id = command->id};
    entry.at = job->session->money_taken || job->store->depth > 1 ? 0 : store_now(job->store);
    if (command->id) {
        entry.digest = store_digest(job->arena, command_pack(job->arena, command));
        entry.reply = reply_pack(job->arena, &outcome.reply);
    }
    if (outcome.events.count || outcome.sides.count || command->id)
        journal_append(job->store, job->arena, entry, &outcome);
    return outcome;
}

/* What changes nothing at a desk is not sent, but the date that it gave is. */
static void record_at_desk(Job *job, Outcome outcome) {
    Store *store = job->store;
    const Command *command = job->command;
    Date on = command->on;
    Command advance = {.type = &ADVANCE, .on = on, .fields = ""};
    if (!outcome.events.count && !outcome.sides.count) {
        if (!date_is_set(on) ||
            (date_equal(on, store_today(store)) && date_is_set(store->catalog.calendar)))
            return;
        command = &advance;
        outcome = (Outcome){.reply.status = STATUS_DONE};
    }
    outbox_add(store, job->arena, job->session, &job->situation, command, &outcome);
    job->reply->pending = command == job->command || job->command->type == &ADVANCE;
    if (outcome.account && !command->type->centre_only)
        derive_account(store, job->arena, &outcome);
    EACH (side, outcome.sides)
        follow_account(store, job->arena, (*side)->account->number);
}

static void record(Job *job, Outcome outcome) {
    if (store_is_desk(job->store))
        record_at_desk(job, outcome);
    else
        outcome = record_here(job, outcome);
    EACH (command, outcome.parts) {
        Reply reply;
        Job part = {job->store,       job->arena,     job->session, command,
                    command->account, job->situation, &reply};
        part.situation.receipt = job->situation.serial;
        part.situation.money_taken = true;
        Outcome done = decide_job(&part);
        if (reply.status == STATUS_DONE)
            record(&part, done);
        else
            store_fail(job->store, ERROR_INPUT, "account %s: %s", command->account,
                       reply_reason(&reply)->text);
    }
}

static void run(Job *job) {
    if (!find_user(job) || find_first_reply(job->store, job->arena, job->command, job->reply) ||
        !find_date(job) || !find_account(job))
        return;
    Outcome outcome = decide_job(job);
    bool kept = job->session->drops_refusals ? outcome.reply.status == STATUS_DONE
                                             : outcome.reply.status != STATUS_INVALID;
    if (kept && !job->command->preview)
        record(job, outcome);
}

bool store_apply(Store *store, Arena *arena, const Session *session, const Command *command,
                 Reply *reply, Error *error) {
    Command concealed = *command;
    if (command->type->conceal && command->account && !command->preview)
        concealed.fields = command->type->conceal(arena, command->account, command->fields);
    Job job = {store,
               arena,
               session,
               &concealed,
               .situation = {.catalog = &store->catalog,
                             .money_taken = session->money_taken,
                             .from_file = session->money_taken,
                             .directory = &store->directory,
                             .place = store_place(store)},
               .reply = reply};
    if (command->preview)
        begin_reading(store);
    else
        begin_writing(store);
    concealed.fields = seal_fields(store, arena, &concealed);
    run(&job);
    return end_transaction(store, error);
}
