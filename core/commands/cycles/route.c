/* An account's cycle, route and class, and the classes that a utility adds. */
#include <string.h>

#include "core/commands/cycles/cycles.h"
#include "core/decision/decision.h"

enum { OWN_CLASSES_MAX = 50, CLASS_NAME_BYTES_MAX = 20 };

static const char *const PART_NAMES[] = {"cycle", "route", NULL};

static const Schema ROUTE_FIELDS = SCHEMA_OF(
    RouteFields, FIELD(RouteFields, cycle, .traits = IDENTIFIER),
    FIELD(RouteFields, route, .traits = IDENTIFIER), FIELD(RouteFields, stop, .traits = POSITIVE),
    FIELD(RouteFields, clear, .choices = PART_NAMES));

static const Schema CHANGE_CLASS_FIELDS =
    SCHEMA_OF(Note, FIELD_NAMED("class", Note, text, .traits = REQUIRED | IDENTIFIER));

/* A stop belongs to its route, so it goes when the route changes. */
static void decide_set_route(Decision *decision) {
    const RouteFields *fields = decision->fields;
    const Routing *before = &decision->account->cycling.routing;
    bool clears_route = flags_have(fields->clear, UNSET_ROUTE);
    Routing routing = {
        text_or(fields->cycle, flags_have(fields->clear, UNSET_CYCLE) ? NULL : before->cycle),
        text_or(fields->route, clears_route ? NULL : before->route), fields->stop};
    bool same_route = text_equal(routing.route, before->route);
    if (!routing.stop && same_route && !clears_route)
        routing.stop = before->stop;
    if (!same_route || routing.stop != before->stop || !text_equal(routing.cycle, before->cycle))
        emit(decision, EVENT_ROUTED, &routing);
}

static void decide_add_class(Decision *decision) {
    const OwnClass *added = decision->fields;
    ServiceClass known = office_class(&decision->catalog->office, added->name);
    size_t length = strlen(added->name);
    if (length > CLASS_NAME_BYTES_MAX ||
        strspn(added->name, "abcdefghijklmnopqrstuvwxyz0123456789-") != length)
        reject(decision, "malformed", "name: is up to %d small letters, digits and hyphens",
               CLASS_NAME_BYTES_MAX);
    else if (known && known != added->treated_as)
        refuse(decision, "exists", NO_RULE, "The class %s is already treated as %s.", added->name,
               choice_name(CLASS_NAMES, known));
    else if (!known && decision->catalog->office.classes.count >= OWN_CLASSES_MAX)
        refuse(decision, "limit", NO_RULE, "A utility may add %d classes.", OWN_CLASSES_MAX);
    else if (!known)
        emit(decision, EVENT_CLASS_ADDED, added);
}

/* The rule book's protections follow from how the account was opened, so those cannot change. */
static void decide_change_class(Decision *decision) {
    const char *name = ((const Note *)decision->fields)->text;
    ServiceClass opened_as = decision->account->opened->class;
    ServiceClass treated_as = office_class(&decision->catalog->office, name);
    if (!treated_as)
        reject(decision, "malformed", "class: \"%s\" is not one of: %s", name,
               office_class_names(decision->arena, &decision->catalog->office));
    else if (treated_as != opened_as)
        refuse(
            decision, "class", NO_RULE,
            "This account is under the %s rules, and %s is under the %s. It takes a new account.",
            choice_name(CLASS_NAMES, opened_as), name, choice_name(CLASS_NAMES, treated_as));
    else if (!text_equal(name, account_class_name(decision->account)))
        emit(decision, EVENT_CLASSED, decision->fields);
}

const CommandType SET_ROUTE = {.name = "set-route",
                               .summary = "Set an account's billing cycle, route and stop, and "
                                          "erase those in `clear`",
                               .scope = SCOPE_ACCOUNT,
                               .roles = DESK_ROLES,
                               .fields = &ROUTE_FIELDS,
                               .decide = decide_set_route,
                               .since = 2};

const CommandType ADD_CLASS = {.name = "add-class",
                               .summary = "Add a class of the utility's own, such as irrigation",
                               .scope = SCOPE_STORE,
                               .roles = MANAGING_ROLES,
                               .fields = &OWN_CLASS_FIELDS,
                               .decide = decide_add_class,
                               .centre_only = true,
                               .since = 2};

const CommandType CHANGE_CLASS = {.name = "change-class",
                                  .summary =
                                      "Move an account to another class under the same rules",
                                  .scope = SCOPE_ACCOUNT,
                                  .roles = DESK_ROLES,
                                  .fields = &CHANGE_CLASS_FIELDS,
                                  .decide = decide_change_class,
                                  .since = 2};
