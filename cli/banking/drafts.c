/* The file of bank drafts. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/cli.h"

static void print_due(const DraftRun *run) {
    puts("account,name,what,effective,amount");
    EACH (draft, run->drafts) {
        csv_put_text(stdout, draft->account, ',');
        csv_put_text(stdout, draft->name, ',');
        printf("%s,%s,", draft_words(&draft->entry), date_iso(run->effective).text);
        csv_put_money(stdout, draft->entry.amount, '\n');
    }
}

static bool write_file(Cli *cli, Date on, DraftRun *run) {
    static const Field NUMBER = {.kind = FIELD_COUNT};
    const char *path = cli->arguments[0];
    int number = 0;
    if (!cli->options[OPTION_AGAIN])
        return store_send_drafts(cli->store, cli->arena, &cli->session, on, path, run, &cli->error);
    if (!field_parse(cli->arena, &NUMBER, &number, cli->options[OPTION_AGAIN], &cli->error))
        return FAIL_AT(&cli->error, "--again");
    return store_write_drafts_again(cli->store, cli->arena, &cli->session, number, path, run,
                                    &cli->error);
}

static bool run_drafts(Cli *cli) {
    bool looks = cli->options[OPTION_DRY_RUN];
    Date on = NO_DATE;
    DraftRun run;
    if (!cli_date(cli, OPTION_ON, &on))
        return false;
    if (!looks && !cli->argument_count)
        return FAIL(&cli->error, ERROR_INPUT, "say which file to write, or --dry-run");
    if (cli->options[OPTION_AGAIN] && (looks || date_is_set(on)))
        return FAIL(&cli->error, ERROR_INPUT, "--again goes with neither --on nor --dry-run");
    if (looks ? !store_drafts_due(cli->store, cli->arena, on, &run, &cli->error)
              : !write_file(cli, on, &run))
        return false;
    EACH (sentence, run.passed_over)
        fprintf(stderr, "%s\n", *sentence);
    if (run.kept_as)
        fprintf(stderr, "the earlier %s is now %s\n", cli->arguments[0], run.kept_as);
    if (looks)
        print_due(&run);
    else if (run.file)
        printf("%s: file %d, %" PRId64 " entr%s for %s, effective %s\n", cli->arguments[0],
               run.file->number, run.file->count, run.file->count == 1 ? "y" : "ies",
               USD(run.file->total), date_iso(run.effective).text);
    else
        printf("nothing is to be drafted by %s, so no file is written\n",
               date_iso(run.effective).text);
    return !run.passed_over.count;
}

const Subcommand DRAFTS_SUBCOMMAND = {
    "drafts",
    "FILE [--on DATE | --again NUMBER] | --dry-run",
    "Write a NACHA file of the bank drafts due by the next banking day\n"
    "Nothing is drafted twice, and with nothing due there is no file. Each draft posts as a\n"
    "payment on its effective date, so send every file. --dry-run lists what is due, as CSV.\n"
    "--again writes an earlier file once more. --on is for training stores.",
    0,
    1,
    TAKES(ON) | TAKES(AGAIN) | TAKES(DRY_RUN),
    .needs = NEEDS_SIGN_IN,
    .run = run_drafts};
