/* Finding a pin that may be of several kinds. */
#include <strings.h>

#include "vdsim.h"

static size_t shared_length(const char *a, const char *b) {
    size_t length = 0;
    while (a[length] != '\0' && strncasecmp(a, b, length + 1) == 0) {
        length++;
    }
    return length;
}

vdsim_status vdsim_pin_find_among(const vdsim_part *part, const vdsim_pin_kind *kinds, size_t count,
                                  const char *name, vdsim_pin_kind *kind, size_t *index) {
    size_t longest = 0;
    *kind = kinds[0];
    for (size_t k = 0; k < count; k++) {
        const char *pin = NULL;
        for (size_t i = 0; (pin = vdsim_pin_at(part, kinds[k], i)) != NULL; i++) {
            const size_t shared = strcasecmp(pin, name) == 0 ? SIZE_MAX : shared_length(pin, name);
            if (shared > longest) {
                longest = shared;
                *kind = kinds[k];
            }
        }
    }
    return vdsim_pin_find(part, *kind, name, index);
}
