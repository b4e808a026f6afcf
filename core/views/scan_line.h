#pragma once

#include "core/base/number.h"

/* What a bill's barcode says: ACCOUNT=, the cents in at least 7 digits, and 2 check digits. */
const char *scan_line(Arena *arena, const char *account, Money amount);
bool scan_line_parse(Arena *arena, const char *text, const char **account, Money *amount);
