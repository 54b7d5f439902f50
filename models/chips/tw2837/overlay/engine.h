/* The five ways of writing to the bitmaps. Each changes the memory at once, and then stays busy for
 * as long as the SDRAM would need. */
#ifndef TW_OVERLAY_ENGINE_H
#define TW_OVERLAY_ENGINE_H

#include "models/chips/tw2837/overlay/bitmaps.h"

enum { TW_WORD_BYTES = 4, TW_BUFFER_WORDS = 16 };

/* In bytes and lines. */
typedef struct {
    tw_spot corner;
    int32_t width;
    int32_t height;
} tw_block;

typedef struct {
    int64_t write_done_ps;     /* OSD_MEM_WR */
    int64_t operation_done_ps; /* OSD_OPSTART */
    int64_t stall_done_ps;
    tw_block upload;    /* of a bitmap write */
    int32_t bytes_owed; /* to it */
    uint8_t buffer[TW_BUFFER_WORDS][TW_WORD_BYTES];
} tw_engine;

/* A write to page 2, which is already in the registers. */
typedef struct {
    const vd_diag *diag;
    int64_t time_ps;
    uint8_t address;
    bool has_memory; /* MEM_INIT has been given */
} tw_host_write;

/* Takes the request bits out of the registers. */
void tw_engine_serve(tw_engine *engine, tw_bitmaps *bitmaps, vd_regs *regs,
                     const tw_host_write *write);

/* Puts the busy bits, and what OSD_BUF_DATA reads as, into a copy of the registers. */
void tw_engine_report(const tw_engine *engine, vd_regs *view, int64_t now_ps);

/* Warns if a poll of that register ends only because the model has given up on a bitmap write. */
void tw_engine_note_read(const tw_engine *engine, uint8_t address, int64_t now_ps,
                         const vd_diag *diag);

#endif
