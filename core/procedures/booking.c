/* Booking a start or a stop, and keeping the two in step. */
#include "core/procedures/moving.h"

enum { DAYS_AHEAD_MAX = 366, DAYS_BACK_MAX = 60 };

void check_booking_day(Decision *decision, const char *field, Date day) {
    int ahead = days_between(decision->asked_on, day);
    if (ahead > DAYS_AHEAD_MAX || ahead < -DAYS_BACK_MAX)
        reject(decision, "malformed", "%s: must be from %d days back to a year ahead", field,
               DAYS_BACK_MAX);
}

PremisesRecord choose_premises(Decision *decision, const char *name, const char *meter) {
    Registers registers = registers_of(decision);
    if (!name && !meter) {
        reject(decision, "malformed", "premises: is needed, or a meter");
        return (PremisesRecord){0};
    }
    PremisesRecord premises = premises_named(&registers, text_or(name, meter));
    MeterRecords chosen = {0};
    EACH (record, premises.meters)
        if (!meter || text_equal(record->meter.serial, meter))
            LIST_PUSH(decision->arena, chosen, *record);
    premises.meters = chosen;
    if (!premises.id && name)
        reject(decision, "unknown-premises",
               "premises: none is known at %s. A new one is entered as a premises, or with its "
               "first account.",
               name);
    else if (!chosen.count && meter)
        reject(decision, "unknown-meter", "meter: no meter %s is known%s", meter,
               name ? " there" : "");
    else if (!chosen.count)
        reject(decision, "unknown-meter", "premises: %s has no meter", premises.site.address);
    return chosen.count ? premises : (PremisesRecord){0};
}

void book_stop(Decision *decision, Order stop) {
    Orders orders = orders_so_far(decision);
    const Order *booked = orders_open(&orders, ORDER_STOP);
    if (!require_in_service(decision))
        return;
    if (orders_open(&orders, ORDER_START) &&
        !date_before(orders_open(&orders, ORDER_START)->due_on, stop.due_on))
        refuse(decision, "not-eligible", NO_RULE,
               "Service has yet to start by then. Cancel the start instead.");
    EACH (meter, decision->account->meters)
        if (!meter->ended && !meter->awaited && date_before(stop.due_on, meter->read_on))
            refuse(decision, "reading", NO_RULE,
                   "%s was read on %s, so service cannot stop before that.",
                   meter_title(decision->arena, meter), DAY(meter->read_on));
    stop.kind = ORDER_STOP;
    if (!booked) {
        order_place(decision, stop);
        return;
    }
    Order moved = *booked;
    moved.due_on = stop.due_on;
    moved.transfer = text_or(stop.transfer, moved.transfer);
    moved.in_favor_of = stop.in_favor_of;
    moved.note = text_or(stop.note, moved.note);
    order_change(decision, moved);
}

static bool takes_every_meter(Arena *arena, const Account *account, MeterRecords taken) {
    int left = 0;
    EACH (meter, account->meters)
        left += !meter->ended;
    EACH (record, taken)
        left -= record->serving && meter_place(arena, account, record->meter.serial) >= 0;
    return left <= 0;
}

/* A stop that the customer booked for no later than this start stands as it is. */
static void make_room(Decision *decision, const Account *served, MeterRecords taken, Date day) {
    Decision *side = decision_enter(decision, served->number);
    Orders orders = orders_so_far(side);
    const Order *booked = orders_open(&orders, ORDER_STOP);
    if (booked && !date_before(day, booked->due_on))
        return;
    if (!takes_every_meter(decision->arena, served, taken)) {
        warn(decision, "occupied", "%s (account %s) gives up only this meter, with its read.",
             served->contact.name, served->number);
        return;
    }
    warn(decision, "occupied", "%s (account %s) is served there. This books their stop for %s.",
         served->contact.name, served->number, DAY(day));
    book_stop(side,
              (Order){.due_on = day, .in_favor_of = booked ? NULL : decision->account->number});
}

static MeterSet awaited_meter(int place, const MeterRecord *record, const Newcomer *newcomer) {
    const PlacedMeter *meter = &record->meter;
    return (MeterSet){place,
                      meter->serial,
                      text_or(newcomer->rate, meter->rate),
                      meter->reading,
                      meter->dials,
                      meter->multiplier,
                      newcomer->starts_on,
                      record->unmetered,
                      record->flat_usage,
                      .first = true,
                      .awaited = true};
}

/* The meter is read, and its use reported, as it was for the last customer there. */
static void keep_route_and_class(Decision *decision, const PremisesRecord *premises) {
    const Account *last = premises->accounts.count ? LIST_LAST(premises->accounts)->account : NULL;
    if (!last)
        return;
    const char *class = account_class_name(last);
    if (last->cycling.routing.cycle || last->cycling.routing.route)
        emit(decision, EVENT_ROUTED, &last->cycling.routing);
    if (last->opened->class == premises->site.class &&
        !text_equal(class, choice_name(CLASS_NAMES, last->opened->class)))
        emit(decision, EVENT_CLASSED, &(Note){class});
}

void book_start(Decision *decision, const PremisesRecord *premises, const Newcomer *newcomer) {
    const BookHistory *books = catalog_book(decision->catalog, premises->site.rulebook);
    Contact contact = newcomer->contact;
    Date day = newcomer->starts_on;
    if (decision->account->opened || !is_customers(decision->account->number) || !books) {
        refuse(decision, "exists", NO_RULE, "The number %s is taken.", decision->account->number);
        return;
    }
    decision->book = book_on(books, decision->today);
    decision->rules = decision->book->rules;
    contact.address = premises->site.address;
    if (premises->accounts.count)
        contact.flags.bits |=
            LIST_LAST(premises->accounts)->account->contact.flags.bits & PREMISES_TRAITS;
    pass(decision, NO_RULE, "Service at %s starts on %s, from that day's read.", contact.address,
         DAY(day));
    emit(decision, EVENT_OPENED,
         &(Opened){premises->site.rulebook,
                   premises->site.class ? premises->site.class : CLASS_RESIDENTIAL,
                   date_earliest(day, decision->today)});
    emit(decision, EVENT_CONTACT, &contact);
    emit(decision, EVENT_LINKED, &(Linked){newcomer->customer, premises->id});
    keep_route_and_class(decision, premises);
    EACH (record, premises->meters) {
        MeterSet set = awaited_meter((int)(record - premises->meters.items), record, newcomer);
        if (record->booked)
            refuse(decision, "occupied", NO_RULE,
                   "A start there is already booked for %s (account %s). Cancel that first.",
                   record->booked->contact.name, record->booked->number);
        else if (record->serving)
            make_room(decision, record->serving, premises->meters, day);
        else if (date_before(day, record->meter.read_on))
            refuse(decision, "occupied", NO_RULE, "Meter %s is accounted for up to %s.", set.serial,
                   DAY(record->meter.read_on));
        if (record->net_metered)
            warn(decision, "solar",
                 "Meter %s has been net metered. Set up net metering for this customer too.",
                 set.serial);
        install_meter(decision, &set);
    }
    order_place(decision,
                (Order){.kind = ORDER_START, .due_on = day, .transfer = newcomer->transfer});
}

/* The decisions on the accounts that the start's meters still serve and that have a stop booked. */
typedef LIST(Decision *) Leavers;

static Leavers leavers_for(Decision *decision) {
    Registers registers = registers_of(decision);
    Leavers leavers = {0};
    const char *last = NULL;
    EACH (meter, decision->account->meters) {
        const Account *served =
            meter_record(&registers, meter->serial, decision->account->number).serving;
        if (served && orders_open(&served->orders, ORDER_STOP) && !text_equal(served->number, last))
            LIST_PUSH(decision->arena, leavers, decision_enter(decision, served->number));
        last = served ? served->number : last;
    }
    return leavers;
}

Order move_start(Decision *decision, const Order *start, Date day) {
    const Account *account = decision->account;
    Leavers leavers = leavers_for(decision);
    EACH (side, leavers) {
        const Order *stop = orders_open(&(*side)->account->orders, ORDER_STOP);
        if (!stop ||
            (!text_equal(stop->in_favor_of, account->number) && !date_before(day, stop->due_on)))
            continue;
        warn(decision, "occupied", "The stop of account %s moves with it.",
             (*side)->account->number);
        book_stop(*side, (Order){.due_on = day, .in_favor_of = stop->in_favor_of});
    }
    EACH (meter, account->meters)
        if (meter->awaited)
            emit(decision, EVENT_METER_SET,
                 &(MeterSet){(int)(meter - account->meters.items), meter->serial, meter->rate,
                             meter->reading, meter->dials, meter->multiplier, day, meter->unmetered,
                             meter->flat_usage, .first = true, .awaited = true});
    Order moved = *start;
    moved.due_on = day;
    return moved;
}

void release_start(Decision *decision, const Order *start) {
    const char *number = decision->account->number;
    Leavers leavers = leavers_for(decision);
    EACH (meter, decision->account->meters)
        if (!meter->awaited)
            refuse(decision, "not-eligible", NO_RULE, "%s has started. Stop the service instead.",
                   meter_title(decision->arena, meter));
    EACH (side, leavers) {
        Orders orders = orders_so_far(*side);
        const Order *stop = orders_open(&orders, ORDER_STOP);
        if (!stop || !text_equal(stop->in_favor_of, number))
            continue;
        pass(decision, NO_RULE, "The stop of account %s is canceled with it.",
             (*side)->account->number);
        order_close(*side, stop, ORDER_CANCELLED, "The start that booked it was canceled");
    }
    Decision *left = start->transfer ? decision_enter(decision, start->transfer) : NULL;
    Orders orders = left ? orders_so_far(left) : (Orders){0};
    const Order *stop = orders_open(&orders, ORDER_STOP);
    if (!stop || !text_equal(stop->transfer, number))
        return;
    Order plain = *stop;
    plain.transfer = NULL;
    warn(decision, "transfer", "Account %s still stops on %s, with nothing transferred.",
         start->transfer, DAY(stop->due_on));
    order_change(left, plain);
}
