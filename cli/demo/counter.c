/* Today at the counter, for a supervisor and an auditor to look into. */
#include <string.h>

#include "cli/demo/town.h"

/* The clerk keys a payment twice, asks to void one, and counts the drawer before that is approved.
 */
static const struct {
    const char *line;
    bool of_customer;
    Status expected;
} STEPS[] = {
    {"{\"do\":\"set-user\",\"user\":\"auditor\",\"roles\":[\"auditor\"]}", false, STATUS_DONE},
    {"{\"do\":\"set-limits\",\"role\":\"clerk\",\"alone\":\"10.00\"}", false, STATUS_DONE},
    {"{\"do\":\"place-order\",\"kind\":\"re-read\",\"assignee\":\"Truck 4\"}", true, STATUS_DONE},
    {"{\"do\":\"set-bank\",\"routing\":\"111111118\",\"bank\":\"Made-Up Bank\",\"company\":"
     "\"Demo Utility\",\"company_id\":\"1000000000\"}",
     false, STATUS_DONE},
    {"{\"do\":\"enroll-autopay\",\"routing\":\"111111118\",\"bank_account\":\"7654321\",\"kind\":"
     "\"checking\",\"authorised\":\"written\",\"prenote\":true}",
     true, STATUS_DONE},
    {"{\"do\":\"open-drawer\",\"by\":\"clerk\",\"float\":\"100.00\"}", false, STATUS_DONE},
    {"{\"do\":\"pay\",\"by\":\"clerk\",\"amount\":\"20.00\",\"method\":\"cash\"}", true,
     STATUS_DONE},
    {"{\"do\":\"pay\",\"by\":\"clerk\",\"amount\":\"20.00\",\"method\":\"cash\",\"id\":\"again\"}",
     true, STATUS_DONE},
    {"{\"do\":\"void-payment\",\"by\":\"clerk\",\"payment\":\"again\",\"reason\":\"Keyed twice\"}",
     true, STATUS_NEEDS_APPROVAL},
    {"{\"do\":\"close-drawer\",\"by\":\"clerk\",\"counted\":\"120.00\"}", false, STATUS_DONE},
};

bool town_work_counter(Town *town) {
    Cli *cli = town->cli;
    const char *customer = NULL;
    for (int i = 0; i < town->count; i++)
        if (town->residents[i].story == STORY_STEADY)
            customer = town->residents[i].number;
    for (int i = 0; customer && i < COUNT_OF(STEPS); i++) {
        Command command;
        if (!command_read(&town->arena, STEPS[i].line, strlen(STEPS[i].line), &command,
                          &cli->error))
            return false;
        command.account = STEPS[i].of_customer ? customer : NULL;
        if (!town_run(town, &command, STEPS[i].expected))
            return false;
    }
    return true;
}
