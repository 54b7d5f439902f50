/* An NVP6134C on a board of its own, driven over the C API as the vendor's driver would. */
#ifndef VD_TEST_NVP_DRIVER_H
#define VD_TEST_NVP_DRIVER_H

#include "testbenches/support/testing.h"
#include "testbenches/support/twins.h"

/* A row of the vendor driver's modes. */
typedef struct {
    const char *standard;
    int mode, special; /* 0:81 and 0:85 */
    uint32_t word;
    int frame_us;
} nvp_format;

const nvp_format *nvp_format_named(const char *standard);

/* Powered up with separate control, at unity, and in the reset mode. */
subject nvp_open(void);

/* Actions as in effects.h. */
void nvp_do(const subject *on, const char *format, ...) __attribute__((format(printf, 2, 3)));

void nvp_write(const subject *on, int bank, int address, int value);
int nvp_read(const subject *on, int bank, int address);

void nvp_enter_mode(const subject *on, int channel, const char *standard);

/* Plugs a camera in so that its first vertical sync comes after NVP_LEAD_US. Returns that time. */
enum { NVP_LEAD_US = 5000 };
int64_t nvp_plug(const subject *on, int channel, const char *standard, const char *keys);

enum { NVP_MOST_CHANGES = 4096 };

typedef struct {
    int count;
    int64_t time_ps[NVP_MOST_CHANGES];
    vdsim_level level[NVP_MOST_CHANGES];
} nvp_trace;

/* Keeps the first changes of a pin from now on, without the level that it starts at. */
void nvp_trace_pin(const subject *on, const char *pin, nvp_trace *trace);

#endif
