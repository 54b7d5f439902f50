/* The receiving side of BT.656: finds the lines in a stream of bytes, however that is cut. One
 * wrong bit in a timing code's last byte is corrected; with more, the code is taken to be the one
 * that was due. */
#ifndef VD_LINE_READER_H
#define VD_LINE_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { VD_READER_BYTES = 4096 };

/* Starts zeroed. */
typedef struct {
    /* The line, until the call after the one that finished it. Bytes beyond the buffer are lost. */
    int32_t size;
    bool finished;
    bool field;
    bool blanking;
    uint8_t bytes[VD_READER_BYTES];

    uint8_t matched; /* of FF 00 00 */
    uint8_t flags;   /* F, V and H of the last code */
    bool in_line;
} vd_line_reader;

/* Takes bytes up to the end of a line, which sets `finished`. Returns how many it took. */
size_t vd_line_reader_take(vd_line_reader *reader, const uint8_t *bytes, size_t count);

#endif
