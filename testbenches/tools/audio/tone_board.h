/* Boards with another tone on every audio input, and the judging of their recordings. */
#ifndef VD_TONE_BOARD_H
#define VD_TONE_BOARD_H

#include "testbenches/support/testing.h"

/* The chips are a, b, c and d. Tones 0 to 15 are on their channels, and 16 to 19 on their fifth
 * inputs. Tone n is 200 + 150 n Hz at a tenth of full scale. `wires` may be empty. */
void start_tone_board(const char *part, int chips, const char *wires);

/* Appends one step to the scenario. */
void add_step(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Lets things settle, and captures enough of PIN, or of PIN and PIN, to judge. */
void add_capture(const char *pin, const char *file, const char *other_pin, const char *other_file);

const command_result *run_tone_board(const char *flags);

typedef struct {
    int16_t *samples;
    int frames;
    int channels;
    int rate_hz;
} recording;

/* The caller frees the samples. */
recording read_recording(const char *path);

/* `slots` has, with spaces between, for each channel of the file: a tone's number, several joined
 * by +, or - for silence. */
void assert_tones(const char *path, int rate_hz, const char *slots);

#endif
