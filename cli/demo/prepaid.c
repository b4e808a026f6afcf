/* The town's prepaid customers, day by day. */
#include "cli/demo/town.h"

enum { TOP_UP_BELOW_CENTS = 1500, EMPTY_DAYS = 14, PREPAID_RESIDENTS_WITHIN = 20 };

bool is_prepaid_now(const Town *town, const Resident *resident) {
    Date from = resident->story == STORY_PREPAID_NEW ? town->today : town->prepaid_from;
    return resident->story >= STORY_PREPAID && !date_before(town->day, from);
}

static bool read_today(Town *town, Resident *resident, int days) {
    int64_t units =
        (int64_t)resident->monthly_usage * days * (70 + random_below(&resident->random, 40)) / 3000;
    resident->reading.milli = (resident->reading.milli + units * 1000) % dials_full_turn(5).milli;
    return town_tell(town, resident, &READ_METER, &(ReadMeterFields){resident->reading},
                     STATUS_DONE);
}

/* Each step toward the cut is taken on the first day that it is allowed. */
static bool collect(Town *town, const Resident *resident, const Standing *standing) {
    Date from;
    NoticeKind notice = collection_next_notice(standing, &from);
    if (notice && !date_before(town->day, from))
        return town_tell(town, resident, &SEND_NOTICE, &(Notice){notice, "email sent, sms sent"},
                         STATUS_DONE);
    if (resident->story != STORY_PREPAID_CUT || notice ||
        !date_equal(prepaid_earliest_cutoff(standing), town->day))
        return true;
    return town_tell(town, resident, &DISCONNECT, &(Note){0}, STATUS_DONE);
}

static bool live_a_day(Town *town, Resident *resident) {
    const Standing *standing = town_standing(town, resident);
    if (!standing)
        return false;
    if (!standing->prepaid.active)
        return read_today(town, resident, 9) &&
               town_tell(town, resident, &ENROLL_PREPAID,
                         &(EnrollPrepaidFields){"someone@example.com", resident->opening.phone},
                         STATUS_DONE);
    bool tops_up = resident->story == STORY_PREPAID || standing->prepaid.paid.cents == 0 ||
                   (resident->story == STORY_PREPAID_EMPTY &&
                    days_between(town->day, town->today) > EMPTY_DAYS);
    if (tops_up && standing->prepaid.credit.cents < TOP_UP_BELOW_CENTS &&
        !town_tell(town, resident, &PAY, &(PayFields){{5000}, METHOD_CHECK, CHANNEL_KIOSK},
                   STATUS_DONE))
        return false;
    if (!read_today(town, resident, !date_is_set(standing->collection.disconnected_on)))
        return false;
    standing = town_standing(town, resident);
    return standing && collect(town, resident, standing);
}

static bool reach(Town *town, Date day) {
    Reply reply;
    return !date_before(store_catalog(town->cli->store)->calendar, day) ||
           cli_do(town->cli, &town->arena, &(Command){&ADVANCE, .on = day, .fields = ""}, &reply);
}

bool town_reach(Town *town, Date day) {
    Date next = date_latest(date_add_days(town->day, 1), town->prepaid_from);
    for (town->day = next; !date_before(day, town->day); town->day = date_add_days(town->day, 1)) {
        if (!reach(town, town->day) || !town_collect(town))
            return false;
        for (int i = 0; i < town->count && i < PREPAID_RESIDENTS_WITHIN; i++)
            if (is_prepaid_now(town, &town->residents[i]) && !live_a_day(town, &town->residents[i]))
                return false;
    }
    town->day = day;
    return reach(town, day);
}
