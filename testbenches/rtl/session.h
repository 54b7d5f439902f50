/* One set-up of a chip, made twice: by the RTL's I2C master at the pins, and by `vdsim run`. */
#ifndef VD_RTL_SESSION_H
#define VD_RTL_SESSION_H

#include "testbenches/support/testing.h"

typedef struct {
    const char *part;
    const char *inputs;
    const char *reset; /* overrides that wake it for the lead-in, or NULL */
    /* Words between spaces: FIELD=VALUE; the bytes of a write, as FF,01; a wait, as 300us; `audio`
     * and `video`, which start the receivers; and `readback`, which reads the last byte written. */
    const char *script;
    const char *bench;    /* the program, if it is not five_chips */
    const char *settings; /* its plusargs */
    const char *port;
    const char *chroma_port; /* or NULL */
    const char *audio_pin;   /* or NULL */
    const char *clocks;      /* the bit clock and sync that the bench drives, or NULL */
    const char *sync;
    const char *first_step; /* of the bench's scenario, or NULL */
    int64_t ready_ns;
    int64_t lead_in_ms; /* for which the scenario runs before the bench starts */
    int64_t strobe_khz;
    int lanes;
    int ids[4];
    int slots;
} session;

typedef struct {
    char bus[4096];     /* every byte that should cross the bus, as the bench logs them */
    int64_t capture_ns; /* when the reference starts, from power-on */
    int64_t video_ns;   /* how long the video receiver runs */
} session_plan;

/* Writes script.hex and board.yaml for the bench. Leaves port.bt656, chroma.bt656 and sound.wav
 * from `vdsim run`, which start as the receivers do. */
void prepare_session(const session *wanted, session_plan *plan);

/* Leaves bus.txt, bytes.txt, lines.txt and sound.txt. `extra` plusargs override the session's. */
const command_result *run_bench(const session *wanted, const char *extra);

#endif
