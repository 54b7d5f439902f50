/* The line is drawn and erased with nothing but blanks and carriage returns, which every terminal
 * knows. The cursor rests at its start. */
#include "tools/vdsim/progress.h"

#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "models/core/clock.h"
#include "models/core/fixed.h"

#define FIRST_DRAW_SECONDS 0.5
#define REDRAW_SECONDS 0.1

enum { USUAL_COLUMNS = 80 };

static struct {
    double start;
    double next_draw;
    int shown_columns;
    bool on_terminal;
} line;

double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double in_seconds(int64_t time_ps) {
    return (double)time_ps / (double)VD_PS_PER_S;
}

bool progress_start(void) {
    line.start = wall_seconds();
    line.next_draw = line.start + FIRST_DRAW_SECONDS;
    line.on_terminal = isatty(STDERR_FILENO);
    return line.on_terminal;
}

/* A job in the background would write over what the user is typing. */
static bool is_in_background(void) {
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

/* A line that reached the last column could wrap, and then could not be erased. */
static int usable_columns(void) {
    struct winsize size = {0};
    const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return (known ? size.ws_col : USUAL_COLUMNS) - 1;
}

static void draw(const char *text) {
    const int room = usable_columns();
    const int columns = (int)vd_min((int64_t)strlen(text), room);
    const int covered = (int)vd_clamp(line.shown_columns, columns, room);
    fprintf(stderr, "\r%-*.*s\r", covered, columns, text);
    fflush(stderr);
    line.shown_columns = columns;
}

void progress_show(const char *lead, int64_t done_ps, int64_t total_ps) {
    const double now = wall_seconds();
    if (!line.on_terminal || now < line.next_draw) {
        return;
    }
    line.next_draw = now + REDRAW_SECONDS;
    if (is_in_background()) {
        return;
    }
    char share[64] = "";
    if (done_ps < total_ps) {
        snprintf(share, sizeof share, " of %.3f s (%d %%)", in_seconds(total_ps),
                 (int)vd_scale(done_ps, 100, total_ps));
    }
    char text[256];
    snprintf(text, sizeof text, "%s%.3f s%s at %.2fx real time", lead, in_seconds(done_ps), share,
             in_seconds(done_ps) / (now - line.start));
    draw(text);
}

void progress_erase(void) {
    if (line.shown_columns > 0) {
        draw("");
    }
}

static ssize_t write_guarded(void *stream, const char *text, size_t size) {
    progress_erase();
    return fwrite(text, 1, size, stream) == size && fflush(stream) == 0 ? (ssize_t)size : 0;
}

FILE *progress_guard(FILE *stream) {
    FILE *guard = fopencookie(stream, "w", (cookie_io_functions_t){.write = write_guarded});
    if (guard != NULL) {
        setvbuf(guard, NULL, _IOLBF, 0);
    }
    return guard;
}

void print_speed(int64_t done_ps) {
    const double seconds = wall_seconds() - line.start;
    progress_erase();
    fflush(stdout);
    fprintf(stderr, "simulated %.3f s in %.2f s: %.2fx real time\n", in_seconds(done_ps), seconds,
            in_seconds(done_ps) / seconds);
}
