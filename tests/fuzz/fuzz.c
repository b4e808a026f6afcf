#include "tests/fuzz/fuzz.h"

#include <sodium.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Arena arena;
    REQUIRE(sodium_init() >= 0);
    fuzz(&arena, (Bytes){data, size});
    arena_reset(&arena);
    return 0;
}

const char *fuzz_file(Bytes input) {
    static int file = -1;
    static char path[32];
    if (file < 0)
        file = memfd_create("input", 0);
    REQUIRE(ftruncate(file, 0) == 0 &&
            pwrite(file, input.data, input.size, 0) == (ssize_t)input.size);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    return path;
}
