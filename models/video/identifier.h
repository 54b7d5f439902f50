/* Standard detection: the line count picks the raster, and a spare subcarrier loop tries each
 * colour system of that raster in turn. Standards that differ in pedestal alone look the same, and
 * the first of them in vd_standard_id is reported. */
#ifndef VD_IDENTIFIER_H
#define VD_IDENTIFIER_H

#include "models/video/subcarrier.h"

/* A set of standards: bit n is vd_standard_id n. */
#define VD_STANDARD_BIT(id) (UINT32_C(1) << (id))
#define VD_SD_STANDARDS (VD_STANDARD_BIT(VD_SECAM) - 1) /* all of NTSC and PAL */

typedef struct {
    vd_standard_id candidate;
    int32_t lines_left;
    vd_colour_system system;
    vd_subcarrier probe;
} vd_identifier;

/* The first of the allowed standards whose fields are nearest that length. It is `current` unless
 * another raster is nearer. */
vd_standard_id vd_identify_raster(uint32_t allowed, vd_standard_id current,
                                  int32_t field_half_lines);

/* Call on each line while the decoder's own loop is not locked. True once the probe has locked to
 * `candidate`. */
bool vd_identify_colour(vd_identifier *identifier, uint32_t allowed, vd_standard_id current,
                        const vd_burst_view *view);

#endif
