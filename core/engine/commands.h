#pragma once

#include "core/decision/command.h"

#define COMMAND(type) extern const CommandType type;
#include "core/engine/commands.def"
#undef COMMAND
