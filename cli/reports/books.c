/* The accountant's reports, for `report` and `export`. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "cli/reports/reports.h"

static bool all_tie(Cli *cli, const BookSheet *ties) {
    for (int i = 0; i < ties->rows.count; i++)
        if (((const TieRow *)book_sheet_row(ties, i))->difference.cents)
            return FAIL(&cli->error, ERROR_STORE, "the books do not tie; `check` says more");
    return true;
}

static bool may_read(Cli *cli, Date *from, Date *to) {
    return cli_has_role(cli, OVERSEEING_ROLES, "read the books") &&
           cli_date(cli, OPTION_FROM, from) && cli_date(cli, OPTION_TO, to);
}

bool cli_book_report(Cli *cli, BookReport report) {
    const BookReportAbout *about = book_report_about(report);
    Date from = NO_DATE;
    Date to = NO_DATE;
    BookSheet sheet;
    if (!may_read(cli, &from, &to))
        return false;
    if (cli->options[OPTION_ACCOUNT])
        return FAIL(&cli->error, ERROR_INPUT, "%s takes no --account", about->name);
    if ((about->covers != OF_DAYS && date_is_set(from)) ||
        (about->covers == OF_NOW && date_is_set(to)))
        return FAIL(&cli->error, ERROR_INPUT, "%s takes no %s", about->name,
                    about->covers == OF_NOW ? "--from or --to: it is of today"
                                            : "--from: it is of the one day that --to gives");
    if (!store_book_report(cli->store, cli->arena, report, from, to, &sheet, &cli->error))
        return false;
    book_sheet_write(stdout, &sheet);
    return report != BOOK_TIES || all_tie(cli, &sheet);
}

/* The file is whole or as it was. */
static bool save(Cli *cli, const char *path, const BookSheet *sheet) {
    Destination destination = {PRINT_TEXT, path};
    FILE *spool = spool_open(cli->arena, &destination, &cli->error);
    if (!spool)
        return false;
    book_sheet_write(spool, sheet);
    bool saved = spool_deliver(cli->arena, spool, &destination, &cli->error);
    fclose(spool);
    return saved;
}

bool cli_all_book_reports(Cli *cli) {
    const char *folder = cli->options[OPTION_FOLDER];
    Date from = NO_DATE;
    Date to = NO_DATE;
    BookSheet sheets[BOOK_END];
    if (!may_read(cli, &from, &to))
        return false;
    if (!folder || cli->options[OPTION_ACCOUNT])
        return FAIL(&cli->error, ERROR_INPUT, "books takes --folder FOLDER, and no --account");
    char *inside = arena_format(cli->arena, "%s/", folder);
    make_folders(inside);
    if (access(inside, W_OK) != 0)
        return FAIL(&cli->error, ERROR_INPUT, "--folder: %s: %s", folder, strerror(errno));
    if (!store_book_reports(cli->store, cli->arena, (Flags){UINT32_MAX}, from, to, sheets,
                            &cli->error))
        return false;
    for (BookReport report = 1; report < BOOK_END; report++) {
        const char *path =
            arena_format(cli->arena, "%s/%s.csv", folder, book_report_about(report)->name);
        if (!save(cli, path, &sheets[report]))
            return false;
        puts(path);
    }
    return all_tie(cli, &sheets[BOOK_TIES]);
}
