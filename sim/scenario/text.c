#include "sim/scenario/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/place.h"

typedef struct {
    char *bytes;
    size_t size;
} buffer;

static vdsim_status read_bytes(const char *path, buffer *content) {
    FILE *file = fopen(path, "rbe");
    if (file != NULL) {
        content->size = fread(content->bytes, 1, VD_MAX_TEXT_BYTES + 1, file);
    }
    const int cause = errno;
    const bool failed = file == NULL || ferror(file);
    if (file != NULL) {
        fclose(file);
    }
    if (failed) {
        return VD_FAIL(VDSIM_IO, "%s: cannot read it: %s", path, strerror(cause));
    }
    if (content->size > VD_MAX_TEXT_BYTES) {
        return VD_FAIL(VDSIM_INVALID, "%s: larger than the limit of %d MiB", path,
                       VD_MAX_TEXT_BYTES >> 20);
    }
    return VDSIM_OK;
}

/* As in YAML: by the byte-order mark, or else by the zeros beside a first character in ASCII. */
static const char *encoding_of(buffer content) {
    const uint8_t *b = (const uint8_t *)content.bytes;
    if (content.size < 2) {
        return "UTF-8";
    }
    const bool little = (b[0] == 0xFF && b[1] == 0xFE) || (b[0] != 0 && b[1] == 0);
    const bool big = (b[0] == 0xFE && b[1] == 0xFF) || (b[0] == 0 && b[1] != 0);
    if (content.size >= 4 && little && b[2] == 0 && b[3] == 0) {
        return "UTF-32LE";
    }
    if (content.size >= 4 && b[0] == 0 && b[1] == 0 && b[3] != 0) {
        return "UTF-32BE";
    }
    return little ? "UTF-16LE" : big ? "UTF-16BE" : "UTF-8";
}

/* `wide` has room for a character for each byte, and a zero. */
static vdsim_status decode(const char *path, buffer content, wchar_t *wide, size_t *count) {
    const char *encoding = encoding_of(content);
    iconv_t decoder = iconv_open("WCHAR_T", encoding);
    if ((intptr_t)decoder == -1) {
        return VD_FAIL(VDSIM_IO, "%s: cannot read %s here; save it as UTF-8", path, encoding);
    }
    const size_t unit = strstr(encoding, "32") ? 4 : strstr(encoding, "16") ? 2 : 1;
    char *out = (char *)wide;
    size_t room = content.size * sizeof *wide;
    while (iconv(decoder, &content.bytes, &content.size, &out, &room) == (size_t)-1) {
        const size_t skipped = unit < content.size ? unit : content.size;
        content.bytes += skipped;
        content.size -= skipped;
        memcpy(out, L"" VD_UNREADABLE_MARK, sizeof *wide);
        out += sizeof *wide;
        room -= sizeof *wide;
    }
    iconv_close(decoder);
    *count = (size_t)(out - (char *)wide) / sizeof *wide;
    return VDSIM_OK;
}

/* Two bytes of GBK can spell any of these by chance, and YAML takes three of them as line ends. */
static bool is_unreadable(uint32_t c) {
    return (c < ' ' && c != '\t' && c != '\n') || (c >= 0x7F && c < 0xA0) || c == 0x2028 ||
           c == 0x2029 || c == 0xFEFF || c == 0xFFFE || c == 0xFFFF || c > 0x10FFFF;
}

static char *put_utf8(char *out, uint32_t c) {
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int32_t trailing = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(leads[trailing] | c >> (6 * trailing));
    for (int32_t i = trailing - 1; i >= 0; i--) {
        *out++ = (char)(0x80 | (c >> (6 * i) & 0x3F));
    }
    return out;
}

/* ```yaml or ```, as it comes with text that is copied from Markdown. */
static char *drop_fence(const char *text, char *out) {
    enum { FENCE_BYTES = 3 };
    char *word = out;
    while (word > text && word[-1] >= 'a' && word[-1] <= 'z') {
        word--;
    }
    const ptrdiff_t start = word - text - FENCE_BYTES;
    const bool is_fence = start >= 0 && memcmp(text + start, "```", FENCE_BYTES) == 0 &&
                          (start == 0 || text[start - 1] == '\n');
    return is_fence ? word - FENCE_BYTES : out;
}

static char *end_line(const char *text, char *out) {
    while (out > text && (out[-1] == ' ' || out[-1] == '\t')) {
        out--;
    }
    out = drop_fence(text, out);
    *out = '\n';
    return out + 1;
}

static vdsim_status tidy(const char *path, const wchar_t *wide, size_t count, char *text) {
    enum { BYTE_ORDER_MARK = 0xFEFF, NO_BREAK_SPACE = 0xA0, DOS_END_OF_FILE = 0x1A };
    count -= count > 0 && wide[count - 1] == DOS_END_OF_FILE;
    vd_place place = {path, 1};
    char *out = text;
    for (size_t i = 0; i < count; i++) {
        const uint32_t c = wide[i] == NO_BREAK_SPACE ? ' ' : (uint32_t)wide[i];
        if (c == 0) {
            return VD_REFUSE_AT(place, "this is not a text file: it holds a zero byte");
        }
        if (c == '\n' || (c == '\r' && wide[i + 1] != '\n')) {
            out = end_line(text, out);
            place.line++;
        } else if (c != '\r' && (c != BYTE_ORDER_MARK || (out > text && out[-1] != '\n'))) {
            out = is_unreadable(c) ? stpcpy(out, VD_UNREADABLE_MARK) : put_utf8(out, c);
        }
    }
    if (out > text && out[-1] != '\n') {
        out = end_line(text, out);
    }
    *out = '\0';
    return VDSIM_OK;
}

static vdsim_status convert(const char *path, buffer content, char **text) {
    wchar_t *wide = calloc(content.size + 1, sizeof *wide);
    char *plain = malloc(content.size * strlen(VD_UNREADABLE_MARK) + sizeof "\n");
    size_t count = 0;
    vdsim_status status =
        wide != NULL && plain != NULL ? decode(path, content, wide, &count) : VD_FAIL_MEMORY();
    status = status == VDSIM_OK ? tidy(path, wide, count, plain) : status;
    free(wide);
    if (status != VDSIM_OK) {
        free(plain);
        return status;
    }
    *text = plain;
    return VDSIM_OK;
}

vdsim_status vd_read_text(const char *path, char **text) {
    buffer content = {malloc(VD_MAX_TEXT_BYTES + 1), 0};
    vdsim_status status = content.bytes != NULL ? read_bytes(path, &content) : VD_FAIL_MEMORY();
    status = status == VDSIM_OK ? convert(path, content, text) : status;
    free(content.bytes);
    return status;
}
