/* Issuing a bill. */
#include "core/commands/billing/billing.h"
#include "core/procedures/procedures.h"

static const Schema BILL_FIELDS =
    SCHEMA_OF(BillFields, FIELD(BillFields, estimate, .choices = ESTIMATE_NAMES),
              FIELD(BillFields, usage), FIELD(BillFields, through));

static const Schema BILL_FIGURES = SCHEMA_OF(
    BillFigures, FIELD(BillFigures, number), FIELD(BillFigures, days), FIELD(BillFigures, usage),
    FIELD(BillFigures, estimated), FIELD(BillFigures, lines, .items = &SHOWN_LINE_SCHEMA),
    FIELD(BillFigures, charges), FIELD(BillFigures, asked), FIELD(BillFigures, due_on),
    FIELD(BillFigures, from), FIELD(BillFigures, to), FIELD(BillFigures, true_up),
    FIELD(BillFigures, other), FIELD(BillFigures, refunded),
    FIELD(BillFigures, messages, .choices = MESSAGE_NAMES), FIELD(BillFigures, proposed_monthly));

static void show(Decision *decision, const Bill *bill) {
    BillFigures *figures = decision->figures;
    *figures = (BillFigures){.number = bill->number,
                             .estimated = bill->estimate != 0,
                             .charges = bill->charges,
                             .asked = bill->asked,
                             .due_on = bill->due_on,
                             .from = bill_from(bill),
                             .to = bill_to(bill),
                             .true_up = bill_true_up(bill),
                             .other = bill->other,
                             .refunded = bill->refunded,
                             .messages = bill->messages,
                             .proposed_monthly = bill->proposed_monthly};
    figures->days = days_between(figures->from, figures->to);
    EACH (service, bill->services) {
        if (service->unit == bill->services.items[0].unit)
            figures->usage =
                exact_add(figures->usage, exact_subtract(service->usage, service->net.received));
        lines_show(decision->arena, service->lines, service->unit, &figures->lines);
    }
}

static void decide_bill(Decision *decision) {
    if (decision->standing->prepaid.active) {
        refuse(decision, "incompatible", RULE_STATEMENT,
               "A prepaid account has a monthly statement, and no bills.");
        return;
    }
    const Bill *bill = issue_bill(decision, decision->fields);
    if (!bill || decision->situation->unread)
        return;
    show(decision, bill);
    if (LIST_LAST(decision->events)->kind == EVENT_REFUND)
        ((BillFigures *)decision->figures)->refunded = LIST_LAST(decision->events)->refund->amount;
}

const CommandType BILL = {.name = "bill",
                          .summary = "Bill the account up to its latest reads, or by estimate",
                          .scope = SCOPE_ACCOUNT,
                          .roles = DESK_ROLES,
                          .fields = &BILL_FIELDS,
                          .figures = &BILL_FIGURES,
                          .decide = decide_bill,
                          .centre_only = true,
                          .resumes = true};
