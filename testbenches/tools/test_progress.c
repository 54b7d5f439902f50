/* The progress line and the speed, as a terminal shows them. No test needs a run to be fast or
 * slow: each holds it up, or waits for the line. */
#include <fcntl.h>
#include <regex.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "testbenches/support/testing.h"

#define BOARD "version: 1\nchips: {dec: {model: dm5900}}\nsteps:\n"
/* Leaves a full pipe unread for longer than the line waits. */
#define HELD_UP " | { head -c 1; sleep 0.6; cat; } >/dev/null"
#define SPEED(time) "simulated " time " s in [0-9.]+ s: [0-9.]+x real time\n"

static char sent[1 << 20];   /* to the terminal */
static char screen[1 << 20]; /* what is left of that to see */

static bool matches(const char *text, const char *pattern) {
    regex_t compiled;
    ck_assert_int_eq(regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB), 0);
    const bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

static void assert_matches(const char *text, const char *pattern) {
    ck_assert_msg(matches(text, pattern), "no %s in: %.1500s", pattern, text);
}

static void render(void) {
    char *row = screen;
    size_t column = 0;
    memset(screen, 0, sizeof screen);
    for (const char *c = sent;; c++) {
        if (*c == '\n' || *c == '\0') {
            size_t length = strlen(row);
            while (length > 0 && row[length - 1] == ' ') {
                row[--length] = '\0';
            }
            row[length] = *c;
            row += length + 1;
        } else if (*c == '\r') {
            column = 0;
        } else {
            row[column++] = *c;
        }
        if (*c == '\0') {
            return;
        }
    }
}

/* Sends Ctrl-C once the terminal has got `interrupt_at`, unless that is NULL. */
static void run_on_terminal(const char *command, uint16_t columns, const char *interrupt_at) {
    assert_status(run_command("true"), 0); /* it sets PROGRAM_DIR */
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    ck_assert_int_eq(ioctl(terminal, TIOCSWINSZ, &(struct winsize){.ws_col = columns}), 0);
    const pid_t child = fork();
    if (child == 0) {
        setsid();
        signal(SIGINT, SIG_DFL);
        const int line = open(ptsname(terminal), O_RDWR);
        dup2(line, STDOUT_FILENO);
        dup2(line, STDERR_FILENO);
        execlp("bash", "bash", "-c", "PATH=$PROGRAM_DIR:$PATH; eval \"$0\"", command, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    size_t size = 0;
    for (ssize_t count = 0; (count = read(terminal, sent + size, sizeof sent - 1 - size)) > 0;) {
        size += (size_t)count;
        sent[size] = '\0';
        if (interrupt_at != NULL && matches(sent, interrupt_at)) {
            kill(child, SIGINT);
            interrupt_at = NULL;
        }
    }
    close(terminal);
    ck_assert_int_eq(waitpid(child, NULL, 0), child);
    render();
}

START_TEST(results_and_the_log_never_share_a_row_with_the_line) {
    assert_status(run_command("{ printf '" BOARD "'; for i in {1..9999}; do "
                              "printf -- '- run: 2s\\n- read: 8\\n'; done; } >s.yaml"),
                  0);
    run_on_terminal("exec vdsim run s.yaml --log-i2c", 80, "real time.*dec read.*real time");
    assert_matches(sent, "\rsimulating: [0-9.]+ s of 19998.000 s \\([0-9]+ %\\) at [0-9.]+x real");
    assert_matches(screen, "^([0-9.]+ms (i2c 0x5C write 0x08, 0x5C read 0x..|  dec gave [^\n]*|"
                           "dec read 0x08 = 0x..)\n)+s.yaml:[0-9]+: interrupted\n$");
    ck_assert_ptr_null(strstr(screen, "real time"));
}

START_TEST(the_line_fits_the_terminal_and_gives_way_to_the_speed) {
    write_text("s.yaml", BOARD "- capture: {VD: '-', for: 50ms}\n");
    run_on_terminal("vdsim run s.yaml" HELD_UP, 24, NULL);
    assert_matches(sent, "^\rsimulating: [^\r]{11}\r");
    assert_matches(screen, "^[0-9.]+ms dec captured VD to -: 1350000 bytes\n" SPEED("0.050") "$");
}

START_TEST(a_job_in_the_background_draws_no_line) {
    write_text("s.yaml", BOARD "- capture: {VD: '-', for: 50ms}\n");
    run_on_terminal("set -m; vdsim run s.yaml" HELD_UP " & wait", 80, NULL);
    assert_contains(sent, "simulated 0.050 s");
    ck_assert_ptr_null(strstr(sent, "simulating"));
}

START_TEST(exec_leaves_the_terminal_to_its_program) {
    write_text("s.yaml", BOARD "- capture: {VD: '-'}\n- run: 50ms\n");
    run_on_terminal("vdsim exec s.yaml -- sh -c 'printf Wait...; sleep 0.05; echo done'" HELD_UP,
                    80, NULL);
    assert_matches(sent, "simulating: .*Wait...done\r\n");
    assert_matches(screen, "^Wait...done\n[0-9.]+ms dec captured VD to -: [0-9]+ bytes\n$");
}

START_TEST(gen_shows_its_share) {
    run_on_terminal("vdsim gen --standard pal --pattern bars --frames 2 -o -" HELD_UP, 80, NULL);
    assert_matches(sent, "^\rgenerating: [0-9.]+ s of 0.080 s \\([0-9]+ %\\) at ");
    assert_matches(screen, "^" SPEED("0.080") "$");
}

START_TEST(a_suite_counts_its_scenarios) {
    write_text("a.yaml", BOARD "- script: silent\n");
    run_on_terminal("mkfifo silent; vdsim test a.yaml --timeout 600ms", 80, NULL);
    assert_contains(sent, "\r0 of 1 scenarios done: ");
    assert_matches(
        screen, "^timed out a.yaml .*\n0 passed, 1 timed out, in [0-9.]+ s\n" SPEED("0.000") "$");
    ck_assert_ptr_null(strstr(screen, "scenarios done"));
}

START_TEST(without_a_terminal_there_is_no_line_and_the_speed_is_on_request) {
    write_text("s.yaml", BOARD "- capture: {VD: '-', for: 50ms}\n");
    assert_matches(run_command("vdsim run s.yaml" HELD_UP)->err,
                   "^[0-9.]+ms dec captured [^\n]*\n$");
    write_text("s.yaml", BOARD "- run: 20ms\n");
    write_text("t.yaml", BOARD "- run: 30ms\n");
    assert_matches(run_command("vdsim run s.yaml --speed")->err, "^" SPEED("0.020") "$");
    assert_matches(run_command("vdsim exec s.yaml --speed -- sleep 1")->err,
                   "^" SPEED("1.020") "$");
    assert_matches(
        run_command("vdsim gen --standard pal --pattern bars --frames 1 -o a --speed")->err,
        "^" SPEED("0.040") "$");
    const command_result *suite = run_command("vdsim test . --speed");
    assert_matches(suite->out, "\n2 passed, in [0-9.]+ s\n$");
    assert_matches(suite->err, "^" SPEED("0.050") "$");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, results_and_the_log_never_share_a_row_with_the_line);
    tcase_add_test(tests, the_line_fits_the_terminal_and_gives_way_to_the_speed);
    tcase_add_test(tests, a_job_in_the_background_draws_no_line);
    tcase_add_test(tests, exec_leaves_the_terminal_to_its_program);
    tcase_add_test(tests, gen_shows_its_share);
    tcase_add_test(tests, a_suite_counts_its_scenarios);
    tcase_add_test(tests, without_a_terminal_there_is_no_line_and_the_speed_is_on_request);
}
