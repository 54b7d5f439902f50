/* What the subcommands share: exit codes, option parsing and error reports. */
#ifndef VDSIM_COMMAND_H
#define VDSIM_COMMAND_H

#include <getopt.h>

enum { EXIT_OK = 0, EXIT_MISMATCH = 1, EXIT_BAD_INPUT = 2 };

typedef struct {
    const char *name;
    const char *summary;
    const char *help;
    int (*run)(int argc, char **argv); /* argv[0] is the subcommand's name */
} command;

extern const command run_subcommand, exec_subcommand, gen_subcommand, inspect_subcommand,
    diff_subcommand, test_subcommand, regs_subcommand;

enum { OPTIONS_END = -1, OPTION_REFUSED = '?' };

/* getopt_long, but an unknown option or a missing value is reported here and gives
 * OPTION_REFUSED. `letters` lists the short options, as in "o:". */
int next_option(int argc, char **argv, const char *letters, const struct option *options);

/* Both print one line on standard error and return EXIT_BAD_INPUT. */
int refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));
int refuse_with_library_error(void);

#endif
