/* One channel's picture memory: fields go in at a camera's pace and come out at an output's.
 *
 * The reader takes a picture into a hold, where it stays untouched until the next take, so nothing
 * is ever torn. A reader faster than the camera takes a picture twice, and a slower one misses
 * some. To freeze, stop taking; to freeze and still choose among the last fields, stop writing.
 *
 * A zeroed store is empty. Only the rows that are written are touched. */
#ifndef VD_FRAME_STORE_H
#define VD_FRAME_STORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    VD_STORE_WIDTH = 720,
    VD_STORE_ROWS = 288,
    VD_STORE_STRIDE = 2 * VD_STORE_WIDTH,
    VD_STORE_HISTORY = 5, /* always includes two frames */
    VD_STORE_HOLDS = 2,
    VD_STORE_SLOTS = VD_STORE_HISTORY + 2 * VD_STORE_HOLDS + 1,
};

typedef struct {
    int64_t serial; /* rises by one from a field to the next, and by more across a gap */
    int32_t width;
    int32_t rows;
    bool second;
    uint8_t tag; /* the writer's own note */
} vd_field_label;

/* Slots are numbered from 1, and 0 is none. */
typedef struct {
    int64_t serial; /* every field begun from now on has a higher one */
    vd_field_label labels[VD_STORE_SLOTS + 1];
    uint8_t writing;
    uint8_t history[VD_STORE_HISTORY]; /* whole fields, newest first */
    uint8_t holds[VD_STORE_HOLDS][2];
} vd_store_index;

typedef struct {
    vd_store_index index;
    uint8_t pixels[VD_STORE_SLOTS][VD_STORE_ROWS * VD_STORE_STRIDE];
} vd_frame_store;

void vd_frame_store_clear(vd_frame_store *store);

/* Adds a row of Cb Y Cr Y, cut to the store's size. Row 0 begins a field and sets its width. A row
 * out of order abandons the field. */
void vd_frame_store_put(vd_frame_store *store, bool second, int32_t row, const uint8_t *pixels,
                        int32_t width);

/* Lets readers take the field being written. Returns false if there is none. */
bool vd_frame_store_finish(vd_frame_store *store, uint8_t tag);

/* Forgets the field being written. No frame will span this moment. */
void vd_frame_store_abandon(vd_frame_store *store);

typedef enum {
    VD_TAKE_FIRST_FIELD,
    VD_TAKE_SECOND_FIELD,
    VD_TAKE_ANY_FIELD,
    VD_TAKE_FRAME, /* a first field and the second that followed it */
} vd_store_choice;

typedef struct {
    vd_store_choice choice;
    int32_t age;          /* how many newer ones to pass over, as far as there are older ones */
    int64_t after_serial; /* only fields with a higher serial count */
} vd_store_request;

/* Puts the newest picture that fits in the hold. Returns false, and leaves the hold alone, if none
 * does. */
bool vd_frame_store_take(vd_frame_store *store, size_t hold, vd_store_request request);

/* Takes the newest frame or, from a camera that does not interlace, the newest field. Returns false
 * if the hold had that picture already or the store is empty: the output then repeats. */
bool vd_frame_store_take_newest(vd_frame_store *store, size_t hold);

void vd_frame_store_copy_hold(vd_frame_store *store, size_t to, size_t from);

/* Whether the hold has two different fields. */
bool vd_frame_store_holds_frame(const vd_frame_store *store, size_t hold);

typedef struct {
    vd_field_label label;  /* no rows if the hold is empty */
    const uint8_t *pixels; /* rows are VD_STORE_STRIDE apart */
} vd_field_view;

/* One field of the held picture. A lone field serves as both. */
vd_field_view vd_frame_store_view(const vd_frame_store *store, size_t hold, bool second);

/* For a reader that goes down the field: it also sends for a row to come. */
const uint8_t *vd_field_read_row(const vd_field_view *field, int32_t row);

#endif
