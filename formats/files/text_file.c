/* Any text file as people save it, turned into plain UTF-8. */
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>
#include <zlib.h>

#include "formats/files/files.h"

enum { CHUNK_BYTES = 16384, CHARACTER_BYTES_MAX = 4, DOS_END_OF_FILE = 0x1a };

static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

typedef struct {
    FILE *out;
    bool started;
    char previous;
    bool has_nul;
} Sink;

static bool is_plain(const char *text, size_t size) {
    return !memchr(text, '\r', size) && !memchr(text, '\0', size) &&
           !memchr(text, DOS_END_OF_FILE, size);
}

static void write_text(Sink *sink, const char *text, size_t size) {
    size_t skip = !sink->started && size >= 3 && memcmp(text, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;
    sink->started = sink->started || size > 0;
    if (size > skip && sink->previous != '\r' && is_plain(text + skip, size - skip)) {
        fwrite_unlocked(text + skip, 1, size - skip, sink->out);
        sink->previous = text[size - 1];
        return;
    }
    for (size_t i = skip; i < size; i++) {
        char c = text[i];
        sink->has_nul = sink->has_nul || c == '\0';
        if (c == DOS_END_OF_FILE)
            continue;
        if (c != '\n' || sink->previous != '\r')
            putc_unlocked(c == '\r' ? '\n' : c, sink->out);
        sink->previous = c;
    }
}

/* False if the input is not in that encoding. */
static bool convert(FILE *in, const char *encoding, Sink *sink) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char input[CHUNK_BYTES];
    char output[CHUNK_BYTES * 3];
    size_t held = 0;
    bool sound = true;
    rewind(in);
    for (size_t got; sound && (got = fread(input + held, 1, sizeof input - held, in)) > 0;) {
        char *from = input;
        char *to = output;
        size_t room = sizeof output;
        held += got;
        sound = iconv(converter, &from, &held, &to, &room) != (size_t)-1 || errno == EINVAL;
        write_text(sink, output, sizeof output - room);
        memmove(input, from, held);
    }
    iconv_close(converter);
    return sound && held == 0;
}

static bool is_utf8(const char *text, size_t size) {
    for (size_t at = 0; at < size;) {
        utf8proc_int32_t code;
        utf8proc_ssize_t length = text[at] & 0x80
                                      ? utf8proc_iterate((const utf8proc_uint8_t *)text + at,
                                                         (utf8proc_ssize_t)(size - at), &code)
                                      : 1;
        if (length < 0)
            return false;
        at += (size_t)length;
    }
    return true;
}

/* False if it has one of the five bytes that Windows-1252 does not use. */
static bool write_windows(Sink *sink, char *text, size_t size) {
    char output[(CHUNK_BYTES + CHARACTER_BYTES_MAX) * 3];
    char *to = output;
    size_t room = sizeof output;
    iconv_t converter = iconv_open("UTF-8", "WINDOWS-1252");
    if ((intptr_t)converter == -1)
        return false;
    bool sound = iconv(converter, &text, &size, &to, &room) != (size_t)-1;
    iconv_close(converter);
    write_text(sink, output, sizeof output - room);
    return sound;
}

/* Each line is UTF-8 if it can be, as one file may have been written by several programs. A long
 * line is taken in pieces, which end between characters. */
static bool convert_lines(FILE *in, Sink *sink, TextFacts *facts) {
    char line[CHUNK_BYTES + CHARACTER_BYTES_MAX];
    long number = 1;
    rewind(in);
    for (int c = 0; c != EOF;) {
        size_t size = 0;
        while ((c = getc_unlocked(in)) != EOF) {
            if (size == sizeof line || (size >= CHUNK_BYTES && (c & 0xc0) != 0x80)) {
                ungetc(c, in);
                break;
            }
            line[size++] = (char)c;
            if (c == '\n' || c == '\r')
                break;
        }
        bool second_half = size == 1 && c == '\n' && sink->previous == '\r';
        size_t mark = !sink->started && size >= 3 && memcmp(line, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;
        if (is_utf8(line, size))
            write_text(sink, line, size);
        else if (!write_windows(sink, line + mark, size - mark))
            return false;
        else if (facts->windows_lines++ == 0)
            facts->first_windows_line = number;
        number += (c == '\n' || c == '\r') && !second_half;
    }
    return true;
}

static const char *wide_encoding(const unsigned char *start, size_t size) {
    if (size < 2)
        return NULL;
    if (size >= 4 && !start[2] && !start[3] && start[0] && (!start[1] || start[1] == 0xfe))
        return "UTF-32LE";
    if (size >= 4 && !start[0] && !start[1] && start[3])
        return "UTF-32BE";
    if ((start[0] == 0xff && start[1] == 0xfe) || (start[0] && !start[1]))
        return "UTF-16LE";
    return (start[0] == 0xfe && start[1] == 0xff) || (!start[0] && start[1]) ? "UTF-16BE" : NULL;
}

static FILE *as_utf8(FILE *in, const char *wide, TextFacts *facts, Error *error) {
    Sink sink = {0};
    if (!scratch_open(&sink.out, error))
        return NULL;
    bool sound = wide ? convert(in, wide, &sink) : convert_lines(in, &sink, facts);
    if (sink.previous != '\n' && sink.previous != '\r')
        putc('\n', sink.out);
    if (!sound || sink.has_nul)
        error_set(error, ERROR_INPUT, "this is not text in UTF-8, UTF-16 or Windows-1252");
    else if (ferror(in))
        error_set(error, ERROR_STORE, "%s", strerror(errno));
    else if (scratch_rewind(sink.out, error))
        return sink.out;
    scratch_close(sink.out);
    return NULL;
}

static bool gunzip(FILE *in, FILE *out, Error *error) {
    char chunk[CHUNK_BYTES];
    struct stat about = {0};
    int copy = fstat(fileno(in), &about) == 0 ? dup(fileno(in)) : -1;
    gzFile packed = copy >= 0 && lseek(copy, 0, SEEK_SET) == 0 ? gzdopen(copy, "rb") : NULL;
    int64_t budget = UNPACKED_BYTES_FREE + about.st_size * SWELLING_MAX;
    int got = -1;
    for (; packed && budget >= 0 && (got = gzread(packed, chunk, sizeof chunk)) > 0; budget -= got)
        fwrite(chunk, 1, (size_t)got, out);
    if (!packed && copy >= 0)
        close(copy);
    bool sound = packed && gzclose(packed) == Z_OK && got == 0;
    if (budget < 0)
        return FAIL(error, ERROR_INPUT, "the file unpacks to more than %d times its size",
                    SWELLING_MAX);
    return sound ? scratch_rewind(out, error)
                 : FAIL(error, ERROR_INPUT, "the gzip file is damaged or cut short");
}

static FILE *copy_of(FILE *pipe, Error *error) {
    FILE *copy;
    char chunk[CHUNK_BYTES];
    if (!scratch_open(&copy, error))
        return NULL;
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, pipe)) > 0;)
        fwrite(chunk, 1, got, copy);
    if ((!ferror(pipe) || FAIL(error, ERROR_STORE, "%s", strerror(errno))) &&
        scratch_rewind(copy, error))
        return copy;
    scratch_close(copy);
    return NULL;
}

FILE *seekable_open(const char *path, Error *error) {
    if (text_equal(path, "-"))
        return copy_of(stdin, error);
    FILE *in = fopen(path, "rbe");
    if (!in)
        error_set(error, ERROR_STORE, "%s", strerror(errno));
    if (!in || fseek(in, 0, SEEK_SET) == 0)
        return in;
    FILE *copy = copy_of(in, error);
    fclose(in);
    return copy;
}

static FILE *unpacked_as_utf8(FILE *in, TextFacts *facts, Error *error) {
    static const char *const KINDS[][2] = {
        {"PK\3\4", "a workbook or a zip file: save or unpack it as text"},
        {"\xd0\xcf\x11\xe0", "an old .xls or a locked workbook: save it as .xlsx or CSV"},
        {"%PDF", "a PDF document: ask for the same as CSV or .xlsx"},
        {"{\\rt", "a word processor's document (RTF): save it as plain text"},
        {"7z\xbc\xaf", "a 7-Zip archive: unpack it first"},
        {"Rar!", "a RAR archive: unpack it first"}};
    unsigned char start[4] = {0};
    rewind(in);
    size_t size = fread(start, 1, sizeof start, in);
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        if (memcmp(start, KINDS[i][0], sizeof start) == 0) {
            error_set(error, ERROR_INPUT, "this is %s", KINDS[i][1]);
            return NULL;
        }
    }
    return as_utf8(in, wide_encoding(start, size), facts, error);
}

FILE *text_file_convert(FILE *in, TextFacts *facts, Error *error) {
    unsigned char start[2] = {0};
    *facts = (TextFacts){0};
    if (fread(start, 1, sizeof start, in) != sizeof start || memcmp(start, "\x1f\x8b", 2) != 0)
        return unpacked_as_utf8(in, facts, error);
    FILE *unpacked;
    FILE *text = scratch_open(&unpacked, error) && gunzip(in, unpacked, error)
                     ? unpacked_as_utf8(unpacked, facts, error)
                     : NULL;
    scratch_close(unpacked);
    return text;
}

FILE *text_file_open(const char *path, Error *error) {
    FILE *in = seekable_open(path, error);
    FILE *text = in ? text_file_convert(in, &(TextFacts){0}, error) : NULL;
    scratch_close(in);
    return text;
}

bool text_file_read(Arena *arena, const char *path, Bytes *text, Error *error) {
    FILE *file = text_file_open(path, error);
    if (!file)
        return false;
    Buffer buffer = {.arena = arena};
    char chunk[CHUNK_BYTES];
    for (size_t got;
         buffer.size <= TEXT_FILE_BYTES_MAX && (got = fread(chunk, 1, sizeof chunk, file));)
        buffer_append(&buffer, chunk, got);
    fclose(file);
    *text = buffer_bytes(&buffer);
    return text->size <= TEXT_FILE_BYTES_MAX ||
           FAIL(error, ERROR_INPUT, "the file is over the limit of %d MB",
                TEXT_FILE_BYTES_MAX >> 20);
}
