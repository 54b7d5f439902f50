#include "models/chips/tw2837/detector.h"

#include <string.h>

#include "models/core/fixed.h"
#include "models/video/standard.h"

enum {
    EXAMINED_PIXELS = 704,
    MASK_FIELDS_A_ROW = 8, /* two halves, of four channels each */
    STROBE_PATIENCE = 4,   /* fields; any choice of MD_FLD gives a picture within them */
};

typedef enum { ODD_FIELDS, EVEN_FIELDS, EVERY_FIELD, FRAMES } examined_pictures;

vd_cells tw_detector_mask(const vd_regs *regs, size_t channel) {
    vd_cells mask;
    for (size_t row = 0; row < VD_MOTION_ROWS; row++) {
        const size_t n = MASK_FIELDS_A_ROW * row + channel;
        mask.rows[row] = (uint16_t)(tw_get(regs, TW_MD_MASK_ROW1_0_MSB, n) << 8 |
                                    tw_get(regs, TW_MD_MASK_ROW1_0, n));
    }
    return mask;
}

static vd_motion_settings motion_settings(const vd_regs *regs, size_t channel) {
    return (vd_motion_settings){
        /* Rounding alone can move a mean by one code. */
        .level = (int32_t)vd_max(tw_get(regs, TW_MD_LVSENS_0, channel), 1),
        .sub_cells = tw_get(regs, TW_MD_CELSENS_0, channel) + 1,
        .pictures = tw_get(regs, TW_MD_TMPSENS_0, channel) + 1,
        .cells = tw_get(regs, TW_MD_SPSSENS_0, channel) + 1,
        .interval = tw_get(regs, TW_MD_SPEED_0, channel) + 1,
        .reference = tw_get(regs, TW_MD_STRB_EN_0, channel)  ? VD_REFERENCE_HELD
                     : tw_get(regs, TW_MD_REFFLD_0, channel) ? VD_REFERENCE_PERIODIC
                                                             : VD_REFERENCE_SLIDING,
        .mask = tw_detector_mask(regs, channel),
    };
}

static bool is_blind(const vd_regs *regs, size_t channel, const vd_luma_map *map, int32_t mean) {
    const int32_t tolerance = 16 - tw_get(regs, TW_BD_LVSENS_0, channel);
    const int32_t percent = 60 + 10 * tw_get(regs, TW_BD_CELSENS_0, channel);
    return 100 * vd_luma_map_count(map, mean - tolerance, mean + tolerance) > percent * VD_MAP_SIZE;
}

static void examine(tw_side *side, vd_regs *regs, size_t channel, const vd_luma_map *map) {
    const int32_t mean = vd_luma_map_mean(map);
    vd_steady_flag_step(&side->night, mean < 80 - 4 * tw_get(regs, TW_ND_LVSENS_0, channel),
                        tw_get(regs, TW_ND_TMPSENS_0, channel) + 1);
    if (tw_get(regs, TW_MD_DIS_0, channel)) {
        return;
    }
    side->blind = is_blind(regs, channel, map, mean);
    const vd_motion_settings settings = motion_settings(regs, channel);
    vd_motion_add_picture(&side->motion, &settings, map);
    if (tw_get(regs, TW_MD_STRB_0, channel) && settings.reference == VD_REFERENCE_HELD) {
        vd_motion_renew(&side->motion);
    }
    tw_set(regs, TW_MD_STRB_0, channel, 0);
}

static void forget_pictures(tw_side *side) {
    vd_motion_reset(&side->motion);
    side->blind = false;
}

static tw_side *side_in_use(tw_detector *detector) {
    return &detector->sides[detector->dual ? detector->side : 0];
}

static void end_field(tw_detector *detector, vd_regs *regs, size_t channel, bool ends_picture) {
    tw_side *side = side_in_use(detector);
    if (ends_picture) {
        vd_luma_map map;
        if (vd_luma_meter_take(&detector->meter, &map) && detector->whole) {
            examine(side, regs, channel, &map);
        }
        detector->whole = false;
    }
    if (side->lost) {
        side->night = (vd_steady_flag){0};
    }
    if (side->lost || tw_get(regs, TW_MD_DIS_0, channel)) {
        forget_pictures(side);
    }
    /* A strobe that no picture answers must still end. */
    detector->strobe_fields = tw_get(regs, TW_MD_STRB_0, channel) ? detector->strobe_fields + 1 : 0;
    if (detector->strobe_fields >= STROBE_PATIENCE) {
        tw_set(regs, TW_MD_STRB_0, channel, 0);
        detector->strobe_fields = 0;
    }
}

static void follow_switch(tw_detector *detector, const vd_regs *regs, size_t channel) {
    const size_t side = tw_get(regs, TW_ANA_SW1, channel);
    const bool dual = tw_get(regs, TW_MD_DUAL_EN_0, channel);
    if (dual != detector->dual) {
        /* The first store changes hands if input B is the one in use. */
        for (size_t stale = side == 0; stale < TW_SIDES; stale++) {
            forget_pictures(&detector->sides[stale]);
            detector->sides[stale].night = (vd_steady_flag){0};
            detector->sides[stale].lost = false;
        }
        detector->dual = dual;
    }
    if (side != detector->side) {
        detector->side = side;
        detector->whole = false;
        detector->lost_fields = 0;
    }
}

/* A 625-line frame begins and ends with half a line, which would set its two fields apart. */
static bool may_be_half_line(int32_t row, int32_t rows) {
    return rows == vd_rasters[VD_RASTER_625].field_rows && (row == 0 || row == rows - 1);
}

void tw_detector_add_line(tw_detector *detector, vd_regs *regs, size_t channel, const vd_dsp *dsp,
                          const vd_line *line, int32_t rows, bool lost) {
    follow_switch(detector, regs, channel);
    const bool ends_field = line->next_flags.blanking && !line->flags.blanking;
    detector->lost_fields =
        lost ? (int32_t)vd_min(detector->lost_fields + ends_field, UINT8_MAX) : 0;
    tw_side *side = side_in_use(detector);
    side->lost = lost && (side->lost || detector->lost_fields >= tw_get(regs, TW_NOVID_MD, 0));
    if (line->row < 0) {
        return;
    }
    const examined_pictures choice = tw_get(regs, TW_MD_FLD_0, channel);
    const bool even = line->flags.field;
    const bool examined = choice >= EVERY_FIELD || even == (choice == EVEN_FIELDS);
    if (examined) {
        if (line->row / 2 == 0 && !(choice == FRAMES && even)) {
            memset(&detector->meter, 0, sizeof detector->meter);
            detector->whole = true;
        }
        detector->whole &= !line->no_video;
        if (detector->whole && !may_be_half_line(line->row / 2, rows)) {
            const uint8_t *first = line->pixels + 2 * (size_t)tw_get(regs, TW_MD_ALIGN_0, channel);
            vd_luma_meter_add_line(&detector->meter, dsp, first, EXAMINED_PIXELS, line->row / 2,
                                   rows);
        }
    }
    if (ends_field) {
        end_field(detector, regs, channel, examined && (choice != FRAMES || even));
    }
}

/* Without MD_DUAL_EN, the input that is not selected has no results. */
static const tw_side *results_of(const tw_detector *detector, size_t side) {
    if (detector->dual) {
        return &detector->sides[side];
    }
    return side == detector->side ? &detector->sides[0] : NULL;
}

static uint8_t alarm_bits(const tw_side *results) {
    return results == NULL
               ? 0
               : (uint8_t)(results->lost << TW_VIDEO_LOSS | results->motion.detected << TW_MOTION |
                           results->blind << TW_BLIND | results->night.set << TW_NIGHT);
}

uint8_t tw_detector_alarms(const tw_detector *detector) {
    return (uint8_t)(alarm_bits(results_of(detector, 1)) << TW_ALARM_COUNT |
                     alarm_bits(results_of(detector, 0)));
}

vd_cells tw_detector_moving(const tw_detector *detector, size_t side) {
    const tw_side *results = results_of(detector, side);
    return results != NULL ? results->motion.moving : (vd_cells){{0}};
}

void tw_detector_report(const tw_detector *detector, vd_regs *view, size_t channel) {
    static const tw_field results[TW_SIDES][TW_ALARM_COUNT] = {
        {TW_DET_NOVID_M_0, TW_DET_MD_M_0, TW_DET_BD_M_0, TW_DET_ND_M_0},
        {TW_DET_NOVID_S_0, TW_DET_MD_S_0, TW_DET_BD_S_0, TW_DET_ND_S_0}};
    for (size_t side = 0; side < TW_SIDES; side++) {
        for (tw_alarm alarm = 0; alarm < TW_ALARM_COUNT; alarm++) {
            tw_set(view, results[side][alarm], channel, tw_detector_alarm(detector, side, alarm));
        }
    }
    const size_t side = tw_get(view, TW_MD_MASK_RD_MD_0, channel);
    for (size_t row = 0; side < TW_SIDES && row < VD_MOTION_ROWS; row++) {
        const uint16_t cells = tw_detector_moving(detector, side).rows[row];
        tw_set(view, TW_MD_MASK_ROW1_0_MSB, MASK_FIELDS_A_ROW * row + channel,
               (uint8_t)(cells >> 8));
        tw_set(view, TW_MD_MASK_ROW1_0, MASK_FIELDS_A_ROW * row + channel, (uint8_t)cells);
    }
}
