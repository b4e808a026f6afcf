/* The file of drafts on disk. It is the one place where whole account numbers are ever written. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "db/accounts/internal.h"
#include "db/bank/internal.h"
#include "formats/formats.h"

/* A private file beside the one that is wanted, which takes its name once it is whole. */
typedef struct {
    const char *path;
    char *unfinished;
    FILE *file;
    bool replaces; /* an earlier file of drafts */
} Output;

static bool cannot_write(const char *path, Error *error) {
    return FAIL(error, ERROR_STORE, "cannot write %s: %s", path, strerror(errno));
}

static bool holds_drafts(const char *path) {
    FILE *file = fopen(path, "re");
    bool holds = file && ach_is_file(file);
    if (file)
        fclose(file);
    return holds;
}

static bool output_open(Arena *arena, const char *path, Output *output, Error *error) {
    struct stat about;
    bool exists = lstat(path, &about) == 0;
    *output = (Output){path, arena_format(arena, "%s.XXXXXX", path),
                       .replaces = exists && about.st_size > 0};
    if (!*path || text_equal(path, "-"))
        return FAIL(error, ERROR_INPUT, "drafts go only to a file, as they have account numbers");
    if (exists && (!S_ISREG(about.st_mode) || (output->replaces && !holds_drafts(path))))
        return FAIL(error, ERROR_INPUT, "%s is already there, and is not a file of drafts", path);
    int descriptor = mkostemp(output->unfinished, O_CLOEXEC);
    output->file = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    return output->file || cannot_write(path, error);
}

static void output_close(Output *output) {
    fclose(output->file);
    unlink(output->unfinished);
}

static bool move_aside(Arena *arena, const Output *output, DraftRun *run, Error *error) {
    for (int copy = 1; output->replaces && !run->kept_as; copy++) {
        const char *name = arena_format(arena, "%s.%d", output->path, copy);
        if (access(name, F_OK) == 0)
            continue;
        if (rename(output->path, name) != 0)
            return cannot_write(name, error);
        run->kept_as = name;
    }
    return true;
}

static void write_out(Store *store, Arena *arena, const Output *output, const DraftRun *run) {
    SealingPair pair = {0};
    AchDebits debits = {0};
    bool has_key = sealing_pair_load(store, arena, &pair);
    EACH (draft, run->drafts) {
        const char *number = has_key ? sealing_open(arena, &pair, &draft->entry.bank) : NULL;
        if (!number)
            store_fail(store, ERROR_STORE, "the bank account of %s cannot be opened here",
                       draft->account);
        LIST_PUSH(arena, debits, (AchDebit){&draft->entry, draft->account, number});
    }
    sodium_memzero(&pair, sizeof pair);
    if (store->failed)
        return;
    ach_write(output->file, run->file, debits);
    if (fflush(output->file) != 0 || ferror(output->file) || fsync(fileno(output->file)) != 0)
        store_fail(store, ERROR_STORE, "cannot write %s: %s", output->path, strerror(errno));
}

static bool deliver(Arena *arena, const Output *output, DraftRun *run, Error *error) {
    if (move_aside(arena, output, run, error) &&
        (!run->file || rename(output->unfinished, output->path) == 0 ||
         cannot_write(output->path, error)))
        return true;
    return run->file && FAIL_AT(error, "the drafts are recorded, and `--again %d` writes them",
                                run->file->number);
}

static bool may_draft(Store *store, const Session *session, Error *error) {
    if (!store_refresh(store, NULL, error))
        return false;
    const User *user = catalog_user(&store->catalog, session->user);
    if (store_is_desk(store))
        return FAIL(error, ERROR_INPUT,
                    "only the center can open bank account numbers: write the drafts there");
    if (!user || user->disabled || !(user->roles.bits & SET_BANK.roles.bits))
        return FAIL(error, ERROR_DENIED, "%s may not write drafts: it takes a supervisor",
                    session->user);
    return store->catalog.bank ||
           FAIL(error, ERROR_INPUT, "the utility's own bank is not known: `set-bank` gives it");
}

static bool may_move_to(Store *store, Date on, Error *error) {
    if (date_is_set(on) && !store_is_training(store))
        return FAIL(error, ERROR_INPUT, "a live store takes no --on: the clock gives the date");
    return !date_is_set(on) || !date_before(on, store->catalog.calendar) ||
           FAIL(error, ERROR_INPUT, "--on: the calendar is at %s, and only moves forward",
                date_iso(store->catalog.calendar).text);
}

/* The bytes are on disk before the drafts are committed, and have their name only afterwards. */
bool store_send_drafts(Store *store, Arena *arena, const Session *session, Date on,
                       const char *path, DraftRun *run, Error *error) {
    Output output;
    *run = (DraftRun){0};
    if (!may_draft(store, session, error) || !may_move_to(store, on, error) ||
        !output_open(arena, path, &output, error))
        return false;
    bool done = work_up_to(store, date_or(on, store_today(store)), error);
    if (done) {
        begin_writing(store);
        drafts_record(store, arena, session, run);
        if (run->file)
            write_out(store, arena, &output, run);
        done = end_transaction(store, error) && deliver(arena, &output, run, error);
    }
    output_close(&output);
    return done;
}

bool store_write_drafts_again(Store *store, Arena *arena, const Session *session, int number,
                              const char *path, DraftRun *run, Error *error) {
    Output output;
    if (!may_draft(store, session, error))
        return false;
    if (number < 1 || number > store->catalog.draft_files.count)
        return FAIL(error, ERROR_INPUT, "there is no such file of drafts: %d have been made",
                    store->catalog.draft_files.count);
    if (!output_open(arena, path, &output, error))
        return false;
    const DraftFile *file = store->catalog.draft_files.items[number - 1];
    begin_reading(store);
    *run = (DraftRun){file->effective, drafts_of_file(store, arena, file), .file = file};
    write_out(store, arena, &output, run);
    bool done = end_transaction(store, error) && deliver(arena, &output, run, error);
    output_close(&output);
    return done;
}
