/* Temporary files, which hold what would otherwise make memory grow with the input. */
#include <errno.h>
#include <string.h>

#include "formats/files/files.h"

bool scratch_open(FILE **file, Error *error) {
    *file = tmpfile();
    return *file || FAIL(error, ERROR_STORE, "cannot make a temporary file: %s", strerror(errno));
}

bool scratch_rewind(FILE *file, Error *error) {
    return (fflush(file) == 0 && !ferror(file) && fseek(file, 0, SEEK_SET) == 0) ||
           FAIL(error, ERROR_STORE, "cannot write a temporary file: %s", strerror(errno));
}

void scratch_close(FILE *file) {
    if (file)
        fclose(file);
}
