#pragma once

/* The views that answer a caller's questions. */

#include "core/views/balance.h"
#include "core/views/calls.h"
#include "core/views/command_words.h"
#include "core/views/difference.h"
