#include "models/chips/max9530/feed.h"

#include <string.h>

#include "models/chips/max9530/timing.h"
#include "models/video/picture.h"

/* Returns NULL if the line has no timing codes. A line keeps the flags that the EAV before it
 * announced, whatever has changed since. */
static vd_line *add_codes(vd_line_queue *queue, const max_screen_line *screen, bool trimmed) {
    if (trimmed && screen->dropped) {
        return NULL;
    }
    vd_line *line = &queue->lines[queue->count % VD_QUEUE_LINES];
    line->flags = queue->count > 0 ? queue->lines[(queue->count - 1) % VD_QUEUE_LINES].next_flags
                                   : (vd_line_flags){.field = screen->next.field, .blanking = true};
    line->next_flags = screen->next;
    line->start_ps = trimmed ? screen->window_ps : screen->screen_ps;
    line->width = trimmed ? screen->width : MAX_SCREEN_WIDTH;
    line->next_flags.blanking = trimmed ? !screen->next_in_window : screen->next.blanking;
    queue->count++;
    return line;
}

void max_feed_add(max_feed *feed, const vd_regs *regs, const max_screen_line *line) {
    add_codes(&feed->valid, line, line->scaled);
    vd_line *coded = add_codes(&feed->coded, line, line->trimmed);
    if (coded == NULL || coded->flags.blanking || coded->start_ps < feed->heard_from_ps) {
        return;
    }
    if (line->pixels == NULL || line->width < coded->width) {
        const uint8_t chroma = max_get(regs, MAX_CHRST, 0);
        vd_picture_fill(coded->pixels, coded->width,
                        (vd_colour){max_get(regs, MAX_YRST, 0), chroma, chroma});
    }
    if (line->pixels != NULL) {
        memcpy(coded->pixels + (line->trimmed ? 0 : 2 * (size_t)line->left), line->pixels,
               2 * (size_t)line->width);
    }
}
