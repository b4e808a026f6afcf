#pragma once

/* Each TEST registers itself, and runs in a new, empty folder. */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "formats/json/json.h"
#include "sync/sync.h"

typedef struct {
    Arena *arena;
    Error error;
    const char *folder;
    LIST(Store *) stores; /* closed afterwards, as is the server */
    Server *server;
} Test;

void test_register(const char *file, const char *name, CMUnitTestFunction function);

#define TEST(name)                                                                                 \
    static void name(Test *t);                                                                     \
    static void name##_entry(void **state) {                                                       \
        name(*state);                                                                              \
    }                                                                                              \
    __attribute__((constructor)) static void name##_register(void) {                               \
        test_register(__FILE__, #name, name##_entry);                                              \
    }                                                                                              \
    static void name(__attribute__((unused)) Test *t)

__attribute__((noreturn)) void test_fail(const char *file, int line, const char *format, ...)
    PRINTF_LIKE(3);
void test_contains(const char *file, int line, const char *text, const char *part);

#define FAIL_TEST(...) test_fail(__FILE__, __LINE__, __VA_ARGS__)
/* For a call that reports into t->error. */
#define MUST(call) ((call) ? (void)0 : FAIL_TEST("%s: %s", #call, t->error.message))
#define MUST_FAIL(call, why)                                                                       \
    ((call) ? FAIL_TEST("%s did not fail", #call) : ASSERT_CONTAINS(t->error.message, why))
#define ASSERT_CONTAINS(text, part) test_contains(__FILE__, __LINE__, text, part)

/* support/files.c */

void write_bytes(const char *path, const void *data, size_t size);
void write_file(const char *path, const char *text);
char *read_file(Test *t, const char *path);
typedef LIST(const char *) Paths;
/* The files of the source tree that match a pattern such as "tests/cases/bills.*"; never none. */
Paths source_files(Test *t, const char *pattern);
/* Runs a shell command, with the program on its PATH. It must exit with `status`. Returns what it
 * wrote to standard output and standard error. */
const char *shell(Test *t, int status, const char *format, ...) PRINTF_LIKE(3);
/* The same seed gives the same numbers. */
int random_up_to(uint64_t *seed, int limit);

/* support/stores.c. JSON may be written with ' for ". */

Store *open_store(Test *t, const char *path);
/* `path`; or under with-postgres.sh, the address of a new, empty schema. */
const char *centre_location(Test *t, const char *path);
void in_postgres(const char *statement);
Store *new_training_store(Test *t, const char *path);
/* Closes it now, rather than after the test. */
void close_store(Test *t, Store *store);
/* Runs a step of a case (see tests/cases/README.md), and returns what differed, or NULL. */
const char *try_step(Test *t, Store *store, const Session *session, const char *step);
/* The same as "trainer", and any difference fails the test. */
void step_at(const char *file, int line, Test *t, Store *store, const char *format, ...)
    PRINTF_LIKE(5);
#define STEP(store, ...) step_at(__FILE__, __LINE__, t, store, __VA_ARGS__)
Outcome view_of(Test *t, Store *store, const char *account);
/* The first fault that `check` finds, or NULL. */
const char *store_fault(Test *t, Store *store);
void assert_sound(Test *t, Store *store);

/* Starts t->server on the centre's file, on `port` or (0) any, and returns the port. */
int start_centre(Test *t, Store *centre, int port);
void stop_centre(Test *t);
/* Invites a desk, joins it and syncs it. */
Store *join_desk(Test *t, Store *centre, const char *path);
bool try_sync(Test *t, Store *desk);
