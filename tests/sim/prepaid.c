/* Prepaid service, and what must hold of it. */
#include "tests/sim/sim.h"

/* Cash is taken at the desk, as a restore may lose what only the centre had. */
void use_prepaid(World *world, int desk, int step) {
    int machine = roll(world, 2) ? desk : CENTRE;
    Reply reply;
    switch (roll(world, 8)) {
    case 0:
        act(world, machine, SUPERVISOR, &reply, "{'do':'leave-prepaid','account':'%d'}", PREPAID);
        break;
    case 1:
    case 2:
        take_cash_with(world, desk, PREPAID, JOIN_PREPAID);
        break;
    case 3:
        act(world, machine, SUPERVISOR, &reply, "{'do':'send-notice','account':'%d'}", PREPAID);
        act(world, machine, SUPERVISOR, &reply, "{'do':'%s','account':'%d'}",
            roll(world, 2) ? "disconnect" : "reconnect", PREPAID);
        break;
    case 4:
        take_cash_with(world, desk, PREPAID, "'do':'pay','channel':'kiosk','amount'");
        break;
    default:
        act(world, machine, 0, &reply, "{'do':'read-meter','account':'%d','reading':%d}", PREPAID,
            reading_at(step, PREPAID));
    }
}

const char *prepaid_fault(World *world) {
    Test *t = world->t;
    Outcome view;
    MUST(store_view(at_machine(world, CENTRE), &world->arena,
                    arena_format(&world->arena, "%d", PREPAID), &view, &t->error));
    Date charged_to = NO_DATE;
    EACH (event, view.account->events) {
        mishaps.prepaid_payments += event->kind == EVENT_PAYMENT && event->payment->prepaid;
        if (event->kind != EVENT_DAILY_CHARGE || event->daily->estimated || !event->daily->days)
            continue;
        if (date_before(date_add_days(event->daily->to, -event->daily->days), charged_to))
            return "a prepaid day was charged twice";
        charged_to = event->daily->to;
        mishaps.prepaid_charges++;
    }
    const Prepaid *prepaid = &view.standing->prepaid;
    if (prepaid->active &&
        (prepaid->credit.cents < 0 || prepaid->grace.cents < 0 ||
         money_subtract(prepaid->grace, prepaid->credit).cents != view.account->balance.cents))
        return arena_format(&world->arena, "prepaid credit of %s and grace of %s are not %s",
                            USD(prepaid->credit), USD(prepaid->grace), USD(view.account->balance));
    return NULL;
}
