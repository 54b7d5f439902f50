/* What the pins carry, to files and callbacks (docs/c-api.md). Include vdsim.h, not this.
 *
 * A capture starts now, and any number may share a pin. Callbacks come in time order, up to a
 * quantum late but before the call that let the time pass returns. How the data is cut into blocks
 * varies; the data does not. The library owns the structs, and they last until the callback ends.
 */
#ifndef VDSIM_CAPTURE_H
#define VDSIM_CAPTURE_H

typedef struct vdsim_capture vdsim_capture;

/* A video port gives every byte, one per data strobe; a name in .hex gets them as text, and one in
 * .y4m or .png the pictures. An analog output or a serial audio pin needs a name in .wav.
 * A regular file appears under its name only when the capture is closed; "-" is standard output. */
vdsim_status vdsim_capture_open(vdsim_chip *chip, const char *pin, const char *path,
                                vdsim_capture **capture);
/* Whether vdsim_capture_open takes this pin with this kind of file. Touches nothing on disk. */
vdsim_status vdsim_capture_check(const vdsim_part *part, const char *pin, const char *path);

/* The nominal rate of the last strobe or sample that it took; 0 cycles if there was none. */
void vdsim_capture_rate(const vdsim_capture *capture, uint64_t *cycles, uint64_t *seconds);

/* Takes nothing from `at_ps` on, even if that falls inside a transfer. Close it afterwards. */
vdsim_status vdsim_capture_end_at(vdsim_capture *capture, int64_t at_ps);
/* Frees the capture, whatever it returns. `byte_count` may be NULL. It gets the bytes that a port
 * carried, the bytes of 16-bit samples, or the number of changes of logic pins. */
vdsim_status vdsim_capture_close(vdsim_capture *capture, uint64_t *byte_count);

/* The bytes of a video port. Strobe n comes n * seconds / cycles after power-on, by the chip's own
 * crystal. Data change at the strobe. The clock pin falls `clock_delay_ps` later, or rises if it is
 * inverted; with both edges it runs at half the strobe's rate. */
typedef struct {
    const uint8_t *bytes;
    size_t count;
    int64_t time_ps; /* of the first byte */
    int64_t first_strobe;
    uint64_t strobe_cycles;
    uint64_t strobe_seconds;
    int32_t clock_delay_ps;
    bool clock_inverted;
    bool both_edges;
} vdsim_byte_block;

typedef void (*vdsim_bytes_fn)(void *context, const vdsim_byte_block *block);
vdsim_status vdsim_capture_bytes(vdsim_chip *chip, const char *pin, vdsim_bytes_fn callback,
                                 void *context, vdsim_capture **capture);

/* A whole field of one channel of a video port, or a frame of a progressive channel. A field is
 * judged by those after it, so it comes a few fields late, and the last ones at the close. */
typedef struct {
    const uint8_t *bytes; /* `height` rows of Cb Y Cr Y, each of 2 * `width` bytes */
    uint32_t width;
    uint32_t height;
    uint32_t lane;
    int32_t id; /* 0 to 15, or VDSIM_NO_ID */
    bool interlaced;
    bool second;     /* its F bit */
    uint64_t offset; /* in the bytes of the port since the capture began */
} vdsim_picture;

typedef void (*vdsim_picture_fn)(void *context, const vdsim_picture *picture);
vdsim_status vdsim_capture_fields(vdsim_chip *chip, const char *pin, vdsim_picture_fn callback,
                                  void *context, vdsim_capture **capture);

/* The samples of an analog output, or every slot of a serial audio pin as 16-bit linear. */
typedef struct {
    const int16_t *samples; /* `frames` times `channels`, interleaved */
    size_t frames;
    uint32_t channels;
    int64_t time_ps; /* of the first frame */
    uint64_t rate_cycles;
    uint64_t rate_seconds;
} vdsim_sample_block;

typedef void (*vdsim_samples_fn)(void *context, const vdsim_sample_block *block);
vdsim_status vdsim_capture_samples(vdsim_chip *chip, const char *pin, vdsim_samples_fn callback,
                                   void *context, vdsim_capture **capture);

/* The level of a logic pin now, then each change with its exact time. */
typedef void (*vdsim_change_fn)(void *context, int64_t time_ps, vdsim_level level);
vdsim_status vdsim_capture_changes(vdsim_chip *chip, const char *pin, vdsim_change_fn callback,
                                   void *context, vdsim_capture **capture);

/* A VCD file of logic pins and video ports. `chip` may be NULL for SCL and SDA. A port counts as
 * eight probes. */
typedef struct {
    vdsim_chip *chip;
    const char *pin;
} vdsim_probe;

#define VDSIM_MAX_PROBES 64

vdsim_status vdsim_trace_open(vdsim_board *board, const vdsim_probe *probes, size_t count,
                              const char *path, vdsim_capture **capture);
/* The same with a timescale of 1, 10, 100 or 1000 ps. 0 is as above: 100 ps with a port, and
 * otherwise 1 ns. */
vdsim_status vdsim_trace_open_scaled(vdsim_board *board, const vdsim_probe *probes, size_t count,
                                     const char *path, int64_t timescale_ps,
                                     vdsim_capture **capture);
vdsim_status vdsim_trace_check_timescale(int64_t timescale_ps);

#endif
