#include "cli/cli.h"

enum { TASKS_MAX = 100000 };

static bool run_queue(Cli *cli) {
    QueueRows rows = {0};
    Date today = store_today(cli->store);
    if (!store_queue(cli->store, cli->arena, (Flags){UINT32_MAX}, TASKS_MAX, &rows, &cli->error))
        return false;
    puts("date,overdue,account,kind,ref,task");
    EACH (row, rows) {
        csv_put_text(stdout, date_iso(row->task.due_on).text, ',');
        csv_put_text(stdout, task_is_overdue(&row->task, today) ? "yes" : "no", ',');
        csv_put_text(stdout, row->account, ',');
        csv_put_text(stdout, choice_name(TASK_NAMES, row->task.kind), ',');
        csv_put_text(stdout, row->task.ref, ',');
        csv_put_text(stdout, row->task.text, '\n');
    }
    return true;
}

const Subcommand QUEUE_SUBCOMMAND = {
    "queue", "", "Write the first 100,000 tasks of the work queue as CSV, soonest first",
    .needs = NEEDS_SIGN_IN, .run = run_queue};
