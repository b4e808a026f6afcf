/* Every command that moves money is limited, or is exempt for a reason that the manual gives. */
#include "core/engine/guards.h"
#include "db/accounts/internal.h"
#include "db/bank/internal.h"
#include "tests/cases/cases.h"
#include "tests/sync/utility.h"

enum { COMMANDS_MAX = 256 };

typedef struct {
    bool tried[COMMANDS_MAX]; /* by place in COMMAND_TYPES: it was done, or sent for approval */
    bool moved[COMMANDS_MAX]; /* it moved more than the limit, with no second person */
} Seen;

static const Money LIMIT = {1};

static const Exemption *exemption_of(const char *command) {
    for (const Exemption *row = EXEMPTIONS; row->command; row++)
        if (text_equal(row->command, command))
            return row;
    return NULL;
}

/* As the store would decide it, if every role could do and approve only a cent. */
static Outcome decide_limited(Test *t, Store *store, const Command *command, Outcome *before) {
    Catalog *catalog = arena_copy(t->arena, store_catalog(store), sizeof *catalog);
    Flags roles = {command->type->roles.bits & (FLAG(ROLE_REP) | FLAG(ROLE_CLERK))};
    User user = {text_or(command->by, "trainer"), roles.bits ? roles : command->type->roles};
    const char *number = command->type->scope == SCOPE_DRAWER
                             ? drawer_name(t->arena, "C", user.user)
                             : text_or(command->account, "1001");
    for (int role = 0; role < COUNT_OF(catalog->limits); role++)
        catalog->limits[role] = (Limits){.alone = LIMIT, .approves = LIMIT};
    if (command->type == &RETURN_HELD) /* its own decision asks for the role */
        user.roles = (Flags)SUPERVISOR_ROLE;
    Situation situation = {
        catalog,
        command->type->scope == SCOPE_STORE ? NULL : load_account(store, t->arena, number),
        date_or(command->on, store_today(store)),
        &user,
        "C-0",
        .directory = &store->directory,
        .place = "C"};
    *before = outcome_of(t->arena, &situation, (Events){0});
    return decide(t->arena, &situation, command);
}

/* Read from the ledger, with what the rule book adds, and not from the guards' own account. */
static bool moves_money(const Outcome *before, const Outcome *after) {
    for (int i = before->events.count; i < after->events.count; i++) {
        if (after->events.items[i].kind == EVENT_CARRIED)
            continue; /* it stays the same customer's */
        Postings postings = event_postings(&after->events.items[i]);
        for (int ledger = 0; ledger < COUNT_OF(postings.to); ledger++)
            if (money_abs(postings.to[ledger]).cents > LIMIT.cents)
                return true;
    }
    return false;
}

static int place_of(const CommandType *type) {
    int place = 0;
    while (COMMAND_TYPES[place] != type)
        place++;
    assert_in_range(place, 0, COMMANDS_MAX - 1);
    return place;
}

/* What an approval moves is put down to the command that was asked for. */
static void try_command(Test *t, Store *store, const Command *command, Seen *seen) {
    Outcome before;
    Outcome after = decide_limited(t, store, command, &before);
    seen->tried[place_of(command->type)] |= after.reply.status <= STATUS_NEEDS_APPROVAL;
    if (after.reply.status != STATUS_DONE || !moves_money(&before, &after))
        return;
    const Question *request =
        command->type == &APPROVE
            ? account_request(after.account, ((const AnswerFields *)command->fields)->request)
            : NULL;
    seen->moved[place_of(request ? command_type(request->opened->request->command)
                                 : command->type)] = true;
}

static void try_case(Test *t, Store *store, const Case *one, Seen *seen) {
    EACH (step, one->steps) {
        json_t *parsed = json_read(*step, strlen(*step), &t->error);
        json_object_del(parsed, "expect");
        const char *line = json_write(t->arena, parsed);
        Command command;
        if (command_read(t->arena, line, strlen(line), &command, &t->error))
            try_command(t, store, &command, seen);
        try_step(t, store, &(Session){.user = "trainer"}, *step);
    }
}

/* No case can do these: one needs two desks, and the other a whole rule book. */
static void try_the_rest(Test *t, Seen *seen) {
    Utility u = utility(t, "pacific-power");
    QueueRows rows = {0};
    STEP(u.north, "{'do':'enroll-epp'}");
    STEP(u.south, "{'do':'enroll-epp'}");
    MUST(try_sync(t, u.north) && try_sync(t, u.south) &&
         store_queue(u.centre, t->arena, (Flags){FLAG(TASK_CONFLICT)}, 1, &rows, &t->error));
    assert_int_equal(rows.count, 1);
    WrittenBook book = *view_of(t, u.centre, "1001").standing->book->written;
    book.from = date_of(2026, 1, 1);
    MUST(store_begin(u.centre, &t->error));
    try_command(t, u.centre,
                &(Command){&CLOSE_CONFLICT, .fields = &(AnswerFields){rows.items->task.ref}}, seen);
    try_command(t, u.centre, &(Command){&SET_RULES, .fields = &book}, seen);
    store_rollback(u.centre);
}

/* Nor these, which need a sealed number, a file of drafts or a drawer's account. */
static void try_the_bank(Test *t, Seen *seen) {
    Store *store = new_training_store(t, "bank.db");
    DraftRun run;
    EnrollAutopayFields fields = {{"111111118", "7654321"}, AUTHORISED_WRITTEN, .prenote = true};
    Command enroll = {&ENROLL_AUTOPAY, .account = "1001", .fields = &fields};
    Session session = {"trainer"};
    STEP(store, "{'start':'pacific-power'}");
    STEP(store,
         "{'do':'set-bank','routing':'111111118','bank':'B','company':'C','company_id':'1'}");
    STEP(store, "{'do':'take-income','id':'i','by':'clerk','amount':'15.00','method':'check',"
                "'payer':'P','purpose':'Rent'}");
    MUST(store_apply(store, t->arena, &session, &enroll, &(Reply){0}, &t->error) &&
         store_send_drafts(store, t->arena, &session, NO_DATE, "d.ach", &run, &t->error) &&
         store_begin(store, &t->error));
    const char *trace = run.drafts.items[0].entry.trace;
    enroll.fields = seal_fields(store, t->arena, &enroll);
    Command commands[] = {
        enroll,
        {&CORRECT_AUTOPAY, .fields = &(CorrectAutopayFields){{.kind = BANK_SAVINGS}, trace}},
        {&RETURN_DRAFT, .fields = &(ReturnDraftFields){trace, "R03"}},
        {&VOID_INCOME, .account = drawer_name(t->arena, "C", "clerk"),
         .fields = &(OtherIncome){.receipt = "i", .reference = "Keyed twice"}}};
    for (int i = 0; i < COUNT_OF(commands); i++)
        try_command(t, store, &commands[i], seen);
    store_rollback(store);
}

TEST(every_command_that_moves_money_is_limited_or_exempt) {
    Cases cases = cases_load(t);
    Store *store = new_training_store(t, "s.db");
    Seen seen = {0};
    int faults = 0;
    EACH (one, cases) {
        MUST(store_begin(store, &t->error));
        try_case(t, store, one, &seen);
        store_rollback(store);
        MUST(store_refresh(store, NULL, &t->error));
    }
    try_the_rest(t, &seen);
    try_the_bank(t, &seen);
    for (int i = 0; COMMAND_TYPES[i]; i++) {
        const char *name = COMMAND_TYPES[i]->name;
        /* These need an upgrade or a live clock: tests/upgrade and tests/sync/clock.c do them. */
        if (COMMAND_TYPES[i] == &ACCEPT_REWORK || text_equal(name, "confirm-date") ||
            text_equal(name, "take-back-date"))
            continue;
        if (!seen.tried[i])
            print_error("no case does %s\n", name);
        else if (seen.moved[i] && !exemption_of(name))
            print_error("%s moves money past a limit, and is not in exemptions.def\n", name);
        else
            continue;
        faults++;
    }
    assert_int_equal(faults, 0);
}

TEST(the_manual_gives_each_exemption_with_its_reason) {
    const char *page = read_file(t, source_files(t, "docs/supervising.md").items[0]);
    for (const Exemption *row = EXEMPTIONS; row->command; row++) {
        const char *end = strstr(page, arena_format(t->arena, "| %s |\n", row->reason));
        const char *start = end;
        if (!command_type(row->command) || !end)
            FAIL_TEST("%s: %s", row->command, row->reason);
        while (*start != '\n')
            start--;
        ASSERT_CONTAINS(arena_text(t->arena, start, (size_t)(end - start)),
                        arena_format(t->arena, "`%s`", row->command));
    }
}

static const Schema GIFT_FIELDS = SCHEMA_OF(Note, FIELD(Note, text));

static void decide_gift(Decision *decision) {
    const char *to = ((const Note *)decision->fields)->text;
    emit(decision_enter(decision, to), EVENT_CHARGE, &(Charge){CHARGE_OTHER, {-2}, "A gift"});
}

TEST(a_new_command_is_limited_on_each_account_that_it_reaches) {
    static const CommandType GIFT = {.name = "gift",
                                     .scope = SCOPE_ACCOUNT,
                                     .roles = DESK_ROLES,
                                     .fields = &GIFT_FIELDS,
                                     .decide = decide_gift};
    Store *store = new_training_store(t, "s.db");
    Outcome before;
    STEP(store, "{'start':'pacific-power'}");
    STEP(store, "{'start':'pacific-power','account':'1002'}");
    for (const char **to = (const char *[]){"1001", "1002", NULL}; *to; to++) {
        MUST(store_begin(store, &t->error));
        Reply reply =
            decide_limited(t, store, &(Command){&GIFT, .fields = &(Note){*to}}, &before).reply;
        store_rollback(store);
        assert_int_equal(reply.status, STATUS_NEEDS_APPROVAL);
        ASSERT_CONTAINS(reply_reason(&reply)->text, "$0.02 is over the $0.01");
    }
}
