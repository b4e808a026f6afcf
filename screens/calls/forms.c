/* Forms for the call itself. */
#include "screens/calls/calls.h"

static void fill_note(Form *form, Arena *arena, const Outcome *account) {
    (void)arena, (void)account;
    editor_set(&form->editors[0], text_or(form->ref, ""));
}

const FormSpec NOTE_FORM = {"Add a note", &ADD_NOTE, "Note added.", fill_note,
                            .inputs = {{"text", "Note", .wide = true}}};
