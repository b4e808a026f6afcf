#pragma once

/* Included at the end of db/db.h. */
