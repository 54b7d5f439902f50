#include "sim/stream/lines.h"

typedef enum { PICTURE, EAV, SAV } role;

static bool has_begun(const vd_line *line) {
    return line->eav.present || line->sav.present;
}

/* Where the EAV belongs, after an SAV at `offset`. */
static int64_t usual_end(const vd_splitter *splitter, const vd_view *view, int64_t offset) {
    return vd_lane_step(view, offset, VD_CODE_BYTES + splitter->usual_bytes);
}

static bool is_eav_at(const vd_view *view, int64_t offset) {
    const int32_t status = vd_status_at(view, offset);
    return status != VD_ABSENT && (status & VD_STATUS_H) != 0;
}

static role role_on_sight(const vd_view *view, int64_t offset) {
    if (!vd_is_anchored(view, offset)) {
        return PICTURE;
    }
    return is_eav_at(view, offset) ? EAV : SAV;
}

/* Once the width is known, a code's place says more than its bits, which may be damaged. */
static role role_after_sav(const vd_splitter *splitter, const vd_view *view, int64_t offset) {
    if (splitter->usual_bytes != 0) {
        const int64_t end = usual_end(splitter, view, splitter->line.sav.offset);
        if (offset == end) {
            return is_eav_at(view, offset) || vd_blanking_after(view, offset) != VD_ABSENT
                       ? EAV
                       : role_on_sight(view, offset);
        }
        const bool cut = vd_lane_step(view, end, VD_CODE_BYTES - 1) >= view->window->end;
        if (offset < end && (cut || is_eav_at(view, end))) {
            /* A narrower mode's later EAV may fall on that very spot. */
            return vd_opens_blanking(view, offset) ? EAV : PICTURE;
        }
    }
    return role_on_sight(view, offset);
}

static role role_after_eav(const vd_splitter *splitter, const vd_view *view, int64_t offset) {
    if (splitter->usual_bytes != 0 && is_eav_at(view, usual_end(splitter, view, offset))) {
        return SAV;
    }
    return role_on_sight(view, offset);
}

static role role_of(const vd_splitter *splitter, const vd_view *view, int64_t offset) {
    const vd_line *line = &splitter->line;
    if (!has_begun(line)) {
        return role_on_sight(view, offset);
    }
    if (offset < vd_lane_step(view, vd_last_code(line)->offset, VD_CODE_BYTES)) {
        return PICTURE; /* a status byte of FF */
    }
    return line->sav.present ? role_after_sav(splitter, view, offset)
                             : role_after_eav(splitter, view, offset);
}

static void overrun(const vd_splitter *splitter, const vd_view *view, int64_t next, vd_line *line) {
    const int64_t end = usual_end(splitter, view, line->sav.offset);
    line->ending = VD_LINE_OVERRUN;
    line->end_offset = splitter->usual_bytes != 0 && end < next ? end : next;
}

static int32_t count_id_pairs(const vd_view *view, int64_t sav, int64_t bytes) {
    enum { PAIR_BYTES = 2 * VD_CODE_BYTES, MAX_PAIRS = 7 };
    if (bytes % PAIR_BYTES != 0 || bytes / PAIR_BYTES > MAX_PAIRS) {
        return 0;
    }
    for (int64_t at = VD_CODE_BYTES; at <= bytes; at += VD_CODE_BYTES) {
        const int64_t code = vd_lane_step(view, sav, at);
        if (vd_status_at(view, code) == VD_ABSENT ||
            is_eav_at(view, code) != (at % PAIR_BYTES != 0)) {
            return 0;
        }
    }
    return (int32_t)(bytes / PAIR_BYTES);
}

static void close_line(vd_splitter *splitter, const vd_view *view, int64_t offset, vd_line *line) {
    line->ending = VD_LINE_CLOSED;
    line->end_offset = offset;
    if (!line->sav.present) {
        return;
    }
    const int64_t bytes = (offset - line->sav.offset) / view->layout.multiplex - VD_CODE_BYTES;
    if (bytes > VD_MAX_ACTIVE_BYTES) {
        overrun(splitter, view, offset, line);
        return;
    }
    line->id_pairs = count_id_pairs(view, line->sav.offset, bytes);
    if (line->id_pairs != 0) {
        return;
    }
    line->active_bytes = (int32_t)bytes;
    if (splitter->usual_bytes == 0 || bytes == splitter->last_bytes) {
        splitter->usual_bytes = line->active_bytes;
    }
    splitter->last_bytes = line->active_bytes;
}

bool vd_splitter_take(vd_splitter *splitter, const vd_view *view, int64_t offset, vd_line *line) {
    const int32_t status = vd_status_at(view, offset);
    const role found = status == VD_ABSENT ? PICTURE : role_of(splitter, view, offset);
    if (found == PICTURE) {
        return false;
    }
    vd_line *current = &splitter->line;
    const bool finished = found == EAV ? has_begun(current) : current->sav.present;
    if (finished) {
        *line = *current;
        if (found == EAV) {
            close_line(splitter, view, offset, line);
        } else {
            overrun(splitter, view, offset, line);
        }
    }
    if (finished || !has_begun(current)) {
        *current = (vd_line){.active_bytes = VD_ABSENT, .blanking_id = VD_ABSENT};
    }
    *(found == EAV ? &current->eav : &current->sav) = (vd_code){true, (uint8_t)status, offset};
    const int32_t id =
        found == EAV ? vd_blanking_after(view, offset) : vd_blanking_before(view, offset);
    if (id != VD_ABSENT) {
        current->blanking_id = id;
    }
    return finished;
}

bool vd_splitter_finish(const vd_splitter *splitter, const vd_view *view, int64_t end,
                        vd_line *line) {
    *line = splitter->line;
    line->ending = VD_LINE_CUT;
    line->end_offset = end != VD_ABSENT ? end : vd_last_code(line)->offset;
    if (line->sav.present) {
        const bool known = splitter->usual_bytes != 0;
        const int32_t bytes = known ? splitter->usual_bytes : VD_MAX_ACTIVE_BYTES;
        const int64_t eav = vd_lane_step(view, line->sav.offset, VD_CODE_BYTES + bytes);
        if (vd_lane_step(view, eav, VD_CODE_BYTES - 1) < end) {
            overrun(splitter, view, end, line);
        } else if (known && vd_lane_step(view, eav, -1) < end) {
            line->active_bytes = bytes;
        }
    }
    return has_begun(line);
}
