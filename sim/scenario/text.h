/* A text file as people save it, turned into plain UTF-8. */
#ifndef VD_TEXT_H
#define VD_TEXT_H

#include "vdsim.h"

enum { VD_MAX_TEXT_BYTES = 8 << 20 };

/* Stands for a control character, or a byte of some legacy code page. In a comment it is harmless;
 * elsewhere the reader refuses it, since the code page would be a guess. */
#define VD_UNREADABLE_MARK "\uFFFD"

/* The result has no byte-order mark, and every line ends in a bare LF with no blanks before it.
 * No-break spaces, as pasted from web pages, become spaces, and Markdown's fences empty lines. The
 * caller frees it. An error starts with the path. */
vdsim_status vd_read_text(const char *path, char **text);

#endif
