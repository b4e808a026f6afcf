/* A customer's and a premises' own record: a page for each, and the forms that change them. */
#include "screens/customers/customers.h"
#include "screens/parts/parts.h"

const FormSpec CUSTOMER_FORM = {"Details on all their accounts", &SET_CUSTOMER, "Details changed.",
                                .inputs = {{"street", "Mail to", "blank: as it is"},
                                           {"unit", "Unit"},
                                           {"city", "City"},
                                           {"state", "State"},
                                           {"zip", "ZIP"},
                                           {"attention", "Care of"},
                                           {"phone", "Phone"},
                                           {"mobile", "Mobile"},
                                           {"work_phone", "At work"},
                                           {"email", "E-mail"},
                                           {"language", "Language", .optional = true},
                                           {"clear", "Erase", "such as mobile"}}};

const FormSpec RELATIVE_FORM = {"Name someone for the customer", &NAME_RELATIVE, "Recorded.",
                                .inputs = {{"name", "Name"},
                                           {"as", "As"},
                                           {"relation", "Relation"},
                                           {"phone", "Phone"},
                                           {"email", "E-mail"},
                                           {"remove", "Remove"},
                                           {"address", "Address", .wide = true}}};

const FormSpec NAME_FORM = {"Change of name", &CHANGE_NAME, "Name changed.",
                            .inputs = {{"name", "New name", .wide = true},
                                       {"reason", "Reason", .wide = true},
                                       {"changed_on", "Since", "today"}}};

const FormSpec DEATH_FORM = {"Death of a customer", &RECORD_DEATH, "Recorded.",
                             .inputs = {{"reason", "How you know", .wide = true},
                                        {"died_on", "Died on", "today"},
                                        {"withdraw", "Was a mistake"}}};

const FormSpec MERGE_FORM = {"Merge two records of one customer", &MERGE_CUSTOMERS, "Merged.",
                             .inputs = {{"into", "Into", "a customer or an account", true},
                                        {"reason", "Reason", .wide = true}}};

const FormSpec UNMERGE_FORM = {"Undo a merger", &UNMERGE_CUSTOMERS, "Undone.",
                               .inputs = {{"reason", "Reason", .wide = true}}};

const FormSpec LINK_FORM = {"Whose account, and where", &LINK_ACCOUNT, "Recorded.",
                            .inputs = {{"reason", "How you know", .wide = true},
                                       {"customer", "Customer", "as it is"},
                                       {"alone", "Stands alone"},
                                       {"premises", "Premises", "as it is", true}}};

const FormSpec OWNER_FORM = {"Owner of the premises", &SET_PREMISES, "Recorded.",
                             .inputs = {{"owner", "Owner", "a customer or an account", true},
                                        {"between_tenants", "When vacant", .optional = true}}};

const FormSpec PREMISES_FORM = {"New premises", &SET_PREMISES, "Premises entered.",
                                .inputs = {{"premises", "Its id"},
                                           {"address", "Address", .wide = true},
                                           {"rulebook", "Rule book", .offers = OFFER_RULEBOOKS},
                                           {"class", "Class"},
                                           {"meter", "Meter number"},
                                           {"rate", "Rate", .offers = OFFER_RATES},
                                           {"reading", "Reading", "0"},
                                           {"dials", "Dials"},
                                           {"multiplier", "Multiplier", "1"}}};

const FormSpec VACANT_FORM = {
    "Read a vacant meter", &READ_VACANT, "Recorded.",
    .inputs = {{"meter", "Meter number"}, {"reading", "Reading"}, {"read_on", "Read on", "today"}}};

static void show_reply_to(App *app, Page *page, const CommandType *type, const char *account) {
    Command command = {type, .account = account, .preview = true,
                       .fields = arena_alloc(page->arena, type->fields->size)};
    Reply reply;
    if (store_apply(app->store, page->arena, &app->session, &command, &reply, &app->message))
        show_figures(page, &reply);
}

static void build(App *app, View *view, Page *page) {
    show_reply_to(app, page, &SHOW_CUSTOMER, view->account);
    show_reply_to(app, page, &SHOW_PREMISES, view->account);
    page->hints = "m|menu|Esc|back";
}

const Screen RECORDS_SCREEN = {
    "The customer, with all their accounts, and the premises, with all who have been served there. "
    "The menu has the forms that change them.",
    build};
