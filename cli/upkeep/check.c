#include <inttypes.h>

#include "cli/upkeep/upkeep.h"

static void print_fault(const char *text) {
    fprintf(stderr, "%s\n", text);
}

bool cli_check(Cli *cli) {
    Audit audit = {.on_fault = print_fault};
    if (!store_check(cli->store, &audit, &cli->error))
        return false;
    if (audit.faults)
        return FAIL(&cli->error, ERROR_STORE, "%s is not sound: %" PRId64 " fault%s",
                    store_name(cli->store), audit.faults, text_plural(audit.faults));
    printf("Sound: %" PRId64 " entries, %" PRId64 " account%s, %s receivable\n", audit.entries,
           audit.accounts, text_plural(audit.accounts), USD(audit.receivable));
    return true;
}

const Subcommand CHECK_SUBCOMMAND = {
    "check", "", "Verify the whole store; the exit status is 0 only if it is sound",
    .needs = NEEDS_STORE, .run = cli_check};
