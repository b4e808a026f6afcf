/* Inventing the town's people. Any likeness to a real person is chance. */
#include "cli/demo/town.h"

enum { SIERRA, GAS, PACIFIC, LINCOLN, UTILITIES };

static const struct {
    const char *rulebook;
    const char *rate;
    const char *towns[2];
    const char *area_code;
    int monthly_usage;
} UTILITY[UTILITIES] = {
    {"sierra-pacific", "D-1", {"Reno", "Sparks"}, "775", 760},
    {"nevada-gas", "SG-RS", {"Carson City", "Elko"}, "775", 62},
    {"pacific-power", "SCH-16", {"Yakima", "Walla Walla"}, "509", 1050},
    {"lincoln-county", "RES", {"Pioche", "Caliente"}, "775", 900},
};

static const struct {
    const char *name;
    const char *remark;
    int utility;
    Story story;
} TOUR[] = {
    {"José Muñoz", "In arrears: try e (EPP) or a (arrange)", SIERRA, STORY_ARREARS},
    {"Nguyễn Thị Lan", "In arrears, under Pacific Power's rules", PACIFIC, STORY_ARREARS},
    {"Maeve O'Brien", "In arrears at Lincoln County, given time: T", LINCOLN, STORY_ARREARS},
    {"Grace Okafor", "On the Equal Payment Plan, for gas: e", GAS, STORY_EPP},
    {"Søren Lund", "On an agreement, paying every two weeks", SIERRA, STORY_DEFERRED},
    {"Priya Raman", "Misbilled on GS-1, and should be on D-1: c", SIERRA, STORY_WRONG_RATE},
    {"Walter Eze", "Meter stopped from bill 21: c, stopped meter", PACIFIC, STORY_STOPPED_METER},
    {"Zoë Castellanos", "Last two bills estimated: r, then i", GAS, STORY_ESTIMATED},
    {"Daniel Whitehorse", "Disputes a bill: D decides it", LINCOLN, STORY_DISPUTE},
    {"Amina Haddad", "A waiver awaits approval: s", SIERRA, STORY_WAIVER},
    {"Bea Kowalski", "Electric and gas on one account: b", SIERRA, STORY_TWO_METERS},
    {"Lena Marsh", "Prepaid, in credit: P", SIERRA, STORY_PREPAID},
    {"Tariq Bell", "Prepaid, run out and in debt: P", SIERRA, STORY_PREPAID_EMPTY},
    {"Hana Dvořák", "Prepaid, cut off: P, then p", SIERRA, STORY_PREPAID_CUT},
    {"Eli Stroud", "Prepaid from today, first payment due", SIERRA, STORY_PREPAID_NEW},
    {"Rosa Quintero", "Has had a first notice, with a copy: B, x", SIERRA, STORY_NOTICED},
    {"Neil Farrow", "Both notices served: B", SIERRA, STORY_SERVED},
    {"Edith Lindqvist", "Elderly, and not yet visited: B", SIERRA, STORY_ELDERLY},
    {"Sam Okonkwo", "Under a medical certificate: B", LINCOLN, STORY_MEDICAL},
    {"Ivy Tanaka", "On the winter program, in season: B", PACIFIC, STORY_WINTER},
    {"Cole Brandt", "Cut off, and asked for a deposit: B", PACIFIC, STORY_CUT_OFF},
    {"Vera Sokol", "Moved away owing; a write-off waits: s", SIERRA, STORY_GONE},
    {"Noor Castillo", "Solar panels, with a bank of credit: b, g", SIERRA, STORY_SOLAR},
    {"Basin Cold Storage", "A demand ratchet from the summer peak: b", SIERRA, STORY_RATCHET},
    {"Owen Pryce", "A transfer is booked: m, dispatch list", SIERRA, STORY_MOVING},
    {"Lucía Ferrer", "Moved today: m, customer and premises", SIERRA, STORY_MOVED},
    {"Theo Voss", "Leaves a rental today: m, complete an order", SIERRA, STORY_TENANT},
    {"Ruth Abara", "Her notices lapsed: B, then N", SIERRA, STORY_LAPSED},
    {"Hal Whitcomb", "Served, but the weather forbids a cut: B", SIERRA, STORY_WEATHER},
    {"Dina Marek", "A cut is ordered, Monday to Thursday: B", SIERRA, STORY_ORDERED},
    {"Joel Ansah", "Has paid, and is due back on: B", SIERRA, STORY_RESTORING},
};

static const char *const FIRST_NAMES[] = {
    "Maria", "James", "Linda",  "Robert", "Ana",   "Michael", "Chloé", "David", "Mei",    "Luis",
    "Susan", "Omar",  "Renée",  "Andrés", "Karen", "Tomás",   "Aisha", "Kevin", "Inés",   "Paul",
    "Dawn",  "Hiro",  "Fátima", "Carl",   "Olga",  "Jamal",   "Ruth",  "Minh",  "Esther", "Ivan"};

static const char *const SURNAMES[] = {
    "Smith",   "Johnson", "García",     "Williams",  "Martínez", "Brown",    "Hernández", "Miller",
    "López",   "Davis",   "Anderson",   "Nguyen",    "Wilson",   "Taylor",   "Pérez",     "Kim",
    "Thomas",  "Moore",   "Etcheverry", "Patel",     "Jackson",  "Sánchez",  "Lee",       "Begay",
    "Clark",   "Müller",  "Robinson",   "Yamamoto",  "Young",    "D'Angelo", "Wright",    "Novak",
    "Delgado", "Singh",   "Larsen",     "Abernathy", "Tran",     "Peña",     "Fontaine",  "Ibáñez"};

static const char *const STREETS[] = {"Alder St",  "Sagebrush Dr", "Juniper Ave", "Mill St",
                                      "Quail Run", "Canyon Rd",    "Orchard Ln",  "Silver St",
                                      "Piñon Way", "Depot St",     "Larkspur Ct", "Foothill Rd",
                                      "Aspen Cir", "Union Ave"};

/* SplitMix64. */
uint32_t random_below(uint64_t *state, uint32_t limit) {
    uint64_t mixed = *state += UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)((mixed ^ (mixed >> 31)) % limit);
}

/* Earlier names are commoner, as real ones are. */
static const char *pick(uint64_t *random, const char *const *names, int count) {
    return names[random_below(random, random_below(random, (uint32_t)count) + 1)];
}

static Story pick_story(uint64_t *random) {
    uint32_t roll = random_below(random, 100);
    return roll < 66   ? STORY_STEADY
           : roll < 78 ? STORY_TARDY
           : roll < 90 ? STORY_EPP
           : roll < 97 ? STORY_ARREARS
                       : STORY_ESTIMATED;
}

Resident resident_invent(Arena *arena, int index) {
    Resident resident = {.number = arena_format(arena, "%d", FIRST_ACCOUNT + index),
                         .random = (uint64_t)index};
    uint64_t *random = &resident.random;
    bool toured = index < COUNT_OF(TOUR);
    int utility = toured ? TOUR[index].utility : index % UTILITIES;
    bool ratcheted = toured && TOUR[index].story == STORY_RATCHET;
    bool business = toured ? ratcheted : utility == SIERRA && random_below(random, 10) == 0;
    const char *first = pick(random, FIRST_NAMES, COUNT_OF(FIRST_NAMES));
    const char *surname = pick(random, SURNAMES, COUNT_OF(SURNAMES));
    uint32_t house = 1 + random_below(random, 2400);
    const char *street = STREETS[random_below(random, (uint32_t)COUNT_OF(STREETS))];
    OpenAccountFields *opening = &resident.opening;
    resident.story = toured ? TOUR[index].story : pick_story(random);
    resident.monthly_usage = UTILITY[utility].monthly_usage * (int)(60 + random_below(random, 90)) /
                             (business ? 30 : 100);
    opening->cycle = index % 2 ? "2" : "1";
    opening->route = index % 4 < 2 ? "North" : "South";
    if (is_in_collection(&resident))
        resident.monthly_usage = 2 * UTILITY[utility].monthly_usage;
    resident.heats = utility == GAS || utility == PACIFIC;
    resident.reading.milli = (int64_t)random_below(random, 100000) * 1000;
    opening->name = toured     ? TOUR[index].name
                    : business ? arena_format(arena, "%s Supply Co.", surname)
                               : arena_format(arena, "%s %s", first, surname);
    opening->address = arena_format(arena, "%u %s, %s", house, street,
                                    UTILITY[utility].towns[index / UTILITIES % 2]);
    opening->rulebook = UTILITY[utility].rulebook;
    opening->class = business ? CLASS_COMMERCIAL : CLASS_RESIDENTIAL;
    opening->rate = ratcheted                                        ? "GS-2"
                    : business || resident.story == STORY_WRONG_RATE ? "GS-1"
                                                                     : UTILITY[utility].rate;
    opening->reading = resident.reading;
    opening->dials = 5;
    opening->multiplier.nano = utility == GAS ? 1032000000 : 0;
    /* 555-0100 to 555-0199 are kept for fiction. */
    opening->phone =
        arena_format(arena, "%s-555-01%02u", UTILITY[utility].area_code, random_below(random, 100));
    opening->meter = arena_format(arena, "M%d", 4000001 + index * 7);
    opening->flags.bits =
        toured || random_below(random, 3) ? FLAG(TRAIT_SMART_METER) | FLAG(TRAIT_INTERNET) : 0;
    return resident;
}

const char *town_tour(Arena *arena, int count) {
    const char *tour = "";
    for (int i = 0; i < COUNT_OF(TOUR) && i < count; i++)
        tour = arena_format(arena, "%s%d\t%s\n", tour, FIRST_ACCOUNT + i, TOUR[i].remark);
    return tour;
}
