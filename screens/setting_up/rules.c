/* The values that no tariff gives, which a live store charges nobody by until they are confirmed.
 */
#include "screens/setting_up/setting_up.h"

enum { VALUE_AT = 31 };

static void confirm(App *app, const Choice *choice) {
    const WrittenRule *rule = choice->data;
    Form *form = form_open(app, &CONFIRM_RULE_FORM, NULL, NULL);
    form_offer(form, "rulebook", choice->text);
    form_offer(form, "rule", rule ? rule->key : NULL);
    form_offer(form, "value", rule ? rule->value : NULL);
}

static void show_book(Page *page, const WrittenBook *book) {
    int count = 0;
    EACH (rule, book->rules) {
        if (!rule->confirm)
            continue;
        count++;
        page_row(page);
        page_choice(page, (Choice){confirm, .text = book->rulebook, .data = rule});
        page_text(page, 1, VALUE_AT - 2, STYLE_BOLD, "%s", rule->key);
        page_wrap(page, VALUE_AT, 0, STYLE_PLAIN, "%s", text_or(rule->value, "applies"));
        page_row(page);
        page_wrap(page, 3, 0, STYLE_DIM, "%s", rule->summary);
    }
    page_line(page, STYLE_BOLD,
              count ? "Confirm all of these as they stand" : "All are confirmed.");
    if (count)
        page_choice(page, (Choice){confirm, .text = book->rulebook});
}

static void build(App *app, View *view, Page *page) {
    const Catalog *catalog = store_catalog(app->store);
    const WrittenBook *book = (*LIST_LAST(catalog->books.items[view->number].versions))->written;
    page_rule(page, book->utility);
    page_pin(page);
    show_book(page, book);
    page->hints = "Enter|confirm or change|←→|other rule books|Esc|back";
}

static bool key(App *app, View *view, Key pressed) {
    int count = store_catalog(app->store)->books.count;
    if (pressed != PRESS_LEFT && pressed != PRESS_RIGHT)
        return false;
    view->number = (view->number + (pressed == PRESS_RIGHT ? 1 : count - 1)) % count;
    view->place = (Place){0};
    return true;
}

const Screen UNCONFIRMED_SCREEN = {
    "Values that the utility's tariff does not give. Nobody is charged by one until it is "
    "confirmed. Left and Right choose the rule book: only the one that your accounts use matters.",
    build, key};
