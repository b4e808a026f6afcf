#pragma once

/* What the kinds of import share. */

#include "imports/imports.h"

enum { BATCH_ROWS = 20000, PROGRESS_ROWS = 500 };

/* What became of a row. */
typedef enum { ROW_TAKEN, ROW_HELD, ROW_REPEATED, ROW_REJECTED, ROW_FATES } Fate;

typedef struct {
    Store *store;
    Session session;
    const ImportOptions *options;
    ImportListener listener;
    Error *error;
    Arena lasting;
    Arena arena; /* a row's */
    int64_t rows[ROW_FATES];
    int64_t sums[ROW_FATES];
    enum { SUM_NOTHING, SUM_CENTS, SUM_MILLI } summed;
    bool is_holding;
    bool incomplete;   /* though no row was rejected: a total is out, or a sheet is still to load */
    bool has_ceilings; /* some rate's last tier ends */
    int64_t reviews;
    const char *rejects_path;
    FILE *rejects;
} Import;

/* import.c */

/* Starts the first batch, if it has not been. Others can write until then, so a large file is read
 * through and sorted first. */
bool import_hold(Import *import);
/* Counts a row, and its amount toward the control total. */
void import_count(Import *import, Fate fate, int64_t amount);
/* Passes a line of news, made printable, to the import's listener. */
void import_tell(const Import *import, NewsKind kind, const char *format, ...) PRINTF_LIKE(3);
/* A remark on one line of the file. */
void import_say(const Import *import, long line, const char *format, ...) PRINTF_LIKE(3);
/* The file for the next rejected row, or NULL if there is none. `*first` asks for its headings. */
FILE *import_rejects(Import *import, bool *first);
/* False, with the error set, if the listener has stopped the import. */
bool import_progress(Import *import, int thousandths);
/* Ends a row. Every few thousand it commits, so that an import can be stopped and started again. */
bool import_step(Import *import, int thousandths);
/* Fails unless the user has one of the roles. */
bool import_has_role(Import *import, Flags roles);
/* False only if the store failed. The reply is in the row's arena. */
bool import_apply(Import *import, const Command *command, Reply *reply);
/* The same for a command that must be done. It fails with the reason otherwise. */
bool import_do(Import *import, const Command *command, Reply *reply);
/* Moves a training calendar on to a row's date, as that date would move it in a command. */
bool import_reach(Import *import, Date date);
Label import_sum_label(const Import *import, int64_t sum);

/* Says how the table is being read. */
void import_describe(Import *import, const Table *table);
/* The time zone of the account's utility, or if it is NULL of the store's; NULL if none is known.
 */
const Zone *import_zone(Store *store, Arena *arena, const char *account);

/* rows.c */

/* Gives a row its account's number as the store has it, and its date at the utility. Returns
 * whether the account exists. */
bool import_place_row(Store *store, Arena *arena, const RowKind *kind, TableRow *row);

/* ids.c */

enum { ID_PART_MAX = 16 };

/* `length` characters that stand for the bytes in an id. */
char *id_part(Arena *arena, Bytes bytes, int length);
/* An id that comes from all that the command says. */
const char *id_of_command(Arena *arena, const Command *command);

/* returns.c */

extern const Column RETURN_COLUMNS[];

/* doubts.c */

/* Queues `what` for a supervisor. `line` may be 0. False only if the store failed. */
bool import_ask_review(Import *import, const char *account, long line, const char *what);
/* What is surprising in a read that was taken for those days, or NULL. `meter` may be NULL. */
const char *import_doubt_of_read(Import *import, const Meter *meter, Date from, Date to,
                                 const ReadFigures *figures);

/* Each kind. It calls import_hold before it writes. */
bool import_rows(Import *import, const RowKind *kind);
bool import_returns(Import *import);
bool import_rates(Import *import);
bool import_usage(Import *import);
