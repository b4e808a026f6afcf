#pragma once

/* The type of every command. Each is defined in its subject's folder, or in core/engine. */

#include "core/decision/command.h"

#define COMMAND(type) extern const CommandType type;
#include "core/commands/commands.def"
#undef COMMAND
