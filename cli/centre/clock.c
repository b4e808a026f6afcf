/* Saying whether the clock is believed, and an administrator's word on it. */
#include "cli/centre/centre.h"

void cli_warn_of_clock(Cli *cli) {
    const char *warning = clock_warning(cli->arena, store_read_clock(cli->store));
    if (warning)
        fprintf(stderr, "meterdesk: %s\n", warning);
}

static bool show_clock(Cli *cli) {
    ClockReading reading = store_read_clock(cli->store);
    const Zone *zone = store_catalog(cli->store)->zone;
    printf("Today is %s. The clock says %s, in %s, and %s.\n",
           date_iso(store_today(cli->store)).text, date_iso(reading.clock).text,
           zone ? zone->name : "this machine's zone",
           store_is_training(cli->store) ? "a training store does not go by it"
           : reading.doubt               ? "is not believed"
                                         : "is believed");
    return !reading.doubt;
}

static bool run_clock(Cli *cli) {
    if (cli->argument_count == 0)
        return show_clock(cli);
    const CommandType *type = text_equal(cli->arguments[0], "confirm")     ? &CONFIRM_DATE
                              : text_equal(cli->arguments[0], "take-back") ? &TAKE_BACK_DATE
                                                                           : NULL;
    DayBegan fields;
    Reply reply;
    if (!type || cli->argument_count != 2)
        return FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk clock %s", CLOCK_SUBCOMMAND.usage);
    if (!date_parse(cli->arguments[1], &fields.day, &cli->error) || !cli_sign_in(cli) ||
        !cli_do(cli, cli->arena, &(Command){type, .fields = &fields}, &reply))
        return false;
    printf(reply.pending ? "The center will be asked to go by %s.\n" : "The calendar is at %s.\n",
           date_iso(fields.day).text);
    return true;
}

const Subcommand CLOCK_SUBCOMMAND = {
    "clock",
    "[confirm DATE | take-back DATE]",
    "Say whether the clock is believed, or settle that\n"
    "The exit status is 0 only if it is believed. `confirm` moves the calendar on to the clock's\n"
    "date. `take-back` sets the calendar back to it, and undoes the daily work of the days since.",
    0,
    2,
    .needs = NEEDS_STORE,
    .run = run_clock};
