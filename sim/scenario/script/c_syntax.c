#include "sim/scenario/script/c_syntax.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "models/core/fixed.h"

enum { MAX_NAME_BYTES = 255 };

size_t vd_c_name_length(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) || text[length] == '_' ||
           (length > 0 && isdigit((unsigned char)text[length]))) {
        length++;
    }
    return length;
}

/* One that is never closed ends with its line. */
static size_t string_length(const char *text) {
    size_t length = 1;
    while (strchr("\"\n", text[length]) == NULL) {
        length += text[length] == '\\' && strchr("\n", text[length + 1]) == NULL ? 2 : 1;
    }
    return length + (text[length] == '"');
}

size_t vd_c_token_length(const char *text) {
    size_t length = vd_c_name_length(text);
    if (isdigit((unsigned char)text[0])) {
        while (isalnum((unsigned char)text[length]) || text[length] == '_' ||
               text[length] == '\'') {
            length++;
        }
    } else if (text[0] == '"') {
        length = string_length(text);
    } else if (text[0] == '\'' && text[1] >= ' ' && text[2] == '\'') {
        length = strlen("'x'");
    }
    return length > 0 ? length : text[0] != '\0';
}

bool vd_c_token_is(const char *text, const char *word) {
    return strncmp(text, word, strlen(word)) == 0 && vd_c_token_length(text) == strlen(word);
}

char *vd_c_skip_blanks(const char *text) {
    return (char *)text + strspn(text, VD_C_BLANKS);
}

char *vd_c_next_token(const char *text) {
    return vd_c_skip_blanks(text + vd_c_token_length(text));
}

char *vd_c_find(const char *text, const char *characters) {
    while (strchr(characters, *text) == NULL) {
        text += vd_c_token_length(text);
    }
    return (char *)text;
}

char *vd_c_item_end(const char *text) {
    for (size_t depth = 0;; text++) {
        text = vd_c_find(text, ",([{}])");
        if (*text == '\0' || (depth == 0 && strchr(",}])", *text) != NULL)) {
            return (char *)text;
        }
        depth += strchr("([{", *text) != NULL;
        depth -= strchr("}])", *text) != NULL;
    }
}

const void *vd_c_lookup(const vd_index *names, const char *text) {
    char name[MAX_NAME_BYTES + 1];
    const size_t length = vd_c_name_length(text);
    if (length == 0 || length > MAX_NAME_BYTES) {
        return NULL;
    }
    memcpy(name, text, length);
    name[length] = '\0';
    return vd_index_find(names, name);
}

static bool ends_with(const char *text, size_t length, const char *ending) {
    const size_t ending_length = strlen(ending);
    return length >= ending_length &&
           strncasecmp(text + length - ending_length, ending, ending_length) == 0;
}

/* H_DELAY and V_END are registers, so only these may come before a mark's word. */
static bool introduces_mark(const char *text, size_t length) {
    static const char *const words[] = {"REG_", "REGS_", "TABLE_", "TBL_", "CMD_", "SEQ_", "LIST_"};
    bool found = length == 0;
    for (size_t i = 0; i < VD_COUNT_OF(words); i++) {
        found |= ends_with(text, length, words[i]);
    }
    return found;
}

vd_c_mark vd_c_mark_named(const char *text) {
    static const struct {
        const char *words[8];
        vd_c_mark mark;
    } marks[] = {
        {{"DELAY", "WAIT", "SLEEP"}, {VD_C_DELAY_MARK, 0}},
        {{"DELAY_MS", "WAIT_MS", "SLEEP_MS", "MDELAY", "MSLEEP"}, {VD_C_DELAY_MARK, VDSIM_MS}},
        {{"DELAY_US", "WAIT_US", "SLEEP_US", "UDELAY", "USLEEP"}, {VD_C_DELAY_MARK, VDSIM_US}},
        {{"END", "NULL", "EOF", "TERM", "ENDMARKER", "END_MARKER", "SENTINEL"}, {VD_C_END_MARK, 0}},
    };
    const size_t length = vd_c_name_length(text);
    for (size_t i = 0; length > 0 && i < VD_COUNT_OF(marks); i++) {
        for (const char *const *word = marks[i].words; *word != NULL; word++) {
            if (ends_with(text, length, *word) && introduces_mark(text, length - strlen(*word))) {
                return marks[i].mark;
            }
        }
    }
    return (vd_c_mark){VD_C_NO_MARK, 0};
}
