#pragma once

/* What reading an .xlsx workbook's parts shares with reading its sheet. */

#include <zip.h>

#include "formats/table/reader.h"
#include "formats/xml/xml.h"

/* How a cell's style shows a number. Above zero, it is padded with zeros to so many digits. */
enum { SHOWN_PLAIN = 0, SHOWN_AS_DATE = -1, SHOWN_AS_TIME = -2 };

typedef struct {
    Arena arena;
    Error *error;
    zip_t *zip;
    zip_file_t *part;
    int64_t budget; /* of bytes that may still be unpacked or written */
    bool from_1904;
    LIST(int) styles;
    FILE *strings; /* the shared ones, end to end; and where each of them ends */
    FILE *ends;
} Workbook;

/* Opens any zip file, which stays the caller's. If that succeeds, the caller closes the book. */
bool workbook_open(Workbook *book, FILE *file, Error *error);
void workbook_close(Workbook *book);
/* Writes out one member as it is. */
bool workbook_unpack(Workbook *book, int64_t member, FILE *out);
/* Undoes, in place, the escapes such as _x000D_ in a cell's text. */
char *workbook_unescape(char *text);
/* Reads a part with these handlers, whose context must start with a pointer to the workbook. */
bool workbook_read_part(Workbook *book, const char *name, XmlReader reader);
bool workbook_spend(Workbook *book, int64_t bytes);
bool sheet_write_csv(Workbook *book, const char *part, FILE *out);
