#include "tests/sim/disk.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILES_MAX = 64, NAME_BYTES = 64, REGIONS_MAX = 8, PAGE_BYTES = 4096 };

typedef struct {
    unsigned char *data;
    size_t size;
} Image;

typedef struct {
    char name[NAME_BYTES];
    bool exists;
    Image written;
    Image synced;
    size_t dirty_from;
} File;

typedef struct {
    sqlite3_file base;
    File *file;
    void *regions[REGIONS_MAX];
} Handle;

static struct {
    sqlite3_vfs vfs;
    File files[FILES_MAX];
    Fault fault;
    int countdown;
    bool struck;
    bool lying;
} disk;

static void resize(Image *image, size_t size) {
    unsigned char *data = realloc(image->data, size + 1);
    if (!data)
        abort();
    if (size > image->size)
        memset(data + image->size, 0, size - image->size);
    *image = (Image){data, size};
}

static void copy_image(Image *to, const Image *from, size_t start) {
    resize(to, from->size);
    if (start < from->size)
        memcpy(to->data + start, from->data + start, from->size - start);
}

static File *file_named(const char *name, const char *suffix) {
    char whole[NAME_BYTES];
    snprintf(whole, sizeof whole, "%s%s", name, suffix);
    for (File *file = disk.files; file < disk.files + FILES_MAX; file++) {
        if (!file->name[0])
            memcpy(file->name, whole, sizeof whole);
        if (strcmp(file->name, whole) == 0)
            return file;
    }
    abort();
}

static int strike(void) {
    disk.struck |= disk.fault && disk.countdown-- <= 0;
    return !disk.struck ? SQLITE_OK : disk.fault == FAULT_FULL ? SQLITE_FULL : SQLITE_IOERR;
}

static bool is_off(void) {
    return disk.struck && disk.fault == FAULT_POWER;
}

static File *file_of(sqlite3_file *handle) {
    return ((Handle *)handle)->file;
}

static int on_read(sqlite3_file *handle, void *out, int size, sqlite3_int64 offset) {
    const Image *image = &file_of(handle)->written;
    size_t there = (size_t)offset < image->size ? image->size - (size_t)offset : 0;
    memset(out, 0, (size_t)size);
    if (there)
        memcpy(out, image->data + offset, there < (size_t)size ? there : (size_t)size);
    return there < (size_t)size ? SQLITE_IOERR_SHORT_READ : SQLITE_OK;
}

/* The write that the fault strikes is torn in half. */
static int on_write(sqlite3_file *handle, const void *data, int size, sqlite3_int64 offset) {
    File *file = file_of(handle);
    bool had_struck = disk.struck;
    int result = strike();
    size_t length = had_struck ? 0 : (size_t)(result ? size / 2 : size);
    if (length && (size_t)offset + length > file->written.size)
        resize(&file->written, (size_t)offset + length);
    if (length)
        memcpy(file->written.data + offset, data, length);
    file->dirty_from = (size_t)offset < file->dirty_from ? (size_t)offset : file->dirty_from;
    return result;
}

static int on_truncate(sqlite3_file *handle, sqlite3_int64 size) {
    if (!is_off())
        resize(&file_of(handle)->written, (size_t)size);
    return is_off() ? SQLITE_IOERR : SQLITE_OK;
}

static int on_sync(sqlite3_file *handle, int flags) {
    (void)flags;
    File *file = file_of(handle);
    int result = disk.fault == FAULT_POWER ? strike() : SQLITE_OK;
    if (result == SQLITE_OK && !disk.lying) {
        copy_image(&file->synced, &file->written, file->dirty_from);
        file->dirty_from = file->written.size;
    }
    return result;
}

static int on_size(sqlite3_file *handle, sqlite3_int64 *size) {
    *size = (sqlite3_int64)file_of(handle)->written.size;
    return SQLITE_OK;
}

/* A machine has one connection at a time, so there is nothing to lock. */
static int on_lock(sqlite3_file *handle, int level) {
    (void)handle, (void)level;
    return SQLITE_OK;
}

static int on_is_locked(sqlite3_file *handle, int *locked) {
    (void)handle;
    return *locked = 0;
}

static int on_control(sqlite3_file *handle, int operation, void *argument) {
    (void)handle, (void)operation, (void)argument;
    return SQLITE_NOTFOUND;
}

static int on_sector_size(sqlite3_file *handle) {
    (void)handle;
    return PAGE_BYTES;
}

static int on_characteristics(sqlite3_file *handle) {
    (void)handle;
    return SQLITE_IOCAP_POWERSAFE_OVERWRITE;
}

static int on_close(sqlite3_file *handle) {
    (void)handle;
    return SQLITE_OK;
}

static int on_map(sqlite3_file *handle, int region, int size, int extend, void volatile **memory) {
    void **regions = ((Handle *)handle)->regions;
    if (region >= REGIONS_MAX)
        abort();
    if (!regions[region] && extend)
        regions[region] = calloc(1, (size_t)size);
    *memory = regions[region];
    return SQLITE_OK;
}

static int on_lock_memory(sqlite3_file *handle, int offset, int count, int flags) {
    (void)handle, (void)offset, (void)count, (void)flags;
    return SQLITE_OK;
}

static void on_barrier(sqlite3_file *handle) {
    (void)handle;
}

static int on_unmap(sqlite3_file *handle, int erase) {
    (void)erase;
    for (int i = 0; i < REGIONS_MAX; i++) {
        free(((Handle *)handle)->regions[i]);
        ((Handle *)handle)->regions[i] = NULL;
    }
    return SQLITE_OK;
}

static int on_open(sqlite3_vfs *vfs, const char *name, sqlite3_file *handle, int flags,
                   int *out_flags) {
    static const sqlite3_io_methods METHODS = {2,
                                               on_close,
                                               on_read,
                                               on_write,
                                               on_truncate,
                                               on_sync,
                                               on_size,
                                               on_lock,
                                               on_lock,
                                               on_is_locked,
                                               on_control,
                                               on_sector_size,
                                               on_characteristics,
                                               on_map,
                                               on_lock_memory,
                                               on_barrier,
                                               on_unmap};
    (void)vfs;
    if (!name)
        return SQLITE_CANTOPEN;
    *(Handle *)handle = (Handle){{&METHODS}, file_named(name, "")};
    file_of(handle)->exists = true;
    if (out_flags)
        *out_flags = flags;
    return SQLITE_OK;
}

static int on_delete(sqlite3_vfs *vfs, const char *name, int syncs_folder) {
    (void)vfs, (void)syncs_folder;
    File *file = file_named(name, "");
    if (is_off())
        return SQLITE_IOERR;
    file->exists = false;
    file->written.size = file->synced.size = file->dirty_from = 0;
    return SQLITE_OK;
}

static int on_access(sqlite3_vfs *vfs, const char *name, int flags, int *exists) {
    (void)vfs, (void)flags;
    *exists = file_named(name, "")->exists;
    return SQLITE_OK;
}

static int on_full_name(sqlite3_vfs *vfs, const char *name, int size, char *out) {
    (void)vfs;
    snprintf(out, (size_t)size, "%s", name);
    return SQLITE_OK;
}

static File kept[FILES_MAX];

static void copy_files(File *to, const File *from) {
    for (int i = 0; i < FILES_MAX; i++) {
        to[i] = (File){.exists = from[i].exists};
        memcpy(to[i].name, from[i].name, NAME_BYTES);
        copy_image(&to[i].written, &from[i].written, 0);
        copy_image(&to[i].synced, &from[i].written, 0);
    }
}

void disk_keep(void) {
    copy_files(kept, disk.files);
}

bool disk_install(void) {
    memset(&disk, 0, sizeof disk);
    copy_files(disk.files, kept);
    disk.vfs = *sqlite3_vfs_find(NULL);
    disk.vfs.zName = "simulated";
    disk.vfs.szOsFile = sizeof(Handle);
    disk.vfs.xOpen = on_open;
    disk.vfs.xDelete = on_delete;
    disk.vfs.xAccess = on_access;
    disk.vfs.xFullPathname = on_full_name;
    sqlite3_vfs_register(&disk.vfs, 1);
    return kept[0].exists;
}

void disk_remove(void) {
    sqlite3_vfs_unregister(&disk.vfs);
    sqlite3_vfs_register(sqlite3_vfs_find("unix"), 1);
    for (int i = 0; i < FILES_MAX; i++) {
        free(disk.files[i].written.data);
        free(disk.files[i].synced.data);
    }
}

void disk_arm(Fault fault, int after) {
    disk.fault = fault;
    disk.countdown = after;
    disk.struck = false;
}

bool disk_has_struck(void) {
    return disk.struck;
}

void disk_set_lying(bool lying) {
    disk.lying = lying;
}

static const char *const SUFFIXES[] = {"", "-wal"};

void disk_restart(const char *machine, bool keeps_unsynced) {
    for (int i = 0; i < 2; i++) {
        File *file = file_named(machine, SUFFIXES[i]);
        copy_image(keeps_unsynced ? &file->synced : &file->written,
                   keeps_unsynced ? &file->written : &file->synced, 0);
    }
}

void disk_copy(const char *from, const char *to) {
    for (int i = 0; i < 2; i++) {
        const File *source = file_named(from, SUFFIXES[i]);
        File *copy = file_named(to, SUFFIXES[i]);
        copy->exists = source->exists;
        copy->dirty_from = 0;
        copy_image(&copy->synced, &source->synced, 0);
        copy_image(&copy->written, &source->synced, 0);
    }
}
