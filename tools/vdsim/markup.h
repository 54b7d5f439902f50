/* Putting any bytes into XML or HTML as text. */
#ifndef VDSIM_MARKUP_H
#define VDSIM_MARKUP_H

#include <stdio.h>

/* Fit for an element or a quoted attribute. What XML cannot hold becomes U+FFFD. */
void print_escaped(FILE *file, const char *text);
/* The same, up to the first newline. */
void print_escaped_line(FILE *file, const char *text);

#endif
