#pragma once

#include "tests/support/test.h"

/* Makes s.db from town.jsonl, in which there is every kind of document. */
Store *new_town(Test *t);
/* Makes s.db with account 1001 in that name, and two bills of $100.00, the first of them paid. */
Store *new_customer(Test *t, const char *name);
/* Every run of white space as one space. */
const char *squeezed(Test *t, const char *text);
const char *pdf_text(Test *t, const char *path);
const char *text_of(Test *t, Store *store, DocumentKey key, Language language);
void assert_lacks(const char *text, const char *part);
