#include "sim/signal/byte_player.h"

#include <stdlib.h>

#include "models/core/fixed.h"
#include "sim/signal/infile.h"
#include "sim/signal/source.h"
#include "sim/support/error.h"
#include "sim/support/names.h"

#define BYTE_CLOCK ((vd_clock){27000000, 1})

struct vd_byte_player {
    vd_infile *file;
    bool loops;
};

static vdsim_status check_keys(const vdsim_source *source, bool *seekable) {
    for (vd_source_key key = 0; key < VD_KEY_COUNT; key++) {
        if (source->given[key] && key != VD_KEY_FILE && key != VD_KEY_LOOP) {
            return VD_FAIL(VDSIM_INVALID,
                           "'%s' does not go with a digital input, which takes a .bt656 'file' "
                           "and 'loop'",
                           vdsim_source_key_at(key));
        }
    }
    if (source->file == NULL) {
        return VD_FAIL(VDSIM_INVALID, "a digital input needs a .bt656 'file'");
    }
    VD_TRY(vd_infile_probe(source->file, seekable));
    if (source->loop && !*seekable) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is a pipe, which cannot loop", source->file);
    }
    return VDSIM_OK;
}

vdsim_status vd_source_check_bytes(const vdsim_source *source) {
    bool seekable = false;
    VD_TRY(check_keys(source, &seekable));
    /* Opening would use up the start of a pipe. */
    if (seekable) {
        vd_byte_player *player = NULL;
        VD_TRY(vd_byte_player_open(source, &player));
        vd_byte_player_close(player);
    }
    return VDSIM_OK;
}

vdsim_status vd_byte_player_open(const vdsim_source *source, vd_byte_player **player) {
    bool seekable = false;
    vd_infile *file = NULL;
    VD_TRY(check_keys(source, &seekable));
    VD_TRY(vd_infile_open(source->file, &file));
    if (vd_infile_content(file) != VD_CONTENT_OTHER || vd_has_suffix(source->file, ".hex")) {
        vd_infile_close(file);
        return VD_FAIL(VDSIM_INVALID, "'%s' does not hold a port's plain bytes, as a .bt656 does",
                       source->file);
    }
    *player = malloc(sizeof **player);
    if (*player == NULL) {
        vd_infile_close(file);
        return VD_FAIL_MEMORY();
    }
    **player = (vd_byte_player){file, source->loop != 0};
    return VDSIM_OK;
}

void vd_byte_player_close(vd_byte_player *player) {
    if (player != NULL) {
        vd_infile_close(player->file);
        free(player);
    }
}

/* A pipe can only be read through. */
static vdsim_status go_to(vd_infile *file, int64_t position) {
    uint8_t dropped[4096];
    for (size_t size = 1; !file->seekable && size > 0 && file->position < position;) {
        size = (size_t)vd_min(position - file->position, sizeof dropped);
        VD_TRY(vd_infile_read(file, dropped, &size));
    }
    file->position = file->seekable ? position : file->position;
    return VDSIM_OK;
}

vdsim_status vd_byte_player_read(vd_byte_player *player, int64_t from_ps, int64_t until_ps,
                                 uint8_t *bytes, size_t *count) {
    vd_infile *file = player->file;
    const int64_t first = vd_clock_edges_before(BYTE_CLOCK, vd_max(from_ps, 0));
    const size_t wanted = (size_t)vd_min(
        vd_clock_edges_before(BYTE_CLOCK, vd_max(until_ps, 0)) - first, (int64_t)*count);
    *count = 0;
    for (size_t size = 1; size > 0 && *count < wanted; *count += size) {
        const int64_t next = first + (int64_t)*count;
        VD_TRY(go_to(file, player->loops ? next % file->size : next));
        size = wanted - *count;
        VD_TRY(vd_infile_read(file, bytes + *count, &size));
    }
    return VDSIM_OK;
}
