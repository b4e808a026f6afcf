/* A reply's figures, for a form's preview, a request under review and the news after saving. */
#include "screens/parts/parts.h"

static const char *with_receipt(Arena *arena, const char *text, const char *receipt) {
    return receipt ? arena_format(arena, "%s Receipt %s.", text, receipt) : text;
}

static const char *tell_pay(Arena *arena, const PayFigures *figures) {
    const char *change =
        figures->change.cents ? arena_format(arena, "Change: %s.", USD(figures->change)) : NULL;
    if (!figures->receipt)
        return change;
    return arena_format(arena, "Receipt %s. %s", figures->receipt, text_or(change, ""));
}

static const char *tell_count(Arena *arena, const CountFigures *figures) {
    if (!figures->closed)
        return arena_format(arena, "You have counted %s.", USD(figures->counted));
    if (!figures->over.cents)
        return arena_format(arena, "It balances at %s.", USD(figures->counted));
    return arena_format(arena, "Counted %s and expected %s: %s %s.", USD(figures->counted),
                        USD(figures->expected), USD(money_abs(figures->over)),
                        figures->over.cents > 0 ? "over" : "short");
}

static const char *tell_epp(Arena *arena, const EppFigures *figures) {
    return with_receipt(
        arena, arena_format(arena, "%s a month, from the next bill.", USD(figures->monthly)),
        figures->receipt);
}

static const char *tell_defer(Arena *arena, const DeferFigures *figures) {
    if (!figures->installments.count)
        return NULL;
    return with_receipt(arena,
                        arena_format(arena, "%s in %d payments, the last on %s.",
                                     USD(figures->total), figures->installments.count,
                                     DAY(LIST_LAST(figures->installments)->on)),
                        figures->receipt);
}

static const char *tell_prepaid(Arena *arena, const PrepaidFigures *figures) {
    return with_receipt(arena,
                        arena_format(arena, "Starts with %s of credit and %s owed.",
                                     USD(figures->credit), USD(figures->grace)),
                        figures->receipt);
}

static const char *tell_correct(Arena *arena, const CorrectFigures *figures) {
    if (figures->total.cents == 0)
        return "Nothing is owed either way.";
    return figures->total.cents < 0
               ? arena_format(arena, "A credit of %s.", USD(money_negate(figures->total)))
               : arena_format(arena, "%s more is owed.", USD(figures->total));
}

static const char *tell_bill(Arena *arena, const BillFigures *figures) {
    if (!figures->number)
        return NULL;
    return arena_format(arena, "Bill %d is for %s, due %s%s.", figures->number, USD(figures->asked),
                        DAY(figures->due_on),
                        figures->true_up.cents
                            ? arena_format(arena, ", before a true-up of %s", USD(figures->true_up))
                        : figures->other.cents
                            ? arena_format(arena, ", and %s besides", USD(figures->other))
                            : "");
}

/* Its type, unless it has no figures or was refused for want of what they are worked out from. */
static const CommandType *type_to_show(const Reply *reply) {
    EACH (check, reply->checks)
        if (text_equal(check->code, "history") || text_equal(check->code, "closed"))
            return NULL;
    return reply->figures ? reply->type : NULL;
}

const char *figures_sentence(Arena *arena, const Reply *reply) {
    const CommandType *type = type_to_show(reply);
    if (type == &CLOSE_DRAWER)
        return tell_count(arena, reply->figures);
    if (type == &PAY || type == &RECEIVE)
        return tell_pay(arena, reply->figures);
    if (type == &ENROLL_EPP)
        return tell_epp(arena, reply->figures);
    if (type == &CHANGE_EPP && ((const Review *)reply->figures)->bills_left)
        return arena_format(arena, "The new amount is %s a month.",
                            USD(((const Review *)reply->figures)->monthly));
    if (type == &DEFER || type == &SPREAD)
        return tell_defer(arena, reply->figures);
    if (type == &ENROLL_PREPAID)
        return tell_prepaid(arena, reply->figures);
    if (type == &CORRECT)
        return tell_correct(arena, reply->figures);
    if (type == &BILL)
        return tell_bill(arena, reply->figures);
    if (type == &READ_METER && reply->status == STATUS_DONE)
        return arena_format(arena, "Usage since the last read: %s.",
                            UNITS(((const ReadFigures *)reply->figures)->usage));
    return NULL;
}

static void show_schedule(Page *page, Installments installments) {
    if (installments.count)
        page_rule(page, "Schedule");
    EACH (part, installments) {
        page_row(page);
        page_text(page, 3, 0, STYLE_PLAIN, "%s %s", weekday_name(date_weekday(part->on)),
                  DAY(part->on));
        page_right(page, 34, STYLE_PLAIN, "%s", USD(part->amount));
    }
}

static void show_epp(Page *page, const EppFigures *figures) {
    page_rule(page, "Schedule");
    show_amount(page, STYLE_PLAIN, "Today, at least", figures->down_payment);
    if (figures->still_asked.cents)
        show_amount(page, STYLE_PLAIN, "Already billed, by its own due dates",
                    figures->still_asked);
    show_amount(page, STYLE_PLAIN, "With each of the next 11 bills", figures->monthly);
    page_row(page);
    page_text(page, 3, 0, STYLE_PLAIN,
              "The 12th bill ends the plan year, and a new amount is worked out.");
}

static void show_month_row(Page *page, Style style, const char *const cells[6]) {
    static const int ENDS[] = {0, 0, 43, 55, 67, 79};
    page_row(page);
    page_text(page, 2, 4, style, "%s", cells[0]);
    page_text(page, 7, 0, style, "%s", cells[1]);
    for (int i = 2; i < COUNT_OF(ENDS); i++)
        page_right(page, ENDS[i], style, "%s", cells[i]);
}

/* Newest first, as those are the months that a limit lets through. */
static void show_months(Page *page, const CorrectFigures *figures) {
    show_month_row(page, STYLE_BOLD,
                   (const char *[]){"Bill", "Period", "Usage", "Billed", "Right", "Allowed"});
    for (int i = figures->months.count - 1; i >= 0; i--) {
        const ShownMonth *month = &figures->months.items[i];
        show_month_row(
            page, STYLE_PLAIN,
            (const char *[]){
                arena_format(page->arena, "%d", month->bill),
                arena_format(page->arena, "%s to %s", date_short(month->from).text, DAY(month->to)),
                UNITS(exact_to_quantity(month->usage)), money_figure(month->billed).text,
                money_figure(month->correct).text, money_figure(month->allowed).text});
    }
    show_amount(page, STYLE_BOLD, "Total", figures->total);
    if (figures->barred.cents)
        show_amount(page, STYLE_DIM, "Beyond the limit, and written off", figures->barred);
}

static void show_bill(Page *page, const BillFigures *figures) {
    if (!figures->number)
        return;
    page_rule(page, arena_format(page->arena, "%s to %s, %d days", DAY(figures->from),
                                 DAY(figures->to), figures->days));
    show_lines(page, figures->lines);
    show_amount(page, STYLE_BOLD, "Charges for service", figures->charges);
    if (figures->true_up.cents)
        show_amount(page, STYLE_PLAIN, "True-up of estimated bills", figures->true_up);
    if (figures->other.cents)
        show_amount(page, STYLE_PLAIN, "Fees and adjustments due with it", figures->other);
}

static void show_statement(Page *page, const Statement *statement) {
    if (statement->particulars.count)
        page_rule(page, NULL);
    EACH (particular, statement->particulars) {
        page_row(page);
        page_text(page, 3, 18, STYLE_DIM, "%s", label_in_plain_words(particular->name));
        page_wrap(page, 22, 0, STYLE_PLAIN, "%s", particular->value);
    }
}

void show_record(Page *page, const Schema *schema, const void *record) {
    for (int i = 0; i < schema->count; i++) {
        const Field *field = &schema->fields[i];
        if (!field_is_set(field, record))
            continue;
        page_row(page);
        page_text(page, 3, 18, STYLE_DIM, "%s", text_as_words(page->arena, field->name));
        page_wrap(page, 22, 0, STYLE_PLAIN, "%s", typed_text(page->arena, field, record));
    }
}

void show_figures(Page *page, const Reply *reply) {
    const CommandType *type = type_to_show(reply);
    if (type == &ENROLL_EPP)
        show_epp(page, reply->figures);
    else if (type && type->figures == &STATEMENT_SCHEMA)
        show_statement(page, reply->figures);
    else if (type == &PRORATE_OUTAGE)
        show_record(page, type->figures, reply->figures);
    else if (type == &DEFER || type == &SPREAD)
        show_schedule(page, ((const DeferFigures *)reply->figures)->installments);
    else if (type == &CORRECT)
        show_months(page, reply->figures);
    else if (type == &BILL)
        show_bill(page, reply->figures);
}
