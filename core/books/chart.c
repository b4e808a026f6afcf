/* The chart of accounts. The utility's own rows come before the usual ones, and within each the
 * row that says most about a posting has it. */
#include <string.h>

#include "core/books/books.h"

#define USUAL(of, ...)                                                                             \
    { .ledger = LEDGER_##of + 1, __VA_ARGS__ }
#define GAS(of, ...) USUAL(of, .unit = UNIT_THERM, __VA_ARGS__)

/* FERC's Uniform System of Accounts, with the Rural Utilities Service's 441 for irrigation. Closed
 * months are read by these rows, so none may be changed: add a row only for a new ledger. */
static const ChartRow USUAL_ROWS[] = {
    USUAL(CASH, .number = "131", .title = "Cash"),
    USUAL(RECEIVABLE, .number = "142", .title = "Customer accounts receivable"),
    USUAL(TRANSFERS, .number = "184", .title = "Clearing: between customers' accounts"),
    USUAL(CONVERSION, .number = "186", .title = "Clearing: conversion"),
    USUAL(REFUNDS_PAYABLE, .number = "232", .title = "Accounts payable: refunds"),
    USUAL(DEPOSITS, .number = "235", .title = "Customer deposits"),
    USUAL(TAX, .number = "241", .title = "Tax collections payable"),
    USUAL(SUSPENSE, .number = "253", .title = "Unapplied payments"),
    USUAL(REVENUE, .class = "residential", .number = "440", .title = "Residential sales"),
    USUAL(REVENUE, .class = "irrigation", .number = "441", .title = "Irrigation sales"),
    USUAL(REVENUE, .number = "442", .title = "Commercial and industrial sales"),
    USUAL(REVENUE, .class = "lighting", .number = "444", .title = "Street and highway lighting"),
    USUAL(FEES, .component = "late-charge", .number = "450", .title = "Forfeited discounts"),
    USUAL(FEES, .number = "451", .title = "Miscellaneous service revenues"),
    USUAL(OTHER_INCOME, .number = "456", .title = "Other revenues"),
    GAS(REVENUE, .class = "residential", .number = "480", .title = "Residential gas sales"),
    GAS(REVENUE, .number = "481", .title = "Commercial and industrial gas sales"),
    GAS(FEES, .component = "late-charge", .number = "487", .title = "Forfeited discounts, gas"),
    GAS(FEES, .number = "488", .title = "Miscellaneous service revenues, gas"),
    USUAL(DEPOSIT_INTEREST, .number = "431", .title = "Interest on customer deposits"),
    USUAL(BAD_DEBTS, .number = "144", .title = "Provision for uncollectible accounts"),
    USUAL(OVER_OR_SHORT, .number = "905", .title = "Cash over and short"),
};

/* Each outweighs all that are below it. */
enum { BY_LEDGER = 1, BY_CLASS = 2, BY_UNIT = 4, BY_RATE = 8, BY_COMPONENT = 16 };

static bool is_gas(Unit unit) {
    return unit == UNIT_THERM || unit == UNIT_CCF;
}

/* "rider" stands for every rider, and a rider's name for that one. */
static int component_fit(const char *wanted, const char *component) {
    bool is_rider = strncmp(component, RIDER_PREFIX, strlen(RIDER_PREFIX)) == 0;
    if (text_equal(wanted, component) ||
        (is_rider && text_equal(wanted, component + strlen(RIDER_PREFIX))))
        return 2 * BY_COMPONENT;
    return is_rider && text_equal(wanted, choice_name(LINE_KIND_NAMES, LINE_RIDER)) ? BY_COMPONENT
                                                                                    : 0;
}

/* 0 if the row is not for such a posting. */
static int fit(const ChartRow *row, const Posting *posting) {
    int component = row->component ? component_fit(row->component, posting->component) : 0;
    if (row->ledger != posting->ledger + 1 || (row->component && !component) ||
        (row->class && !text_equal(row->class, posting->class)) ||
        (row->rate && !text_equal(row->rate, posting->rate)) ||
        (row->unit && is_gas(row->unit) != is_gas(posting->unit)))
        return 0;
    return BY_LEDGER + (row->class ? BY_CLASS : 0) + (row->unit ? BY_UNIT : 0) +
           (row->rate ? BY_RATE : 0) + component;
}

const ChartRow *chart_row_for(const Catalog *catalog, const Posting *posting) {
    static const ChartRow UNKNOWN = {.number = "?", .title = "Not in the chart"};
    const MonthClosed *close = books_close_of(catalog, posting->day);
    const ChartRow *best = NULL;
    int best_fit = BY_LEDGER;
    for (int i = 0; i < catalog->chart.count && (!close || i < close->chart_rows); i++) {
        if (fit(catalog->chart.items[i], posting) >= best_fit) {
            best = catalog->chart.items[i];
            best_fit = fit(best, posting);
        }
    }
    if (best)
        return best;
    for (int i = 0; i < COUNT_OF(USUAL_ROWS); i++) {
        if (fit(&USUAL_ROWS[i], posting) >= best_fit) {
            best = &USUAL_ROWS[i];
            best_fit = fit(best, posting);
        }
    }
    return best ? best : &UNKNOWN;
}

static bool is_replaced(const Catalog *catalog, const ChartRow *row, int from) {
    for (int i = from; i < catalog->chart.count; i++) {
        const ChartRow *later = catalog->chart.items[i];
        if (later->ledger == row->ledger && later->unit == row->unit &&
            text_equal(later->class, row->class) && text_equal(later->rate, row->rate) &&
            text_equal(later->component, row->component))
            return true;
    }
    return false;
}

ChartRows chart_rows(Arena *arena, const Catalog *catalog) {
    ChartRows chart = {0};
    for (int i = 0; i < catalog->chart.count; i++)
        if (!is_replaced(catalog, catalog->chart.items[i], i + 1))
            LIST_PUSH(arena, chart, catalog->chart.items[i]);
    for (int i = 0; i < COUNT_OF(USUAL_ROWS); i++)
        if (!is_replaced(catalog, &USUAL_ROWS[i], 0))
            LIST_PUSH(arena, chart, &USUAL_ROWS[i]);
    return chart;
}
