/* Splitting one lane into lines: telling its timing codes from picture bytes that look like them.
 * A line is EAV, blanking, SAV and active bytes. Judging lines is left to framing.h. */
#ifndef VD_LINES_H
#define VD_LINES_H

#include "sim/stream/codes.h"

enum { VD_MAX_ACTIVE_BYTES = 2 * 4096 };

typedef struct {
    bool present;
    uint8_t status;
    int64_t offset;
} vd_code;

typedef enum {
    VD_LINE_CLOSED,  /* by the next EAV */
    VD_LINE_OVERRUN, /* the EAV after its SAV never came */
    VD_LINE_CUT,     /* by the end of the capture or of the port's set-up */
} vd_line_ending;

typedef struct {
    vd_code eav;
    vd_code sav;
    vd_line_ending ending;
    int64_t end_offset;   /* where the next EAV is, or should be */
    int32_t active_bytes; /* VD_ABSENT unless all are there */
    int32_t blanking_id;  /* VD_ABSENT if no blanking was seen */
    int32_t id_pairs;     /* in an MG3500 ID line, the EAV and SAV pairs that are its picture */
} vd_line;

/* Starts zeroed. */
typedef struct {
    vd_line line;
    int32_t usual_bytes; /* active bytes in recent lines; 0 before the first */
    int32_t last_bytes;
} vd_splitter;

/* Takes each FF 00 00 of the lane in turn. Returns whether that finished a line, whose active
 * bytes are then still in the window. */
bool vd_splitter_take(vd_splitter *splitter, const vd_view *view, int64_t offset, vd_line *line);

/* Gives the unfinished line, if any. `end` is the length of the capture, or VD_ABSENT if the lane
 * stopped at an unknown point. */
bool vd_splitter_finish(const vd_splitter *splitter, const vd_view *view, int64_t end,
                        vd_line *line);

static inline const vd_code *vd_first_code(const vd_line *line) {
    return line->eav.present ? &line->eav : &line->sav;
}

static inline const vd_code *vd_last_code(const vd_line *line) {
    return line->sav.present ? &line->sav : &line->eav;
}

#endif
