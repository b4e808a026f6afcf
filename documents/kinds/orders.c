/* The sheet that a crew takes into the field. */
#include "documents/kinds/draft.h"

Document field_sheet_document(Arena *arena, const Catalog *catalog, const FieldSheet *sheet) {
    Document document;
    const Opened *first = sheet->orders.count ? sheet->orders.items[0].account->opened : NULL;
    EACH (listed, sheet->orders)
        if (first && listed->account->opened &&
            !text_equal(listed->account->opened->rulebook, first->rulebook))
            first = NULL; /* no one utility's name is right for the sheet */
    Draft draft = draft_begin_office(arena, catalog, first ? first->rulebook : NULL,
                                     sheet->printed_on, &document);
    draft_as(&draft, "field-sheet", NULL);
    put_text(draft.values, "for_crew", sheet->crew);
    put_count(draft.values, "count", sheet->orders.count);
    EACH (listed, sheet->orders) {
        const Order *order = listed->order;
        const Account *account = listed->account;
        Values *item = put_item(draft.values, "orders");
        put_word(item, "work", "order", choice_name(ORDER_KIND_NAMES, order->kind));
        put_date(item, "on", order->due_on);
        put_text(item, "order", order->id);
        put_text(item, "crew", order->assignee);
        put_text(item, "served", account->opened ? account->number : NULL);
        put_text(item, "name", account->contact.name);
        put_text(item, "phone", account->contact.phone);
        put_text(item, "address", text_or(order->address, account->contact.address));
        put_text(item, "text", listed->instructions);
        put_flag(item, "exchange", order->kind == ORDER_EXCHANGE);
        EACH (meter, account->meters) {
            const char *serial = text_or(meter->serial, account->number);
            if (meter->ended || meter->unmetered ||
                (order->meter && !text_equal(order->meter, serial)))
                continue;
            Values *row = put_item(item, "meters");
            put_text(row, "serial", serial);
            put_flag(row, "net_metered", meter->net_metered);
        }
    }
    return document;
}
