#pragma once

/* A disk in memory, under SQLite, that can fill up or lose its power at any write. A machine is a
 * store's file and its log. */

#include <stdbool.h>

typedef enum { FAULT_NONE, FAULT_FULL, FAULT_POWER } Fault;

/* Until disk_remove, every file that SQLite opens is on it. It starts as it was last kept, and
 * returns whether it ever was. */
bool disk_install(void);
void disk_keep(void);
void disk_remove(void);
/* The fault strikes after so many more writes or syncs, and lasts until the next call. */
void disk_arm(Fault fault, int after);
bool disk_has_struck(void);
/* Has it say that it has synced when it has not. */
void disk_set_lying(bool lying);
/* Keeps all that was written to the machine's files, or only what was synced. */
void disk_restart(const char *machine, bool keeps_unsynced);
/* Copies what has been synced of one machine's files over another's. */
void disk_copy(const char *from, const char *to);
