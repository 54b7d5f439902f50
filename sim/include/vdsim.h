/* vdsim: analog video decoder chips on a simulated board.
 *
 * Times are picoseconds from power-on. Names of parts, pins and fields take any letter case.
 * The library never prints and never exits. Use each board from one thread at a time; different
 * boards may run at once. A callback may not act on its own board, unless it is a vdsim_handler_fn.
 */
#ifndef VDSIM_H
#define VDSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VDSIM_US INT64_C(1000000)
#define VDSIM_MS INT64_C(1000000000)

/* Errors */

typedef enum {
    VDSIM_OK = 0,
    VDSIM_INVALID = 1, /* a bad argument, or bad content in a file */
    VDSIM_IO = 2,      /* a file could not be opened, read or written */
    VDSIM_NO_MEMORY = 3,
    VDSIM_NACK = 4,      /* an I2C byte was not acknowledged */
    VDSIM_CANCELLED = 5, /* vdsim_cancel was called */
    VDSIM_BUS_BUSY = 6,  /* SCL or SDA is held low, so no transfer can start */
    VDSIM_TIMED_OUT = 7,
    VDSIM_MISMATCH = 8, /* an expectation of a scenario failed */
} vdsim_status;

/* The cause of this thread's last failure, in one line. */
const char *vdsim_error_text(void);

/* Makes every long call in this process fail with VDSIM_CANCELLED, now and from now on.
 * A signal handler may call it. */
void vdsim_cancel(void);

const char *vdsim_version(void);

/* Tells how much simulated time a long job has done; `total_ps` is 0 if its end is not known. It is
 * called often, so keep it short. */
typedef void (*vdsim_progress_fn)(void *context, int64_t done_ps, int64_t total_ps);

/* Parts and their registers. The library owns these structs, and later releases may add members
 * at the end of any struct that it owns. */

typedef struct {
    const char *name;
    const char *meaning;
    const char *access; /* read-write, read-only, write-1-to-clear, clear-on-read, self-clearing */
    const char *status; /* modelled, inert, unmodelled */
    const char *source; /* datasheet, driver, assumed */
    uint8_t page;
    uint8_t address;
    uint8_t msb;
    uint8_t lsb;
    uint8_t reset;
} vdsim_field;

typedef struct {
    const char *name;
    uint32_t revision; /* rises whenever the same inputs give other bytes */
    uint8_t default_address;
    size_t field_count;
} vdsim_part;

/* NULL past the last one. Fields come in the order of page, address and bit. */
const vdsim_part *vdsim_part_at(size_t index);
const vdsim_field *vdsim_field_at(const vdsim_part *part, size_t index);

vdsim_status vdsim_part_find(const char *name, const vdsim_part **part);
vdsim_status vdsim_field_find(const vdsim_part *part, const char *name, const vdsim_field **field);

/* Whether the field is wide enough for the value. */
vdsim_status vdsim_field_check(const vdsim_field *field, uint64_t value);

/* Sources: a description of a camera or a sample file, in the keys and values of a scenario's
 * input (docs/signals.md). Plugging a source copies it. */

typedef struct vdsim_source vdsim_source;

/* Relative paths start from `folder`, or from the current folder if that is NULL. */
vdsim_status vdsim_source_create(const char *folder, vdsim_source **source);
vdsim_status vdsim_source_set(vdsim_source *source, const char *key, const char *value);
/* The keys that vdsim_source_set takes; NULL past the last one. */
const char *vdsim_source_key_at(size_t index);
/* Whether the keys make sense together, and its file is there and of the right kind. */
vdsim_status vdsim_source_check(const vdsim_source *source);
/* The path of the file that it reads, or NULL. */
const char *vdsim_source_path(const vdsim_source *source);
void vdsim_source_destroy(vdsim_source *source);

/* Writes a source's samples: WAV if `path` ends in .wav, otherwise raw; "-" is standard output.
 * The keys format and full_scale describe what is written. 0 frames copies the whole of a file. */
vdsim_status vdsim_generate(const vdsim_source *source, uint64_t frames, const char *path);
/* The same with a callback, which may be NULL. */
vdsim_status vdsim_generate_with_progress(const vdsim_source *source, uint64_t frames,
                                          const char *path, vdsim_progress_fn callback,
                                          void *context);
uint32_t vdsim_generator_revision(void);

/* Boards */

typedef enum { VDSIM_LOW, VDSIM_HIGH, VDSIM_FLOATING } vdsim_level;

typedef struct vdsim_board vdsim_board;
typedef struct vdsim_chip vdsim_chip; /* lives as long as its board */

vdsim_status vdsim_board_create(vdsim_board **board);
/* Captures that are still open are discarded. */
void vdsim_board_destroy(vdsim_board *board);

/* These three change how fast a board runs, never what it does. */
vdsim_status vdsim_board_set_threads(vdsim_board *board, uint32_t threads);
vdsim_status vdsim_board_set_quantum(vdsim_board *board, int64_t quantum_ps);
void vdsim_board_set_simd(vdsim_board *board, bool enabled);

vdsim_status vdsim_board_set_i2c_speed(vdsim_board *board, uint32_t speed_hz);

/* Add and set up chips before time first passes. `address` has 7 bits. */
vdsim_status vdsim_chip_add(vdsim_board *board, const char *name, const vdsim_part *part,
                            uint8_t address, vdsim_chip **chip);
vdsim_status vdsim_chip_override_reset(vdsim_chip *chip, const vdsim_field *field, uint8_t value);

/* Makes the chip's crystal fast by this many parts per billion, or slow if negative; up to 1 %. */
vdsim_status vdsim_chip_set_crystal_error(vdsim_chip *chip, int64_t error_ppb);

/* Sets what the part's page lists as an option: behaviour that no known register controls. */
vdsim_status vdsim_chip_set_option(vdsim_chip *chip, const char *option, uint32_t value);
/* NULL past the last one. */
const char *vdsim_option_at(const vdsim_part *part, size_t index);

/* NULL past the last one. Chips come in the order in which they were added. */
vdsim_chip *vdsim_chip_at(const vdsim_board *board, size_t index);
vdsim_status vdsim_chip_find(const vdsim_board *board, const char *name, vdsim_chip **chip);
const char *vdsim_chip_name(const vdsim_chip *chip);
const vdsim_part *vdsim_chip_part(const vdsim_chip *chip);
vdsim_board *vdsim_chip_board(const vdsim_chip *chip);
/* What its straps gave at power-on or at the last reset. */
uint8_t vdsim_chip_address(const vdsim_chip *chip);

/* Time */

int64_t vdsim_now_ps(const vdsim_board *board);
vdsim_status vdsim_run(vdsim_board *board, int64_t duration_ps);
/* Runs until every chip that is not held in reset answers on the bus. */
vdsim_status vdsim_wait_ready(vdsim_board *board);
/* Called with the board's time as it passes, and no total. It changes nothing that the board does.
 */
void vdsim_board_on_progress(vdsim_board *board, vdsim_progress_fn callback, void *context);

/* A handler is firmware: it runs while the bus is free, inside whichever call is letting time pass
 * or is about to start a transfer, and may use the board. Handlers do not interrupt each other. If
 * one fails, so does that call. */
typedef vdsim_status (*vdsim_handler_fn)(void *context, vdsim_board *board);

/* Calls the handler once, at `at_ps` or as soon after as it can. */
vdsim_status vdsim_timer_start(vdsim_board *board, int64_t at_ps, vdsim_handler_fn handler,
                               void *context);
/* Drops every pending call of this handler with this context. */
void vdsim_timer_cancel(vdsim_board *board, vdsim_handler_fn handler, void *context);

#include "vdsim_capture.h"
#include "vdsim_diagnostics.h"
#include "vdsim_faults.h"
#include "vdsim_i2c.h"
#include "vdsim_inspect.h"
#include "vdsim_parallel.h"
#include "vdsim_pins.h"
#include "vdsim_scenario.h"

#ifdef __cplusplus
}
#endif

#endif
