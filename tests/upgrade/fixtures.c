#include "tests/upgrade/fixtures.h"

#include <stdlib.h>

const char *fixture_file(Test *t, const char *name) {
    const char *path = arena_format(t->arena, "%s.db", name);
    shell(t, 0, "rm -f %s* && zcat \"$SOURCE\"/tests/upgrade/format-1/%s.gz >%s", path, path, path);
    return path;
}

Store *fixture_centre(Test *t) {
    if (!getenv("POSTGRES"))
        return open_store(t, fixture_file(t, "centre"));
    const char *location = centre_location(t, "centre.db");
    shell(t, 0, "zcat \"$SOURCE\"/tests/upgrade/format-1/centre.sql.gz >centre.sql");
    in_postgres(arena_format(t->arena, "SET search_path = %s; %s",
                             strstr(location, "%3D") + strlen("%3D"), read_file(t, "centre.sql")));
    return open_store(t, location);
}

void fixture_sync(Test *t, Store *centre, Store *desk) {
    Desk north = {.number = store_desk_number(desk), .name = "north"};
    for (Progress progress = {0}; !progress.level;) {
        Upload upload;
        Download download;
        MUST(store_upload(desk, t->arena, &upload, &t->error) &&
             store_exchange(centre, t->arena, &north, &upload, &download, &t->error) &&
             store_download(desk, &upload, &download, &progress, &t->error));
    }
}
