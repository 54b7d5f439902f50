#include "tools/vdsim/markup.h"

#include <string.h>

#include "sim/support/error.h"

static void print_until(FILE *file, const char *text, const char *end) {
    while (text < end) {
        const size_t length = *text == '\n' || *text == '\t' ? 1 : vd_printable_length(text);
        if (length == 0) {
            fputs("\uFFFD", file);
        } else if (strchr("&<>\"'", *text) != NULL) {
            fprintf(file, "&#%d;", *text);
        } else {
            fwrite(text, 1, length, file);
        }
        text += length > 0 ? length : 1;
    }
}

void print_escaped(FILE *file, const char *text) {
    print_until(file, text, text + strlen(text));
}

void print_escaped_line(FILE *file, const char *text) {
    print_until(file, text, text + strcspn(text, "\n"));
}
