#include "tools/vdsim/markup.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* The length of the UTF-8 character here; 0 if it is none, or one that XML 1.0 forbids. */
static size_t character_length(const uint8_t *bytes) {
    static const uint32_t lowest[] = {0, 0, 0xA0, 0x800, 0x10000};
    if (bytes[0] < 0x80) {
        return (bytes[0] >= ' ' && bytes[0] != 0x7F) || bytes[0] == '\n' || bytes[0] == '\t';
    }
    const size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t c = bytes[0] & 0xFFU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        c = c << 6 | (bytes[i] & 0x3FU);
    }
    const bool allowed = bytes[0] >= 0xC0 && c >= lowest[length] && c <= 0x10FFFF &&
                         (c < 0xD800 || c > 0xDFFF) && c != 0xFFFE && c != 0xFFFF;
    return allowed ? length : 0;
}

static void print_until(FILE *file, const char *text, const char *end) {
    while (text < end) {
        const size_t length = character_length((const uint8_t *)text);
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
