#include "sim/scenario/script/c_macros.h"

#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/c_syntax.h"
#include "sim/support/error.h"

enum { MAX_PARAMETERS = 16, MAX_DEPTH = 64, MAX_WORK_BYTES = 32 << 20, CALL_WORK_BYTES = 64 };

typedef struct {
    const char *open; /* the bracket before its parameters; NULL if it has none */
    const char *body; /* NULL after #undef */
    bool is_expanding;
} macro;

/* Between the brackets of a call or a definition. Each starts after a bracket or comma. */
typedef struct {
    const char *starts[MAX_PARAMETERS + 1];
    size_t count;
    const char *end;
} item_list;

/* False if it is too long or never closed. */
static bool read_list(const char *open, item_list *list) {
    *list = (item_list){.end = open};
    do {
        list->starts[list->count++] = list->end + 1;
        list->end = vd_c_item_end(list->end + 1);
    } while (*list->end == ',' && list->count < MAX_PARAMETERS);
    list->starts[list->count] = list->end + 1;
    return *list->end == ')';
}

vdsim_status vd_c_set_macro(vd_c_macros *macros, const char *text, vd_c_knowledge knowledge) {
    const char *name = vd_pool_adopt(&macros->pool, strndup(text, vd_c_name_length(text)), free);
    macro *fresh = vd_pool_take(&macros->pool, 1, sizeof *fresh);
    if (name == NULL || fresh == NULL) {
        return VD_FAIL_MEMORY();
    }
    const char *after = text + strlen(name);
    item_list parameters;
    if (knowledge == VD_C_DEFINED && *after != '(') {
        fresh->body = after;
    } else if (knowledge == VD_C_DEFINED) {
        const bool is_plain = read_list(after, &parameters) && vd_c_find(after, ".)")[0] == ')';
        *fresh = (macro){after, parameters.end + 1, false};
        knowledge = is_plain ? knowledge : VD_C_UNKNOWN;
    }
    const void **slot = NULL;
    VD_TRY(vd_index_slot(&macros->names, name, &slot));
    *slot = knowledge != VD_C_UNKNOWN ? fresh : NULL;
    return VDSIM_OK;
}

vd_c_knowledge vd_c_knowledge_of(const vd_c_macros *macros, const char *text) {
    const macro *found = vd_c_lookup(&macros->names, text);
    return found == NULL ? VD_C_UNKNOWN : found->body == NULL ? VD_C_UNDEFINED : VD_C_DEFINED;
}

static vdsim_status charge(vd_c_macros *macros, size_t bytes) {
    macros->work_bytes += bytes;
    return macros->work_bytes <= MAX_WORK_BYTES
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "its macros expand past the limit of %d MiB",
                         MAX_WORK_BYTES >> 20);
}

static vdsim_status expand(vd_c_macros *macros, const char *text, const char *end, size_t depth,
                           FILE *out);

static size_t index_of_parameter(const item_list *parameters, const char *token) {
    const size_t length = vd_c_name_length(token);
    size_t i = 0;
    for (; i < parameters->count; i++) {
        const char *name = vd_c_skip_blanks(parameters->starts[i]);
        if (length > 0 && strncmp(name, token, length) == 0 && vd_c_name_length(name) == length) {
            break;
        }
    }
    return i;
}

static vdsim_status substitute(vd_c_macros *macros, const char *body, const item_list *parameters,
                               const item_list *arguments, size_t depth, FILE *out) {
    for (; *body != '\0'; body += vd_c_token_length(body)) {
        const size_t i = index_of_parameter(parameters, body);
        VD_TRY(charge(macros, vd_c_token_length(body)));
        if (i < parameters->count) {
            VD_TRY(expand(macros, vd_c_skip_blanks(arguments->starts[i]),
                          arguments->starts[i + 1] - 1, depth, out));
        } else {
            fwrite(body, 1, vd_c_token_length(body), out);
        }
    }
    return VDSIM_OK;
}

/* The blanks keep it from fusing with its neighbours. */
static vdsim_status expand_body(vd_c_macros *macros, macro *used, const char *body, size_t depth,
                                FILE *out) {
    used->is_expanding = true;
    fputc(' ', out);
    const vdsim_status status =
        expand(macros, vd_c_skip_blanks(body), strchr(body, '\0'), depth, out);
    fputc(' ', out);
    used->is_expanding = false;
    return status;
}

/* Moves `after` from the name to the end of the call, if this is one. */
static vdsim_status expand_call(vd_c_macros *macros, macro *used, const char **after, size_t depth,
                                FILE *out) {
    const char *open = vd_c_skip_blanks(*after);
    if (*open != '(') {
        return VDSIM_OK;
    }
    item_list arguments;
    item_list parameters;
    const bool is_whole = read_list(open, &arguments);
    read_list(used->open, &parameters);
    VD_TRY(charge(macros, CALL_WORK_BYTES + (size_t)(arguments.end - open) +
                              (size_t)(parameters.end - used->open)));
    if (!is_whole || arguments.count != parameters.count) {
        return VDSIM_OK;
    }
    char *body = NULL;
    size_t size = 0;
    FILE *filled = open_memstream(&body, &size);
    if (filled == NULL) {
        return VD_FAIL_MEMORY();
    }
    vdsim_status status = substitute(macros, used->body, &parameters, &arguments, depth, filled);
    const bool is_intact = !ferror(filled);
    if ((fclose(filled) != 0 || !is_intact) && status == VDSIM_OK) {
        status = VD_FAIL_MEMORY();
    }
    status = status == VDSIM_OK ? expand_body(macros, used, body, depth, out) : status;
    free(body);
    *after = arguments.end + 1;
    return status;
}

/* Only the file's own text, at depth 0, has lines. */
static vdsim_status expand(vd_c_macros *macros, const char *text, const char *end, size_t depth,
                           FILE *out) {
    if (depth > MAX_DEPTH) {
        return VD_FAIL(VDSIM_INVALID, "its macros nest deeper than the limit of %d", MAX_DEPTH);
    }
    VD_TRY(charge(macros, 1 + (size_t)(end > text ? end - text : 0)));
    while (text < end) {
        const char *const token_end = text + vd_c_token_length(text);
        const char *after = token_end;
        macro *used = (macro *)vd_c_lookup(&macros->names, text);
        const bool expands = used != NULL && used->body != NULL && !used->is_expanding &&
                             vd_c_mark_named(text).kind == VD_C_NO_MARK;
        if (expands) {
            VD_TRY(used->open != NULL ? expand_call(macros, used, &after, depth + 1, out)
                                      : expand_body(macros, used, used->body, depth + 1, out));
        }
        const bool stays = !expands || (used->open != NULL && after == token_end);
        for (; text < after; text++) {
            macros->lines += *text == '\n' && depth == 0;
            if (stays || *text == '\n') {
                fputc(*text == '\n' && depth > 0 ? ' ' : *text, out);
            }
        }
    }
    return VDSIM_OK;
}

vdsim_status vd_c_expand(vd_c_macros *macros, const char *text, FILE *out) {
    macros->lines = 0;
    return expand(macros, text, strchr(text, '\0'), 0, out);
}

void vd_c_macros_free(vd_c_macros *macros) {
    vd_index_free(&macros->names);
    vd_pool_free(&macros->pool);
}
