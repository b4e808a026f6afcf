/* An administrator's word on a live store's clock. Each command spells out the date, so that nobody
 * agrees to one that they have not read. */
#include "core/decision/decision.h"

static const Schema DATE_FIELDS = SCHEMA_OF(DayBegan, FIELD(DayBegan, day, .traits = REQUIRED));

static bool is_clocks_date(Decision *decision, Date day) {
    Directory *directory = decision->situation->directory;
    Date clock = directory->clock_date(directory);
    if (decision->catalog->training)
        reject(decision, "malformed", "A training store has a calendar of its own, and no clock.");
    else if (!date_equal(day, clock))
        refuse(decision, "date", NO_RULE,
               "The clock says %s, and not %s. Put the clock right first.", date_iso(clock).text,
               date_iso(day).text);
    return decision->reply.status == STATUS_DONE;
}

static void decide_confirm_date(Decision *decision) {
    const DayBegan *fields = decision->fields;
    Date calendar = decision->catalog->calendar;
    if (!is_clocks_date(decision, fields->day))
        return;
    if (date_before(fields->day, calendar))
        refuse(decision, "date", NO_RULE,
               "The calendar has already reached %s. If that day has not come, take it back.",
               date_iso(calendar).text);
    if (!date_before(calendar, fields->day))
        return;
    pass(decision, NO_RULE, "The calendar moves on from %s, and the daily work catches up.",
         date_iso(calendar).text);
    emit(decision, EVENT_DAY_BEGAN, fields);
}

static void decide_take_back_date(Decision *decision) {
    const DayBegan *fields = decision->fields;
    Date calendar = decision->catalog->calendar;
    if (!is_clocks_date(decision, fields->day))
        return;
    if (!date_before(fields->day, calendar))
        refuse(decision, "date", NO_RULE, "The calendar is not ahead of the clock.");
    else
        pass(decision, NO_RULE,
             "The calendar goes back from %s, and the daily work for the days since is undone.",
             date_iso(calendar).text);
    emit(decision, EVENT_DAYS_TAKEN_BACK, fields);
}

const CommandType CONFIRM_DATE = {.name = "confirm-date",
                                  .summary = "Confirm the date of a clock that is not believed",
                                  .scope = SCOPE_STORE,
                                  .roles = {FLAG(ROLE_ADMINISTRATOR)},
                                  .fields = &DATE_FIELDS,
                                  .decide = decide_confirm_date,
                                  .centre_only = true,
                                  .since = 2};

const CommandType TAKE_BACK_DATE = {
    .name = "take-back-date",
    .summary = "Set the calendar back to the clock's date, undoing days that have not come",
    .scope = SCOPE_STORE,
    .roles = {FLAG(ROLE_ADMINISTRATOR)},
    .fields = &DATE_FIELDS,
    .decide = decide_take_back_date,
    .centre_only = true,
    .since = 2};
