/* A net meter's second register and channel: the energy that the utility received. */
#include "core/metering/meter.h"

void timeline_measure_received(const Meter *meter, Span *span) {
    Quantity moved = dials_moved(timeline_fitting(meter, span->fitting).dials, span->received_start,
                                 span->received_end);
    span->received =
        exact_to_quantity(exact_multiply(exact_quantity(moved), exact_ratio(span->multiplier)));
}

void timeline_amend_received(Meter *meter, int span, Quantity reading) {
    Span *ended = &meter->spans.items[span];
    ended->received_end = reading;
    timeline_measure_received(meter, ended);
    if (ended->removal)
        return;
    if (ended == LIST_LAST(meter->spans)) {
        meter->received = reading;
        return;
    }
    ended[1].received_start = reading;
    timeline_measure_received(meter, &ended[1]);
}

Meter meter_received_channel(const Meter *meter) {
    return (Meter){.has_intervals = meter->received_intervals.count > 0,
                   .intervals = meter->received_intervals};
}

Bank meter_bank_on(const Meter *meter, Date day) {
    for (int i = meter->periods.count - 1; i >= 0; i--)
        if (date_before(meter->periods.items[i].from, day))
            return meter->periods.items[i].net.after;
    return (Bank){0};
}
