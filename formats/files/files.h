#pragma once

/* Where bytes come from: files that are compiled in, text files in any encoding, and temporary
 * files. */

#include "core/core.h"
#include <stdio.h>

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
