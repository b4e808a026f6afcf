#pragma once

/* The outside's bytes, to and from core values.
 *
 *   text_file.c      any text file as UTF-8        typed/      values as people type them
 *   rulebook_yaml.c  rule books                    json/       records, commands and replies
 *   table/           CSV, .xlsx and zipped tables  rates/      OpenEI URDB records
 *   usage/           Green Button and usage CSV    bank/       NACHA and lockbox files
 *   rows/            a table's rows as commands    sieve.c     sets in fixed memory
 *   xml.c            XML, within bounds            scratch.c   temporary files
 */

#include <stdio.h>

#include "core/core.h"
#include "formats/zones.h"

/* A file of the source tree that is compiled in. */
typedef struct {
    const char *name;
    const unsigned char *data; /* followed by a NUL */
    size_t size;
} Asset;

/* Ends with a NULL name. */
extern const Asset ASSETS[];
const Asset *asset_find(const char *name);
Bytes asset_bytes(const Asset *asset);

/* A temporary copy of the file ("-": standard input) in UTF-8, with no byte-order mark and with
 * every line ended by \n. It takes UTF-8, UTF-16, UTF-32 and Windows-1252, and any of them in gzip.
 * The caller closes it. */
FILE *text_file_open(const char *path, Error *error);

typedef struct {
    long windows_lines; /* that were not UTF-8 */
    long first_windows_line;
} TextFacts;

/* The same from a file that can seek, which stays open. */
FILE *text_file_convert(FILE *file, TextFacts *facts, Error *error);
/* A packed file may unpack to this many times its size, and so many bytes more. */
enum { SWELLING_MAX = 200, UNPACKED_BYTES_FREE = 32 << 20 };
/* The file, or a copy of a pipe, so that it can be read twice. */
FILE *seekable_open(const char *path, Error *error);
/* As text_file_open, in memory, for a file of at most TEXT_FILE_BYTES_MAX. */
bool text_file_read(Arena *arena, const char *path, Bytes *text, Error *error);
enum { TEXT_FILE_BYTES_MAX = 4 << 20 };

/* A temporary file. Rewinding it fails if anything could not be written. NULL may be closed. */
bool scratch_open(FILE **file, Error *error);
bool scratch_rewind(FILE *file, Error *error);
void scratch_close(FILE *file);

/* Not for secrets, or for telling texts apart for sure. */
#define HASH_START UINT64_C(14695981039346656037)
uint64_t hash_with_text(uint64_t hash, const char *text);

/* A set of any number of texts in 4 MB. The more it has, the more others it seems to have. */
typedef struct {
    uint8_t *bits;
} TextSieve;

TextSieve sieve_create(Arena *arena);
void sieve_add(TextSieve sieve, const char *text);
bool sieve_may_have(TextSieve sieve, const char *text);

#include "formats/typed/typed.h"

/* NULL if it is not a whole and sound book; the error gives the line. */
const WrittenBook *rulebook_read(Arena *arena, Bytes yaml, Error *error);
void rulebook_write(FILE *file, const WrittenBook *book);

enum { COMMAND_BYTES_MAX = 256 * 1024 };

bool command_read(Arena *arena, const char *line, size_t length, Command *command, Error *error);
/* One line of JSON, without its newline. A preview's has the checks that passed, too. */
const char *reply_write(Arena *arena, const Command *command, const Reply *reply);
const char *record_write(Arena *arena, const Schema *schema, const void *record);

/* Reads an OpenEI URDB record. If it has anything that no bill could be right without and that is
 * not supported, the error names it. `rate->from` is unset if the record has no start date. */
bool urdb_read(Arena *arena, Bytes json, Rate *rate, Error *error);
/* The same from a file, which may be the database's bulk download, in JSON or CSV. `label` is the
 * record's, and may be NULL where there is only one. */
bool urdb_read_file(Arena *arena, const char *path, const char *label, Rate *rate, Error *error);
/* A warning if so much usage in so many days is past where the rate's last tier ends; or NULL. */
const char *rate_beyond_last_tier(Arena *arena, const Rate *rate, Quantity usage, int days);

#include "formats/table/table.h"

#include "formats/bank/lockbox.h"
#include "formats/bank/nacha.h"
#include "formats/bank/nacha_write.h"
#include "formats/rows/rows.h"
#include "formats/usage/usage_file.h"
#include "formats/zones.h"
