/* The format that a channel's mode registers select. */
#ifndef NVP_MODE_H
#define NVP_MODE_H

#include "models/chips/nvp6134c/registers.h"
#include "models/video/standard.h"

/* What the vendor's driver writes in a mode, and so what we take as nominal there. */
typedef struct {
    uint16_t h_delay; /* with H_DLY_MSB */
    uint8_t h_delay_base;
    uint8_t vblk_end; /* bits 4:0 */
    uint8_t acp_baud;
} nvp_nominal;

typedef struct {
    bool decodes;          /* false: this part lacks the mode, and the channel stops */
    bool other_make;       /* TVI or CVI: the timing of AHD, but no colour */
    bool no_colour_system; /* SD with an undefined VIDEO_FORMAT */
    nvp_nominal nominal;
    vd_format format;
    int32_t width;        /* pixels that span the camera's picture */
    int32_t custom_width; /* how many of them go out, and how many rows; 0 for all */
    int32_t custom_rows;
    int32_t word_hz; /* the clock of the subcarrier word; 0 in SD, which has no use for it */
    int64_t byte_hz; /* the rate that its lane needs at full width */
} nvp_mode;

nvp_mode nvp_channel_mode(const vd_regs *regs, size_t channel);

#endif
