/* The boards that the benchmark times. Each camera is a looping WAV file with its own clock error,
 * and whatever the set-up does not name keeps its reset value. */
#ifndef VD_BENCH_BOARDS_H
#define VD_BENCH_BOARDS_H

#include <stdint.h>

typedef struct {
    const char *standard;
    const char *options; /* of `vdsim gen` */
    double frames_per_s;
    int frame_pixels;
} bench_camera;

typedef struct {
    const char *title;
    const char *part;
    const char *input; /* the pins' names, with %d for their numbers */
    const bench_camera *camera;
    const char *set_up; /* steps, one to a line */
    const char *ports;  /* as in a capture step; NULL for status only */
    const char *check;  /* an expectation that holds only while it decodes */
    double port_bytes_per_s;
    double seconds;
    int first_input;
    int cameras;
} bench_board;

extern const bench_board bench_boards[];
extern const int bench_board_count;
extern const bench_board *const bench_four_pal;
extern const bench_board *const bench_one_ntsc;

/* Makes the files 0.wav and on, and returns their size in all. */
int64_t bench_make_cameras(const bench_board *board, int count);

/* With `chips` such chips, each with files of its own. With no time, it ends after one transfer. */
void bench_write_scenario(const char *path, const bench_board *board, int chips, double seconds);

#endif
