/* The names /dev/i2c-N and /dev/i2c/N. The machine's real buses are hidden. */
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/exec/link.h"
#include "tools/shim/device.h"
#include "tools/shim/shim.h"

/* What to look at in its place: /dev/null is a character device that anyone may use. */
static const char *stand_in_path(const char *path) {
    static const char stem[] = "/dev/i2c";
    if (path == NULL || strncmp(path, stem, strlen(stem)) != 0) {
        return path;
    }
    const char *separator = path + strlen(stem);
    if ((*separator != '-' && *separator != '/') || separator[1] == '\0' ||
        separator[1 + strspn(separator + 1, "0123456789")] != '\0') {
        return path;
    }
    const char *bus = getenv(VD_LINK_BUS_VARIABLE);
    return bus == NULL || strcmp(bus, separator + 1) == 0 ? "/dev/null" : "";
}

static bool is_board(const char *path) {
    const char *other = stand_in_path(path);
    return other != path && other[0] != '\0';
}

#define MODE_AFTER(flags, mode)                                                                    \
    va_list arguments;                                                                             \
    va_start(arguments, flags);                                                                    \
    const mode_t mode =                                                                            \
        ((flags)&O_CREAT) || ((flags)&O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;     \
    va_end(arguments)

#define STAND_IN_FOR_OPEN(name, symbol)                                                            \
    int name(const char *path, int flags, ...) STANDS_IN_FOR(symbol);                              \
    int name(const char *path, int flags, ...) {                                                   \
        MODE_AFTER(flags, mode);                                                                   \
        DEFINE_NEXT(name, symbol);                                                                 \
        return is_board(path) ? shim_device_open(flags) : next(stand_in_path(path), flags, mode);  \
    }

#define STAND_IN_FOR_OPENAT(name, symbol)                                                          \
    int name(int folder, const char *path, int flags, ...) STANDS_IN_FOR(symbol);                  \
    int name(int folder, const char *path, int flags, ...) {                                       \
        MODE_AFTER(flags, mode);                                                                   \
        DEFINE_NEXT(name, symbol);                                                                 \
        return is_board(path) ? shim_device_open(flags)                                            \
                              : next(folder, stand_in_path(path), flags, mode);                    \
    }

STAND_IN_FOR_OPEN(shim_open, "open")
STAND_IN_FOR_OPEN(shim_open64, "open64")
STAND_IN_FOR_OPEN(shim_checked_open, "__open_2")
STAND_IN_FOR_OPEN(shim_checked_open64, "__open64_2")
STAND_IN_FOR_OPENAT(shim_openat, "openat")
STAND_IN_FOR_OPENAT(shim_openat64, "openat64")
STAND_IN_FOR_OPENAT(shim_checked_openat, "__openat_2")
STAND_IN_FOR_OPENAT(shim_checked_openat64, "__openat64_2")

/* `parameters` has a `path`; `arguments` has it as `other`. */
#define STAND_IN_FOR_LOOK(name, parameters, arguments)                                             \
    int shim_##name parameters STANDS_IN_FOR(#name);                                               \
    int shim_##name parameters {                                                                   \
        DEFINE_NEXT(shim_##name, #name);                                                           \
        const char *other = stand_in_path(path);                                                   \
        return next arguments;                                                                     \
    }

// clang-format off
STAND_IN_FOR_LOOK(access, (const char *path, int mode), (other, mode))
STAND_IN_FOR_LOOK(eaccess, (const char *path, int mode), (other, mode))
STAND_IN_FOR_LOOK(euidaccess, (const char *path, int mode), (other, mode))
STAND_IN_FOR_LOOK(faccessat, (int at, const char *path, int mode, int how), (at, other, mode, how))
STAND_IN_FOR_LOOK(stat, (const char *path, void *info), (other, info))
STAND_IN_FOR_LOOK(stat64, (const char *path, void *info), (other, info))
STAND_IN_FOR_LOOK(lstat, (const char *path, void *info), (other, info))
STAND_IN_FOR_LOOK(lstat64, (const char *path, void *info), (other, info))
STAND_IN_FOR_LOOK(fstatat, (int at, const char *path, void *info, int how), (at, other, info, how))
STAND_IN_FOR_LOOK(fstatat64, (int at, const char *path, void *info, int how), (at, other, info, how))
STAND_IN_FOR_LOOK(statx, (int at, const char *path, int how, unsigned wanted, void *info),
                  (at, other, how, wanted, info))
// clang-format on

/* Its descriptor works; fread and fwrite do not. */
#define STAND_IN_FOR_FOPEN(name)                                                                   \
    FILE *shim_##name(const char *path, const char *mode) STANDS_IN_FOR(#name);                    \
    FILE *shim_##name(const char *path, const char *mode) {                                        \
        DEFINE_NEXT(shim_##name, #name);                                                           \
        return is_board(path) ? fdopen(shim_device_open(O_RDWR), mode)                             \
                              : next(stand_in_path(path), mode);                                   \
    }

STAND_IN_FOR_FOPEN(fopen)
STAND_IN_FOR_FOPEN(fopen64)
