/* One channel, from the end of its decoder to its cropped picture, with its status. */
#ifndef TW_CHANNEL_H
#define TW_CHANNEL_H

#include "models/chips/tw2837/crop.h"
#include "models/chips/tw2837/detector.h"
#include "models/chips/tw2837/retouch.h"

enum { TW_CHANNELS = 4 };

typedef struct {
    tw_crop crop;
    tw_detector detector;
    tw_retouch retouch;
    vd_decoder_status status; /* as at the last line */
    vd_steady_flag vertical_lock;
    uint64_t vsync_halves; /* the latest in bit 0 */
    int32_t absent_lines;  /* for which the decoder has had no lock */
    int32_t loss_lines;    /* for which VDLOSS has been set */
    int32_t search_lines;  /* that detection has left */
    vd_line_flags next_flags;
    bool video_loss; /* VDLOSS */
    bool lost;       /* as the rest of the chip is told */
    uint8_t index;   /* IDX, and the four values that it chooses from */
    uint8_t sensitivities[4];
    uint8_t alarms[VD_QUEUE_LINES]; /* tw_detector_alarms, after each line in the decoder's queue */
} tw_channel;

void tw_channel_power_on(tw_channel *own, const vd_regs *regs, size_t channel);

/* Call after each write to page 0. */
void tw_channel_write(tw_channel *own, vd_decoder *decoder, vd_regs *regs, size_t channel,
                      uint8_t address, int64_t now_ps);

/* Changes no register that is not the channel's own. */
tw_cropped_line tw_channel_add_line(tw_channel *own, vd_regs *regs, const vd_dsp *dsp,
                                    const vd_decoded_line *decoded);

/* Puts the channel's status into a copy of the registers. */
void tw_channel_report(const tw_channel *own, vd_regs *view, size_t channel);

/* Lists what stops the picture between the connector and the crop. `pins` are the video inputs. */
void tw_channel_review(const vd_decoder_bank *bank, const vd_regs *regs, const vd_host *host,
                       size_t channel, const char *const *pins, const vd_diag *findings);

#endif
