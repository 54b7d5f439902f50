#include "sim/support/output.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/support/error.h"

static vdsim_status give_up(vd_output *output, const char *path) {
    vd_set_error("cannot write '%s': %s", path, strerror(errno));
    vd_output_discard(output);
    return VDSIM_IO;
}

static FILE *open_temporary(vd_output *output) {
    static atomic_uint serial;
    char *name = NULL;
    if (asprintf(&name, "%s.%ld-%u.part", output->path, (long)getpid(), serial++) < 0) {
        return NULL;
    }
    FILE *file = fopen(name, "wbxe");
    if (file == NULL) {
        free(name);
    } else {
        output->temporary_path = name;
    }
    return file;
}

FILE *vd_standard_stream_named(const char *path) {
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
        strcmp(path, "/dev/fd/1") == 0) {
        return stdout;
    }
    return strcmp(path, "/dev/stderr") == 0 || strcmp(path, "/dev/fd/2") == 0 ? stderr : NULL;
}

vdsim_status vd_output_open(vd_output *output, const char *path) {
    FILE *standard = vd_standard_stream_named(path);
    struct stat earlier;
    struct stat link;
    const bool exists = standard == NULL && stat(path, &earlier) == 0;
    const bool in_place = standard != NULL || (exists && !S_ISREG(earlier.st_mode));
    /* Renaming onto a symbolic link would replace the link, not the file behind it. */
    const bool follow = !in_place && lstat(path, &link) == 0;
    *output = (vd_output){.path = follow ? realpath(path, NULL) : strdup(path)};
    if (output->path != NULL) {
        output->file = standard != NULL ? standard
                       : in_place       ? fopen(path, "wbe")
                                        : open_temporary(output);
    }
    if (exists && output->temporary_path != NULL) {
        /* It takes the earlier file's place, and so its permissions, where the disk has any. */
        fchmod(fileno(output->file), (earlier.st_mode & ACCESSPERMS) | S_IRUSR);
    }
    return output->file != NULL ? VDSIM_OK : give_up(output, path);
}

vdsim_status vd_output_open_scratch(vd_output *output, const char *path) {
    *output = (vd_output){.path = strdup(path)};
    output->file = output->path != NULL ? open_temporary(output) : NULL;
    return output->file != NULL ? VDSIM_OK : give_up(output, path);
}

vdsim_status vd_output_flush(vd_output *output) {
    return fflush(output->file) == 0 ? VDSIM_OK : give_up(output, output->path);
}

vdsim_status vd_output_write(vd_output *output, const void *bytes, size_t size) {
    if (fwrite(bytes, 1, size, output->file) != size) {
        return VD_FAIL(VDSIM_IO, "cannot write '%s': %s", output->path, strerror(errno));
    }
    return VDSIM_OK;
}

static bool close_file(vd_output *output) {
    FILE *file = output->file;
    output->file = NULL;
    const bool intact = !ferror(file);
    return (file == stdout || file == stderr ? fflush(file) : fclose(file)) == 0 && intact;
}

vdsim_status vd_output_commit(vd_output *output) {
    if (!close_file(output) ||
        (output->temporary_path != NULL && rename(output->temporary_path, output->path) != 0)) {
        return give_up(output, output->path);
    }
    free(output->temporary_path);
    free(output->path);
    *output = (vd_output){0};
    return VDSIM_OK;
}

void vd_output_discard(vd_output *output) {
    if (output->file != NULL) {
        close_file(output);
    }
    if (output->temporary_path != NULL) {
        unlink(output->temporary_path);
    }
    free(output->temporary_path);
    free(output->path);
    *output = (vd_output){0};
}

vdsim_status vd_make_folder(const char *path) {
    char *partial = strdup(path);
    if (partial == NULL) {
        return VD_FAIL_MEMORY();
    }
    for (char *slash = strchr(partial, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(partial, 0777); /* a failure here shows again below */
        *slash = '/';
    }
    free(partial);
    struct stat info;
    if (mkdir(path, 0777) != 0 &&
        (errno != EEXIST || stat(path, &info) != 0 || !S_ISDIR(info.st_mode))) {
        return VD_FAIL(VDSIM_IO, "cannot create folder '%s': %s", path, strerror(errno));
    }
    return VDSIM_OK;
}

char *vd_join_path(const char *folder, const char *path) {
    if (folder == NULL || folder[0] == '\0' || path[0] == '/' || strcmp(path, "-") == 0) {
        return strdup(path);
    }
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    char *joined = NULL;
    return asprintf(&joined, "%s%s%s", folder, slash, path) < 0 ? NULL : joined;
}

bool vd_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
