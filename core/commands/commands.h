#pragma once

#include "core/commands/command.h"

#define COMMAND(type) extern const CommandType type;
#include "core/commands/commands.def"
#undef COMMAND
