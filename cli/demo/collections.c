/* The last weeks of those who are behind: one household in each state of collection. */
#include <string.h>

#include "cli/demo/town.h"

enum { FIRST_NOTICE = 18, FINAL_NOTICE = 8, CUT_FROM = 6, LONG_AGO = 31, LAPSING_FINAL = 22 };

#define SEND "{\"do\":\"send-notice\",\"how\":\"mail\"}"
#define LIVES_AT(address) "{\"do\":\"change-contact\",\"address\":\"" address "\"}"
#define FORECAST_ZIP "89406"

/* A step is taken on the first day from `days_ago` on which it is allowed. */
static const struct {
    Story story;
    int days_ago;
    const char *line;
} STEPS[] = {
    {STORY_NOTICED, 3,
     "{\"do\":\"name-relative\",\"as\":\"speaker\",\"name\":\"Eva "
     "Quintero\",\"relation\":\"sister\"}"},
    {STORY_NOTICED, 3,
     "{\"do\":\"name-relative\",\"as\":\"third-person\",\"name\":\"Eva Quintero\","
     "\"address\":\"9 Aspen Cir, Sparks, NV 89431\"}"},
    {STORY_NOTICED, 3, SEND},
    {STORY_NOTICED, 0,
     "{\"do\":\"email-document\",\"document\":\"bill\",\"to\":\"rosa@example.com\"}"},
    {STORY_SERVED, FIRST_NOTICE, SEND},
    {STORY_SERVED, FINAL_NOTICE, SEND},
    {STORY_ELDERLY, FIRST_NOTICE,
     "{\"do\":\"change-contact\",\"flags\":[\"elderly\",\"smart-meter\"]}"},
    {STORY_ELDERLY, FIRST_NOTICE, SEND},
    {STORY_ELDERLY, FINAL_NOTICE, SEND},
    {STORY_MEDICAL, FIRST_NOTICE, SEND},
    {STORY_MEDICAL, FINAL_NOTICE, SEND},
    {STORY_MEDICAL, CUT_FROM,
     "{\"do\":\"record-medical-certificate\",\"certified_by\":\"A made-up clinic\"}"},
    {STORY_WINTER, FIRST_NOTICE, SEND},
    {STORY_WINTER, FINAL_NOTICE,
     "{\"do\":\"enroll-winter\",\"monthly_income\":\"1400.00\",\"agency\":\"A made-up agency\"}"},
    {STORY_LAPSED, LONG_AGO, SEND},
    {STORY_LAPSED, LAPSING_FINAL, SEND},
    {STORY_WEATHER, FIRST_NOTICE, LIVES_AT("40 Depot St, Fallon, NV " FORECAST_ZIP)},
    {STORY_WEATHER, FIRST_NOTICE, SEND},
    {STORY_WEATHER, FINAL_NOTICE, SEND},
    {STORY_ORDERED, FIRST_NOTICE, SEND},
    {STORY_ORDERED, FINAL_NOTICE, SEND},
    {STORY_ORDERED, 0, "{\"do\":\"order-cut\",\"assignee\":\"Crew 4\"}"},
    {STORY_RESTORING, FIRST_NOTICE, LIVES_AT("72 Mill St, Reno, NV 89501")},
    {STORY_RESTORING, FIRST_NOTICE, SEND},
    {STORY_RESTORING, FINAL_NOTICE, SEND},
    {STORY_RESTORING, CUT_FROM, "{\"do\":\"disconnect\"}"},
    {STORY_RESTORING, 0, "{\"do\":\"pay\",\"amount\":\"450.00\"}"},
    {STORY_CUT_OFF, FIRST_NOTICE, LIVES_AT("1856 Quail Run, Walla Walla, WA 99362")},
    {STORY_CUT_OFF, FIRST_NOTICE, SEND},
    {STORY_CUT_OFF, FINAL_NOTICE, SEND},
    {STORY_CUT_OFF, CUT_FROM, "{\"do\":\"disconnect\"}"},
    {STORY_CUT_OFF, 0,
     "{\"do\":\"ask-deposit\",\"parts\":2,\"amount\":\"90.00\",\"reason\":\"Cut for nonpayment\"}"},
};

static bool take_steps(Town *town, Resident *resident) {
    Cli *cli = town->cli;
    for (int i = resident->next_step; i < COUNT_OF(STEPS); i++) {
        Command command;
        Reply reply;
        if (STEPS[i].story != resident->story)
            continue;
        if (days_between(town->day, town->today) > STEPS[i].days_ago)
            return true;
        if (!command_read(&town->arena, STEPS[i].line, strlen(STEPS[i].line), &command,
                          &cli->error))
            return false;
        command.account = resident->number;
        command.by = "supervisor";
        if (!store_apply(cli->store, &town->arena, &cli->session, &command, &reply, &cli->error))
            return false;
        if (reply.status != STATUS_DONE)
            return true;
        resident->next_step = i + 1;
    }
    return true;
}

/* Too hot or too cold for a cut, as suits the season, in one ZIP code. */
static bool forecast_today(Town *town) {
    enum { MAY = 5, SEPTEMBER = 9 };
    int month = date_civil(town->today).month;
    bool summer = month >= MAY && month <= SEPTEMBER;
    Weather weather = {.rulebook = "sierra-pacific",
                       .day = town->today,
                       .area = FORECAST_ZIP,
                       .high = {summer ? 106000 : 31000},
                       .low = {summer ? 70000 : 12000}};
    return town_run(town, &(Command){&SET_WEATHER, .fields = &weather}, STATUS_DONE);
}

bool town_collect(Town *town) {
    if (date_equal(town->day, town->today) && !forecast_today(town))
        return false;
    for (int i = 0; i < town->count; i++)
        if (is_in_collection(&town->residents[i]) && !take_steps(town, &town->residents[i]))
            return false;
    return true;
}

bool town_move_away(Town *town, const Resident *resident) {
    return town_tell(town, resident, &READ_METER,
                     &(ReadMeterFields){resident->reading, .final = true}, STATUS_DONE) &&
           town_tell(town, resident, &BILL, &(BillFields){0}, STATUS_DONE) &&
           town_tell(town, resident, &WRITE_OFF, &(WriteOff){"Left no address"},
                     STATUS_NEEDS_APPROVAL);
}
