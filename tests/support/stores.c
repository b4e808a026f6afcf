#include <libpq-fe.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/test.h"

Store *open_store(Test *t, const char *path) {
    Store *store = store_open(path, &t->error);
    MUST(store);
    LIST_PUSH(t->arena, t->stores, store);
    return store;
}

void in_postgres(const char *statement) {
    PGconn *link = PQconnectdb(text_or(getenv("POSTGRES"), "POSTGRES is not set"));
    PGresult *result = PQexec(link, statement);
    if (PQresultStatus(result) != PGRES_COMMAND_OK && PQresultStatus(result) != PGRES_TUPLES_OK)
        FAIL_TEST("%s: %s", statement, PQerrorMessage(link));
    PQclear(result);
    PQfinish(link);
}

const char *centre_location(Test *t, const char *path) {
    static int made;
    if (!getenv("POSTGRES"))
        return path;
    in_postgres(arena_format(t->arena, "CREATE SCHEMA s%d_%d", getpid(), ++made));
    return arena_format(t->arena, "%s&options=-csearch_path%%3Ds%d_%d", getenv("POSTGRES"),
                        getpid(), made);
}

Store *new_training_store(Test *t, const char *path) {
    const char *location = centre_location(t, path);
    MUST(store_create(location, &(StoreSetup){.training = true}, &t->error));
    return open_store(t, location);
}

void close_store(Test *t, Store *store) {
    EACH (open, t->stores)
        *open = *open == store ? NULL : *open;
    store_close(store);
}

void step_at(const char *file, int line, Test *t, Store *store, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *step = arena_vformat(t->arena, format, arguments);
    va_end(arguments);
    for (char *at = step; (at = strchr(at, '\'')) != NULL;)
        *at = '"';
    const char *fault = try_step(t, store, &(Session){.user = "trainer"}, step);
    if (fault)
        test_fail(file, line, "%s\n%s", step, fault);
}

Outcome view_of(Test *t, Store *store, const char *account) {
    Outcome view;
    MUST(store_view(store, t->arena, account, &view, &t->error));
    return view;
}

static Error first_fault;

static void keep_first(const char *text) {
    if (!first_fault.code)
        error_set(&first_fault, ERROR_STORE, "%s", text);
}

const char *store_fault(Test *t, Store *store) {
    Audit audit = {.on_fault = keep_first};
    first_fault = (Error){0};
    MUST(store_check(store, &audit, &t->error));
    return audit.faults ? arena_string(t->arena, first_fault.message) : NULL;
}

void assert_sound(Test *t, Store *store) {
    const char *fault = store_fault(t, store);
    if (fault)
        FAIL_TEST("%s is not sound: %s", store_path(store), fault);
}

int start_centre(Test *t, Store *centre, int port) {
    MUST(t->server =
             server_start(store_path(centre),
                          (ServerSetup){arena_format(t->arena, "127.0.0.1:%d", port)}, &t->error));
    return server_port(t->server);
}

void stop_centre(Test *t) {
    if (t->server)
        server_stop(t->server);
    t->server = NULL;
}

bool try_sync(Test *t, Store *desk) {
    Progress progress = {0};
    Transport *transport = https_for_desk(desk, &t->error);
    bool level = transport && sync_until_level(desk, transport, &progress, &t->error);
    https_destroy(transport);
    return level;
}

Store *join_desk(Test *t, Store *centre, const char *path) {
    const char *url = arena_format(t->arena, "https://127.0.0.1:%d", server_port(t->server));
    const char *invitation = sync_invite(centre, t->arena, path, url, &t->error);
    MUST(invitation && sync_join(path, invitation, &t->error));
    Store *desk = open_store(t, path);
    MUST(try_sync(t, desk));
    return desk;
}
