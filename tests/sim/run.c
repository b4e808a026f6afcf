/* A run's steps, and the tests. SEEDS and FIRST_SEED choose the runs. */
#include <inttypes.h>
#include <stdlib.h>

#include "tests/sim/sim.h"

enum { STEPS = 90, SEEDS_USUALLY = 60, ROUNDS_MAX = 50 };

bool act(World *world, int machine, int user, Reply *reply, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *line = arena_vformat(&world->arena, format, arguments);
    va_end(arguments);
    for (char *at = line; (at = strchr(at, '\'')) != NULL;)
        *at = '"';
    Command command;
    if (!command_read(&world->arena, line, strlen(line), &command, &world->error))
        FAIL_TEST("%s: %s", line, world->error.message);
    Store *store = at_machine(world, machine);
    court_trouble(world);
    bool stored =
        store_apply(store, &world->arena, &world->sessions[user], &command, reply, &world->error);
    if (!stored && !disk_has_struck())
        FAIL_TEST("%s: %s", line, world->error.message);
    get_over_it(world, machine);
    return stored;
}

static Taken new_payment(World *world, int account) {
    return (Taken){arena_format(&world->arena, "%d", account),
                   {world->next_cents += 1 + roll(world, 90)}};
}

static void note_taken(World *world, Taken taken, bool stored, const Reply *reply) {
    if (stored && reply->status >= STATUS_REFUSED)
        return;
    if (stored && reply->status == STATUS_DONE)
        taken.receipt = field_text(&world->arena, schema_field(reply->type->figures, "receipt"),
                                   reply->figures);
    mishaps.receipts += taken.receipt != NULL;
    LIST_PUSH(&world->arena, world->taken, taken);
}

void take_cash_with(World *world, int desk, int account, const char *opening) {
    Taken taken = new_payment(world, account);
    Reply reply;
    bool stored = act(world, desk, roll(world, SUPERVISOR), &reply,
                      "{%s:'%s','account':'%s','method':'cash'}", opening,
                      money_figure(taken.amount).text, taken.account);
    note_taken(world, taken, stored, &reply);
}

static void take_cash_for_two(World *world, int desk) {
    Taken first = new_payment(world, 1 + roll(world, ACCOUNTS));
    Taken second = new_payment(world, 1 + roll(world, ACCOUNTS));
    Reply reply;
    bool stored = act(world, desk, roll(world, SUPERVISOR), &reply,
                      "{'do':'receive','cash':'999.00','accounts':[{'account':'%s','amount':'%s'},"
                      "{'account':'%s','amount':'%s'}]}",
                      first.account, money_figure(first.amount).text, second.account,
                      money_figure(second.amount).text);
    note_taken(world, first, stored, &reply);
    note_taken(world, second, stored, &reply);
}

static void take_money(World *world, int desk) {
    int way = roll(world, 4);
    if (way == 0)
        take_cash_for_two(world, desk);
    else
        take_cash_with(world, desk, 1 + roll(world, ACCOUNTS),
                       way == 1 ? "'do':'enroll-epp','yearly_usage':9000,'pay'"
                                : "'do':'pay','channel':'counter','amount'");
}

static void do_paperwork(World *world, int desk, int user) {
    int account = 1 + roll(world, ACCOUNTS);
    QueueRows requests = {0};
    Reply reply;
    switch (roll(world, 7)) {
    case 0:
    case 1:
        act(world, desk, user, &reply, "{'do':'open-drawer','float':'100.00'}");
        break;
    case 2:
        act(world, desk, user, &reply, "{'do':'close-drawer','counted':'%d.00'}",
            100 + roll(world, 50));
        break;
    case 3:
        act(world, desk, user, &reply, "{'do':'turn-in','amount':'5.00'}");
        break;
    case 4:
        act(world, desk, user, &reply,
            "{'do':'waive','account':'%d','fee':'late-charge','reason':'Asked'}", account);
        break;
    case 5:
        act(world, desk, user, &reply, "{'do':'leave-epp','account':'%d'}", account);
        break;
    default:
        store_queue(at_machine(world, desk), &world->arena, (Flags){FLAG(TASK_APPROVAL)}, 1,
                    &requests, &world->error);
        EACH (row, requests)
            if (*row->account)
                act(world, desk, SUPERVISOR, &reply,
                    "{'do':'approve','account':'%s','request':'%s'}", row->account, row->task.ref);
    }
}

static void run_the_centre(World *world, int step) {
    Reply reply;
    pass_time((int64_t)SECONDS_A_DAY * (1 + roll(world, 12)));
    int account = 1 + roll(world, ACCOUNTS);
    act(world, CENTRE, SUPERVISOR, &reply, "{'do':'read-meter','account':'%d','reading':%d}",
        account, reading_at(step, account));
    act(world, CENTRE, SUPERVISOR, &reply, "{'do':'bill','account':'%d'}", account);
    if (!roll(world, 4))
        act(world, CENTRE, SUPERVISOR, &reply, "{'do':'set-user','user':'bo','disabled':%s}",
            roll(world, 2) ? "true" : "false");
}

static void back_up_or_restore(World *world) {
    if (world->has_backup && roll(world, 2)) {
        mishaps.restores++;
        restart(world, CENTRE, "backup");
        return;
    }
    disk_copy("centre", "backup");
    world->has_backup = true;
}

static int roll_desk(World *world) {
    return roll(world, world->machines[COPY].store ? DESKS : COPY);
}

static void take_steps(World *world) {
    for (int step = 1; step <= STEPS; step++) {
        int desk = roll_desk(world);
        Machine *machine = &world->machines[desk];
        int what = roll(world, 150);
        if (what >= 141) {
            use_prepaid(world, desk, step);
        } else if (what >= 132) {
            mend_a_mixup(world, roll(world, 2) ? desk : CENTRE, step);
        } else if (what >= 120) {
            move_about(world, roll(world, 2) ? desk : CENTRE, step);
        } else if (what < 25) {
            take_money(world, desk);
        } else if (what < 43) {
            do_paperwork(world, desk, roll(world, SUPERVISOR));
        } else if (what < 72) {
            sync_round(at_machine(world, desk), &machine->transport, &(Progress){0}, &world->error);
            get_over_it(world, desk);
        } else if (what < 79) {
            deliver_late(world);
        } else if (what < 88) {
            run_the_centre(world, step);
        } else if (what < 91) {
            machine->cut_off = !machine->cut_off;
        } else if (what < 93) {
            machine->skew = (int64_t)SECONDS_A_DAY *
                            (roll(world, 2) ? roll(world, 7) - 3 : roll(world, 1600) - 800);
        } else if (what < 96) {
            mishaps.crashes++;
            restart(world, roll(world, 4) ? desk : CENTRE, NULL);
        } else if (what < 101) {
            back_up_or_restore(world);
        } else if (what < 103) {
            upset_centres_clock(world);
        } else if (what < 104 && !world->machines[COPY].store) {
            copy_cache(world);
        } else {
            name_an_item(world, roll(world, 3) ? desk : CENTRE);
        }
    }
}

static const char *settle(World *world) {
    world->calm = true;
    mend_centres_clock(world);
    if (!store_do_daily_work(at_machine(world, CENTRE), &world->error))
        return world->error.message;
    for (int turn = 0; turn < 3 * DESKS; turn++) {
        Machine *machine = &world->machines[turn % DESKS];
        Progress progress = {0};
        machine->skew = 0;
        for (int round = 0; machine->store && !progress.level; round++)
            if (round == ROUNDS_MAX || !sync_round(at_machine(world, turn % DESKS),
                                                   &machine->transport, &progress, &world->error))
                return round == ROUNDS_MAX ? "a desk never gets level" : world->error.message;
    }
    return NULL;
}

/* Returns what went wrong, or NULL. `story` is given what the centre's journal says. */
static const char *simulate(Test *t, uint64_t seed, bool disk_lies, Buffer *story) {
    World world;
    Records records = {0};
    Arena *lasting = t->arena;
    t->arena = &world.arena;
    world_init(&world, t, seed);
    disk_set_lying(disk_lies);
    take_steps(&world);
    const char *fault = settle(&world);
    fault = arena_string(lasting, fault ? fault : world_fault(&world));
    if (story)
        MUST(store_records(at_machine(&world, CENTRE), &world.arena, 0, INT32_MAX, &records,
                           &t->error));
    EACH (record, records) {
        Bytes events = events_pack(&world.arena, record->events);
        buffer_append(story, events.data, events.size);
    }
    world_finish(&world);
    t->arena = lasting;
    return fault;
}

static uint64_t setting(const char *name, uint64_t otherwise) {
    return getenv(name) ? strtoull(text_or(getenv(name), ""), NULL, 10) : otherwise;
}

TEST(no_cent_is_lost_whatever_goes_wrong) {
    uint64_t first = setting("FIRST_SEED", 1);
    uint64_t seeds = setting("SEEDS", SEEDS_USUALLY);
    mishaps = (Mishaps){0};
    for (uint64_t seed = first; seed < first + seeds; seed++) {
        const char *fault = simulate(t, seed, false, NULL);
        if (fault)
            FAIL_TEST("FIRST_SEED=%" PRIu64 " SEEDS=1: %s", seed, fault);
    }
    print_message("%" PRIu64 " seeds: %" PRId64 " receipts, %" PRId64 " calls lost, %" PRId64
                  " late or repeated, %" PRId64 " crashes, %" PRId64 " full disks, %" PRId64
                  " restores, %" PRId64 " conflicts\n",
                  seeds, mishaps.receipts, mishaps.lost, mishaps.late, mishaps.crashes,
                  mishaps.full_disks, mishaps.restores, mishaps.conflicts);
    print_message("%" PRId64 " clocks not believed, %" PRId64 " calendars taken back, %" PRId64
                  " copied caches, %" PRId64 " approvals and returns, %" PRId64 " commands held\n",
                  mishaps.doubted_clocks, mishaps.days_taken_back, mishaps.copies,
                  mishaps.named_items, mishaps.held);
    print_message("%" PRId64 " sides of entries, %" PRId64 " balances transferred, %" PRId64
                  " payments moved, %" PRId64 " pairs of meters uncrossed, %" PRId64
                  " checks returned from several accounts\n",
                  mishaps.sides, mishaps.transfers, mishaps.moved_payments, mishaps.uncrossings,
                  mishaps.shared_returns);
    print_message("%" PRId64 " prepaid payments, %" PRId64 " prepaid charges\n",
                  mishaps.prepaid_payments, mishaps.prepaid_charges);
    if (seeds >= SEEDS_USUALLY)
        assert_true(mishaps.receipts && mishaps.lost && mishaps.late && mishaps.crashes &&
                    mishaps.full_disks && mishaps.restores && mishaps.conflicts &&
                    mishaps.doubted_clocks && mishaps.days_taken_back && mishaps.copies &&
                    mishaps.named_items && mishaps.held && mishaps.sides && mishaps.transfers &&
                    mishaps.moved_payments && mishaps.uncrossings && mishaps.shared_returns &&
                    mishaps.prepaid_payments && mishaps.prepaid_charges);
}

TEST(a_seed_reproduces_its_run) {
    Buffer stories[3] = {{t->arena}, {t->arena}, {t->arena}};
    for (int i = 0; i < COUNT_OF(stories); i++)
        assert_null(simulate(t, i < 2 ? 7 : 8, false, &stories[i]));
    assert_true(bytes_equal(buffer_bytes(&stories[0]), buffer_bytes(&stories[1])));
    assert_false(bytes_equal(buffer_bytes(&stories[0]), buffer_bytes(&stories[2])));
}

TEST(the_simulator_catches_a_disk_that_does_not_sync) {
    const char *fault = NULL;
    for (uint64_t seed = 1; seed <= 20 && !fault; seed++)
        fault = simulate(t, seed, true, NULL);
    ASSERT_CONTAINS(fault, "is at the center 0 times");
}
