#include "sim/scenario/script/script.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/c_preprocessor.h"
#include "sim/scenario/text.h"

/* In "#,Register,Value", the # heads a column of row numbers. */
static bool starts_line_comment(const char *at, bool line_start) {
    return (at[0] == '/' && at[1] == '/') ||
           (*at == '#' &&
            !(line_start && (at[1] == ',' || at[1] == ';') && isalpha((unsigned char)at[2])));
}

/* Blanks them out, so that lines keep their numbers. */
static vdsim_status remove_comments(char *text, bool keeps_directives, vd_place place) {
    bool quoted = false;
    bool line_start = true;
    bool in_directive = false;
    for (char *at = text; *at != '\0';) {
        const char *end = at;
        in_directive |= keeps_directives && line_start && *at == '#' && vd_c_is_directive(at + 1);
        if (!quoted && at[0] == '/' && at[1] == '*') {
            end = strstr(at + 2, "*/");
            if (end == NULL) {
                return VD_REFUSE_AT(place, "this comment never ends");
            }
            end += 2;
        } else if (!quoted && !(in_directive && *at == '#') &&
                   starts_line_comment(at, line_start)) {
            end = at + strcspn(at, "\n");
        }
        do {
            place.line += *at == '\n';
            quoted = *at != '\n' && quoted != (*at == '"' && at >= end);
            line_start = *at == '\n' || (line_start && isblank((unsigned char)*at));
            in_directive = in_directive && (*at != '\n' || at[-1] == '\\');
            if (at < end && *at != '\n') {
                *at = ' ';
            }
        } while (++at < end);
    }
    return VDSIM_OK;
}

/* The form shows once the comments are gone, and says which of them are no comments. */
static vdsim_status find_form(const char *text, vd_place place, vd_form_reader **form) {
    char *bare = strdup(text);
    const vdsim_status status =
        bare != NULL ? remove_comments(bare, false, place) : VD_FAIL_MEMORY();
    *form = status == VDSIM_OK ? vd_form_of(bare) : NULL;
    free(bare);
    return status;
}

static vdsim_status read_text(vd_script_reader *reader) {
    vd_place place = {reader->options->path, 1};
    vd_form_reader *form = reader->options->table != NULL ? vd_read_c_table : NULL;
    /* The text column of a dump may hold anything, so its own reader takes care of comments. */
    form = form == NULL && vd_form_of(reader->rest) == vd_read_dump ? vd_read_dump : form;
    if (form != vd_read_dump) {
        VD_TRY(form == NULL ? find_form(reader->rest, place, &form) : VDSIM_OK);
        VD_TRY(remove_comments(reader->rest, form == vd_read_c_table, place));
    }
    const vdsim_status status = form(reader);
    reader->script->bytes += reader->byte_count;
    place.line = reader->line;
    VD_TRY_AT(place, status);
    if (reader->script->first == NULL) {
        place.line = 1;
        return VD_REFUSE_AT(place, "the script holds no transfer to a chip of the scenario");
    }
    return VDSIM_OK;
}

vdsim_status vd_script_read(const vd_setup *setup, const vd_script_options *options,
                            vd_script *script) {
    char *text = NULL;
    VD_TRY(vd_read_text(options->path, &text));
    *script = (vd_script){.bytes = strlen(text)};
    vd_script_reader *reader = calloc(1, sizeof *reader);
    if (reader != NULL) {
        reader->setup = setup;
        reader->options = options;
        reader->script = script;
        reader->rest = text;
    }
    const vdsim_status status = reader != NULL ? read_text(reader) : VD_FAIL_MEMORY();
    free(reader);
    free(text);
    return status;
}
