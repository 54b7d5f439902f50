#include "models/audio/pin_reader.h"

static void refill(vd_pin_reader *reader, const vd_pin_window *window) {
    const vd_pin_feed *feed = window->feed;
    if (feed == NULL && reader->high) {
        reader->changes[0] = (vd_pin_change){INT64_MIN / 2, VD_LOW};
        reader->count = 1;
        reader->next = 0;
    } else if (feed != NULL && reader->drained_ps < window->until_ps) {
        reader->count =
            feed->read(feed->context, window->until_ps, reader->changes, VD_PIN_READER_BLOCK);
        reader->next = 0;
        if (reader->count < VD_PIN_READER_BLOCK) {
            reader->drained_ps = window->until_ps;
        }
    }
}

int64_t vd_pin_reader_next_ps(vd_pin_reader *reader, const vd_pin_window *window) {
    if (reader->next == reader->count) {
        refill(reader, window);
    }
    return reader->next < reader->count ? reader->changes[reader->next].time_ps : INT64_MAX;
}

bool vd_pin_reader_level(vd_pin_reader *reader, const vd_pin_window *window, int64_t time_ps) {
    while (vd_pin_reader_next_ps(reader, window) <= time_ps) {
        reader->high = reader->changes[reader->next++].level == VD_HIGH;
    }
    return reader->high;
}
