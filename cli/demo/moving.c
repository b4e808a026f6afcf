/* Today's moves: one that is booked, one that is done, and a change of tenant. */
#include <string.h>

#include "cli/demo/town.h"

enum { DAYS_TO_MOVE = 4, DAYS_VACANT = 10, USED_SINCE_BILL = 210 };

/* `line` is a command as JSON, with ' for ". */
static bool tell(Town *town, const char *account, const char *line) {
    Command command;
    char *json = arena_string(&town->arena, line);
    for (char *at = json; (at = strchr(at, '\'')) != NULL;)
        *at = '"';
    if (!command_read(&town->arena, json, strlen(json), &command, &town->cli->error))
        return false;
    command.account = account;
    command.by = "rep";
    return town_run(town, &command, STATUS_DONE);
}

static bool book_transfer(Town *town, const Resident *resident, const char *address, Date day) {
    Arena *arena = &town->arena;
    return tell(town, NULL,
                arena_format(arena,
                             "{'do':'set-premises','premises':'NEW-%s','address':'%s',"
                             "'rulebook':'%s','meter':'N%s','rate':'%s','dials':5}",
                             resident->number, address, resident->opening.rulebook,
                             resident->number, resident->opening.rate)) &&
           tell(town, resident->number,
                arena_format(arena, "{'do':'transfer-service','premises':'%s','stops_on':'%s'}",
                             address, date_iso(day).text));
}

/* The new place has stood empty, and used a little. */
static bool move_today(Town *town, const Resident *resident) {
    Outcome view;
    int64_t reading = (resident->reading.milli / 1000 + USED_SINCE_BILL) % 100000;
    return book_transfer(town, resident, "18 Bitterbrush Ct, Sparks", town->today) &&
           tell(town, resident->number,
                arena_format(&town->arena, "{'do':'complete-order','reading':'%d'}",
                             (int)reading)) &&
           store_view(town->cli->store, &town->arena, resident->number, &view, &town->cli->error) &&
           tell(town, view.account->orders.transferred_to,
                "{'do':'complete-order','reading':'14'}");
}

static bool change_tenant(Town *town, const Resident *resident) {
    Arena *arena = &town->arena;
    return tell(town, NULL,
                "{'do':'set-customer','customer':'OWNER-1','name':'Made-Up Rentals',"
                "'street':'PO Box 4','city':'Reno','state':'NV','zip':'89501'}") &&
           tell(town, resident->number,
                "{'do':'set-premises','owner':'OWNER-1','between_tenants':'owner'}") &&
           tell(town, resident->number,
                "{'do':'name-relative','as':'speaker','name':'Ida Voss','relation':'Sister'}") &&
           tell(town, resident->number, "{'do':'stop-service','note':'Dog in the yard'}") &&
           tell(town, NULL,
                arena_format(
                    arena,
                    "{'do':'start-service','name':'Remy Adler','meter':'%s','starts_on':'%s'}",
                    resident->opening.meter,
                    date_iso(date_add_days(town->today, DAYS_VACANT)).text));
}

bool town_move_about(Town *town, const Resident *resident) {
    if (resident->story == STORY_MOVING)
        return book_transfer(town, resident, "7 Rabbitbrush Ln, Reno",
                             date_add_days(town->today, DAYS_TO_MOVE));
    return resident->story == STORY_MOVED ? move_today(town, resident)
                                          : change_tenant(town, resident);
}
