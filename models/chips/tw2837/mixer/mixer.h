/* The TW2837's video controller: from the scalers, through the frame store and the display and
 * record paths, to VDOX, VDOY and the DACs. Playback and the cascade enter here too.
 *
 * Drive it in stretches of at most VD_QUEUE_SPAN_PS that end no later than tw_mixer_due_ps: give it
 * the stretch's lines, then advance it. */
#ifndef TW_MIXER_H
#define TW_MIXER_H

#include "models/chips/tw2837/mixer/state.h"
#include "models/core/chip.h"

/* The first of the chip's ports and pins. The syncs are inputs that idle high and can be outputs,
 * VLINKI is an input, and the clocks are outputs. */
enum { TW_VDOX, TW_VDOY, TW_MIXER_PORTS };
enum { TW_PBDIN, TW_DLINKI, TW_PORT_INPUTS };
enum { TW_VAOYX = 1, TW_VAOCX, TW_VAOYY }; /* after the audio output */
enum { TW_HSENC, TW_VSENC, TW_FLDENC, TW_VLINKI, TW_CLKVDOX, TW_CLKVDOY, TW_MIXER_PINS };

/* The mixer must be zeroed. */
void tw_mixer_power_on(tw_mixer *mixer, const vd_regs *regs, int64_t now_ps);

/* Call after each write to page 1. */
void tw_mixer_write(tw_mixer *mixer, vd_regs *regs, uint8_t address);

/* Call before each read of page 1. */
void tw_mixer_report(const tw_mixer *mixer, vd_regs *regs);

/* The same for the registers of the IDs and of playback, which go into a copy. */
void tw_mixer_report_ids(const tw_mixer *mixer, vd_regs *view);

/* For the detection ID: a byte for each tw_alarm, with the inputs A in its low half. */
void tw_mixer_set_alarms(tw_mixer *mixer, const uint8_t *alarms);

/* False if no channel shows the scaler, whose rows may then be left out. */
bool tw_mixer_wants(const tw_mixer *mixer, tw_path_id path, size_t scaler);

/* False if a row of the scaler would be thrown away now. */
bool tw_mixer_records(const tw_mixer *mixer, tw_path_id path, size_t scaler);

/* Call whenever the source may have changed. */
void tw_mixer_set_source(tw_mixer *mixer, tw_path_id path, size_t scaler, tw_source source);

/* A scaler's next row of Cb Y Cr Y, counted from 0 in each field. */
void tw_mixer_put_row(tw_mixer *mixer, tw_path_id path, size_t scaler, bool second_field,
                      int32_t row, const uint8_t *pixels, int32_t width);

/* Call once a field, after its last row. */
void tw_mixer_end_field(tw_mixer *mixer, tw_path_id path, size_t scaler);

int64_t tw_mixer_due_ps(const tw_mixer *mixer);

/* Sends VDOX, VDOY and the pins, and clears the request bits that have been served. */
void tw_mixer_advance(tw_mixer *mixer, vd_regs *regs, const vd_host *host, int64_t until_ps);

/* For the calls of the same names in vd_chip_class. */
vd_level tw_mixer_pin_level(const tw_mixer *mixer, size_t pin);
bool tw_mixer_pin_is_output(const tw_mixer *mixer, size_t pin);
void tw_mixer_pin_changed(tw_mixer *mixer, size_t pin, vd_level level);

/* What the MPP pins can show. */
typedef struct {
    uint8_t strobing[TW_PATHS]; /* STRB_REQ */
    uint8_t channel_id;         /* CHID_MUX_OUT_Y */
    uint8_t switched;           /* MUX_OUT_CH0_Y */
    bool h, v, f;               /* of BT.656 */
    bool hsync, vsync, field;   /* as HSENC, VSENC and FLDENC in master mode */
} tw_mixer_signals;

/* The levels just before the time that the mixer has reached. */
tw_mixer_signals tw_mixer_signals_now(const tw_mixer *mixer);

/* The first moment, from that time on, at which they may change, other than `strobing` in
 * tw_mixer_end_field. Advance 1 ps past it to see the change. */
int64_t tw_mixer_signals_due_ps(const tw_mixer *mixer);

/* A bit for each of the path's scalers whose pictures can reach the port. */
uint8_t tw_mixer_scalers_on_port(const tw_mixer *mixer, size_t port, tw_path_id path);

/* What spoils the picture between the scalers and VDOX or VDOY. */
void tw_mixer_review(const tw_mixer *mixer, size_t port, const vd_diag *findings);

#endif
