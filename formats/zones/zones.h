#pragma once

#include "core/core.h"

/* The ZoneFinder for the system's tzdata. With no name, it gives the machine's own zone. */
const Zone *zone_find(const char *name);
