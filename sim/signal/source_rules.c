#include "sim/signal/source_rules.h"

#include "models/core/fixed.h"
#include "sim/signal/camera.h"
#include "sim/signal/infile.h"
#include "sim/signal/line_plan.h"
#include "sim/signal/recording.h"
#include "sim/support/error.h"

typedef struct {
    vd_source_key key;
    const char *reason;
} refusal;

static const refusal not_for_cameras[] = {
    {VD_KEY_FORMAT, "it describes a sample file"},
    {VD_KEY_FULL_SCALE, "it describes a sample file"},
    {VD_KEY_LOOP, "a camera never ends"},
};

static const char own_picture[] = "the file holds its own picture";
static const char needs_lines[] = "only a camera knows where its lines and bursts lie";

static const refusal not_for_files[] = {
    {VD_KEY_PATTERN, own_picture},        {VD_KEY_PICTURE, own_picture},
    {VD_KEY_INTERLACE, own_picture},      {VD_KEY_COLOUR, own_picture},
    {VD_KEY_COLOR, own_picture},          {VD_KEY_LINE_ERROR, needs_lines},
    {VD_KEY_JITTER, needs_lines},         {VD_KEY_BURST, needs_lines},
    {VD_KEY_HEAD_SWITCH, needs_lines},    {VD_KEY_COPY_PROTECTION, needs_lines},
    {VD_KEY_COLOUR_STRIPES, needs_lines}, {VD_KEY_COMPONENT, own_picture},
};

static const refusal not_for_ahd[] = {
    {VD_KEY_INTERLACE, "it is never interlaced"},
    {VD_KEY_HEAD_SWITCH, "tape players send only SD"},
    {VD_KEY_COPY_PROTECTION, "it exists only in SD"},
    {VD_KEY_COLOUR_STRIPES, "they exist only in SD"},
};

static const refusal not_for_monochrome[] = {
    {VD_KEY_BURST, "there is no burst"},
    {VD_KEY_COLOUR_STRIPES, "there is no burst"},
};

/* vdsim_generate takes these out before it checks the rest. */
static const refusal not_for_inputs[] = {
    {VD_KEY_INPUT_FORMAT, "it is for vdsim gen; write 'format'"},
    {VD_KEY_INPUT_FULL_SCALE, "it is for vdsim gen; write 'full_scale'"},
};

static const char only_sounds[] = "it describes a sound, for an audio input";

static const refusal not_for_video[] = {
    {VD_KEY_TONE, only_sounds},
    {VD_KEY_NOISE, "it describes a sound, for an audio input; a noisy picture takes 'snr'"},
    {VD_KEY_SILENCE, only_sounds},
    {VD_KEY_CHANNEL, only_sounds},
};

static vdsim_status refuse_any(const vdsim_source *source, const refusal *refusals, size_t count,
                               const char *kind) {
    for (size_t i = 0; i < count; i++) {
        if (source->given[refusals[i].key]) {
            return VD_FAIL(VDSIM_INVALID, "'%s' does not go with %s: %s",
                           vdsim_source_key_at(refusals[i].key), kind, refusals[i].reason);
        }
    }
    return VDSIM_OK;
}

static vdsim_status check_camera(const vdsim_source *source) {
    if (!source->given[VD_KEY_STANDARD]) {
        return VD_FAIL(VDSIM_INVALID,
                       "a source needs a 'file', or a 'standard' with a 'pattern' or 'picture'");
    }
    if (source->given[VD_KEY_PATTERN] == source->given[VD_KEY_PICTURE]) {
        return VD_FAIL(VDSIM_INVALID, "a camera needs either a 'pattern' or a 'picture'%s",
                       source->given[VD_KEY_PATTERN] ? ", not both" : "");
    }
    VD_TRY(refuse_any(source, not_for_cameras, VD_COUNT_OF(not_for_cameras), "a camera"));
    const vd_framing framing = vd_framing_of(source);
    if (!vd_framing_is_sd(&framing)) {
        VD_TRY(refuse_any(source, not_for_ahd, VD_COUNT_OF(not_for_ahd), "AHD"));
    }
    if (!source->colour || source->standard == VD_SECAM) {
        VD_TRY(refuse_any(source, not_for_monochrome, VD_COUNT_OF(not_for_monochrome),
                          source->colour ? "SECAM" : "monochrome"));
    }
    return vd_camera_check(source);
}

static vdsim_status check_file(const vdsim_source *source) {
    VD_TRY(refuse_any(source, not_for_files, VD_COUNT_OF(not_for_files), "a 'file'"));
    /* It would say how wide the noise's band is. */
    if (source->given[VD_KEY_STANDARD] && !source->given[VD_KEY_SNR]) {
        return VD_FAIL(VDSIM_INVALID, "'standard' does not go with a 'file': the decoder finds the "
                                      "standard from the samples");
    }
    bool seekable = false;
    VD_TRY(vd_infile_probe(source->file, &seekable));
    return vd_recording_check(source, seekable);
}

static vdsim_status need_key(const vdsim_source *source, vd_source_key key, vd_source_key needed) {
    if (source->given[key] && !source->given[needed]) {
        return VD_FAIL(VDSIM_INVALID, "'%s' does nothing without '%s'", vdsim_source_key_at(key),
                       vdsim_source_key_at(needed));
    }
    return VDSIM_OK;
}

bool vd_source_is_sound(const vdsim_source *source) {
    bool found = false;
    for (size_t i = 0; i < VD_COUNT_OF(not_for_video); i++) {
        found |= source->given[not_for_video[i].key];
    }
    return found;
}

static bool goes_with_sounds(vd_source_key key) {
    switch (key) {
    case VD_KEY_FILE:
    case VD_KEY_LOOP:
    case VD_KEY_CHANNEL:
    case VD_KEY_TONE:
    case VD_KEY_NOISE:
    case VD_KEY_SEED:
    case VD_KEY_SILENCE:
    case VD_KEY_LEVEL:
        return true;
    default:
        return false;
    }
}

vdsim_status vd_source_check_sound_keys(const vdsim_source *source) {
    static const char kinds[] = "'file', 'tone', 'noise: true' and 'silence: true'";
    for (vd_source_key key = 0; key < VD_KEY_COUNT; key++) {
        if (source->given[key] && !goes_with_sounds(key)) {
            return VD_FAIL(VDSIM_INVALID,
                           "'%s' does not go with an audio input, which takes one of %s",
                           vdsim_source_key_at(key), kinds);
        }
    }
    if ((source->file != NULL) + source->given[VD_KEY_TONE] + source->noise + source->silence !=
        1) {
        return VD_FAIL(VDSIM_INVALID, "a sound needs exactly one of %s", kinds);
    }
    VD_TRY(need_key(source, VD_KEY_LOOP, VD_KEY_FILE));
    VD_TRY(need_key(source, VD_KEY_CHANNEL, VD_KEY_FILE));
    VD_TRY(need_key(source, VD_KEY_SEED, VD_KEY_NOISE));
    bool seekable = true;
    if (source->file != NULL) {
        VD_TRY(vd_infile_probe(source->file, &seekable));
    }
    if (source->loop && !seekable) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is a pipe, which cannot loop", source->file);
    }
    return VDSIM_OK;
}

vdsim_status vd_source_check_keys(const vdsim_source *source) {
    VD_TRY(refuse_any(source, not_for_video, VD_COUNT_OF(not_for_video), "video"));
    VD_TRY(refuse_any(source, not_for_inputs, VD_COUNT_OF(not_for_inputs), "a chip's input"));
    VD_TRY(need_key(source, VD_KEY_HUM_FREQUENCY, VD_KEY_HUM));
    VD_TRY(need_key(source, VD_KEY_DROPOUT_LENGTH, VD_KEY_DROPOUTS));
    if (vd_scale(source->dropout_length_ps, source->dropouts_millihz, 1000) >= VD_PS_PER_S) {
        return VD_FAIL(VDSIM_INVALID, "'dropouts' of this 'dropout_length' would leave no signal");
    }
    return source->file != NULL ? check_file(source) : check_camera(source);
}
