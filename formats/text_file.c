/* Any text file as people save it, turned into plain UTF-8. */
#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "formats/formats.h"

enum { CHUNK_BYTES = 16384, DOS_END_OF_FILE = 0x1a };

typedef struct {
    FILE *out;
    bool started;
    char previous;
    bool has_nul;
} Sink;

static void write_text(Sink *sink, const char *text, size_t size) {
    size_t skip = !sink->started && size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    sink->started = sink->started || size > 0;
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
    if (sink->previous != '\n' && sink->previous != '\r')
        putc('\n', sink->out);
    return sound && held == 0;
}

static const char *wide_encoding(const unsigned char *start, size_t size) {
    if (size < 2)
        return NULL;
    if ((start[0] == 0xff && start[1] == 0xfe) || (start[0] && !start[1]))
        return "UTF-16LE";
    return (start[0] == 0xfe && start[1] == 0xff) || (!start[0] && start[1]) ? "UTF-16BE" : NULL;
}

static FILE *try_encoding(FILE *in, const char *encoding, Error *error) {
    Sink sink = {0};
    if (!scratch_open(&sink.out, error))
        return NULL;
    if (!convert(in, encoding, &sink) || sink.has_nul)
        error_set(error, ERROR_INPUT, "this is not text in UTF-8, UTF-16 or Windows-1252");
    else if (ferror(in))
        error_set(error, ERROR_STORE, "%s", strerror(errno));
    else if (scratch_rewind(sink.out, error))
        return sink.out;
    scratch_close(sink.out);
    return NULL;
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

FILE *text_file_convert(FILE *in, Error *error) {
    unsigned char start[4] = {0};
    size_t size = fread(start, 1, sizeof start, in);
    const char *wide = wide_encoding(start, size);
    FILE *text = NULL;
    if (ferror(in)) {
        error_set(error, ERROR_STORE, "%s", strerror(errno));
    } else if (memcmp(start, "PK\3\4", sizeof start) == 0) {
        error_set(error, ERROR_INPUT,
                  "this is a workbook or a zip file: save or unpack it as text");
    } else if (memcmp(start, "\xd0\xcf\x11\xe0", sizeof start) == 0) {
        error_set(error, ERROR_INPUT,
                  "this is an old .xls or a locked workbook: save it as .xlsx or CSV");
    } else {
        Error fault;
        text = try_encoding(in, text_or(wide, "UTF-8"), &fault);
        if (!text && !wide && fault.code == ERROR_INPUT)
            text = try_encoding(in, "WINDOWS-1252", &fault);
        if (!text)
            *error = fault;
    }
    return text;
}

FILE *text_file_open(const char *path, Error *error) {
    FILE *in = seekable_open(path, error);
    FILE *text = in ? text_file_convert(in, error) : NULL;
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
