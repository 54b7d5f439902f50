#include "sim/scenario/script/script.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "sim/scenario/script/reader.h"
#include "sim/scenario/text.h"

/* In "#,Register,Value", the # heads a column of row numbers. */
static bool starts_line_comment(const char *at, bool line_start) {
    return strncmp(at, "//", 2) == 0 ||
           (*at == '#' &&
            !(line_start && (at[1] == ',' || at[1] == ';') && isalpha((unsigned char)at[2])));
}

/* Blanks them out, so that lines keep their numbers. */
static vdsim_status remove_comments(char *text, vd_place place) {
    const bool has_braces = strchr(text, '{') != NULL;
    bool quoted = false;
    bool line_start = true;
    for (char *at = text; *at != '\0';) {
        const char *end = at;
        if (!quoted && strncmp(at, "/*", 2) == 0) {
            end = strstr(at + 2, "*/");
            if (end == NULL) {
                return VD_REFUSE_AT(place, "this comment never ends");
            }
            end += 2;
        } else if (!quoted && starts_line_comment(at, line_start)) {
            if (line_start && strncmp(at, "#if", 3) == 0 && has_braces &&
                strncmp(at + 1, "ifndef", 6) != 0) {
                return VD_REFUSE_AT(place, "#if is not followed; keep only the rows that apply");
            }
            end = at + strcspn(at, "\n");
        }
        do {
            place.line += *at == '\n';
            quoted = *at != '\n' && quoted != (*at == '"' && at >= end);
            line_start = *at == '\n' || (line_start && *at == ' ');
            if (at < end && *at != '\n') {
                *at = ' ';
            }
        } while (++at < end);
    }
    return VDSIM_OK;
}

static bool holds(const char *text, const char *pattern) {
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB | REG_NEWLINE) != 0) {
        return false;
    }
    const bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

static vd_form_reader *form_of(const char *text) {
    if (holds(text, "i2c-[0-9]+: ")) {
        return vd_read_sigrok_log;
    }
    if (holds(text, "^ *0 +1 +2 +3 +4 +5 +6 +7 +8 +9 +a +b +c +d +e +f|^[0-9a-fA-F]0:( "
                    "[0-9a-fA-FX]{2}){16}")) {
        return vd_read_dump;
    }
    if (holds(text, "i2c(set|get|transfer)[ \t]")) {
        return vd_read_commands;
    }
    return holds(text, "^[^\"]*\\{") ? vd_read_c_table : vd_read_plain_table;
}

static vdsim_status read_text(vd_script_reader *reader) {
    vd_place place = {reader->options->path, 1};
    /* The text column of a dump may hold anything, so its own reader takes care of comments. */
    if (form_of(reader->rest) != vd_read_dump) {
        VD_TRY(remove_comments(reader->rest, place));
    }
    const vdsim_status status = form_of(reader->rest)(reader);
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
    *script = (vd_script){0};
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
