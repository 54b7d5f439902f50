#include "tools/vdsim/command.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "sim/support/names.h"
#include "tools/vdsim/progress.h"
#include "vdsim.h"

int refuse(const char *format, ...) {
    progress_erase();
    fputs("vdsim: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    return EXIT_BAD_INPUT;
}

int refuse_with_library_error(void) {
    return refuse("%s", vdsim_error_text());
}

static void refuse_option(const char *word, const struct option *options) {
    size_t count = 0;
    while (options[count].name != NULL) {
        count++;
    }
    const char *typed = word + strspn(word, "-");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(typed, "="), typed);
    size_t index = 0;
    if (vd_find_name("option", name, &options[0].name, count, sizeof options[0], &index) !=
        VDSIM_OK) {
        refuse_with_library_error();
    } else {
        refuse("cannot use '%s'; write --%s%s", word, options[index].name,
               options[index].has_arg == no_argument ? "" : " VALUE");
    }
}

int next_option(int argc, char **argv, const char *letters, const struct option *options) {
    char quiet_letters[16];
    snprintf(quiet_letters, sizeof quiet_letters, ":%s", letters);
    const int before = optind;
    const int option = getopt_long(argc, argv, quiet_letters, options, NULL);
    if (option == ':') {
        refuse("%s needs a value", argv[optind - 1]);
        return OPTION_REFUSED;
    }
    if (option == OPTION_REFUSED) {
        /* Within a word of several letters, getopt has not moved on yet. */
        const bool moved_on = optind > before && argv[optind - 1][0] == '-';
        refuse_option(argv[moved_on ? optind - 1 : optind], options);
    }
    return option;
}
