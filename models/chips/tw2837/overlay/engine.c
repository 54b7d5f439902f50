#include "models/chips/tw2837/overlay/engine.h"

#include <string.h>

#include "models/chips/tw2837/registers.h"
#include "models/core/fixed.h"

#define MEMORY_CLOCK ((vd_clock){54000000, 1})

/* How long a bitmap write that lacks data counts as busy. */
#define PATIENCE_PS (100 * VD_PS_PER_MS)

/* Assumed: the overlay gets half of the SDRAM's cycles, and opens a row for each line. */
enum { CLOCKS_A_WORD = 2, CLOCKS_A_LINE = 16, BURST_BYTES = 64 };
enum { NO_OPERATION, BITMAP_WRITE, BLOCK_FILL, BLOCK_MOVE };

static int64_t duration_ps(int32_t bytes, int32_t lines) {
    const int64_t words = (bytes + TW_WORD_BYTES - 1) / TW_WORD_BYTES;
    return vd_clock_edge_ps(MEMORY_CLOCK, lines * (CLOCKS_A_LINE + CLOCKS_A_WORD * words));
}

/* A value whose _MSB field follows it. */
static int32_t ten_bits(const vd_regs *regs, tw_field low) {
    return tw_get(regs, low, 1) << 8 | tw_get(regs, low, 0);
}

/* Both ends count. */
static int32_t extent(int32_t first, int32_t last) {
    return (int32_t)vd_max(last - first + 1, 0);
}

static bool is_at(uint8_t address, tw_field field) {
    return address == tw_regmap.fields[field].address;
}

static tw_surface chosen_bitmap(const vd_regs *regs) {
    return tw_surface_of((tw_path_id)tw_get(regs, TW_OSD_MEM_PATH, 0),
                         tw_get(regs, TW_OSD_WR_PAGE, 0));
}

static void check_start(const tw_host_write *write, const char *request, bool is_busy) {
    if (!write->has_memory) {
        vd_warn(write->diag, VD_DIAG_MEMORY_NOT_INITIALISED,
                "what %s writes is lost, as the SDRAM has not been set up; set MEM_INIT first",
                request);
    } else if (is_busy) {
        vd_warn(write->diag, VD_DIAG_OUT_OF_SEQUENCE,
                "%s was set again before it had cleared; poll until it reads 0", request);
    }
}

static void copy_data_word(const vd_regs *regs, uint8_t *word) {
    for (size_t i = 0; i < TW_WORD_BYTES; i++) {
        word[i] = tw_get(regs, TW_OSD_BUF_DATA_B3, i);
    }
}

/* The TW2835's ways count in words, and in rows of a field, which bit 9 names. */

enum { ROW_BITS = 9, ROW_MASK = (1 << ROW_BITS) - 1 };

static int64_t write_buffer(const tw_engine *engine, tw_bitmaps *bitmaps, const vd_regs *regs,
                            tw_spot to) {
    const int32_t start = ten_bits(regs, TW_OSD_START_VPOS);
    const int32_t bytes = TW_WORD_BYTES * (tw_get(regs, TW_OSD_BL_SIZE, 0) + 1);
    to.line = 2 * (start & ROW_MASK) + (start >> ROW_BITS);
    tw_bitmaps_write(bitmaps, to, (const uint8_t *)engine->buffer, bytes);
    return duration_ps(bytes, 1);
}

static int64_t accelerate(tw_bitmaps *bitmaps, const vd_regs *regs, tw_spot to) {
    const int32_t start = ten_bits(regs, TW_OSD_START_VPOS);
    const int32_t end = ten_bits(regs, TW_OSD_END_VPOS);
    const int32_t words =
        extent(tw_get(regs, TW_OSD_START_HPOS, 0), tw_get(regs, TW_OSD_END_HPOS, 0));
    uint8_t pattern[UINT8_MAX + 1][TW_WORD_BYTES];
    for (int32_t i = 0; i < words; i++) {
        copy_data_word(regs, pattern[i]);
    }
    int32_t lines = 0;
    for (int32_t field = start >> ROW_BITS; field <= (start | end) >> ROW_BITS; field++) {
        for (int32_t row = start & ROW_MASK; row <= (end & ROW_MASK); row++, lines++) {
            to.line = 2 * row + field;
            tw_bitmaps_write(bitmaps, to, (const uint8_t *)pattern, TW_WORD_BYTES * words);
        }
    }
    return duration_ps(TW_WORD_BYTES * words, lines);
}

static void start_write(tw_engine *engine, tw_bitmaps *bitmaps, const vd_regs *regs,
                        const tw_host_write *write) {
    check_start(write, "OSD_MEM_WR", write->time_ps < engine->write_done_ps);
    const tw_spot to = {write->has_memory ? chosen_bitmap(regs) : TW_NO_SURFACE,
                        TW_WORD_BYTES * tw_get(regs, TW_OSD_START_HPOS, 0), 0};
    engine->write_done_ps =
        write->time_ps + (tw_get(regs, TW_OSD_ACC_EN, 0) ? accelerate(bitmaps, regs, to)
                                                         : write_buffer(engine, bitmaps, regs, to));
}

/* The enhanced ways count in bytes, and in lines of a frame. */

static tw_block destination(const vd_regs *regs, bool has_memory) {
    const tw_surface surface = tw_get(regs, TW_OSD_DSTLOC, 0) ? chosen_bitmap(regs) : TW_SCRATCH;
    const tw_spot corner = {has_memory ? surface : TW_NO_SURFACE, ten_bits(regs, TW_OSD_START_HPOS),
                            ten_bits(regs, TW_OSD_START_VPOS)};
    return (tw_block){corner, extent(corner.x, ten_bits(regs, TW_OSD_END_HPOS)),
                      extent(corner.line, ten_bits(regs, TW_OSD_END_VPOS))};
}

static int64_t fill_block(tw_bitmaps *bitmaps, const vd_regs *regs, tw_block block) {
    uint8_t bytes[TW_SCRATCH_BYTES];
    memset(bytes, tw_get(regs, TW_OSD_FILL_COLOR, 0), (size_t)block.width);
    for (int32_t i = 0; i < block.height; i++, block.corner.line++) {
        tw_bitmaps_write(bitmaps, block.corner, bytes, block.width);
    }
    return duration_ps(block.width, block.height);
}

static int64_t move_block(tw_bitmaps *bitmaps, const vd_regs *regs, tw_block block) {
    tw_spot from = {tw_get(regs, TW_OSD_SRCLOC, 0) ? chosen_bitmap(regs) : TW_SCRATCH,
                    ten_bits(regs, TW_OSD_START_HSRC), ten_bits(regs, TW_OSD_START_VSRC)};
    for (int32_t i = 0; i < block.height; i++, block.corner.line++, from.line++) {
        tw_bitmaps_copy(bitmaps, block.corner, from, block.width);
    }
    return 2 * duration_ps(block.width, block.height);
}

static void start_operation(tw_engine *engine, tw_bitmaps *bitmaps, const vd_regs *regs,
                            const tw_host_write *write) {
    const uint8_t operation = tw_get(regs, TW_OSD_OPMODE, 0);
    if (operation == NO_OPERATION || !tw_get(regs, TW_OSD_EXTOP_EN, 0)) {
        vd_warn(write->diag, VD_DIAG_OUT_OF_SEQUENCE,
                "OSD_OPSTART did nothing; first set OSD_EXTOP_EN and OSD_OPMODE");
        return;
    }
    check_start(write, "OSD_OPSTART", write->time_ps < engine->operation_done_ps);
    const tw_block block = destination(regs, write->has_memory);
    engine->upload = block;
    engine->bytes_owed = operation == BITMAP_WRITE ? block.width * block.height : 0;
    engine->operation_done_ps = write->time_ps;
    if (operation == BLOCK_FILL) {
        engine->operation_done_ps += fill_block(bitmaps, regs, block);
    } else if (operation == BLOCK_MOVE) {
        engine->operation_done_ps += move_block(bitmaps, regs, block);
    } else if (engine->bytes_owed > 0) {
        engine->operation_done_ps += PATIENCE_PS;
    }
}

static void upload_byte(tw_engine *engine, tw_bitmaps *bitmaps, uint8_t byte,
                        const tw_host_write *write) {
    if (write->time_ps < engine->stall_done_ps) {
        vd_warn(write->diag, VD_DIAG_OUT_OF_SEQUENCE,
                "bitmap data came while OSD_WRSTALL was 1; poll it after each line and each 64 "
                "bytes");
    }
    const tw_block *block = &engine->upload;
    const int32_t done = block->width * block->height - engine->bytes_owed--;
    const int32_t column = done % block->width;
    const tw_spot to = {block->corner.surface, block->corner.x + column,
                        block->corner.line + done / block->width};
    tw_bitmaps_write(bitmaps, to, &byte, 1);
    const int32_t buffered = column % BURST_BYTES + 1;
    if (buffered == BURST_BYTES || column + 1 == block->width) {
        engine->stall_done_ps = write->time_ps + duration_ps(buffered, 1);
    }
    engine->operation_done_ps =
        engine->bytes_owed > 0 ? write->time_ps + PATIENCE_PS : engine->stall_done_ps;
}

static bool take_request(vd_regs *regs, tw_field field) {
    const bool is_set = tw_get(regs, field, 0);
    tw_set(regs, field, 0, 0);
    return is_set;
}

void tw_engine_serve(tw_engine *engine, tw_bitmaps *bitmaps, vd_regs *regs,
                     const tw_host_write *write) {
    if (engine->bytes_owed > 0 && !tw_get(regs, TW_OSD_EXTOP_EN, 0)) {
        engine->bytes_owed = 0;
        engine->operation_done_ps = write->time_ps;
    }
    if (engine->bytes_owed > 0 && is_at(write->address, TW_OSD_BUF_DATA_B3)) {
        upload_byte(engine, bitmaps, tw_get(regs, TW_OSD_BUF_DATA_B3, 0), write);
    }
    if (take_request(regs, TW_OSD_BUF_WR)) {
        copy_data_word(regs, engine->buffer[tw_get(regs, TW_OSD_BUF_ADDR, 0)]);
    }
    if (take_request(regs, TW_OSD_MEM_WR)) {
        start_write(engine, bitmaps, regs, write);
    }
    if (take_request(regs, TW_OSD_OPSTART)) {
        start_operation(engine, bitmaps, regs, write);
    }
}

void tw_engine_report(const tw_engine *engine, vd_regs *view, int64_t now_ps) {
    tw_set(view, TW_OSD_MEM_WR, 0, now_ps < engine->write_done_ps);
    tw_set(view, TW_OSD_OPSTART, 0, now_ps < engine->operation_done_ps);
    tw_set(view, TW_OSD_IN_IDLE, 0, now_ps >= engine->operation_done_ps);
    tw_set(view, TW_OSD_WRSTALL, 0, now_ps < engine->stall_done_ps);
    for (size_t i = 0; i < TW_WORD_BYTES && !tw_get(view, TW_OSD_BUF_RD, 0); i++) {
        tw_set(view, TW_OSD_BUF_DATA_B3, i, engine->buffer[tw_get(view, TW_OSD_BUF_ADDR, 0)][i]);
    }
}

void tw_engine_note_read(const tw_engine *engine, uint8_t address, int64_t now_ps,
                         const vd_diag *diag) {
    if (engine->bytes_owed > 0 && now_ps >= engine->operation_done_ps &&
        (is_at(address, TW_OSD_IN_IDLE) || is_at(address, TW_OSD_OPSTART))) {
        vd_warn(diag, VD_DIAG_OUT_OF_SEQUENCE,
                "a bitmap write of %d x %d bytes still lacks %d, so a board would stay busy; both "
                "end positions count, and each byte goes to 2:00",
                engine->upload.width, engine->upload.height, engine->bytes_owed);
    }
}
