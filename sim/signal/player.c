#include "sim/signal/player.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/signal/chain.h"
#include "sim/signal/infile.h"
#include "sim/signal/sound.h"
#include "sim/signal/source_rules.h"
#include "sim/support/error.h"

struct vd_player {
    vd_waveform *waveform;
    vd_coax_link *link; /* NULL unless it is a camera */
    bool ended;
    int64_t position;            /* of the next sample to be read */
    size_t held;                 /* samples put back, at the end of `spare` */
    _Atomic vdsim_status status; /* set after `error` */
    char error[VD_ERROR_SIZE];
    int16_t spare[VD_MAX_PUT_BACK];
};

typedef struct {
    vdsim_status (*check_keys)(const vdsim_source *source);
    vdsim_status (*open)(const vdsim_source *source, vd_player *player);
} source_kind;

static vdsim_status open_chain(const vdsim_source *source, vd_player *player) {
    return vd_chain_open_linked(source, &player->waveform, &player->link);
}

static vdsim_status open_sound(const vdsim_source *source, vd_player *player) {
    return vd_sound_open(source, &player->waveform);
}

static const source_kind video = {vd_source_check_keys, open_chain};
static const source_kind sound = {vd_source_check_sound_keys, open_sound};

static vdsim_status open_player(const source_kind *kind, const vdsim_source *source,
                                vd_player **player) {
    VD_TRY(kind->check_keys(source));
    vd_player *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return VD_FAIL_MEMORY();
    }
    const vdsim_status status = kind->open(source, self);
    if (status != VDSIM_OK) {
        vd_player_close(self);
        return status;
    }
    *player = self;
    return VDSIM_OK;
}

vdsim_status vd_player_open(const vdsim_source *source, vd_player **player) {
    return open_player(&video, source, player);
}

vdsim_status vd_player_open_sound(const vdsim_source *source, vd_player **player) {
    return open_player(&sound, source, player);
}

void vd_player_close(vd_player *player) {
    if (player != NULL) {
        vd_waveform_close(player->waveform);
        free(player);
    }
}

static void read_feed(void *context, int16_t *samples, size_t count) {
    vd_player *self = context;
    size_t done = count < self->held ? count : self->held;
    memcpy(samples, self->spare + VD_MAX_PUT_BACK - self->held, done * sizeof *samples);
    self->held -= done;
    self->position += (int64_t)count;
    while (done < count && !self->ended) {
        size_t part = count - done;
        const vdsim_status status = self->waveform->read(self->waveform, samples + done, &part);
        if (status != VDSIM_OK) {
            snprintf(self->error, sizeof self->error, "%s", vdsim_error_text());
            atomic_store(&self->status, status);
            part = 0;
        }
        self->ended = part == 0;
        done += part;
    }
    if (done < count) {
        memset(samples + done, 0, (count - done) * sizeof *samples);
    }
}

static void put_back(void *context, const int16_t *samples, size_t count) {
    vd_player *self = context;
    self->held += count;
    self->position -= (int64_t)count;
    memcpy(self->spare + VD_MAX_PUT_BACK - self->held, samples, count * sizeof *samples);
}

static void skip_to(void *context, int64_t index) {
    const vd_player *self = context;
    int16_t dropped[8192];
    while (self->position < index && vd_check_cancelled() == VDSIM_OK) {
        read_feed(context, dropped, (size_t)vd_min(index - self->position, VD_COUNT_OF(dropped)));
    }
}

static void upstream(void *context, const vd_pin_change *changes, size_t count) {
    const vd_player *self = context;
    vd_coax_link_hear(self->link, changes, count);
}

const vdsim_camera_command *vd_player_command_at(vd_player *player, int64_t now_ps, size_t index) {
    return player->link != NULL ? vd_coax_link_command_at(player->link, now_ps, index) : NULL;
}

vd_feed vd_player_feed(vd_player *player) {
    return (vd_feed){.rate = player->waveform->rate,
                     .full_scale_uv = player->waveform->full_scale_uv,
                     .read = read_feed,
                     .context = player,
                     .put_back = put_back,
                     .skip_to = skip_to,
                     .upstream = player->link != NULL ? upstream : NULL};
}

vdsim_status vd_player_status(const vd_player *player) {
    const vdsim_status status = player->status;
    return status == VDSIM_OK ? VDSIM_OK : VD_FAIL(status, "%s", player->error);
}

static vdsim_status check(const source_kind *kind, const vdsim_source *source) {
    VD_TRY(kind->check_keys(source));
    const char *path = vdsim_source_path(source);
    bool seekable = false;
    if (path != NULL) {
        VD_TRY(vd_infile_probe(path, &seekable));
    }
    /* Opening shows every other fault, but would use up the start of a pipe. */
    if (seekable) {
        vd_player *player = NULL;
        VD_TRY(open_player(kind, source, &player));
        vd_player_close(player);
    }
    return VDSIM_OK;
}

vdsim_status vd_source_check_video(const vdsim_source *source) {
    return check(&video, source);
}

vdsim_status vd_source_check_sound(const vdsim_source *source) {
    return check(&sound, source);
}

vdsim_status vdsim_source_check(const vdsim_source *source) {
    return check(vd_source_is_sound(source) ? &sound : &video, source);
}
