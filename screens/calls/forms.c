/* Forms for the call itself. */
#include "screens/calls/calls.h"

const FormSpec NOTE_FORM = {"Add a note", &ADD_NOTE, "Note added.",
                            .inputs = {{"text", "Note", .wide = true}}};

static void fill_verify(Form *form, Arena *arena, const Outcome *account) {
    (void)arena;
    if (!account_has_pin(account->account))
        form_offer(form, "proof", choice_name(PROOF_NAMES, PROOF_DETAILS));
}

static void show_what_to_ask(const Form *form, Page *page, const Outcome *account) {
    (void)form;
    const Contact *contact = &account->account->contact;
    bool spanish = caller_language(account->account) == LANGUAGE_SPANISH;
    if (account_has_pin(account->account)) {
        show_say(page, spanish ? "¿Me dice el PIN o la contraseña de la cuenta?"
                               : "What is the PIN or passphrase on the account?");
        return;
    }
    show_say(page, spanish ? "¿Me confirma su nombre, su dirección y su teléfono?"
                           : "Can you confirm your name, address and phone number?");
    page_line(page, STYLE_PLAIN, "There is no PIN. Enter records that the caller gave: %s, %s, %s.",
              contact->name, contact->address, text_or(contact->phone, "no phone"));
}

static void tell_if_verified(App *app, const Command *command, const Reply *reply) {
    const VerifyFigures *figures = reply->figures;
    call_turn_to(app, command->account);
    app->call.verified = figures && figures->verified;
    if (figures && !figures->verified)
        error_set(&app->message, ERROR_DENIED, "That is not the PIN. Tries left today: %d.",
                  figures->tries_left);
}

const FormSpec VERIFY_FORM = {
    "Verify the caller",
    &VERIFY_CALLER,
    "The caller is verified.",
    fill_verify,
    .context = show_what_to_ask,
    .switch_input = 1,
    .saved = tell_if_verified,
    .inputs = {{"pin", "PIN or phrase", .when = FLAG(PROOF_PIN), .secret = true}, {"proof", "By"}}};

const FormSpec SET_PIN_FORM = {
    "Set or remove the PIN", &SET_PIN, "Saved. Nobody can read a PIN back.",
    .inputs = {{"pin", "New PIN", "or a passphrase", .secret = true}, {"remove", "Remove it"}}};

static void end_call(App *app, const Command *command, const Reply *reply) {
    (void)command, (void)reply;
    app->call = (CallInHand){0};
    find_open(app);
}

const FormSpec CLOSE_CALL_FORM = {"Close the call", &CLOSE_CALL, "Call closed.", .saved = end_call,
                                  .inputs = {{"reason", "Reason"}, {"note", "Note", .lines = 5}}};

void call_close(App *app) {
    const char *account = app_top(app)->account;
    if (account && is_customers(account))
        call_turn_to(app, account);
    Form *form =
        form_open(app, &CLOSE_CALL_FORM, *app->call.account ? app->call.account : NULL, NULL);
    CallReason reason = app->call.reason ? app->call.reason : app->call.looked_for;
    form_offer(form, "reason", choice_name(CALL_REASON_NAMES, reason));
    editor_set(&form->editors[form_input(form->spec, "note")], app->call.done.text);
}

const FormSpec SCRIPT_FORM = {
    "Set an emergency script and number", &SET_EMERGENCY_SCRIPT, "Script saved: F12 shows it.",
    .inputs = {{"hazard", "For"},
               {"rulebook", "Utility", "every one", .offers = OFFER_RULEBOOKS, .optional = true},
               {"phone", "Number to call", .wide = true},
               {"script", "What to say", .lines = 4},
               {"spanish", "In Spanish", .lines = 4}}};
