/* The accountant's reports, for `report` and `export`. */
#include "cli/reports/reports.h"

bool cli_book_report(Cli *cli, BookReport report) {
    const BookReportAbout *about = book_report_about(report);
    Date from = NO_DATE;
    Date to = NO_DATE;
    BookSheet sheet;
    if (!cli_has_role(cli, OVERSEEING_ROLES, "read the books") ||
        !cli_date(cli, OPTION_FROM, &from) || !cli_date(cli, OPTION_TO, &to))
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
    for (int i = 0; report == BOOK_TIES && i < sheet.rows.count; i++)
        if (((const TieRow *)book_sheet_row(&sheet, i))->difference.cents)
            return FAIL(&cli->error, ERROR_STORE, "the books do not tie; `check` says more");
    return true;
}
