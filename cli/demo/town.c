/* Two years of the town's reads, bills and payments. */
#include "cli/demo/town.h"

#include <string.h>

enum {
    DAYS_SINCE_LAST_BILL = 9,
    PAID_AFTER_DAYS = 8,
    PAID_LATE_AFTER_DAYS = 25,
    DAYS_TO_PAYDAY = 5
};
enum { HOURS_AT_PEAK = 200 /* a month's usage over its demand */ };

typedef bool (*Errand)(Town *town, Resident *resident);

bool town_run(Town *town, const Command *command, Status expected) {
    Cli *cli = town->cli;
    Reply reply;
    if (!store_apply(cli->store, &town->arena, &cli->session, command, &reply, &cli->error))
        return false;
    return reply.status == expected ||
           FAIL(&cli->error, ERROR_INPUT, "%s for %s: %s", command->type->name,
                text_or(command->account, "the office"),
                reply.status == STATUS_DONE ? "done" : reply_reason(&reply)->text);
}

bool town_tell(Town *town, const Resident *resident, const CommandType *type, const void *fields,
               Status expected) {
    Command command = {.type = type,
                       .by = type == &DISCONNECT ? "supervisor" : "rep",
                       .account = resident->number,
                       .fields = fields};
    return town_run(town, &command, expected);
}

const Standing *town_standing(Town *town, const Resident *resident) {
    Outcome view;
    return store_view(town->cli->store, &town->arena, resident->number, &view, &town->cli->error)
               ? view.standing
               : NULL;
}

static bool everyone(Town *town, Date day, Errand errand) {
    if (!town_reach(town, day))
        return false;
    for (int i = 0; i < town->count; i++) {
        arena_reset(&town->arena);
        if (!is_prepaid_now(town, &town->residents[i]) && !errand(town, &town->residents[i]))
            return false;
    }
    return true;
}

static bool move_in(Town *town, Resident *resident) {
    return town_tell(town, resident, &OPEN_ACCOUNT, &resident->opening, STATUS_DONE) &&
           (resident->story != STORY_SOLAR ||
            town_tell(town, resident, &SET_NET_METERING,
                      &(NetMeteringFields){.credit_percent = {75 * RATIO_ONE.nano}},
                      STATUS_DONE)) &&
           (resident->story != STORY_TWO_METERS ||
            town_tell(town, resident, &ADD_METER,
                      &(MeterSet){.serial = "G7000451", .rate = "SG-RS", .dials = 5}, STATUS_DONE));
}

static void turn_dials(Town *town, Resident *resident, Quantity *reading, int monthly_usage,
                       bool heats) {
    static const int HEATING[] = {190, 165, 130, 90, 58, 42, 38, 38, 46, 78, 140, 185};
    static const int COOLING[] = {98, 88, 80, 74, 84, 116, 150, 144, 106, 80, 84, 96};
    unsigned month =
        (unsigned)(date_civil(date_add_days(town->day, -15)).month - 1) % MONTHS_A_YEAR;
    const int *season = heats ? HEATING : COOLING;
    int64_t percent = season[month] * (90 + (int64_t)random_below(&resident->random, 21)) / 100;
    reading->milli =
        (reading->milli + monthly_usage * percent / 100 * 1000) % dials_full_turn(5).milli;
}

/* Takes the received register on by a month of sun, and gives its reading. */
static const char *send_to_grid(Town *town, Resident *resident) {
    static const int SUN[] = {35, 55, 95, 130, 145, 135, 110, 105, 100, 80, 45, 30};
    unsigned month =
        (unsigned)(date_civil(date_add_days(town->day, -15)).month - 1) % MONTHS_A_YEAR;
    resident->received.milli += (int64_t)resident->monthly_usage * SUN[month] / 100 * 1000;
    return arena_string(&town->arena,
                        decimal_label(resident->received.milli, QUANTITY_PLACES, 0).text);
}

static bool read_meters(Town *town, Resident *resident) {
    int months_left = TOWN_MONTHS - town->month;
    Quantity before = resident->reading;
    if (resident->story == STORY_ESTIMATED && months_left < 2 &&
        !text_equal(resident->opening.rulebook, "lincoln-county"))
        return town_tell(town, resident, &BILL, &(BillFields){.estimate = ESTIMATE_ANIMAL},
                         STATUS_DONE);
    if (resident->story != STORY_STOPPED_METER || months_left >= 4)
        turn_dials(town, resident, &resident->reading, resident->monthly_usage, resident->heats);
    if (resident->story == STORY_TWO_METERS) {
        turn_dials(town, resident, &resident->gas_reading, 55, true);
        Ratio factor = {1020000000 + 4000000 * (int64_t)(town->month % 5)};
        if (!town_tell(
                town, resident, &READ_METER,
                &(ReadMeterFields){resident->gas_reading, .meter = "G7000451", .factor = factor},
                STATUS_DONE))
            return false;
    }
    ReadMeterFields read = {resident->reading, .meter = resident->opening.meter};
    if (resident->story == STORY_SOLAR)
        read.received = send_to_grid(town, resident);
    if (resident->story == STORY_RATCHET)
        read.demand.milli = dials_moved(5, before, resident->reading).milli / HOURS_AT_PEAK;
    return town_tell(town, resident, &READ_METER, &read, STATUS_DONE);
}

static bool pay_up(Town *town, Resident *resident) {
    static const PayFields WAYS[] = {
        {.method = METHOD_ACH, .channel = CHANNEL_INTERNET},
        {.method = METHOD_CHECK, .channel = CHANNEL_MAIL},
        {.method = METHOD_CARD, .channel = CHANNEL_PHONE},
        {.method = METHOD_MONEY_ORDER, .channel = CHANNEL_PAY_STATION}};
    const Standing *standing = town_standing(town, resident);
    if (!standing)
        return false;
    PayFields payment = WAYS[resident->monthly_usage % COUNT_OF(WAYS)];
    payment.amount = money_add(standing->past_due, standing_next_due(standing).amount);
    return !payment.amount.cents || town_tell(town, resident, &PAY, &payment, STATUS_DONE);
}

static bool has_stopped_paying(const Town *town, const Resident *resident) {
    bool behind = resident->story == STORY_ARREARS || resident->story == STORY_DEFERRED ||
                  is_in_collection(resident);
    return (behind && town->month >= TOWN_MONTHS - 2) ||
           (resident->story == STORY_WAIVER && town->month >= TOWN_MONTHS - 1);
}

static bool pay_on_time(Town *town, Resident *resident) {
    bool puts_off =
        (resident->story == STORY_TARDY && random_below(&resident->random, 3) == 0) ||
        (town->month == TOWN_MONTHS && resident->number[strlen(resident->number) - 1] % 2);
    if (has_stopped_paying(town, resident) || puts_off)
        return true;
    return pay_up(town, resident) &&
           (resident->story != STORY_EPP || town->month != TOWN_MONTHS - 7 ||
            town_tell(town, resident, &ENROLL_EPP, &(EnrollEppFields){.method = METHOD_ACH},
                      STATUS_DONE));
}

static bool pay_late(Town *town, Resident *resident) {
    return resident->story != STORY_TARDY || pay_up(town, resident);
}

static bool call_today(Town *town, Resident *resident) {
    const Standing *standing;
    switch (resident->story) {
    case STORY_DEFERRED:
        standing = town_standing(town, resident);
        return standing &&
               town_tell(town, resident, &DEFER,
                         &(DeferFields){.pay = {standing->past_due.cents / 4},
                                        .next_on = date_add_days(town->today, DAYS_TO_PAYDAY),
                                        .every = EVERY_TWO_WEEKS},
                         STATUS_DONE);
    case STORY_ARREARS:
        return !text_equal(resident->opening.rulebook, "lincoln-county") ||
               town_tell(town, resident, &EXTEND,
                         &(Extension){.until = date_add_days(town->today, DAYS_TO_PAYDAY)},
                         STATUS_DONE);
    case STORY_MOVING:
    case STORY_MOVED:
    case STORY_TENANT:
        return town_move_about(town, resident);
    case STORY_GONE:
        return town_move_away(town, resident);
    case STORY_DISPUTE:
        return town_tell(town, resident, &OPEN_DISPUTE,
                         &(DisputeFields){TOWN_MONTHS, {4000}, "Away for three weeks of it"},
                         STATUS_DONE);
    case STORY_WAIVER:
        return town_tell(town, resident, &WAIVE,
                         &(WaiveFields){FEE_LATE_CHARGE, "In hospital when it fell due"},
                         STATUS_NEEDS_APPROVAL);
    case STORY_WRONG_RATE:
        return town_tell(town, resident, &ADD_NOTE,
                         &(Note){"Says this has always been a home, not a shop."}, STATUS_DONE);
    case STORY_STOPPED_METER:
        return town_tell(town, resident, &ADD_NOTE,
                         &(Note){"The meter shop finds that the dials are stuck."}, STATUS_DONE);
    default:
        return true;
    }
}

/* Each rate rises by 4% in the middle of a period, a year in. */
static bool set_rates(Town *town, Date rise) {
    Cli *cli = town->cli;
    for (const char *line = (const char *)asset_find("sample-rates.jsonl")->data; *line;
         line = strchr(line, '\n') + 1) {
        Command command;
        Reply reply;
        if (!command_read(&town->arena, line, strcspn(line, "\n"), &command, &cli->error) ||
            !cli_do(cli, &town->arena, &command, &reply))
            return false;
        Rate *rate = arena_copy(&town->arena, command.fields, sizeof *rate);
        LIST_OWN(&town->arena, rate->tiers);
        command.fields = rate;
        rate->from = rise;
        EACH (tier, rate->tiers)
            tier->price.nano = tier->price.nano * 104 / 1000000 * 10000;
        if (!cli_do(cli, &town->arena, &command, &reply))
            return false;
    }
    return true;
}

static bool live_a_month(Town *town, Date billed_on, Date today) {
    Cli *cli = town->cli;
    BillRun run = {0};
    Date late = date_add_days(billed_on, PAID_LATE_AFTER_DAYS);
    return everyone(town, billed_on, read_meters) &&
           store_run(cli->store, &cli->session, billed_on, &run, &cli->error) &&
           everyone(town, date_add_days(billed_on, PAID_AFTER_DAYS), pay_on_time) &&
           (date_before(today, late) || everyone(town, late, pay_late));
}

bool town_build(Cli *cli, int count, Date today) {
    Town town = {cli, .residents = ARENA_ARRAY(cli->arena, Resident, count), .count = count};
    Date last_bill = date_add_days(today, -DAYS_SINCE_LAST_BILL);
    Date start = date_add_months(last_bill, -TOWN_MONTHS);
    town.today = today;
    town.prepaid_from = date_add_days(date_add_months(last_bill, -1), PAID_AFTER_DAYS + 1);
    for (int i = 0; i < count; i++)
        town.residents[i] = resident_invent(cli->arena, i);
    if (!store_begin_bulk(cli->store, &cli->error))
        return false;
    bool built = set_rates(&town, date_add_days(start, 380)) && everyone(&town, start, move_in);
    while (built && town.month++ < TOWN_MONTHS)
        built = live_a_month(&town, date_add_months(last_bill, town.month - TOWN_MONTHS), today);
    built = built && everyone(&town, today, call_today) && town_work_counter(&town);
    arena_finish(&town.arena);
    if (!built)
        store_rollback(cli->store);
    return built && store_commit(cli->store, &cli->error);
}
