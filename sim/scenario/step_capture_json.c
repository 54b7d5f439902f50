/* The JSON that `describe: true` puts beside a capture (docs/regression.md). */
#include "sim/scenario/step_capture.h"

#include <string.h>

#include "sim/stream/digest.h"
#include "sim/stream/json.h"
#include "sim/stream/slots.h"
#include "sim/support/names.h"

enum { FORMAT_VERSION = 1 };

static json_t *clock_json(vd_clock clock) {
    return clock.cycles == 0
               ? json_null()
               : json_pack("{sf sI sI}", "hz", (double)clock.cycles / (double)clock.seconds,
                           "cycles", (json_int_t)clock.cycles, "seconds",
                           (json_int_t)clock.seconds);
}

static vdsim_status describe_sound(const char *path, json_t **content) {
    vd_slot_reader reader;
    const vdsim_status status = vd_slots_open(&reader, path);
    vd_slots_close(&reader);
    VD_TRY(status);
    *content = json_pack("{si sI}", "slots", reader.slots, "samples", (json_int_t)reader.frames);
    return VDSIM_OK;
}

static vdsim_status describe_stream(const char *path, json_t **content) {
    vdsim_inspection *inspection = NULL;
    const vdsim_status status = vdsim_inspect(path, NULL, &inspection);
    if (status == VDSIM_INVALID) { /* it has no timing codes */
        *content = json_pack("{sn s[]}", "multiplex", "channels");
        return VDSIM_OK;
    }
    VD_TRY(status);
    *content = vd_inspection_json(inspection);
    vdsim_inspection_destroy(inspection);
    return VDSIM_OK;
}

vdsim_status vd_describe_recording(const vd_recording *recording) {
    const char *path = recording->path;
    vd_digest digest;
    uint64_t file_bytes = 0;
    json_t *content = NULL;
    VD_TRY(vd_digest_file(path, &digest, &file_bytes));
    VD_TRY(vd_has_suffix(path, ".wav") ? describe_sound(path, &content)
                                       : describe_stream(path, &content));
    const vd_named_chip *chip = recording->pin.chip;
    /* clang-format off */
    json_t *root = json_pack("{si ss sI ss ss ss sI sI ss sI sI so sI}",
        "version", FORMAT_VERSION,
        "file", basename(path),
        "file_bytes", (json_int_t)file_bytes,
        "sha256", digest.hex,
        "chip", chip->name,
        "part", chip->part->name,
        "revision", (json_int_t)chip->part->revision,
        "generator_revision", (json_int_t)vdsim_generator_revision(),
        "pin", recording->pin.name,
        "start_ps", (json_int_t)recording->start_ps,
        "duration_ps", (json_int_t)recording->duration_ps,
        "clock", clock_json(recording->strobe),
        "bytes", (json_int_t)recording->byte_count);
    /* clang-format on */
    if (json_object_update(root, content) != 0) {
        json_decref(root);
        root = NULL;
    }
    json_decref(content);
    return vd_write_json(root, recording->description_path);
}
