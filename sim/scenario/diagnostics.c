#include "sim/scenario/diagnostics.h"

#include <strings.h>

static vdsim_status allow_all(vd_setup *setup, const vd_node *list, vd_codes *codes) {
    VD_TRY(vd_node_items(list, "a code or a list of codes", &codes->first, &codes->count));
    const vd_node *code = codes->first;
    for (size_t i = 0; i < codes->count; i++, code = code->next) {
        VD_TRY(vd_node_require(code, VD_NODE_TEXT, "a code"));
        VD_TRY_AT(code->place, vdsim_diagnostic_allow(setup->board, code->text));
        setup->survives_bus_errors |= strcasecmp(code->text, "no-ack") == 0;
    }
    return VDSIM_OK;
}

vdsim_status vd_read_diagnostics(vd_setup *setup, const vd_node *node, vd_codes *expected) {
    static const char *const keys[] = {"allow", "expect", NULL};
    VD_TRY(vd_node_require(node, VD_NODE_MAP, "a mapping such as {allow: [read-only]}"));
    VD_TRY(vd_node_check_keys(node, keys));
    VD_EACH(entry, node) {
        vd_codes allowed;
        VD_TRY(allow_all(setup, entry, vd_node_has_key(entry, "expect") ? expected : &allowed));
    }
    return VDSIM_OK;
}

void vd_check_expected_codes(const vd_codes *expected, const vdsim_board *board,
                             vd_report *report) {
    const vd_node *code = expected->first;
    for (size_t i = 0; i < expected->count; i++, code = code->next) {
        if (vdsim_diagnostic_count(board, code->text) == 0) {
            vd_report_mismatch(report, code->place, vdsim_now_ps(board), "board",
                               "the diagnostic %s was never raised", code->text);
        }
    }
}
