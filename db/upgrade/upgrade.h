#pragma once

/* Bringing a store from an earlier release up to date, which store_open does. docs/upgrading.md
 * describes it. Included at the end of db/db.h.
 *
 *   layout.c   the tables that this release wants    reshape.c  giving a file those tables
 *   upgrade.c  the steps, and filling derived tables
 *   defaults.c  new rules for old books              readers.c  desks that are not yet upgraded
 */

/* Told of each batch of a step. A step ends with `done` beyond `total`. */
typedef void (*UpgradeProgress)(const char *step, int64_t done, int64_t total);

/* For every store that this process opens from now on. NULL: nobody is told. */
void upgrade_report_to(UpgradeProgress progress);
