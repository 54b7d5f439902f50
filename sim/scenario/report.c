#include "sim/scenario/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

vd_time_text vd_format_time(int64_t time_ps) {
    vd_time_text time;
    snprintf(time.text, sizeof time.text, "%" PRId64 ".%03" PRId64 "ms", time_ps / VDSIM_MS,
             time_ps % VDSIM_MS / VDSIM_US);
    return time;
}

static void print_diagnostic(void *context, const vdsim_diagnostic *diagnostic) {
    vd_report *report = context;
    report->outcome.warning_count += strcmp(diagnostic->severity, "warning") == 0;
    fprintf(report->streams.messages, "%s %s %s[%s]: %s\n",
            vd_format_time(diagnostic->time_ps).text, diagnostic->chip, diagnostic->severity,
            diagnostic->code, diagnostic->message);
}

void vd_report_listen(vd_report *report, vdsim_board *board) {
    vdsim_board_on_diagnostic(board, report != NULL ? print_diagnostic : NULL, report);
}

void vd_report_repeats(vd_report *report, const vdsim_board *board) {
    const vdsim_diagnostic *first = NULL;
    for (size_t i = 0; (first = vdsim_diagnostic_at(board, i)) != NULL; i++) {
        if (first->count > 1 && strcmp(first->severity, "warning") == 0) {
            fprintf(report->streams.messages,
                    "%s %s note[%s]: the warning of %s came %" PRIu64 " times in all\n",
                    vd_format_time(vdsim_now_ps(board)).text, first->chip, first->code,
                    vd_format_time(first->time_ps).text, first->count);
        }
    }
}

/* Flushed, so that results and messages keep their order in a shared log. */
__attribute__((format(printf, 2, 0))) static bool end_line(FILE *stream, const char *format,
                                                           va_list arguments) {
    return vfprintf(stream, format, arguments) >= 0 && fputc('\n', stream) != EOF &&
           fflush(stream) == 0;
}

vdsim_status vd_report_result(vd_report *report, int64_t time_ps, const char *chip,
                              const char *format, ...) {
    fprintf(report->streams.results, "%s %s ", vd_format_time(time_ps).text, chip);
    va_list arguments;
    va_start(arguments, format);
    const bool printed = end_line(report->streams.results, format, arguments);
    va_end(arguments);
    return printed ? VDSIM_OK : VD_FAIL(VDSIM_IO, "cannot print the result: %s", strerror(errno));
}

void vd_report_mismatch(vd_report *report, vd_place place, int64_t time_ps, const char *chip,
                        const char *format, ...) {
    report->outcome.expectation_failed = true;
    fprintf(report->streams.messages, "%s:%zu: %s %s expect failed: ", place.file, place.line,
            vd_format_time(time_ps).text, chip);
    va_list arguments;
    va_start(arguments, format);
    end_line(report->streams.messages, format, arguments);
    va_end(arguments);
}

void vd_report_note(vd_report *report, vd_place place, const char *format, ...) {
    fprintf(report->streams.messages, "%s:%zu: note: ", place.file, place.line);
    va_list arguments;
    va_start(arguments, format);
    end_line(report->streams.messages, format, arguments);
    va_end(arguments);
}
