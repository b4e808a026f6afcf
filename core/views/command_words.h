#pragma once

#include "core/base/arena.h"

/* A command's name as a rep would put it: "enroll-epp" is "Join the Equal Payment Plan". */
const char *command_words(Arena *arena, const char *name);
