#include "sim/scenario/script/c_declarations.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/c_expression.h"
#include "sim/scenario/script/c_preprocessor.h"
#include "sim/scenario/script/c_syntax.h"

static vdsim_status declare(vd_pool *pool, vd_index *index, const char *text, const void *value) {
    const char *name = vd_pool_adopt(pool, strndup(text, vd_c_name_length(text)), free);
    const void **slot = NULL;
    VD_TRY(name != NULL ? vd_index_slot(index, name, &slot) : VD_FAIL_MEMORY());
    *slot = value;
    return VDSIM_OK;
}

/* One that cannot be worked out stays unknown, and so do those that count on from it. */
static vdsim_status read_enumerators(char *body, vd_c_declarations *found) {
    int64_t value = -1;
    bool is_known = true;
    for (bool more = true; more;) {
        char *end = vd_c_item_end(body);
        more = *end != '\0';
        *end = '\0';
        const char *name = vd_c_skip_blanks(body);
        const char *after = vd_c_next_token(name);
        value++;
        is_known = *after == '=' ? vd_c_evaluate(&found->constants, after + 1, &value) == VDSIM_OK
                                 : is_known && *after == '\0';
        if (is_known && vd_c_name_length(name) > 0) {
            int64_t *kept = vd_pool_take(&found->pool, 1, sizeof *kept);
            if (kept == NULL) {
                return VD_FAIL_MEMORY();
            }
            *kept = value;
            VD_TRY(declare(&found->pool, &found->constants, name, kept));
        }
        body = end + 1;
    }
    return VDSIM_OK;
}

static char *heading_of(vd_pool *pool, const char *member) {
    const char *name = "";
    for (const char *at = member; *at != '\0' && *at != ':'; at = vd_c_next_token(at)) {
        name = vd_c_name_length(at) > 0 ? at : name;
    }
    name = strchr(member, '*') != NULL ? VD_C_TEXT_HEADING : name;
    const size_t length = vd_c_name_length(name);
    char *heading = vd_pool_take(pool, 2 * length + 1, 1);
    for (size_t i = 0, used = 0; heading != NULL && i < length; i++) {
        if (i > 0 && islower((unsigned char)name[i - 1]) && isupper((unsigned char)name[i])) {
            heading[used++] = '_';
        }
        heading[used++] = name[i];
    }
    return heading;
}

/* Leaves it with no members unless each takes one cell of a row. */
static vdsim_status read_members(char *body, vd_pool *pool, vd_c_struct *type) {
    if (strpbrk(body, "[(" VD_C_DOUBT) != NULL) {
        return VDSIM_OK;
    }
    for (const char *member = NULL; (member = strsep(&body, ",;")) != NULL && body != NULL;) {
        if (type->count == VD_MAX_COLUMNS) {
            type->count = 0;
            return VDSIM_OK;
        }
        type->headings[type->count] = heading_of(pool, member);
        if (type->headings[type->count++] == NULL) {
            return VD_FAIL_MEMORY();
        }
    }
    return VDSIM_OK;
}

/* The names around the body, but for those of attributes such as __packed. */
static vdsim_status name_struct(const char *text, const vd_c_struct *type,
                                vd_c_declarations *found) {
    for (; vd_c_name_length(text) > 0; text = vd_c_next_token(text)) {
        VD_TRY(strncmp(text, "__", 2) != 0 ? declare(&found->pool, &found->structs, text, type)
                                           : VDSIM_OK);
    }
    return VDSIM_OK;
}

static vdsim_status read_declaration(const char *keyword, char *open, char *close,
                                     vd_c_declarations *found) {
    char *body = vd_pool_adopt(&found->pool, strndup(open + 1, (size_t)(close - open - 1)), free);
    vd_c_struct *type = vd_pool_take(&found->pool, 1, sizeof *type);
    if (body == NULL || type == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (vd_c_token_is(keyword, "enum")) {
        VD_TRY(read_enumerators(body, found));
    } else {
        VD_TRY(read_members(body, &found->pool, type));
        VD_TRY(name_struct(vd_c_next_token(keyword), type, found));
        VD_TRY(name_struct(vd_c_next_token(close), type, found));
    }
    for (; open <= close; open++) {
        *open = *open == '\n' ? '\n' : ' ';
    }
    return VDSIM_OK;
}

vdsim_status vd_c_read_declarations(char *text, vd_c_declarations *found) {
    for (; *text != '\0'; text = vd_c_next_token(text)) {
        if (vd_c_token_is(text, "enum") || vd_c_token_is(text, "struct")) {
            const char *keyword = text;
            while (vd_c_name_length(vd_c_next_token(text)) > 0) {
                text = vd_c_next_token(text);
            }
            char *open = vd_c_next_token(text);
            char *close = *open == '{' ? vd_c_find(open + 1, "{}") : open;
            VD_TRY(*open == '{' && *close == '}' ? read_declaration(keyword, open, close, found)
                                                 : VDSIM_OK);
        }
    }
    return VDSIM_OK;
}

void vd_c_declarations_free(vd_c_declarations *found) {
    vd_index_free(&found->constants);
    vd_index_free(&found->structs);
    vd_pool_free(&found->pool);
}
