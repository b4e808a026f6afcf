/* `import`: its options, and what it has to say. */
#include "cli/usage/usage.h"
#include "imports/imports.h"

static void hide_progress(void) {
    cli_progress("", 2, 1);
}

static void hear(void *context, NewsKind kind, const char *text) {
    const ImportOptions *options = context;
    hide_progress();
    if (kind == NEWS_REMARK)
        fprintf(stderr, "%s: %s\n", options->path, text);
    else
        puts(text);
}

static bool show_progress(void *context, int thousandths) {
    (void)context;
    cli_progress("Percent imported", thousandths / 10, 100);
    return true;
}

static bool use_layout(Cli *cli, ImportOptions *options) {
    const char *name = cli->options[OPTION_LAYOUT];
    const FileLayout *layout =
        name ? layout_named(cli->store, cli->arena, name, &cli->error) : NULL;
    if (!layout)
        return !name;
    layout_fill(layout, &options->file);
    return text_equal(layout->kind, options->kind) ||
           FAIL(&cli->error, ERROR_INPUT, "the layout %s is for %s", layout->name, layout->kind);
}

static bool run_import(Cli *cli) {
    ImportOptions options = {.kind = cli->arguments[0],
                             .path = cli->arguments[1],
                             .account = cli->options[OPTION_ACCOUNT],
                             .meter = cli->options[OPTION_METER],
                             .name = cli->options[OPTION_NAME],
                             .label = cli->options[OPTION_LABEL],
                             .rejects = cli->options[OPTION_REJECTS],
                             .dry_run = cli->options[OPTION_DRY_RUN]};
    if (!file_options(cli, &options.file) || !cli_date(cli, OPTION_FROM, &options.from) ||
        !use_layout(cli, &options))
        return false;
    ImportEnding ending = import_file(cli->store, &cli->session, &options,
                                      (ImportListener){&options, hear, show_progress}, &cli->error);
    hide_progress();
    const char *name = cli->options[OPTION_SAVE_LAYOUT];
    if (name && ending != IMPORT_FAILED && !options.dry_run &&
        !layout_save(cli->store, cli->arena, &cli->session, name, &options, &cli->error))
        return false;
    return ending == IMPORT_WHOLE;
}

const Subcommand IMPORT_SUBCOMMAND = {
    "import",
    "accounts|reads|payments|returns|usage|rates|... FILE [--dry-run]",
    "Load a file; the exit status is 0 only if every row was taken\n"
    "Loading a file again adds nothing.\n"
    "accounts, meters, reads and payments are CSV or .xlsx, as are an earlier system's\n"
    "history, balances and plans: [--map COLUMN=HEADING,COLUMN:VALUE] [--sheet NAME]\n"
    "[--day-first|--month-first] [--decimal point|comma] [--rejects FILE]\n"
    "[--save-layout NAME] keeps those options, and [--layout NAME] uses them again.\n"
    "payments may also be a bank's BAI lockbox file.\n"
    "returns is a bank's NACHA file.\n"
    "usage is Green Button XML, CMEP or a table: [--account NUMBER] [--meter SERIAL]\n"
    "[--name METER-IN-FILE] [--unit UNIT] [--timezone ZONE] [--values usage|dials]\n"
    "rates is an OpenEI URDB record: [--name RATE] [--from DATE] [--label ID]",
    2,
    2,
    TAKES(DRY_RUN) | TAKES(ACCOUNT) | TAKES(METER) | TAKES(UNIT) | TAKES(TIMEZONE) | TAKES(NAME) |
        TAKES(FROM) | TAKES(LABEL) | TAKES(LAYOUT) | TAKES(SAVE_LAYOUT) | TAKES(REJECTS) |
        TABLE_OPTIONS,
    .needs = NEEDS_SIGN_IN,
    .run = run_import};
