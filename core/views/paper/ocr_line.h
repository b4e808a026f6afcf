#pragma once

/* The line of digits on a bill's stub that a lockbox reads. docs/mail.md has the layout. */

#include "core/base/number.h"

enum { OCR_LINE_DIGITS = 33 };

/* NULL if the account's number or the amount does not fit. A credit is written as nothing due. */
const char *ocr_line(Arena *arena, const char *account, Money amount);
/* Modulo 10: the digits are weighted 2, 1, 2... from the left, and the products' digits added. */
int ocr_check_digit(const char *digits);
