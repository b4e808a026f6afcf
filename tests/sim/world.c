/* The machines, and the network between them. */
#include <sodium.h>
#include <unistd.h>

#include "tests/sim/sim.h"

Mishaps mishaps;

static int64_t true_time;
static int64_t skew;
static uint8_t home;

static int64_t read_clock(void) {
    return true_time + skew;
}

static Bytes find_home(Arena *arena) {
    return (Bytes){arena_copy(arena, &home, 1), 1};
}

Date true_date(World *world) {
    return zone_date(store_catalog(world->machines[CENTRE].store)->zone, true_time);
}

int roll(World *world, int sides) {
    return random_up_to(&world->random, sides);
}

void pass_time(int64_t seconds) {
    true_time += seconds;
}

Store *at_machine(World *world, int machine) {
    skew = world->machines[machine].skew;
    home = (uint8_t)world->machines[machine].home;
    return world->machines[machine].store;
}

static void switch_on(World *world, Machine *machine) {
    machine->store = store_open(machine->path, &world->error);
    if (!machine->store)
        FAIL_TEST("%s does not open: %s", machine->path, world->error.message);
    store_set_clock(machine->store, read_clock);
    store_set_whereabouts(machine->store, find_home);
}

static void create(World *world, const char *path, const StoreSetup *setup) {
    Test *t = world->t;
    MUST(store_create(path, setup, &t->error));
    disk_copy(arena_format(&world->arena, "%s.draft", path), path);
}

void copy_cache(World *world) {
    Machine *copy = &world->machines[COPY];
    disk_copy(world->machines[0].path, copy->path);
    copy->home = roll(world, 2) ? COPY : 0;
    switch_on(world, copy);
    mishaps.copies++;
}

/* It is closed with the power off, so that closing writes nothing. */
void restart(World *world, int index, const char *from) {
    Machine *machine = &world->machines[index];
    disk_arm(FAULT_POWER, 0);
    store_close(machine->store);
    disk_arm(FAULT_NONE, 0);
    disk_restart(machine->path, roll(world, 2));
    if (from)
        disk_copy(from, machine->path);
    switch_on(world, machine);
    uint64_t seed = world->random;
    if (from && !store_begin_era(at_machine(world, index),
                                 (Bytes){(const uint8_t *)&seed, sizeof seed}, &world->error))
        FAIL_TEST("%s", world->error.message);
}

static Fault armed;

void court_trouble(World *world) {
    armed = world->calm || roll(world, 8) ? FAULT_NONE : (Fault)(1 + roll(world, 2));
    disk_arm(armed, roll(world, 30));
}

void get_over_it(World *world, int machine) {
    bool crashed = disk_has_struck() && armed == FAULT_POWER;
    mishaps.crashes += crashed;
    mishaps.full_disks += disk_has_struck() && !crashed;
    disk_arm(FAULT_NONE, 0);
    if (crashed)
        restart(world, machine, NULL);
}

/* False if the centre crashed before it could answer. */
static bool answer(World *world, Arena *arena, const Call *call, Response *response) {
    Store *centre = at_machine(world, CENTRE);
    court_trouble(world);
    Tally tally = {0};
    *response = protocol_answer(centre, arena, call, &tally);
    mishaps.held += tally.held;
    bool answered = !disk_has_struck() || armed != FAULT_POWER;
    get_over_it(world, CENTRE);
    return answered;
}

void deliver_late(World *world) {
    Response response;
    if (!world->delayed.count)
        return;
    mishaps.late++;
    answer(world, &world->arena, &world->delayed.items[roll(world, world->delayed.count)],
           &response);
}

static Bytes keep(World *world, Bytes bytes) {
    return (Bytes){arena_copy(&world->arena, bytes.data, bytes.size), bytes.size};
}

static bool carry(Transport *transport, Arena *arena, const Call *call, Response *response,
                  Error *error) {
    Machine *machine = (Machine *)transport;
    World *world = machine->world;
    enum { LOSE_REQUEST, LOSE_RESPONSE, FATES = 6 };
    int fate = world->calm ? FATES : machine->cut_off ? LOSE_REQUEST : roll(world, FATES);
    if (!world->calm && !roll(world, 3))
        LIST_PUSH(&world->arena, world->delayed,
                  (Call){call->path, keep(world, call->credential), keep(world, call->body)});
    bool answered =
        fate != LOSE_REQUEST && answer(world, arena, call, response) && fate != LOSE_RESPONSE;
    mishaps.lost += !answered;
    skew = machine->skew;
    court_trouble(world);
    return answered || FAIL(error, ERROR_NETWORK, "lost");
}

static void must_do(World *world, const char *json) {
    const char *fault =
        try_step(world->t, at_machine(world, CENTRE), &world->sessions[SUPERVISOR], json);
    if (fault)
        FAIL_TEST("%s", fault);
}

static void must_apply(World *world, const CommandType *type, const void *fields) {
    Test *t = world->t;
    Reply reply;
    MUST(store_apply(at_machine(world, CENTRE), &world->arena, &world->sessions[SUPERVISOR],
                     &(Command){type, .fields = fields}, &reply, &t->error));
    assert_int_equal(reply.status, STATUS_DONE);
}

/* Keys come straight from a seed, as Argon2id is slow by design. */
static User invent_user(World *world, int index) {
    static const char *const NAMES[USERS] = {"ann", "bo", "sue"};
    static const uint8_t SALT[crypto_pwhash_SALTBYTES];
    uint8_t *key = arena_alloc(&world->arena, KEY_BYTES);
    world->sessions[index].user = NAMES[index];
    crypto_sign_seed_keypair(key, world->sessions[index].secret_key,
                             (uint8_t[crypto_sign_SEEDBYTES]){(uint8_t)index});
    return (User){NAMES[index],
                  {index == SUPERVISOR ? UINT32_C(0x1e) : FLAG(ROLE_CLERK)},
                  {SALT, sizeof SALT},
                  {key, KEY_BYTES}};
}

static void confirm_book(World *world, const char *name) {
    Store *centre = at_machine(world, CENTRE);
    WrittenBook book = *book_on(catalog_book(store_catalog(centre), name), NO_DATE)->written;
    book.rules.items =
        arena_copy(&world->arena, book.rules.items, sizeof(WrittenRule) * (size_t)book.rules.count);
    book.from = store_today(centre);
    EACH (rule, book.rules)
        rule->confirm = false;
    must_apply(world, &SET_RULES, &book);
}

static void found_centre(World *world) {
    User administrator = invent_user(world, SUPERVISOR);
    Reply reply;
    create(world, "centre", &(StoreSetup){.administrator = &administrator});
    switch_on(world, &world->machines[CENTRE]);
    for (int i = 0; i < SUPERVISOR; i++) {
        User user = invent_user(world, i);
        must_apply(world, &SET_USER, &user);
    }
    confirm_book(world, "pacific-power");
    confirm_book(world, "sierra-pacific");
    for (int i = 1; i <= ACCOUNTS; i++)
        must_do(world, arena_format(&world->arena,
                                    "{\"start\":\"%s\",\"account\":\"%d\","
                                    "\"flags\":[\"smart-meter\",\"internet\"]}",
                                    i == PREPAID ? "sierra-pacific" : "pacific-power", i));
    act(world, CENTRE, SUPERVISOR, &reply, "{" JOIN_PREPAID ":'60.00','account':'%d'}", PREPAID);
    assert_int_equal(reply.status, STATUS_DONE);
}

static void join_desks(World *world) {
    Test *t = world->t;
    for (int i = 0; i < COPY; i++) {
        Machine *machine = &world->machines[i];
        uint8_t code[KEY_BYTES];
        Bytes secret = {code, sizeof code};
        Desk desk;
        Store *centre = at_machine(world, CENTRE);
        MUST(store_invite(centre, machine->path, code, &t->error) &&
             store_admit(centre, &world->arena, secret, secret, 0, &desk, &t->error));
        create(
            world, machine->path,
            &(StoreSetup){.desk_number = desk.number, machine->path, "", "", .credential = secret});
        switch_on(world, machine);
        MUST(store_settle_in(at_machine(world, i), &t->error));
        MUST(
            sync_until_level(at_machine(world, i), &machine->transport, &(Progress){0}, &t->error));
    }
}

/* Every run starts from the same files, so they are made once. */
void world_init(World *world, Test *t, uint64_t seed) {
    static const char *const PATHS[] = {"north", "south", "east", "copy", "centre"};
    /* The first few payments are under the least that a prepaid account takes. */
    *world = (World){t, .next_cents = 1700, .calm = true};
    true_time = 1735819200; /* noon on 2025-01-02 */
    MUST(sodium_init() >= 0);
    for (int i = 0; i <= DESKS; i++)
        world->machines[i] = (Machine){{carry}, world, PATHS[i], .home = i};
    if (!disk_install()) {
        found_centre(world);
        join_desks(world);
        for (int i = 0; i <= DESKS; i++)
            store_close(world->machines[i].store);
        disk_keep();
    }
    for (int i = 0; i < USERS; i++)
        invent_user(world, i);
    for (int i = 0; i <= DESKS; i++) {
        write_file(PATHS[i], "");
        world->machines[i].store = NULL;
        if (i != COPY)
            switch_on(world, &world->machines[i]);
    }
    world->random = seed * 2654435761U + 1;
    world->calm = false;
}

void world_finish(World *world) {
    for (int i = 0; i <= DESKS; i++) {
        store_close(world->machines[i].store);
        unlink(world->machines[i].path);
    }
    disk_remove();
    arena_finish(&world->arena);
}
