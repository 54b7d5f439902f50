#include "sim/exec/program.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/support/error.h"

enum { MAX_INTERPRETERS = 4 /* as in Linux */ };

typedef union {
    ElfW(Ehdr) elf;
    char text[256];
} file_head;

static bool is_program(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode) && access(path, X_OK) == 0;
}

static vdsim_status search_path(const char *name, vd_path *path) {
    const char *folders = getenv("PATH");
    for (const char *at = folders != NULL ? folders : "/usr/local/bin:/usr/bin:/bin";; at++) {
        const int length = (int)strcspn(at, ":");
        snprintf(path->text, sizeof path->text, "%.*s%s/%s", length, at, length == 0 ? "." : "",
                 name);
        if (is_program(path->text)) {
            return VDSIM_OK;
        }
        at += length;
        if (*at == '\0') {
            return VD_FAIL(VDSIM_IO, "cannot run '%.200s': it is not on PATH%s", name,
                           is_program(name) ? "; put ./ before a program in this folder" : "");
        }
    }
}

static bool has_interpreter(int file, const ElfW(Ehdr) * head) {
    ElfW(Phdr) segment = {0};
    for (size_t i = 0; i < head->e_phnum && segment.p_type != PT_INTERP; i++) {
        if (pread(file, &segment, sizeof segment, (off_t)(head->e_phoff + i * sizeof segment)) <=
            0) {
            break;
        }
    }
    return segment.p_type == PT_INTERP;
}

static Dl_info own_object(void) {
    static const char anchor = 0;
    Dl_info object = {0};
    dladdr(&anchor, &object);
    return object;
}

/* NULL if nothing stands in the way. */
static const char *elf_fault(int file, const ElfW(Ehdr) * head) {
    const ElfW(Ehdr) *own = own_object().dli_fbase;
    struct stat info;
    if (own != NULL &&
        (head->e_ident[EI_CLASS] != own->e_ident[EI_CLASS] || head->e_machine != own->e_machine)) {
        return "is built for another processor; build it for this one";
    }
    if (!has_interpreter(file, head)) {
        return "is statically linked, so its calls cannot be intercepted; link it without -static";
    }
    if (fstat(file, &info) == 0 && (((info.st_mode & S_ISUID) && info.st_uid != getuid()) ||
                                    ((info.st_mode & S_ISGID) && info.st_gid != getgid()))) {
        return "is set-user-ID or set-group-ID, so its calls cannot be intercepted";
    }
    return NULL;
}

static vdsim_status check_loads_shim(vd_path path) {
    for (int32_t depth = 0; depth <= MAX_INTERPRETERS; depth++) {
        const int file = open(path.text, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        if (file < 0) {
            return errno == EACCES
                       ? VDSIM_OK
                       : VD_FAIL(VDSIM_IO, "cannot run '%.400s': %s", path.text, strerror(errno));
        }
        file_head head = {.text = ""};
        const bool is_elf = read(file, &head, sizeof head - 1) >= (ssize_t)sizeof head.elf &&
                            memcmp(head.text, ELFMAG, SELFMAG) == 0;
        const char *fault = is_elf ? elf_fault(file, &head.elf) : NULL;
        close(file);
        if (strncmp(head.text, "#!", 2) != 0) {
            return fault == NULL ? VDSIM_OK
                                 : VD_FAIL(VDSIM_INVALID, "'%.400s' %s", path.text, fault);
        }
        const char *name = head.text + 2 + strspn(head.text + 2, " \t");
        const size_t length = strcspn(name, " \t\r\n");
        if (name[length] == '\r') {
            return VD_FAIL(VDSIM_INVALID,
                           "cannot run '%.400s': its first line ends in CR LF; save it with LF",
                           path.text);
        }
        snprintf(path.text, sizeof path.text, "%.*s", (int)length, name);
    }
    return VDSIM_OK;
}

vdsim_status vd_program_find(const char *name, const char *folder, vd_path *path) {
    if (strchr(name, '/') == NULL) {
        VD_TRY(search_path(name, path));
    } else {
        const bool joined = folder != NULL && name[0] != '/';
        snprintf(path->text, sizeof path->text, "%s%s%s", joined ? folder : "", joined ? "/" : "",
                 name);
        errno = EACCES;
        if (!is_program(path->text)) {
            return VD_FAIL(VDSIM_IO, "cannot run '%.400s': %s", name, strerror(errno));
        }
    }
    return check_loads_shim(*path);
}

vdsim_status vd_shim_find(vd_path *path) {
    static const char *const places[] = {".", "vdsim", VDSIM_SHIM_FROM_BIN};
    const char *const holders[] = {"/proc/self/exe", own_object().dli_fname};
    for (size_t i = 0; i < 2; i++) {
        vd_path holder;
        if (holders[i] == NULL || realpath(holders[i], holder.text) == NULL) {
            continue;
        }
        for (size_t k = 0; k < sizeof places / sizeof places[0]; k++) {
            snprintf(path->text, sizeof path->text, "%.*s/%s/" VDSIM_SHIM_NAME,
                     (int)(strrchr(holder.text, '/') - holder.text), holder.text, places[k]);
            if (access(path->text, R_OK) == 0) {
                return VDSIM_OK;
            }
        }
    }
    return VD_FAIL(VDSIM_IO, "cannot find " VDSIM_SHIM_NAME ", which is installed with vdsim");
}
