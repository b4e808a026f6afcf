#include "core/terms/customer/customer.h"

enum { REMOVED_MAX = 8 };

static const Schema FIRST_CONTACT_FIELDS =
    SCHEMA_OF(Contact, FIELD(Contact, name), FIELD(Contact, address), FIELD(Contact, phone),
              FIELD(Contact, email), FIELD(Contact, mailing_address));

static const Schema REMOVED_FIELDS =
    SCHEMA_OF(Removed, FIELD(Removed, serial), FIELD(Removed, removed_on));

const Schema TENANCY_SCHEMA = SCHEMA_OF(
    Tenancy, FIELD(Tenancy, customer), FIELD(Tenancy, premises), FIELD(Tenancy, merged_from),
    FIELD(Tenancy, reviewed), FIELD_POINTER(Tenancy, first, &FIRST_CONTACT_FIELDS),
    FIELD_POINTER(Tenancy, profile, &PROFILE_FIELDS), FIELD_POINTER(Tenancy, site, &SITE_FIELDS),
    FIELD(Tenancy, merged_into), FIELD(Tenancy, vacant_to),
    FIELD(Tenancy, removed, .items = &REMOVED_FIELDS));

static void take_link(Tenancy *tenancy, const Linked *linked) {
    if (linked->customer && !text_equal(linked->customer, tenancy->customer))
        tenancy->merged_from = linked->merged_from;
    tenancy->customer = text_or(linked->customer, tenancy->customer);
    tenancy->premises = text_or(linked->premises, tenancy->premises);
    tenancy->reviewed |= linked->reason != NULL;
}

void tenancy_fold(Arena *arena, Tenancy *tenancy, const Contact *before, const Event *event) {
    if (event->kind == EVENT_CONTACT && before->name && !tenancy->first)
        tenancy->first = arena_copy(arena, before, sizeof *before);
    else if (event->kind == EVENT_LINKED)
        take_link(tenancy, event->linked);
    else if (event->kind == EVENT_PROFILE)
        tenancy->profile = event->profile;
    else if (event->kind == EVENT_SITE)
        tenancy->site = event->site;
    else if (event->kind == EVENT_VACANT_USE)
        tenancy->vacant_to = date_latest(tenancy->vacant_to, event->vacant_use->to);
    else if (event->kind == EVENT_MERGER && text_equal(event->merger->from, tenancy->customer))
        tenancy->merged_into = event->merger->undone ? NULL : event->merger->into;
}

void tenancy_note_removal(Arena *arena, Tenancy *tenancy, Removed removed) {
    __typeof__(tenancy->removed) kept = {0};
    for (int i = tenancy->removed.count == REMOVED_MAX; i < tenancy->removed.count; i++)
        LIST_PUSH(arena, kept, tenancy->removed.items[i]);
    LIST_PUSH(arena, kept, removed);
    tenancy->removed = kept;
}

const Relative *tenancy_third_person(const Tenancy *tenancy) {
    const Profile *profile = tenancy->profile;
    return profile && profile->third_person.name ? &profile->third_person : NULL;
}
