/* The centre's routes. */
#include <inttypes.h>
#include <string.h>

#include "sync/centre/centre.h"
#include "sync/centre/internal.h"
#include "sync/wire/wire.h"

Response say(Arena *arena, int status, const char *text) {
    return (Response){
        status, {(const uint8_t *)arena_string(arena, text), strlen(text)}, .is_text = true};
}

/* What is wrong with the store is for the log, and not for whoever called. */
Response failure(Arena *arena, const Error *error) {
    int status = error->code == ERROR_DENIED  ? HTTP_FORBIDDEN
                 : error->code == ERROR_INPUT ? HTTP_BAD_REQUEST
                                              : HTTP_UNAVAILABLE;
    Response response =
        say(arena, status,
            status == HTTP_UNAVAILABLE ? "its store is not working, and its log says why"
                                       : error->message);
    response.news = arena_format(arena, "refused a call with %d: %s", status, error->message);
    return response;
}

/* The desk chooses its credential. */
static Response answer_join(Store *centre, Arena *arena, const Call *call) {
    const Joining *joining = record_unpack(arena, &JOINING_SCHEMA, call->body);
    Desk desk;
    Error error;
    if (call->credential.size != KEY_BYTES || !joining ||
        !record_validate(&JOINING_SCHEMA, joining, &error))
        return say(arena, HTTP_BAD_REQUEST, "the request is malformed, or from a later release");
    if (!store_admit(centre, arena, joining->code, call->credential, joining->number, &desk,
                     &error))
        return failure(arena, &error);
    Welcome welcome = {desk.number, desk.name, store_is_training(centre),
                       store_setting(centre, arena, "authority")};
    return (Response){
        HTTP_OK, record_pack(arena, &WELCOME_SCHEMA, &welcome),
        .news = arena_format(arena, "desk %s joined as number %d", desk.name, desk.number)};
}

/* If another writer keeps the desk's commands waiting, it still gets what there is to fetch. */
static bool exchange(Store *centre, Arena *arena, const Desk *desk, const Upload *upload,
                     Download *download, Error *error) {
    if (store_exchange(centre, arena, desk, upload, download, error))
        return true;
    Upload fetch = *upload;
    fetch.parcels.count = 0;
    return store_was_kept_waiting(centre) &&
           store_exchange(centre, arena, desk, &fetch, download, &(Error){0}) &&
           (download->rows.count || download->diverged);
}

/* NULL unless the call is a sync with a sound body. */
static Upload *upload_of(Arena *arena, const Call *call) {
    if (call->upload || !text_equal(call->path, PATH_SYNC))
        return call->upload;
    Upload *upload = record_unpack(arena, &UPLOAD_SCHEMA, call->body);
    return upload && record_validate(&UPLOAD_SCHEMA, upload, &(Error){0}) ? upload : NULL;
}

static Response answer_sync(Store *centre, Arena *arena, const Call *call, Tally *tally) {
    Desk desk;
    Download download;
    Error error;
    if (!store_identify(centre, arena, call->credential, &desk, &error))
        return failure(arena, &error);
    const Upload *upload = upload_of(arena, call);
    if (!upload)
        return say(arena, HTTP_BAD_REQUEST, "the request is malformed, or from a later release");
    if (!exchange(centre, arena, &desk, upload, &download, &error))
        return failure(arena, &error);
    Response response = {HTTP_OK, record_pack(arena, &DOWNLOAD_SCHEMA, &download)};
    tally->decided += download.decided;
    tally->differed += download.differed;
    tally->rewinds += download.diverged;
    tally->held += download.held;
    tally->copied += download.copied;
    if (download.diverged)
        response.news =
            arena_format(arena,
                         "desk %s has entries that the center does not: it goes back to %" PRId64
                         ", and sends its own again",
                         desk.name, download.shared);
    else if (download.copied)
        response.news =
            arena_format(arena, "%d of desk %s's commands came from a copy of its cache",
                         download.copied, desk.name);
    else if (download.held)
        response.news = arena_format(
            arena,
            "%d of desk %s's commands wait for other desks to send again what came before them",
            download.held, desk.name);
    else if (download.differed)
        response.news = arena_format(arena, "%d of desk %s's commands came out differently",
                                     download.differed, desk.name);
    return response;
}

static Response answer_wait(Store *centre, Arena *arena, const Call *call) {
    Desk desk;
    int64_t head;
    Error error;
    if (!store_identify(centre, arena, call->credential, &desk, &error) ||
        !store_head(centre, &head, &error))
        return failure(arena, &error);
    return (Response){HTTP_OK, head_as_body(arena, head)};
}

static const char *metric(Arena *arena, const char *before, const char *name, const char *help,
                          int64_t value) {
    return arena_format(
        arena, "%s# HELP meterdesk_%s %s\n# TYPE meterdesk_%s %s\nmeterdesk_%s %" PRId64 "\n",
        before, name, help, name, strstr(name, "_total") ? "counter" : "gauge", name, value);
}

static Response answer_metrics(Store *centre, Arena *arena, const Tally *tally) {
    int64_t head;
    Error error;
    if (!store_head(centre, &head, &error))
        return failure(arena, &error);
    ClockReading clock = store_read_clock(centre);
    Date calendar = store_catalog(centre)->calendar;
    const char *text = metric(arena, "", "journal_entries", "Entries in the journal.", head);
    text = metric(arena, text, "daily_work_days_behind", "Days whose daily work has not begun.",
                  date_is_set(calendar) ? days_between(calendar, store_today(centre)) : 0);
    text = metric(arena, text, "clock_doubted",
                  "1 while the clock is not believed, and work goes on under the last good date.",
                  clock.doubt != DOUBT_NONE);
    text = metric(arena, text, "clock_days_ahead",
                  "By how much a clock that is not believed is ahead of the calendar.",
                  clock.doubt ? days_between(clock.calendar, clock.clock) : 0);
    text = metric(arena, text, "commands_held_total",
                  "Commands that had to wait for other desks, after a restore.", tally->held);
    text = metric(arena, text, "copied_caches_total",
                  "Commands that showed a desk's cache to be a copy.", tally->copied);
    text =
        metric(arena, text, "desks_waiting", "Desks that are connected and level.", tally->waiting);
    text = metric(arena, text, "commands_total", "Commands from desks that were decided.",
                  tally->decided);
    text = metric(arena, text, "commands_differed_total",
                  "Those that came out otherwise than at the desk.", tally->differed);
    text = metric(arena, text, "rewinds_total",
                  "Times that a desk was found to be ahead of the center.", tally->rewinds);
    text = metric(arena, text, "calls_answered_total", "Calls answered with 2xx.",
                  tally->responses[2]);
    text =
        metric(arena, text, "calls_refused_total", "Calls answered with 4xx.", tally->responses[4]);
    return say(
        arena, HTTP_OK,
        metric(arena, text, "calls_failed_total", "Calls answered with 5xx.", tally->responses[5]));
}

bool protocol_writes(Arena *arena, Call *call) {
    call->upload = upload_of(arena, call);
    return call->upload ? call->upload->parcels.count > 0 : text_equal(call->path, PATH_JOIN);
}

void protocol_prepare(const Store *centre, Arena *arena, const Call *call) {
    if (call->upload)
        store_verify_signatures(centre, arena, call->upload);
}

Response protocol_answer(Store *centre, Arena *arena, const Call *call, Tally *tally) {
    if (text_equal(call->path, PATH_SYNC))
        return answer_sync(centre, arena, call, tally);
    if (text_equal(call->path, PATH_WAIT))
        return answer_wait(centre, arena, call);
    if (text_equal(call->path, PATH_JOIN))
        return answer_join(centre, arena, call);
    if (text_equal(call->path, PATH_AUTHORITY) || text_equal(call->path, PATH_NAMED_AUTHORITY))
        return say(arena, HTTP_OK,
                   text_or(store_setting(centre, arena, strrchr(call->path, '/') + 1), ""));
    if (text_equal(call->path, PATH_METRICS))
        return answer_metrics(centre, arena, tally);
    return say(arena, HTTP_NOT_FOUND,
               "this center has no such route: it speaks version 1, and may need upgrading");
}
