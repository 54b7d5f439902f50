#include "sim/scenario/claims.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/support/output.h"

typedef struct vd_claim {
    vd_claim_kind kind;
    const char *path;
    vd_place place;
    struct vd_claim *next_output;
} claim;

/* Adds one part to a path that holds no links, and keeps it so. The root is "". */
static bool descend(char resolved[PATH_MAX], const char *part, size_t length) {
    if (length <= 2 && strncmp(part, "..", length) == 0) {
        char *slash = strrchr(resolved, '/');
        if (length == 2 && slash != NULL) {
            *slash = '\0';
        }
        return true;
    }
    char longer[PATH_MAX];
    if (snprintf(longer, sizeof longer, "%s/%.*s", resolved, (int)length, part) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    struct stat info;
    if (lstat(longer, &info) != 0 || !S_ISLNK(info.st_mode) || realpath(longer, resolved) == NULL) {
        memcpy(resolved, longer, strlen(longer) + 1);
    }
    return true;
}

/* realpath, for a path whose last parts may not exist yet. */
static bool resolve(const char *path, char resolved[PATH_MAX]) {
    bool valid = realpath(path[0] == '/' ? "/" : ".", resolved) != NULL;
    for (path += strspn(path, "/"); valid && *path != '\0'; path += strspn(path, "/")) {
        const size_t length = strcspn(path, "/");
        if (strcmp(resolved, "/") == 0) {
            resolved[0] = '\0';
        }
        valid = descend(resolved, path, length);
        path += length;
    }
    return valid;
}

/* One name for each file: its inode if it exists, else its full path. "" for a device such as
 * /dev/null, which any number may share. */
static vdsim_status identify(const char *path, char identity[PATH_MAX]) {
    if (!resolve(path, identity)) {
        return VD_FAIL(VDSIM_IO, "cannot use '%.80s': %s", path, strerror(errno));
    }
    struct stat info;
    if (stat(identity, &info) == 0) {
        snprintf(identity, PATH_MAX, "%ju:%ju", (uintmax_t)info.st_dev, (uintmax_t)info.st_ino);
        if (S_ISCHR(info.st_mode)) {
            identity[0] = '\0';
        }
    }
    return VDSIM_OK;
}

static vdsim_status refuse_clash(const claim *output, const claim *other) {
    if (other->kind == VD_CLAIM_SCENARIO || other->kind == VD_CLAIM_PROGRAM) {
        return VD_REFUSE_AT(output->place, "'%s' would overwrite the %s itself", output->path,
                            other->kind == VD_CLAIM_SCENARIO ? "scenario" : "program");
    }
    return VD_REFUSE_AT(output->place,
                        other->kind == VD_CLAIM_INPUT ? "'%s' would overwrite the input of line %zu"
                                                      : "'%s' is already written by line %zu",
                        output->path, other->place.line);
}

vdsim_status vd_claim_file(vd_claims *claims, vd_claim_kind kind, const char *path,
                           vd_place place) {
    const bool standard = kind == VD_CLAIM_OUTPUT && strcmp(path, "-") == 0;
    char identity[PATH_MAX] = "-";
    if (!standard) {
        VD_TRY_AT(place, identify(path, identity));
    }
    if (identity[0] == '\0') {
        return VDSIM_OK;
    }
    claim *fresh = vd_pool_take(claims->pool, 1, sizeof *fresh);
    const char *name = vd_pool_adopt(claims->pool, strdup(identity), free);
    if (fresh == NULL || name == NULL) {
        return VD_FAIL_MEMORY();
    }
    *fresh = (claim){kind, path, place, NULL};
    const void **slot = NULL;
    VD_TRY(vd_index_slot(&claims->files, name, &slot));
    const claim *earlier = *slot;
    if (earlier != NULL) {
        return kind == VD_CLAIM_OUTPUT            ? refuse_clash(fresh, earlier)
               : earlier->kind == VD_CLAIM_OUTPUT ? refuse_clash(earlier, fresh)
                                                  : VDSIM_OK;
    }
    *slot = fresh;
    claims->standard_output_taken |= standard;
    if (kind == VD_CLAIM_OUTPUT && !standard) {
        fresh->next_output = claims->outputs;
        claims->outputs = fresh;
    }
    return VDSIM_OK;
}

bool vd_is_claimed_input(const vd_claims *claims, const char *path) {
    char identity[PATH_MAX];
    const claim *found =
        identify(path, identity) == VDSIM_OK ? vd_index_find(&claims->files, identity) : NULL;
    return found != NULL && found->kind != VD_CLAIM_OUTPUT;
}

static const char *folder_of(const char *path, char room[PATH_MAX]) {
    snprintf(room, PATH_MAX, "%s", path);
    return dirname(room);
}

static vdsim_status check_writable(const char *path) {
    struct stat info;
    const bool exists = stat(path, &info) == 0;
    if (exists && S_ISDIR(info.st_mode)) {
        return VD_FAIL(VDSIM_IO, "cannot write '%s': it is a folder", path);
    }
    if (!exists && errno == ENOENT && lstat(path, &info) == 0) {
        return VD_FAIL(VDSIM_IO, "cannot write '%s': it is a link to nowhere", path);
    }
    char room[PATH_MAX];
    if ((!exists && errno != ENOENT) || access(exists ? path : folder_of(path, room), W_OK) != 0) {
        return VD_FAIL(VDSIM_IO, "cannot write '%s': %s", path, strerror(errno));
    }
    return VDSIM_OK;
}

vdsim_status vd_claims_prepare_outputs(const vd_claims *claims) {
    for (const claim *output = claims->outputs; output != NULL; output = output->next_output) {
        char room[PATH_MAX];
        VD_TRY_AT(output->place, vd_make_folder(folder_of(output->path, room)));
    }
    /* Only now does it show if one output is another's folder. */
    for (const claim *output = claims->outputs; output != NULL; output = output->next_output) {
        VD_TRY_AT(output->place, check_writable(output->path));
    }
    return VDSIM_OK;
}

void vd_claims_free(vd_claims *claims) {
    vd_index_free(&claims->files);
}
