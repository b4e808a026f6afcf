/* Sharing with every desk how the files from one source are read. */
#include "core/decision/decision.h"

static void decide_save_layout(Decision *decision) {
    const SavedLayout *layout = decision->fields;
    if (layout->day_first && layout->month_first)
        reject(decision, "malformed", "Give day_first or month_first, not both.");
    emit(decision, EVENT_LAYOUT_SAVED, layout);
}

const CommandType SAVE_LAYOUT = {
    .name = "save-layout",
    .summary = "Keep an import's options under a name, as `import --save-layout` does",
    .scope = SCOPE_STORE,
    .roles = {FLAG(ROLE_CLERK) | FLAG(ROLE_SUPERVISOR) | FLAG(ROLE_ADMINISTRATOR)},
    .fields = &LAYOUT_SAVED_FIELDS,
    .decide = decide_save_layout,
    .since = 2};
