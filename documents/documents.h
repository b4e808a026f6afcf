#pragma once

/* Printed documents. A typed view from core/views/paper becomes named values, a template makes
 * blocks of those, and the blocks are laid out as plain text or as PDF. No rule is applied here.
 * docs/architecture.md says how to add a document.
 *
 *   kinds/      what an account has to print, and each kind's values
 *   template/   finding, parsing and filling templates, and the fields that each may use
 *   page/       from blocks to marks, and from marks to text or PDF
 *   output/     documents on their way to a file or a print command
 */

#include "documents/kinds/kinds.h"
#include "documents/output/output.h"
#include "documents/output/spool.h"
#include "documents/page/text.h"
