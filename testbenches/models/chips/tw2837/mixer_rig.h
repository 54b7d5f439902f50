/* The TW2837's mixer alone, fed by stand-ins for the scalers whose every pixel is known. */
#ifndef TW_TEST_MIXER_RIG_H
#define TW_TEST_MIXER_RIG_H

#include "models/chips/tw2837/mixer/mixer.h"
#include "models/chips/tw2837/registers.h"
#include "testbenches/support/testing.h"

/* By default a pixel says where it is from: Cb is 200 + the camera, Cr is 1 + the camera's count of
 * fields, and luma is feed_luma. Even counts are first fields. */
typedef struct {
    int64_t field_ps; /* 0: it gives nothing */
    int64_t start_ps;
    int width;
    int rows;
    int (*luma)(int x, int row);
    tw_source source;
    int field; /* the one being sent */
    int row;
} feed;

int feed_luma(int x, int row);

typedef struct {
    uint8_t *bytes;
    size_t size;
    size_t capacity;
    uint64_t rate_hz;
} port_log;

typedef struct {
    vd_pin_change changes[2048];
    int count;
} pin_log;

typedef struct {
    vd_regs regs;
    vd_host host;
    feed feeds[4]; /* both paths get the same */
    port_log ports[2];
    pin_log pins[TW_MIXER_PINS];
    int64_t now_ps;
    int64_t slice_ps;
    tw_mixer mixer;
} mixer_rig;

/* At reset, with no cameras. */
mixer_rig *new_bare_mixer(void);

/* A running 525-line master with the record path on VDOY, and four cameras of that size, out of
 * step with it and with each other. */
mixer_rig *new_mixer(int width, int rows);
void free_mixer(mixer_rig *rig);

void poke(mixer_rig *rig, int address, int value);
int peek(mixer_rig *rig, int address);
void place_window(mixer_rig *rig, int channel, int left, int top, int width, int rows);

void listen_to_port(mixer_rig *rig, size_t port, bool on);
void listen_to_pin(mixer_rig *rig, size_t pin);
void run_mixer_until(mixer_rig *rig, int64_t time_ps);

/* Both stop just before a field begins. The second goes on until the next is a first field. */
void run_fields(mixer_rig *rig, int count);
void run_frames(mixer_rig *rig, int count);

/* It lasts until the port is next listened to. */
typedef struct {
    const uint8_t *rows[288];
    int row_count;
    bool second;
} shot;

/* Runs one field, and finds its picture in the port's bytes. */
shot shoot(mixer_rig *rig, size_t port);

int luma_at(const shot *field, int x, int row);
int camera_at(const shot *field, int x, int row); /* -1 for none */
int field_at(const shot *field, int x, int row);
void assert_colour(const shot *field, int x, int row, int y, int cb, int cr);

/* The area shows that camera's picture from its top left corner on, all from one field. */
void assert_picture(const shot *field, tw_area area, int camera);

#endif
