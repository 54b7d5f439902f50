#include "sim/scenario/script/c_preprocessor.h"

#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/scenario/script/c_expression.h"
#include "sim/scenario/script/c_macros.h"
#include "sim/scenario/script/c_syntax.h"

enum { MAX_CONDITIONS = 64 };

typedef enum { DEFINE, UNDEF, IF, IFDEF, IFNDEF, ELIF, ELSE, ENDIF, NO_DIRECTIVE } directive;

typedef enum {
    TAKING,
    GUARDED, /* #ifndef of an unknown name: taken, as it guards a header or gives a default */
    SEEKING, /* no branch has been taken yet */
    DONE,
    IN_DOUBT
} branch_state;

typedef struct {
    branch_state state;
    size_t line;
} condition;

typedef struct {
    vd_script_reader *reader;
    FILE *out;
    vd_c_macros macros;
    condition conditions[MAX_CONDITIONS + 1]; /* the first is the file's own */
    size_t depth;
    bool has_endif;
} preprocessor;

static directive directive_of(const char *text) {
    static const char *const names[NO_DIRECTIVE] = {"define", "undef", "if",   "ifdef",
                                                    "ifndef", "elif",  "else", "endif"};
    text += strspn(text, " \t");
    size_t i = 0;
    while (i < NO_DIRECTIVE && !vd_c_token_is(text, names[i])) {
        i++;
    }
    return (directive)i;
}

bool vd_c_is_directive(const char *text) {
    return directive_of(text) != NO_DIRECTIVE;
}

static branch_state state_by_name(const preprocessor *self, const char *name, bool wants_defined) {
    const vd_c_knowledge knowledge = vd_c_knowledge_of(&self->macros, name);
    if (knowledge == VD_C_UNKNOWN) {
        return wants_defined ? IN_DOUBT : GUARDED;
    }
    return (knowledge == VD_C_DEFINED) == wants_defined ? TAKING : SEEKING;
}

/* Writes 0 or 1 over each `defined NAME` that it can tell. */
static void settle_defined(const preprocessor *self, char *text) {
    for (; *text != '\0'; text = vd_c_next_token(text)) {
        const char *open = vd_c_next_token(text);
        const char *name = *open == '(' ? vd_c_next_token(open) : open;
        const vd_c_knowledge knowledge =
            vd_c_token_is(text, "defined") ? vd_c_knowledge_of(&self->macros, name) : VD_C_UNKNOWN;
        if (knowledge != VD_C_UNKNOWN) {
            memset(text, ' ', (size_t)(name - text) + vd_c_name_length(name));
            text[0] = name != open ? '(' : ' ';
            text[1] = knowledge == VD_C_DEFINED ? '1' : '0';
        }
    }
}

static vdsim_status state_by_value(preprocessor *self, char *text, branch_state *state) {
    char *expanded = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&expanded, &size);
    if (out == NULL) {
        return VD_FAIL_MEMORY();
    }
    settle_defined(self, text);
    const vdsim_status status = vd_c_expand(&self->macros, text, out);
    int64_t value = 0;
    const bool is_known =
        fclose(out) == 0 && vd_c_evaluate(&(vd_index){0}, expanded, &value) == VDSIM_OK;
    *state = !is_known ? IN_DOUBT : value != 0 ? TAKING : SEEKING;
    free(expanded);
    return status;
}

static bool is_taken(branch_state state) {
    return state == TAKING || state == GUARDED;
}

static vdsim_status open_condition(preprocessor *self, directive kind, char *text) {
    if (self->depth == MAX_CONDITIONS) {
        return VD_FAIL(VDSIM_INVALID, "#if nests deeper than the limit of %d", MAX_CONDITIONS);
    }
    const condition outer = self->conditions[self->depth++];
    condition *inner = &self->conditions[self->depth];
    if (!is_taken(outer.state)) {
        *inner = (condition){outer.state == IN_DOUBT ? IN_DOUBT : DONE, outer.line};
        return VDSIM_OK;
    }
    *inner = (condition){state_by_name(self, text, kind == IFDEF), self->reader->line};
    return kind == IF ? state_by_value(self, text, &inner->state) : VDSIM_OK;
}

static vdsim_status obey(preprocessor *self, directive kind, char *text) {
    branch_state *state = &self->conditions[self->depth].state;
    if (kind == DEFINE || kind == UNDEF) {
        const vd_c_knowledge knowledge = kind == DEFINE ? VD_C_DEFINED : VD_C_UNDEFINED;
        return *state == SEEKING || *state == DONE
                   ? VDSIM_OK
                   : vd_c_set_macro(&self->macros, text,
                                    is_taken(*state) ? knowledge : VD_C_UNKNOWN);
    }
    if (kind == IF || kind == IFDEF || kind == IFNDEF) {
        return open_condition(self, kind, text);
    }
    if (self->depth == 0) {
        return VDSIM_OK; /* a piece of a file may start anywhere */
    }
    if (kind == ENDIF) {
        self->depth--;
    } else if (*state != SEEKING) {
        *state = *state == TAKING || *state == DONE ? DONE : IN_DOUBT;
    } else if (kind == ELIF) {
        return state_by_value(self, text, state);
    } else {
        *state = TAKING;
    }
    return VDSIM_OK;
}

/* `text` follows the #. Leaves the reader at the start of the next line. */
static vdsim_status read_directive(preprocessor *self, char *text) {
    char *end = strchrnul(text, '\n');
    size_t lines = 1;
    for (; *end != '\0' && end[-1] == '\\'; end = strchrnul(end, '\n'), lines++) {
        end[-1] = end[0] = ' ';
    }
    self->reader->rest = end + (*end != '\0');
    *end = '\0';
    const directive kind = directive_of(text);
    /* "# if in doubt, ..." is a remark. */
    const bool is_remark = kind == NO_DIRECTIVE || (kind == IF && *text != 'i' && !self->has_endif);
    VD_TRY(is_remark ? VDSIM_OK : obey(self, kind, vd_c_next_token(vd_c_skip_blanks(text))));
    for (; lines > 0; lines--, self->reader->line++) {
        fputc('\n', self->out);
    }
    return VDSIM_OK;
}

static bool starts_directive(const char *line) {
    return line[strspn(line, " \t")] == '#';
}

/* Up to the next directive at once, since a call may take several lines. */
static vdsim_status read_taken_lines(preprocessor *self) {
    char *end = self->reader->rest;
    while (*end != '\0' && !starts_directive(end)) {
        end = strchrnul(end, '\n');
        end += *end != '\0';
    }
    const char kept = *end;
    *end = '\0';
    const vdsim_status status = vd_c_expand(&self->macros, self->reader->rest, self->out);
    *end = kept;
    self->reader->line += self->macros.lines;
    self->reader->rest = end;
    return status;
}

static void pass_over_line(preprocessor *self) {
    const condition *inner = &self->conditions[self->depth];
    const char *line = vd_reader_next_line(self->reader);
    if (inner->state == IN_DOUBT && *line != '\0') {
        fprintf(self->out, VD_C_DOUBT "%zu", inner->line);
    }
    fputc('\n', self->out);
}

static vdsim_status read_lines(preprocessor *self) {
    static const char *const usual[] = {"BIT(n) (1 << (n))", "_BV(n) (1 << (n))",
                                        "GENMASK(high, low) ((2 << (high)) - (1 << (low)))"};
    for (size_t i = 0; i < VD_COUNT_OF(usual); i++) {
        VD_TRY(vd_c_set_macro(&self->macros, usual[i], VD_C_DEFINED));
    }
    VD_TRY(vd_c_set_macro(&self->macros, "__cplusplus", VD_C_UNDEFINED));
    vd_script_reader *reader = self->reader;
    for (reader->line = 1; reader->rest != NULL && *reader->rest != '\0';) {
        if (starts_directive(reader->rest)) {
            VD_TRY(read_directive(self, strchr(reader->rest, '#') + 1));
        } else if (is_taken(self->conditions[self->depth].state)) {
            VD_TRY(read_taken_lines(self));
        } else {
            pass_over_line(self);
        }
    }
    if (!is_taken(self->conditions[self->depth].state)) {
        reader->line = self->conditions[self->depth].line;
        return VD_FAIL(VDSIM_INVALID, "this #if has no #endif");
    }
    return VDSIM_OK;
}

vdsim_status vd_c_preprocess(vd_script_reader *reader, char **result) {
    size_t size = 0;
    *result = NULL;
    preprocessor self = {.reader = reader,
                         .out = open_memstream(result, &size),
                         .has_endif = strstr(reader->rest, "endif") != NULL};
    if (self.out == NULL) {
        return VD_FAIL_MEMORY();
    }
    const vdsim_status status = read_lines(&self);
    reader->script->bytes += self.macros.work_bytes;
    vd_c_macros_free(&self.macros);
    const bool is_intact = !ferror(self.out);
    return fclose(self.out) == 0 && is_intact ? status : VD_FAIL_MEMORY();
}
