#include "sim/scenario/golden.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "sim/scenario/place.h"
#include "sim/scenario/text.h"
#include "sim/support/names.h"
#include "sim/support/output.h"
#include "sim/support/quantity.h"

enum { FORMAT_VERSION = 1 };

static const char blanks[] = " \t";
static const char hex_digits[] = "0123456789abcdefABCDEF";

const vd_revision *vd_golden_revision(const vd_golden *golden, const char *name) {
    for (size_t i = 0; i < golden->revision_count; i++) {
        if (strcasecmp(golden->revisions[i].name, name) == 0) {
            return &golden->revisions[i];
        }
    }
    return NULL;
}

vd_golden_capture *vd_golden_capture_named(const vd_golden *golden, const char *name) {
    for (size_t i = 0; i < golden->capture_count; i++) {
        if (strcmp(golden->captures[i].name, name) == 0) {
            return &golden->captures[i];
        }
    }
    return NULL;
}

void vd_golden_add_revision(vd_golden *golden, const char *name, uint32_t number) {
    if (vd_golden_revision(golden, name) == NULL && golden->revision_count < VD_MAX_REVISIONS) {
        vd_revision *revision = &golden->revisions[golden->revision_count++];
        snprintf(revision->name, sizeof revision->name, "%s", name);
        revision->number = number;
    }
}

vdsim_status vd_golden_add_capture(vd_golden *golden, const char *name) {
    if (golden->capture_count == VD_MAX_CAPTURES) {
        return VD_FAIL(VDSIM_INVALID, "more than the limit of %d captures", VD_MAX_CAPTURES);
    }
    vd_golden_capture *grown =
        reallocarray(golden->captures, golden->capture_count + 1, sizeof *grown);
    golden->captures = grown != NULL ? grown : golden->captures;
    char *own_name = grown != NULL ? strdup(name) : NULL;
    if (own_name == NULL) {
        return VD_FAIL_MEMORY();
    }
    grown[golden->capture_count++] = (vd_golden_capture){.name = own_name};
    return VDSIM_OK;
}

void vd_golden_release(vd_golden *golden) {
    for (size_t i = 0; i < golden->capture_count; i++) {
        free(golden->captures[i].name);
        free(golden->captures[i].parts.items);
    }
    free(golden->captures);
    *golden = (vd_golden){0};
}

/* Reading. `rest` is what is left of a line. */

static vdsim_status take_word(char **rest, const char *wanted, char **word) {
    *word = *rest + strspn(*rest, blanks);
    *rest = *word + strcspn(*word, blanks);
    if (**rest != '\0') {
        *(*rest)++ = '\0';
    }
    return **word != '\0' ? VDSIM_OK
                          : VD_FAIL(VDSIM_INVALID, "the line ends where %s should be", wanted);
}

static vdsim_status take_keyword(char **rest, const char *keyword) {
    char *word = NULL;
    VD_TRY(take_word(rest, keyword, &word));
    return strcasecmp(word, keyword) == 0
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "expected '%s', found '%.80s'", keyword, word);
}

static vdsim_status take_number(char **rest, uint64_t low, uint64_t high, uint64_t *value) {
    char *word = NULL;
    VD_TRY(take_word(rest, "a number", &word));
    return vd_parse_number(word, low, high, value);
}

static vdsim_status take_hash(char **rest, size_t digits, char *hash) {
    char *word = NULL;
    VD_TRY(take_word(rest, "a hash", &word));
    if (strlen(word) != digits || strspn(word, hex_digits) != digits) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is not a hash of %zu hex digits", word, digits);
    }
    for (size_t i = 0; i < digits; i++) {
        hash[i] = (char)(word[i] | 0x20); /* lower case, which the digits are already */
    }
    return VDSIM_OK;
}

static vdsim_status require_end(const char *rest) {
    rest += strspn(rest, blanks);
    return *rest == '\0' ? VDSIM_OK
                         : VD_FAIL(VDSIM_INVALID, "'%.80s' does not belong on this line", rest);
}

static void unescape(char *name) {
    char *to = name;
    for (const char *from = name; *from != '\0'; from++, to++) {
        *to = *from;
        if (from[0] == '%' && strspn(from + 1, hex_digits) >= 2) {
            *to = (char)strtoul((const char[]){from[1], from[2], '\0'}, NULL, 16);
            from += 2;
        }
    }
    *to = '\0';
}

static vdsim_status read_version(char *rest) {
    uint64_t version = 0;
    VD_TRY(take_keyword(&rest, "version"));
    VD_TRY(take_number(&rest, 1, UINT32_MAX, &version));
    if (version > FORMAT_VERSION) {
        return VD_FAIL(VDSIM_INVALID, "version %" PRIu64 " needs a newer vdsim; this one reads %d",
                       version, FORMAT_VERSION);
    }
    return require_end(rest);
}

static vdsim_status read_revision(char *rest, vd_golden *golden) {
    char *name = NULL;
    uint64_t number = 0;
    VD_TRY(take_word(&rest, "a name", &name));
    VD_TRY(take_number(&rest, 0, UINT32_MAX, &number));
    vd_golden_add_revision(golden, name, (uint32_t)number);
    return require_end(rest);
}

static vdsim_status read_capture(char *rest, vd_golden *golden) {
    char *name = NULL;
    VD_TRY(take_word(&rest, "a file name", &name));
    unescape(name);
    if (vd_golden_capture_named(golden, name) != NULL) {
        return VD_FAIL(VDSIM_INVALID, "'%.200s' is listed twice", name);
    }
    VD_TRY(vd_golden_add_capture(golden, name));
    vd_golden_capture *capture = &golden->captures[golden->capture_count - 1];
    VD_TRY(take_keyword(&rest, "bytes"));
    VD_TRY(take_number(&rest, 0, INT64_MAX, &capture->bytes));
    VD_TRY(take_keyword(&rest, "sha256"));
    VD_TRY(take_hash(&rest, VD_DIGEST_DIGITS, capture->digest.hex));
    return require_end(rest);
}

static vdsim_status read_part(char *rest, vd_golden *golden) {
    if (golden->capture_count == 0) {
        return VD_FAIL(VDSIM_INVALID, "a 'part' must follow its 'capture'");
    }
    vd_part part = {0};
    char *channel = NULL;
    VD_TRY(take_hash(&rest, VD_PART_DIGITS, part.hash));
    VD_TRY(take_number(&rest, 0, INT64_MAX, &part.span.offset));
    VD_TRY(take_number(&rest, 0, INT64_MAX, &part.span.count));
    VD_TRY(take_number(&rest, 1, VD_MAX_ITEM_BYTES, &part.span.size));
    VD_TRY(take_number(&rest, part.span.size, UINT32_MAX, &part.span.stride));
    VD_TRY(take_word(&rest, "a channel", &channel));
    rest += strspn(rest, blanks);
    const char *note = rest + strcspn(rest, ":");
    snprintf(part.channel, sizeof part.channel, "%s", channel);
    snprintf(part.label, sizeof part.label, "%.*s", (int)(note - rest), rest);
    snprintf(part.note, sizeof part.note, "%s", note + strspn(note, ": \t"));
    return vd_parts_add(&golden->captures[golden->capture_count - 1].parts, &part);
}

static vdsim_status read_line(char *rest, vd_golden *golden) {
    static const struct {
        const char *keyword;
        vdsim_status (*read)(char *rest, vd_golden *golden);
    } kinds[] = {{"revision", read_revision}, {"capture", read_capture}, {"part", read_part}};
    char *keyword = NULL;
    size_t index = 0;
    VD_TRY(take_word(&rest, "a keyword", &keyword));
    VD_TRY(VD_FIND_NAME("keyword", keyword, kinds, &kinds[0].keyword, &index));
    return kinds[index].read(rest, golden);
}

static vdsim_status read_lines(const char *path, char *text, vd_golden *golden) {
    bool has_version = false;
    for (vd_place place = {path, 1}; text != NULL; place.line++) {
        char *line = strsep(&text, "\n");
        line += strspn(line, blanks);
        if (strncmp(line, "<<<<<<<", strlen("<<<<<<<")) == 0) {
            return VD_REFUSE_AT(place,
                                "this is a merge conflict; record the file again with --update");
        }
        if (*line != '\0' && *line != '#') {
            VD_TRY_AT(place, has_version ? read_line(line, golden) : read_version(line));
            has_version = true;
        }
    }
    return has_version ? VDSIM_OK
                       : VD_FAIL(VDSIM_INVALID, "%s:1: no 'version'; this is no golden file", path);
}

vdsim_status vd_golden_read(const char *path, vd_golden *golden) {
    char *text = NULL;
    VD_TRY(vd_read_text(path, &text));
    const vdsim_status status = read_lines(path, text, golden);
    free(text);
    return status;
}

/* Writing */

static void print_capture(FILE *file, const vd_golden_capture *capture) {
    fputs("\ncapture ", file);
    for (const uint8_t *c = (const uint8_t *)capture->name; *c != '\0'; c++) {
        fprintf(file, *c > ' ' && *c <= '~' && *c != '%' ? "%c" : "%%%02X", *c);
    }
    fprintf(file, " bytes %" PRIu64 " sha256 %s\n", capture->bytes, capture->digest.hex);
    for (size_t i = 0; i < capture->parts.count; i++) {
        const vd_part *part = &capture->parts.items[i];
        fprintf(file, "part %s %" PRIu64 " %" PRIu64 " %" PRIu64 " %" PRIu64 " %s %s%s%s\n",
                part->hash, part->span.offset, part->span.count, part->span.size, part->span.stride,
                part->channel, part->label, part->note[0] != '\0' ? ": " : "", part->note);
    }
}

vdsim_status vd_golden_write(const char *path, const vd_golden *golden) {
    vd_output output;
    VD_TRY(vd_output_open(&output, path));
    fprintf(output.file, "# Recorded by vdsim test --update.\nversion %d\n", FORMAT_VERSION);
    for (size_t i = 0; i < golden->revision_count; i++) {
        fprintf(output.file, "revision %s %" PRIu32 "\n", golden->revisions[i].name,
                golden->revisions[i].number);
    }
    for (size_t i = 0; i < golden->capture_count; i++) {
        print_capture(output.file, &golden->captures[i]);
    }
    if (ftell(output.file) > VD_MAX_TEXT_BYTES) {
        vd_output_discard(&output);
        return VD_FAIL(VDSIM_INVALID, "%s: would be over the limit of %d MiB; split the scenario",
                       path, VD_MAX_TEXT_BYTES >> 20);
    }
    /* On disk before the rename, so that even a power cut leaves a whole file. */
    VD_TRY(vd_output_flush(&output));
    fsync(fileno(output.file));
    return vd_output_commit(&output);
}
