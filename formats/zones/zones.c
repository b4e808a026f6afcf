/* Time zones from tzdata. GLib reads them, as the C library has only one zone for all threads. */
#include "formats/zones/zones.h"

#include <glib.h>
#include <string.h>
#include <time.h>

typedef struct KnownZone {
    Zone zone;
    GTimeZone *rules;
    struct KnownZone *next;
} KnownZone;

static int known_offset(const Zone *zone, int64_t moment) {
    GTimeZone *rules = ((const KnownZone *)zone)->rules;
    return g_time_zone_get_offset(rules,
                                  g_time_zone_find_interval(rules, G_TIME_TYPE_UNIVERSAL, moment));
}

static int machine_offset(const Zone *zone, int64_t moment) {
    (void)zone;
    struct tm local;
    return localtime_r(&(time_t){moment}, &local) ? (int)local.tm_gmtoff : 0;
}

/* GLib would also take a path, an offset or a POSIX rule, and so a misspelling such as PST8. */
static bool is_in_tzdata(const char *name) {
    char *path = g_build_filename(text_or(g_getenv("TZDIR"), "/usr/share/zoneinfo"), name, NULL);
    bool is_there =
        g_ascii_isupper(*name) && !strchr(name, '.') && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    g_free(path);
    return is_there;
}

const Zone *zone_find(const char *name) {
    static const Zone MACHINE = {"this machine's zone", machine_offset};
    static GMutex lock;
    static KnownZone *zones;
    if (!name)
        return &MACHINE;
    g_mutex_lock(&lock);
    KnownZone *known = zones;
    while (known && !text_equal(known->zone.name, name))
        known = known->next;
    GTimeZone *rules = !known && is_in_tzdata(name) ? g_time_zone_new_identifier(name) : NULL;
    if (rules) {
        known = g_new(KnownZone, 1);
        *known = (KnownZone){{g_strdup(name), known_offset}, rules, zones};
        zones = known;
    }
    g_mutex_unlock(&lock);
    return known ? &known->zone : NULL;
}
