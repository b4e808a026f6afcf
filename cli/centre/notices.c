#include <stdlib.h>

#include "cli/centre/centre.h"

static void print_trouble(const char *letter, const char *why) {
    fprintf(stderr, "notice %s: %s\n", letter, why);
}

bool cli_send_notices(Store *store, Round *round, Error *error) {
    Carriers carriers = {.smtp_url = getenv("METERDESK_SMTP_URL"),
                         .smtp_login = getenv("METERDESK_SMTP_LOGIN"),
                         .from = getenv("METERDESK_MAIL_FROM"),
                         .webhook_url = getenv("METERDESK_WEBHOOK_URL"),
                         .webhook_token = getenv("METERDESK_WEBHOOK_TOKEN"),
                         .authority_path = getenv("METERDESK_CARRIER_CA")};
    round->on_trouble = print_trouble;
    return courier_round(store, &carriers, round, error);
}

static bool run_notices(Cli *cli) {
    Round round = {0};
    if (!cli_send_notices(cli->store, &round, &cli->error))
        return false;
    printf("%d sent, %d failed on every channel, %d waiting\n", round.sent, round.failed,
           round.waiting);
    return true;
}

const Subcommand NOTICES_SUBCOMMAND = {
    "notices", "",
    "Send what waits in the outbox of notices, as `serve` does each minute\n"
    "E-mail needs METERDESK_SMTP_URL and METERDESK_MAIL_FROM, and texts and calls need\n"
    "METERDESK_WEBHOOK_URL. Without them, notices wait.",
    .needs = NEEDS_STORE, .run = run_notices};
