#pragma once

/* What each document says, as typed values. Every rule that bears on paper is applied here, and
 * documents/ only words and lays out the result. */

#include "core/views/paper/bill_view.h"
#include "core/views/paper/letters.h"
#include "core/views/paper/ocr_line.h"
#include "core/views/paper/postal.h"
#include "core/views/paper/receipt_view.h"
#include "core/views/paper/records.h"
#include "core/views/paper/summary_view.h"
