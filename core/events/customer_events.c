#include "core/events/customer_events.h"

const char *const ORDER_KIND_NAMES[] = {"start",      "stop",     "cut",    "reconnect", "re-read",
                                        "meter-test", "exchange", "outage", "hazard",    NULL};
const char *const ORDER_STATE_NAMES[] = {"booked",   "dispatched", "done",
                                         "not-done", "cancelled",  NULL};
static const char *const LIFE_CHANGE_NAMES[] = {"name-changed", "died", "death-withdrawn", NULL};

static const Schema MAILING_FIELDS = SCHEMA_OF(
    Mailing, FIELD(Mailing, attention), FIELD(Mailing, street), FIELD(Mailing, unit),
    FIELD(Mailing, city), FIELD(Mailing, state), FIELD(Mailing, zip), FIELD(Mailing, country));

static const Schema RELATIVE_FIELDS =
    SCHEMA_OF(Relative, FIELD(Relative, name), FIELD(Relative, relation), FIELD(Relative, phone),
              FIELD(Relative, email), FIELD(Relative, address));

static const Schema FORMER_NAME_FIELDS =
    SCHEMA_OF(FormerName, FIELD(FormerName, name), FIELD(FormerName, until));

const Schema PROFILE_FIELDS =
    SCHEMA_OF(Profile, FIELD(Profile, name), FIELD_RECORD(Profile, mailing, &MAILING_FIELDS),
              FIELD(Profile, phone), FIELD(Profile, mobile), FIELD(Profile, work_phone),
              FIELD(Profile, email), FIELD(Profile, language, .choices = LANGUAGE_NAMES),
              FIELD(Profile, speakers, .items = &RELATIVE_FIELDS),
              FIELD_RECORD(Profile, third_person, &RELATIVE_FIELDS),
              FIELD(Profile, former_names, .items = &FORMER_NAME_FIELDS), FIELD(Profile, died_on));

const Schema LIFE_EVENT_FIELDS =
    SCHEMA_OF(LifeEvent, FIELD(LifeEvent, change, .choices = LIFE_CHANGE_NAMES),
              FIELD(LifeEvent, happened_on), FIELD(LifeEvent, reason), FIELD(LifeEvent, was));

const Schema LINKED_FIELDS = SCHEMA_OF(Linked, FIELD(Linked, customer), FIELD(Linked, premises),
                                       FIELD(Linked, merged_from), FIELD(Linked, reason));

const Schema MERGER_FIELDS = SCHEMA_OF(Merger, FIELD(Merger, from), FIELD(Merger, into),
                                       FIELD(Merger, undone), FIELD(Merger, reason));

static const Schema PLACED_METER_FIELDS = SCHEMA_OF(
    PlacedMeter, FIELD(PlacedMeter, serial), FIELD(PlacedMeter, rate), FIELD(PlacedMeter, reading),
    FIELD(PlacedMeter, read_on), FIELD(PlacedMeter, dials), FIELD(PlacedMeter, multiplier));

const Schema SITE_FIELDS = SCHEMA_OF(Site, FIELD(Site, address), FIELD(Site, rulebook),
                                     FIELD(Site, class, .choices = CLASS_NAMES),
                                     FIELD(Site, meters, .items = &PLACED_METER_FIELDS),
                                     FIELD(Site, owner), FIELD(Site, owner_takes_service));

const Schema VACANT_USE_FIELDS =
    SCHEMA_OF(VacantUse, FIELD(VacantUse, meter), FIELD(VacantUse, address), FIELD(VacantUse, from),
              FIELD(VacantUse, to), FIELD(VacantUse, reading), FIELD(VacantUse, usage),
              FIELD(VacantUse, unit, .choices = UNIT_NAMES));

const Schema ORDER_FIELDS = SCHEMA_OF(
    Order, FIELD(Order, id), FIELD(Order, kind, .choices = ORDER_KIND_NAMES),
    FIELD(Order, state, .choices = ORDER_STATE_NAMES), FIELD(Order, due_on), FIELD(Order, assignee),
    FIELD(Order, meter), FIELD(Order, note), FIELD(Order, outcome), FIELD(Order, address),
    FIELD(Order, hazard, .choices = HAZARD_NAMES), FIELD(Order, amount), FIELD(Order, transfer),
    FIELD(Order, in_favor_of), FIELD(Order, revision), FIELD(Order, sent));
