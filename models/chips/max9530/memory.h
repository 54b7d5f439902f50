/* A channel's bank of the frame memory. */
#ifndef MAX_MEMORY_H
#define MAX_MEMORY_H

#include "models/chips/max9530/scaling.h"
#include "models/video/frame_store.h"

typedef struct {
    vd_frame_store store;
    int32_t left; /* where the newest picture was written */
    int32_t top;
    bool lone_fields; /* each stored field is a whole picture */
} max_memory;

/* A picture that has been taken, cut to the screen. Rows are those of one field. */
typedef struct {
    int64_t serial; /* 0: there is none, and the window is the whole screen */
    int32_t left;
    int32_t top;
    int32_t width;
    int32_t rows;
    bool scaled;
} max_window;

void max_memory_write(max_memory *memory, const vd_regs *regs, size_t channel,
                      const max_routed_line *line);

/* Puts the newest whole picture in one of the store's holds. */
max_window max_memory_take(max_memory *memory, size_t hold, int32_t screen_rows);

/* A row of the held picture, or NULL. */
const uint8_t *max_memory_row(const max_memory *memory, size_t hold, bool second, int32_t row);

#endif
