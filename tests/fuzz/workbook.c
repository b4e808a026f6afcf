/* An .xlsx workbook. Checksums would turn nearly every mutation away at the zip's door, so an input
 * that is not a zip file is five parts with ^ between them, and is zipped first. */
#include <zip.h>

#include "tests/fuzz/fuzz.h"

static Bytes zipped(Arena *arena, Bytes input) {
    static const char *const PARTS[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels",
                                        "xl/styles.xml", "xl/sharedStrings.xml", "xl/sheet.xml"};
    zip_source_t *whole = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(whole, ZIP_TRUNCATE, NULL);
    zip_stat_t about;
    zip_source_keep(whole);
    for (int i = 0; i < COUNT_OF(PARTS); i++) {
        const uint8_t *end = memchr(input.data, '^', input.size);
        size_t size = end ? (size_t)(end - input.data) : input.size;
        zip_file_add(zip, PARTS[i], zip_source_buffer(zip, input.data, size, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)i, ZIP_CM_STORE, 0);
        size += end != NULL;
        input = (Bytes){input.data + size, input.size - size};
    }
    REQUIRE(zip_close(zip) == 0 && zip_source_stat(whole, &about) == 0 &&
            zip_source_open(whole) == 0);
    uint8_t *data = arena_alloc(arena, about.size);
    zip_source_read(whole, data, about.size);
    zip_source_close(whole);
    zip_source_free(whole);
    return (Bytes){data, about.size};
}

void fuzz(Arena *arena, Bytes input) {
    Error error;
    if (input.size < 2)
        return;
    Bytes file = memcmp(input.data, "PK", 2) == 0 ? input : zipped(arena, input);
    TableSource *source = source_open(fuzz_file(file), input.size % 5 ? NULL : "1", &error);
    if (source)
        scratch_close(source_take(source, arena, &(Remarks){0}));
}
