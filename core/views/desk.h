#pragma once

/* The views that answer a caller's questions. */

#include "core/views/calls.h"
