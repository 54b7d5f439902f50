/* The TW2837's on-screen display: from the bottom, 2D boxes, bitmaps, single boxes and the mouse
 * pointer. All is fixed as an output field begins, so any row can be painted at any time, or never.
 */
#ifndef TW_OVERLAY_H
#define TW_OVERLAY_H

#include "models/chips/tw2837/detector.h"
#include "models/chips/tw2837/overlay/engine.h"
#include "models/chips/tw2837/overlay/shapes.h"
#include "models/chips/tw2837/overlay/tables.h"

/* The values of OSD_FLD. */
typedef enum { TW_NO_FIELD, TW_EVEN_FIELD, TW_ODD_FIELD, TW_BOTH_FIELDS } tw_field_choice;

/* The values of OSD_OVL_MD: where the other path's bitmap goes. */
typedef enum { TW_OTHER_UNUSED, TW_OTHER_BELOW, TW_OTHER_ABOVE, TW_OTHER_ALONE } tw_other_bitmap;

typedef struct {
    tw_shapes shapes;
    tw_surface surface;
    tw_field_choice fields;
    tw_other_bitmap other;
} tw_path_overlay;

typedef struct {
    tw_path_overlay paths[TW_PATHS];
    int64_t blink_period_ps;
    tw_dot_style dots;
} tw_overlay_settings;

typedef struct {
    int64_t power_on_ps;
    vd_cells moving[TW_SIDES][TW_PATH_SCALERS];
    tw_overlay_settings settings;
    tw_path_overlay shown[TW_PATHS]; /* in this field */
    tw_ink inks[TW_PATHS][TW_NEW_COLOURS];
    tw_tables tables;
    tw_engine engine;
    tw_bitmaps bitmaps;
} tw_overlay;

/* The overlay must be zeroed. */
void tw_overlay_power_on(tw_overlay *overlay, const vd_regs *regs, int64_t now_ps);

/* Call after each write to page 2. Reads go to tw_engine_report and tw_engine_note_read. */
void tw_overlay_write(tw_overlay *overlay, vd_regs *regs, const tw_host_write *write);

/* Call for each channel before a field may begin. */
void tw_overlay_take_motion(tw_overlay *overlay, size_t channel, const tw_detector *detector);

void tw_overlay_begin_field(tw_overlay *overlay, bool second, int64_t time_ps);

/* Both paint on a row of the path's picture, 720 pixels of Cb Y Cr Y, which may then hold any code,
 * 0 and 255 too. The 2D boxes are part of the picture; false is a row that has none. The OSD is the
 * rest, which each output takes or leaves. */
bool tw_overlay_paint_2d_boxes(const tw_overlay *overlay, tw_path_id path, int32_t row,
                               uint8_t *pixels);
void tw_overlay_paint_osd(const tw_overlay *overlay, tw_path_id path, int32_t row, uint8_t *pixels);

/* Whether the registers turn on any of the path's OSD. */
bool tw_overlay_has_osd(const tw_overlay *overlay, tw_path_id path);

#endif
