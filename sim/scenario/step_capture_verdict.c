#include "sim/scenario/step_capture_verdict.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>

#include "sim/support/names.h"
#include "sim/support/quantity.h"

vdsim_status vd_find_recording(const vd_setup *setup, const vd_node *node,
                               vd_recording **recording) {
    VD_TRY(vd_node_require(node, VD_NODE_TEXT, "the file name of a capture"));
    vd_recording *found = setup->recordings;
    while (found != NULL && strcmp(found->name, node->text) != 0) {
        found = found->earlier;
    }
    if (found == NULL) {
        return VD_REFUSE_AT(node->place, "no earlier step captures '%.200s'", node->text);
    }
    if (!found->is_timed) {
        return VD_REFUSE_AT(node->place,
                            "'%.200s' stays open until the scenario ends; give the capture of line "
                            "%zu a 'for'",
                            node->text, found->place.line);
    }
    *recording = found;
    return VDSIM_OK;
}

vdsim_status vd_require_closed(const vd_recording *recording) {
    return recording->is_closed
               ? VDSIM_OK
               : VD_FAIL(VDSIM_INVALID, "the capture to '%.200s' has not ended yet",
                         recording->name);
}

vdsim_status vd_require_stream(const vd_node *node, const vd_recording *recording) {
    const char *name = recording->name;
    struct stat info;
    const bool is_special = stat(recording->path, &info) == 0 && !S_ISREG(info.st_mode);
    if (vd_names_pictures(name) || vd_has_suffix(name, ".wav") || strcmp(name, "-") == 0 ||
        is_special) {
        return VD_REFUSE_AT(node->place,
                            "'%s' needs a stream to read back, and '%.200s' keeps none; "
                            "capture to a .bt656 or .hex file too",
                            node->key, name);
    }
    return VDSIM_OK;
}

void vd_verdict_fail(const vd_verdict *verdict, const vd_node *node, const char *format, ...) {
    char text[VD_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    vd_report_mismatch(verdict->report, node->place, verdict->now_ps,
                       verdict->recording->pin.chip->name, "%s%s %s: %s", verdict->recording->name,
                       verdict->subject, node->key, text);
}

vdsim_status vd_want_number(const vd_node *map, const char *key, uint64_t high, vd_wanted *wanted) {
    wanted->node = vd_node_get(map, key);
    return wanted->node != NULL ? vd_node_number(wanted->node, 0, high, &wanted->value) : VDSIM_OK;
}

vdsim_status vd_want_flag(const vd_node *map, const char *key, vd_wanted *wanted) {
    wanted->node = vd_node_get(map, key);
    bool flag = false;
    if (wanted->node != NULL) {
        VD_TRY(vd_node_require(wanted->node, VD_NODE_TEXT, "true or false"));
        VD_TRY(vd_node_blame(wanted->node, vd_parse_flag(wanted->node->text, &flag)));
    }
    wanted->value = flag;
    return VDSIM_OK;
}

vdsim_status vd_want_hertz(const vd_node *map, const char *key, vd_wanted *wanted) {
    wanted->node = vd_node_get(map, key);
    vd_clock rate = {0, 1};
    if (wanted->node != NULL) {
        VD_TRY(vd_node_require(wanted->node, VD_NODE_TEXT, "a frequency such as 27MHz"));
        VD_TRY(vd_node_blame(wanted->node, vd_parse_rate(wanted->node->text, &rate)));
    }
    wanted->value = (rate.cycles + rate.seconds / 2) / rate.seconds;
    return VDSIM_OK;
}

void vd_check_number(const vd_verdict *verdict, vd_wanted wanted, uint64_t found) {
    if (wanted.node != NULL && wanted.value != found) {
        vd_verdict_fail(verdict, wanted.node, "wanted %" PRIu64 ", found %" PRIu64, wanted.value,
                        found);
    }
}

void vd_check_at_least(const vd_verdict *verdict, vd_wanted wanted, uint64_t found) {
    if (wanted.node != NULL && found < wanted.value) {
        vd_verdict_fail(verdict, wanted.node, "wanted at least %" PRIu64 ", found %" PRIu64,
                        wanted.value, found);
    }
}

void vd_check_flag(const vd_verdict *verdict, vd_wanted wanted, bool found) {
    if (wanted.node != NULL && (wanted.value != 0) != found) {
        vd_verdict_fail(verdict, wanted.node, "wanted %s, found %s", found ? "false" : "true",
                        found ? "true" : "false");
    }
}

vdsim_status vd_require_some_check(const vd_node *map, const char *const *keys) {
    for (const char *const *key = keys; *key != NULL; key++) {
        if (vd_node_get(map, *key) != NULL) {
            return VDSIM_OK;
        }
    }
    return VD_REFUSE_AT(map->place, "this expects nothing of the capture; add a key such as '%s'",
                        keys[0]);
}
