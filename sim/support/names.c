#include "sim/support/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

enum { MAX_COMPARED = 64, MAX_LISTED = 16 };

static const char *name_at(const char *const *names, size_t stride, size_t index) {
    return *(const char *const *)((const char *)names + index * stride);
}

static int64_t edit_distance(const char *a, const char *b) {
    const size_t a_length = strnlen(a, MAX_COMPARED);
    const size_t b_length = strnlen(b, MAX_COMPARED);
    int64_t row[MAX_COMPARED + 1] = {0};
    for (size_t j = 0; j <= b_length; j++) {
        row[j] = (int64_t)j;
    }
    for (size_t i = 0; i < a_length; i++) {
        int64_t diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            const bool differs = tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]);
            const int64_t best = vd_min(diagonal + differs, vd_min(row[j], row[j + 1]) + 1);
            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row[b_length];
}

static vdsim_status refuse(const char *what, const char *text, const char *const *names,
                           size_t count, size_t stride) {
    if (count == 0) {
        return VD_FAIL(VDSIM_INVALID, "unknown %s '%.80s'; there is none", what, text);
    }
    const char *nearest = names[0];
    char choices[320] = "";
    for (size_t i = 0; i < count; i++) {
        const char *name = name_at(names, stride, i);
        if (edit_distance(text, name) < edit_distance(text, nearest)) {
            nearest = name;
        }
        if (count > 1 && count <= MAX_LISTED) {
            const size_t used = strlen(choices);
            snprintf(choices + used, sizeof choices - used, "%s%s%s", i == 0 ? " (one of: " : ", ",
                     name, i + 1 == count ? ")" : "");
        }
    }
    return VD_FAIL(VDSIM_INVALID, "unknown %s '%.80s'; did you mean '%s'?%s", what, text, nearest,
                   choices);
}

vdsim_status vd_find_name(const char *what, const char *text, const char *const *names,
                          size_t count, size_t stride, size_t *index) {
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(text, name_at(names, stride, i)) == 0) {
            *index = i;
            return VDSIM_OK;
        }
    }
    return refuse(what, text, names, count, stride);
}

bool vd_has_suffix(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    const size_t suffix_length = strlen(suffix);
    return length >= suffix_length && strcasecmp(text + length - suffix_length, suffix) == 0;
}

bool vd_names_pictures(const char *path) {
    return vd_has_suffix(path, ".y4m") || vd_has_suffix(path, ".png");
}
