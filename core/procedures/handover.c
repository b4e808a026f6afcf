/* A meter passes from one account to the next at one reading. */
#include "core/procedures/carry.h"
#include "core/procedures/moving.h"

static void check_after(Decision *decision, const MeterRecord *record, const MeterSet *set) {
    const PlacedMeter *last = &record->meter;
    Quantity use = meter_use_since(last, set->reading);
    if (use.milli < 0) {
        refuse(decision, "reading", NO_RULE,
               "Meter %s read %s on %s, so the next account cannot start below that.", set->serial,
               UNITS(last->reading), DAY(last->read_on));
    } else if (date_before(set->from, last->read_on)) {
        refuse(decision, "occupied", NO_RULE, "Meter %s is accounted for up to %s.", set->serial,
               DAY(last->read_on));
    } else if (use.milli) {
        const RateHistory *rate = catalog_rate(decision->catalog, set->rate);
        pass(decision, NO_RULE, "The %s used since %s is nobody's, and is reported.", UNITS(use),
             DAY(last->read_on));
        emit(decision, EVENT_VACANT_USE,
             &(VacantUse){set->serial, account_so_far(decision)->contact.address, last->read_on,
                          set->from, set->reading, use, rate ? rate->versions.items[0]->unit : 0});
    }
}

/* An earlier system's accounts come in any order, so only two that are both live contradict. */
void check_meter_is_free(Decision *decision, const MeterSet *set) {
    if (!set->serial || set->awaited || set->unmetered)
        return;
    Registers registers = registers_of(decision);
    MeterRecord record = meter_record(&registers, set->serial, decision->account->number);
    const Account *holder = record.serving || set->first ? record.serving : record.booked;
    if (holder)
        refuse(decision, "occupied", NO_RULE,
               "Meter %s %s account %s, %s's. A meter serves one account at a time.", set->serial,
               record.serving ? "serves" : "is booked for", holder->number, holder->contact.name);
    else if (record.known_from && !set->converted)
        check_after(decision, &record, set);
}

bool read_completes_stop(const Account *account, const Read *read) {
    const Order *stop = orders_open(&account->orders, ORDER_STOP);
    if (read->removal || account->meters.items[read->meter].awaited)
        return false;
    return stop ? !date_before(read->read_on, stop->due_on) : account->orders.stopped;
}

static void start_meter(Decision *decision, const Read *read) {
    const Meter *meter = &account_so_far(decision)->meters.items[read->meter];
    MeterSet set = {read->meter,       meter->serial,     meter->rate,   read->reading,
                    meter->dials,      meter->multiplier, read->read_on, meter->unmetered,
                    meter->flat_usage, .first = true};
    check_dials(decision, meter->dials, read->reading);
    check_meter_is_free(decision, &set);
    pass(decision, NO_RULE, "Service starts from %s on %s.", UNITS(read->reading),
         DAY(read->read_on));
    emit(decision, EVENT_METER_SET, &set);
    if (meter->net_metered && read->two_way)
        emit_received(decision, meter, read->meter, read->received);
}

void take_first_read(Decision *decision, const Read *read) {
    const Meter *meter = &decision->account->meters.items[read->meter];
    Registers registers = registers_of(decision);
    if (date_before(decision->today, read->read_on))
        reject(decision, "malformed", "The read's date, %s, is after today.", DAY(read->read_on));
    else if (read->final || read->removal)
        refuse(decision, "reading", NO_RULE, "Service has yet to start. Cancel the start instead.");
    else if (date_before(read->read_on, meter->from))
        refuse(decision, "reading", NO_RULE,
               "Service starts on %s. Change the booking to start sooner.", DAY(meter->from));
    if (decision->reply.status >= STATUS_REFUSED)
        return;
    const Account *served =
        meter_record(&registers, meter->serial, decision->account->number).serving;
    if (served) {
        Decision *side = decision_enter(decision, served->number);
        pass(side, NO_RULE, "This is its final read.");
        Read last = *read;
        last.meter = meter_place(decision->arena, served, meter->serial);
        last.final = true;
        if (!served->meters.items[last.meter].net_metered)
            last.received = (Quantity){0};
        take_read(side, last, false);
    }
    if (decision_gather(decision))
        start_meter(decision, read);
}

/* A final read is also the first of whoever is booked to start by its day. */
static void pass_on(Decision *decision, const Meter *meter) {
    Registers registers = registers_of(decision);
    const char *name = meter_name(decision->arena, decision->account, meter);
    MeterRecord record = meter_record(&registers, name, decision->account->number);
    const Account *next = record.booked;
    int place = next ? meter_place(decision->arena, next, name) : -1;
    if (next && !date_before(meter->read_on, next->meters.items[place].from))
        start_meter(decision_enter(decision, next->number),
                    &(Read){meter->read_on, meter->reading, .meter = place,
                            .two_way = meter->net_metered, .received = meter->received});
    if (record.serving && date_equal(record.meter.read_on, meter->read_on) &&
        record.meter.reading.milli != meter->reading.milli)
        warn(decision, "reading", "Account %s started that day from %s. Correct its reading too.",
             record.serving->number, UNITS(record.meter.reading));
}

/* Where the owner has agreed to it, the meters that nobody has taken over become theirs. */
static void give_to_landlord(Decision *decision, const Account *ended) {
    Registers registers = registers_of(decision);
    const char *id = registers_id(&registers, REGISTER_PREMISES, ended);
    const Site *site = premises_site(&registers, id);
    if (!site || !site->owner_takes_service)
        return;
    CustomerRecord owner = customer_record(&registers, site->owner);
    if (!owner.id || text_equal(owner.id, registers_id(&registers, REGISTER_CUSTOMER, ended)))
        return;
    Decision *side = NULL;
    Date next_start = NO_DATE;
    const char *next = NULL;
    int place = 0;
    EACH (meter, ended->meters) {
        const char *name = meter_name(decision->arena, ended, meter);
        MeterRecord record = meter_record(&registers, name, ended->number);
        if (record.serving || meter->retired)
            continue;
        if (!side) {
            const char *number = decision_new_number(decision);
            if (!number)
                return;
            const Profile *profile = &owner.profile;
            side = decision_enter(decision, number);
            emit(side, EVENT_OPENED,
                 &(Opened){ended->opened->rulebook, ended->opened->class, meter->read_on});
            emit(side, EVENT_CONTACT,
                 &(Contact){profile->name, ended->contact.address, profile->phone, profile->email,
                            mailing_text(decision->arena, &profile->mailing)});
            emit(side, EVENT_LINKED, &(Linked){owner.id, id});
            pass(decision, NO_RULE, "The owner, %s, takes the service on account %s.",
                 profile->name, number);
        }
        emit(side, EVENT_METER_SET,
             &(MeterSet){place++, name, meter->rate, meter->reading, meter->dials,
                         meter->multiplier, meter->read_on, meter->unmetered, meter->flat_usage});
        const Order *start =
            record.booked ? orders_open(&record.booked->orders, ORDER_START) : NULL;
        next_start = start ? start->due_on : next_start;
        next = start ? record.booked->number : next;
    }
    if (next)
        order_place(side, (Order){.kind = ORDER_STOP, .due_on = next_start, .in_favor_of = next});
}

static bool ends_meter(const Event *event, int *meter) {
    *meter = event->kind == EVENT_READ && event->read->final            ? event->read->meter
             : event->kind == EVENT_DAILY_CHARGE && event->daily->final ? event->daily->meter
                                                                        : -1;
    return *meter >= 0;
}

static void follow_final_reads(Decision *decision) {
    Events events = decision->events;
    const Account *account = NULL;
    int meter;
    EACH (event, events) {
        if (!ends_meter(event, &meter))
            continue;
        account = account ? account : account_so_far(decision);
        pass_on(decision, &account->meters.items[meter]);
    }
    if (!account || !account_has_ended(account))
        return;
    EACH (order, account->orders.open)
        if (order->kind == ORDER_STOP)
            order_close(decision, order, ORDER_DONE, NULL);
    if (!account_has_ended(decision->account))
        give_to_landlord(decision, account);
}

static void follow_first_reads(Decision *decision) {
    if (!orders_open(&decision->account->orders, ORDER_START))
        return;
    const Account *account = account_so_far(decision);
    const Order *start = orders_open(&account->orders, ORDER_START);
    EACH (meter, account->meters)
        start = meter->awaited ? NULL : start;
    if (start)
        order_close(decision, start, ORDER_DONE, NULL);
}

void moves_follow(Decision *decision) {
    if (!decision->account || !decision->account->opened || !decision->events.count)
        return;
    follow_first_reads(decision);
    follow_final_reads(decision);
    forward_balance(decision);
}
