#include "cli/cli.h"

static bool run_print(Cli *cli) {
    return FAIL(&cli->error, ERROR_INPUT, "there are no documents to print");
}

const Subcommand PRINT_SUBCOMMAND = {"print", "", "Print a document", .run = run_print};
