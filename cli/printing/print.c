#include "cli/printing/printing.h"

static bool takes_only(Cli *cli, int most_arguments, uint64_t options) {
    static const Option SOMETIMES[] = {OPTION_ON, OPTION_FROM, OPTION_TO, OPTION_NARROW,
                                       OPTION_CYCLE};
    for (int i = 0; i < COUNT_OF(SOMETIMES); i++)
        if (cli->options[SOMETIMES[i]] && !(options >> SOMETIMES[i] & 1))
            return FAIL(&cli->error, ERROR_INPUT, "print %s takes no --%s", cli->arguments[0],
                        option_name(SOMETIMES[i]));
    return cli->argument_count <= most_arguments ||
           FAIL(&cli->error, ERROR_INPUT, "too many arguments, from \"%.40s\"",
                cli->arguments[most_arguments]);
}

static bool print_document(Cli *cli, Printing *printing) {
    DocumentKey key = {document_kind(cli->arguments[0]), cli->arguments[1], cli->arguments[2]};
    Document document;
    if (!key.kind)
        return FAIL(&cli->error, ERROR_INPUT,
                    "there is no document \"%.40s\": `print --help` lists them", cli->arguments[0]);
    bool is_sheet = key.kind == DOCUMENT_FIELD_SHEET;
    if (is_sheet)
        key = (DocumentKey){DOCUMENT_FIELD_SHEET, .number = key.account};
    else if (!key.account)
        return FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk print %s %s", cli->arguments[0],
                    key.kind == DOCUMENT_RECEIPT || key.kind == DOCUMENT_DEPOSIT
                        ? "NUMBER"
                        : "ACCOUNT [NUMBER]");
    if (key.kind == DOCUMENT_RECEIPT && !key.number)
        key = (DocumentKey){DOCUMENT_RECEIPT, .number = key.account};
    if (!takes_only(cli, key.kind == DOCUMENT_SUMMARY || is_sheet ? 2 : 3,
                    key.kind == DOCUMENT_SUMMARY || is_sheet ? TAKES(ON)
                    : key.kind == DOCUMENT_RECEIPT           ? TAKES(NARROW)
                                                             : 0) ||
        !cli_date(cli, OPTION_ON, &key.on) ||
        !store_document(cli->store, cli->arena, key, &document, &cli->error))
        return false;
    document.language = printing->language ? printing->language : document.language;
    return document_print(&printing->templates, &document, printing->destination, &cli->error);
}

static bool print_bills(Cli *cli, Printing *printing) {
    BillChoice choice = {.language = printing->language,
                         .cycle = cli->options[OPTION_CYCLE],
                         .mailing = text_equal(cli->arguments[0], "mailing")};
    Date on = store_today(cli->store);
    int64_t count = 0;
    if (!takes_only(cli, 1,
                    TAKES(CYCLE) |
                        (cli->options[OPTION_ON] ? TAKES(ON) : TAKES(FROM) | TAKES(TO))) ||
        !cli_date(cli, OPTION_ON, &on) || !cli_date(cli, OPTION_FROM, &choice.from) ||
        !cli_date(cli, OPTION_TO, &choice.to))
        return false;
    choice.to = date_or(choice.to, on);
    choice.from = date_or(choice.from, choice.to);
    PrintJob *job = print_job_create(&printing->templates, printing->destination, &cli->error);
    bool sent = job && printing_send_bills(cli, job, choice, &count);
    print_job_destroy(job);
    if (!sent || count)
        return sent;
    if (choice.mailing || choice.cycle)
        return FAIL(&cli->error, ERROR_INPUT, "no such bill was issued from %s to %s",
                    date_iso(choice.from).text, date_iso(choice.to).text);
    if (date_equal(choice.from, choice.to))
        return FAIL(&cli->error, ERROR_INPUT, "no bill was issued on that day");
    return FAIL(&cli->error, ERROR_INPUT, "no bill was issued from %s to %s",
                date_iso(choice.from).text, date_iso(choice.to).text);
}

static bool list_documents(Cli *cli) {
    Outcome view;
    if (cli->argument_count != 2)
        return FAIL(&cli->error, ERROR_INPUT, "usage: meterdesk print list ACCOUNT");
    if (!store_view(cli->store, cli->arena, cli->arguments[1], &view, &cli->error))
        return false;
    if (!view.standing)
        return FAIL(&cli->error, ERROR_INPUT, "there is no account %.40s", cli->arguments[1]);
    DocumentList listing = account_documents(cli->arena, view.account, view.standing->today);
    EACH (listed, listing)
        printf("%s  %-14s %-10s %s\n", date_iso(listed->on).text,
               choice_name(DOCUMENT_NAMES, listed->kind), listed->number, listed->title);
    return true;
}

static bool export_templates(Cli *cli, Templates *templates) {
    int written = 0;
    templates->folder = text_or(cli->arguments[1], templates->folder);
    if (!takes_only(cli, 2, 0) || !templates_export(templates, &written, &cli->error))
        return false;
    printf("%d template%s written to %s\n", written, text_plural(written), templates->folder);
    return true;
}

static bool print_from_store(Cli *cli, Printing *printing) {
    const char *what = cli->arguments[0];
    cli->store = store_open(cli->path, &cli->error);
    if (!cli->store || !cli_sign_in(cli))
        return false;
    if (text_equal(what, "check")) {
        if (!takes_only(cli, 1, 0) ||
            !templates_check(&printing->templates, store_catalog(cli->store), &cli->error))
            return false;
        puts("The templates are sound.");
        return true;
    }
    return text_equal(what, "list") ? list_documents(cli)
           : text_equal(what, "bills") || text_equal(what, "mailing")
               ? print_bills(cli, printing)
               : print_document(cli, printing);
}

/* The templates can be had with no store. */
static bool run_print(Cli *cli) {
    Printing printing;
    bool done = printing_init(cli, &printing) && (text_equal(cli->arguments[0], "templates")
                                                      ? export_templates(cli, &printing.templates)
                                                      : print_from_store(cli, &printing));
    templates_finish(&printing.templates);
    return done;
}

const Subcommand PRINT_SUBCOMMAND = {
    "print",
    "KIND ACCOUNT [NUMBER] [--pdf FILE | --text FILE | --printer]",
    "Print a bill, receipt, agreement, statement or notice\n"
    "KIND is bill, receipt, epp, agreement, corrected-bill, decision, waiver, summary,\n"
    "statement, notice, payments (NUMBER is the year), usage, credit-letter or autopay. With no\n"
    "NUMBER it is the latest. It goes as text to standard output, unless told otherwise;\n"
    "--printer runs $METERDESK_PRINTER, or lp.\n\n"
    "  print receipt NUMBER [--narrow]    by its own number; 40 columns wide\n"
    "  print summary ACCOUNT [--on DATE]  as things stood on that day\n"
    "  print bills [--on DATE]            a day's bills; or --from DATE --to DATE\n"
    "  print mailing [--cycle NAME]       the same by ZIP code, without e-bills\n"
    "  print deposit NUMBER               the slip for the bank\n"
    "  print field-sheet [CREW]           open orders; with --on DATE, those due by then\n"
    "  print list ACCOUNT                 what there is to print, with the numbers\n"
    "  print templates [DIR]              write the templates out, to be edited\n"
    "  print check                        look for faults in the templates\n\n"
    "--language english|spanish overrides the customer's choice. --templates DIR overrides\n"
    "$METERDESK_TEMPLATES, and meterdesk/templates under $XDG_CONFIG_HOME.",
    .least_arguments = 1,
    .most_arguments = 3,
    .options =
        TAKES_DESTINATION | TAKES(NARROW) | TAKES(CYCLE) | TAKES(ON) | TAKES(FROM) | TAKES(TO),
    .run = run_print};
