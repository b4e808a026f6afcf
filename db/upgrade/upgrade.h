#pragma once

/* Bringing a store from an earlier release up to date, which store_open does. docs/upgrading.md
 * describes it.
 *
 *   upgrade.c  the steps, and filling derived tables     reshape.c  giving a file this release's
 * tables rework.c   what the new rules would post for the past
 */

/* Told of each batch of a step. A step ends with `done` beyond `total`. */
typedef void (*UpgradeProgress)(const char *step, int64_t done, int64_t total);

/* For every store that this process opens from now on. NULL: nobody is told. */
void upgrade_report_to(UpgradeProgress progress);
