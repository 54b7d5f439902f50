/* How a model speaks up. The host adds the time and the chip's name. */
#ifndef VD_DIAG_H
#define VD_DIAG_H

#include <stdint.h>

/* Users match on the names of these codes; docs/diagnostics.md lists them. */
typedef enum {
    VD_DIAG_READ_ONLY,       /* the firmware wrote to a read-only register */
    VD_DIAG_FORBIDDEN_VALUE, /* the firmware wrote a value that the datasheet rules out */
    VD_DIAG_NOT_MODELLED,    /* the model, not the firmware, lacks something */
    VD_DIAG_PORT_DISABLED,   /* a captured port is not driven */
    VD_DIAG_PORT_OVERRUN,    /* a captured port is too slow for a channel */
    VD_DIAG_RESERVED,
    VD_DIAG_NO_SIGNAL, /* only explains: an empty input is no mistake */
    VD_DIAG_FORMAT_MISMATCH,
    VD_DIAG_PORT_TOO_SLOW,
    VD_DIAG_DUPLICATE_CHANNEL_ID,
    VD_DIAG_OUTPUT_DISABLED,
    VD_DIAG_POWERED_DOWN,
    VD_DIAG_MEMORY_NOT_INITIALISED,
    VD_DIAG_UNDOCUMENTED,
    VD_DIAG_OUT_OF_SEQUENCE, /* a request came too early, or before what it needs */
    /* Only the host raises these. */
    VD_DIAG_NO_ACK,
    VD_DIAG_I2C_TIMING,
    VD_DIAG_BUS_CONTENTION,
    VD_DIAG_CAPTURE_RESTARTED,
    VD_DIAG_FAULT,
    VD_DIAG_MISREAD_FILE,
    VD_DIAG_CODE_COUNT
} vd_diag_code;

typedef struct {
    void (*warn)(void *context, vd_diag_code code, const char *message);
    void *context;
    /* May be NULL. Notes with one code and topic count as repeats of the first. */
    void (*note)(void *context, vd_diag_code code, uint32_t topic, const char *message);
} vd_diag;

enum { VD_DIAG_TEXT_SIZE = 320 };

const char *vd_diag_code_name(vd_diag_code code);

void vd_warn(const vd_diag *diag, vd_diag_code code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void vd_note(const vd_diag *diag, vd_diag_code code, uint32_t topic, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
