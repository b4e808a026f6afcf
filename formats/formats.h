#pragma once

/* The outside's bytes, to and from core values.
 *
 *   files/      text, temporary and built-in files   typed/  values as people type them
 *   rulebooks/  rule books in YAML                   json/   records, commands and replies
 *   table/      CSV, .xlsx and lockbox tables        rates/  OpenEI URDB records
 *   usage/      Green Button and usage CSV           bank/   NACHA files
 *   rows/       a table's rows as commands           sieve/  sets in fixed memory
 *   xml/        XML, within bounds                   zones/  time zones
 */

#include "formats/bank/nacha.h"
#include "formats/bank/nacha_write.h"
#include "formats/files/files.h"
#include "formats/json/lines.h"
#include "formats/rates/rates.h"
#include "formats/rows/rows.h"
#include "formats/rulebooks/rulebooks.h"
#include "formats/sieve/sieve.h"
#include "formats/table/lockbox.h"
#include "formats/table/table.h"
#include "formats/typed/typed.h"
#include "formats/usage/usage_file.h"
#include "formats/zones/zones.h"
