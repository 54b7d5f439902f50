/* The pieces of C text, once its comments are gone. */
#ifndef VD_C_SYNTAX_H
#define VD_C_SYNTAX_H

#include "sim/scenario/index.h"

#define VD_C_BLANKS " \t\n"

/* Of the name, number, string or single character that starts here; 0 at the end. */
size_t vd_c_token_length(const char *text);
/* 0 unless a name starts here. */
size_t vd_c_name_length(const char *text);
bool vd_c_token_is(const char *text, const char *word);
char *vd_c_skip_blanks(const char *text);
/* The token after the one that starts here. */
char *vd_c_next_token(const char *text);

/* The first token that starts with one of these characters, or the end of the text. */
char *vd_c_find(const char *text, const char *characters);
/* The first comma or closing bracket outside any brackets that open from here, or the end. */
char *vd_c_item_end(const char *text);

/* Looks up the name that starts here. */
const void *vd_c_lookup(const vd_index *names, const char *text);

/* Drivers give a register's place in a row to names such as REG_DELAY_MS and TABLE_END. */
typedef struct {
    enum { VD_C_NO_MARK, VD_C_DELAY_MARK, VD_C_END_MARK } kind;
    int64_t unit_ps; /* 0 if the name has none */
} vd_c_mark;

vd_c_mark vd_c_mark_named(const char *text);

#endif
