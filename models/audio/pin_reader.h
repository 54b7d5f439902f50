/* Follows a streamed input pin through time. A pin that nothing drives is low. */
#ifndef VD_PIN_READER_H
#define VD_PIN_READER_H

#include "models/core/pins.h"

enum { VD_PIN_READER_BLOCK = 64 };

typedef struct {
    vd_pin_change changes[VD_PIN_READER_BLOCK];
    size_t count;
    size_t next;
    int64_t drained_ps; /* the feed has nothing more before this */
    bool high;
} vd_pin_reader;

/* A feed, and the time before which it may be read. */
typedef struct {
    const vd_pin_feed *feed; /* NULL if nothing drives the pin */
    int64_t until_ps;
} vd_pin_window;

/* The time of the next change in the window, or INT64_MAX. */
int64_t vd_pin_reader_next_ps(vd_pin_reader *reader, const vd_pin_window *window);

/* The level after the changes up to and at a time within the window. */
bool vd_pin_reader_level(vd_pin_reader *reader, const vd_pin_window *window, int64_t time_ps);

#endif
