/* As much of C's preprocessor as one file can settle: #define, #undef and the family of #if. */
#ifndef VD_C_PREPROCESSOR_H
#define VD_C_PREPROCESSOR_H

#include "sim/scenario/script/reader.h"

/* Stands in place of a line that depends on a name from elsewhere. The line number of its #if
 * follows. No text file holds this character. */
#define VD_C_DOUBT "\x01"

/* Whether the text after a # is a directive that vd_c_preprocess needs to see. */
bool vd_c_is_directive(const char *text);

/* Takes the rest of the reader's text, whose comments are gone. Every line keeps its number. The
 * caller frees the result, whatever the status. */
vdsim_status vd_c_preprocess(vd_script_reader *reader, char **result);

#endif
