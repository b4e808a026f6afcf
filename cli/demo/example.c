/* What the demo prints where there is no terminal. */
#include "cli/demo/town.h"

static void print_bill(Arena *arena, const Bill *bill) {
    printf("\nBill %d, %s to %s, due %s\n", bill->number, DAY(bill_from(bill)), DAY(bill_to(bill)),
           DAY(bill->due_on));
    EACH (service, bill->services) {
        ShownLines lines = {0};
        lines_show(arena, service->lines, service->unit, &lines);
        EACH (line, lines)
            printf("  %-32s %26s %10s\n", line->text, text_or(line->working, ""),
                   money_figure(line->amount).text);
    }
    printf("  %-59s %10s\n", "Charges for service", money_figure(bill->charges).text);
}

static bool print_quote(Cli *cli, const char *title, Command command) {
    Reply reply;
    command.preview = true;
    if (!store_apply(cli->store, cli->arena, &cli->session, &command, &reply, &cli->error))
        return false;
    printf("\n%s, with nothing paid yet: %s\n", title, choice_name(STATUS_NAMES, reply.status));
    EACH (check, reply.checks)
        printf("  %-4s %s (%s)\n", check->status == STATUS_DONE ? "ok" : "no", check->text,
               text_or(check->clause, "no clause"));
    return true;
}

static bool print_payment(Cli *cli, Store *centre, const char *number) {
    PayFields fields = {.amount = {5000}, .method = METHOD_CHECK, .channel = CHANNEL_COUNTER};
    Reply reply;
    Progress progress = {0};
    Outcome before;
    Outcome after;
    if (!cli_do(cli, cli->arena, &(Command){&PAY, .account = number, .fields = &fields}, &reply) ||
        !store_view(centre, cli->arena, number, &before, &cli->error))
        return false;
    Transport *transport = https_for_desk(cli->store, &cli->error);
    bool level = transport && sync_until_level(cli->store, transport, &progress, &cli->error);
    https_destroy(transport);
    if (!level || !store_view(centre, cli->arena, number, &after, &cli->error))
        return false;
    printf("\nA payment of %s is taken at the desk, with receipt %s, and synced over HTTPS.\n"
           "The balance at the center was %s, and is now %s.\n",
           USD(fields.amount), ((const PayFigures *)reply.figures)->receipt,
           USD(before.account->balance), USD(after.account->balance));
    return true;
}

bool town_show_example(Cli *cli, Store *centre) {
    const char *number = arena_format(cli->arena, "%d", FIRST_ACCOUNT);
    Outcome view;
    if (!store_view(cli->store, cli->arena, number, &view, &cli->error))
        return false;
    const Account *account = view.account;
    printf("There is no terminal, so here is a worked example. Customers and rates are made up.\n\n"
           "Account %s: %s, %s\nBalance %s, of which %s is past due.\n",
           number, account->contact.name, account->contact.address, USD(account->balance),
           USD(view.standing->past_due));
    print_bill(cli->arena, LIST_LAST(account->bills)->bill);
    return print_quote(cli, "Equal Payment Plan",
                       (Command){&ENROLL_EPP, .account = number,
                                 .fields = &(EnrollEppFields){.method = METHOD_CASH}}) &&
           print_quote(cli, "Deferred payment",
                       (Command){&DEFER, .account = number,
                                 .fields = &(DeferFields){.method = METHOD_CASH}}) &&
           print_payment(cli, centre, number);
}
