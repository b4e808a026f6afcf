/* Choosing a file to load, by typing its path or the start of it. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "screens/loading/loading.h"

enum { LISTED_MAX = 500, LOOKED_AT_MAX = 20000, NAME_WIDTH = 56 };

typedef struct {
    const char *name;
    bool is_folder;
    bool exact; /* it is just what was typed */
    int64_t changed_at;
    int64_t size;
} Listed;

typedef LIST(Listed) Listing;

static int newest_first(const void *left, const void *right) {
    const Listed *a = left;
    const Listed *b = right;
    if (a->exact != b->exact || a->is_folder != b->is_folder)
        return a->exact != b->exact ? b->exact - a->exact : a->is_folder - b->is_folder;
    if (a->changed_at != b->changed_at)
        return a->changed_at < b->changed_at ? 1 : -1;
    return strcmp(a->name, b->name);
}

/* Pipes and devices are left out, as reading one could stop the desk for good. */
static Listing list_folder(Arena *arena, DIR *folder, const char *typed) {
    Listing listing = {0};
    const struct dirent *entry;
    for (int seen = 0; seen < LOOKED_AT_MAX && (entry = readdir(folder)) != NULL; seen++) {
        struct stat about;
        if ((*entry->d_name == '.' && *typed != '.') || !strcasestr(entry->d_name, typed) ||
            fstatat(dirfd(folder), entry->d_name, &about, 0) != 0)
            continue;
        if (S_ISREG(about.st_mode) || S_ISDIR(about.st_mode))
            LIST_PUSH(arena, listing,
                      (Listed){arena_string(arena, entry->d_name), S_ISDIR(about.st_mode),
                               text_equal(entry->d_name, typed), about.st_mtime, about.st_size});
    }
    if (listing.count)
        qsort(listing.items, (size_t)listing.count, sizeof(Listed), newest_first);
    return listing;
}

static void open_file(App *app, const Choice *choice) {
    mapping_open(app, choice->text);
}

static void enter_folder(App *app, const Choice *choice) {
    editor_set(app_top(app)->state, choice->text);
    app_top(app)->place = (Place){0};
}

/* A path that does not start with / is from the inbox, or else from where the desk was started. */
static const char *whole_path(Arena *arena, const char *typed) {
    const char *inbox = getenv("METERDESK_INBOX");
    return *typed == '/' || !inbox || !*inbox ? typed : arena_format(arena, "%s/%s", inbox, typed);
}

static void show_listed(Page *page, const char *within, const Listed *listed) {
    Arena *arena = page->arena;
    const char *typed =
        arena_format(arena, "%s%s%s", within, listed->name, listed->is_folder ? "/" : "");
    page_row(page);
    page_choice(page,
                listed->is_folder
                    ? (Choice){enter_folder, .text = typed}
                    : (Choice){open_file,
                               .text = text_equal(typed, "-") ? "./-" : whole_path(arena, typed)});
    page_text(page, 2, NAME_WIDTH, listed->is_folder ? STYLE_DIM : STYLE_PLAIN, "%s",
              typed + strlen(within));
    if (!listed->is_folder)
        page_right(page, page->width - 2, STYLE_DIM, "%" PRId64 " KB",
                   (listed->size + 1023) / 1024);
}

static void build(App *app, View *view, Page *page) {
    (void)app;
    const char *typed = show_filter(view, page, "File")->text;
    const char *name = strrchr(typed, '/') ? strrchr(typed, '/') + 1 : typed;
    const char *within = arena_text(page->arena, typed, (size_t)(name - typed));
    const char *path = whole_path(page->arena, within);
    page_rule(page, *path ? path : "Where the desk was started");
    page_pin(page);
    page->hints = "Enter|open|Esc|back";
    DIR *folder = opendir(*path ? path : ".");
    if (!folder) {
        page_line(page, STYLE_ALERT, "This folder cannot be read: %s.", strerror(errno));
        return;
    }
    Listing listing = list_folder(page->arena, folder, name);
    closedir(folder);
    for (int i = 0; i < listing.count && i < LISTED_MAX; i++)
        show_listed(page, within, &listing.items[i]);
    if (!listing.count || listing.count > LISTED_MAX)
        page_line(page, STYLE_DIM,
                  listing.count ? "Type some of the name to see others." : "No file here matches.");
}

const Screen PICK_FILE_SCREEN = {
    "The files in a folder, newest first. Type part of a name, or a path with / in it. Nothing is "
    "loaded until you have seen how the file will be read.",
    build, filter_key, .types = true};
