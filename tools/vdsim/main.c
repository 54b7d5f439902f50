#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sim/support/names.h"
#include "tools/vdsim/command.h"
#include "vdsim.h"

static const command *const commands[] = {&run_subcommand,     &exec_subcommand, &gen_subcommand,
                                          &inspect_subcommand, &diff_subcommand, &test_subcommand,
                                          &regs_subcommand};
enum { COMMAND_COUNT = sizeof commands / sizeof(const command *) };

static volatile sig_atomic_t caught_signal;

static void print_usage(FILE *stream) {
    fputs("usage: vdsim COMMAND [ARGUMENT...]\n\n"
          "Simulates analog video decoder chips.\n\n",
          stream);
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        fprintf(stream, "  %-9s%s\n", commands[i]->name, commands[i]->summary);
    }
    fputs("\nSee also vdsim COMMAND --help, which has an example, and vdsim --version.\n", stream);
}

static void print_version(void) {
    printf("vdsim %s\n", vdsim_version());
    for (size_t i = 0; vdsim_part_at(i) != NULL; i++) {
        printf("%s revision %" PRIu32 "\n", vdsim_part_at(i)->name, vdsim_part_at(i)->revision);
    }
    printf("generator revision %" PRIu32 "\n", vdsim_generator_revision());
}

static bool is_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_BAD_INPUT;
    }
    const bool wants_help = is_help(argv[1]) || strcmp(argv[1], "help") == 0;
    if (wants_help && (argc == 2 || is_help(argv[2]))) {
        print_usage(stdout);
        return EXIT_OK;
    }
    if (strcmp(argv[1], "--version") == 0) {
        print_version();
        return EXIT_OK;
    }
    const char *names[COMMAND_COUNT];
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        names[i] = commands[i]->name;
    }
    size_t index = 0;
    if (VD_FIND_NAME("command", argv[wants_help ? 2 : 1], names, names, &index) != VDSIM_OK) {
        return refuse_with_library_error();
    }
    for (int i = 2; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (wants_help || is_help(argv[i])) {
            fputs(commands[index]->help, stdout);
            return EXIT_OK;
        }
    }
    return commands[index]->run(argc - 1, argv + 1);
}

static void on_signal(int number) {
    caught_signal = number;
    vdsim_cancel();
}

/* Signals become errors, so that unfinished files are removed on the way out. */
static void catch_signals(void) {
    const struct sigaction action = {.sa_handler = on_signal};
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        struct sigaction inherited;
        if (sigaction(numbers[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
            sigaction(numbers[i], &action, NULL);
        }
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* A file would get the number of a closed stream, and with it all that is printed there. These are
 * opened the wrong way round, so that using them still fails. */
static void fill_closed_streams(void) {
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; number++) {
        if (fcntl(number, F_GETFD) < 0) {
            open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

int main(int argc, char **argv) {
    fill_closed_streams();
    catch_signals();
    int status = dispatch(argc, argv);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_BAD_INPUT) {
        status = refuse("cannot write to standard output: %s", strerror(errno));
    }
    if (caught_signal != 0) {
        /* Dying of the signal lets a calling script stop too. */
        signal(caught_signal, SIG_DFL);
        raise(caught_signal);
    }
    return status;
}
