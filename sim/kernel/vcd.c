#include "sim/kernel/vcd.h"

#include <inttypes.h>

#include "models/core/clock.h"
#include "sim/support/error.h"

/* From '%' on, which leaves out the '#' of a time and the '$' of a keyword. */
static char identifier(size_t signal) {
    return (char)('%' + signal);
}

vdsim_status vd_vcd_open(vd_vcd *vcd, const char *path, const char *const *names, size_t count,
                         int64_t tick_ps) {
    VD_TRY(vd_output_open(&vcd->output, path));
    vcd->count = count;
    vcd->tick_ps = tick_ps;
    vcd->tick = -1;
    FILE *file = vcd->output.file;
    const bool in_ns = tick_ps == VD_PS_PER_NS;
    fprintf(file, "$timescale %" PRId64 " %s $end\n$scope module board $end\n", in_ns ? 1 : tick_ps,
            in_ns ? "ns" : "ps");
    for (size_t i = 0; i < count; i++) {
        fprintf(file, "$var wire 1 %c ", identifier(i));
        for (const char *c = names[i]; *c != '\0'; c++) {
            fputc(*c > ' ' && *c < 0x7F && *c != '$' ? *c : '_', file);
        }
        fputs(" $end\n", file);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", file);
    return VDSIM_OK;
}

vdsim_status vd_vcd_write(vd_vcd *vcd, int64_t time_ps, const vd_level *levels) {
    const int64_t tick = (time_ps + vcd->tick_ps / 2) / vcd->tick_ps;
    char text[24 + 3 * VDSIM_MAX_PROBES];
    size_t used = 0;
    for (size_t i = 0; i < vcd->count; i++) {
        const char value = "01z"[levels[i]];
        if (value == vcd->shown[i]) {
            continue;
        }
        if (tick > vcd->tick) {
            used = (size_t)snprintf(text, sizeof text, "#%" PRId64 "\n", tick);
            vcd->tick = tick;
        }
        text[used++] = vcd->shown[i] = value;
        text[used++] = identifier(i);
        text[used++] = '\n';
    }
    return vd_output_write(&vcd->output, text, used);
}

/* A reader sees a change at the very end, such as a STOP, only if some time follows it. */
vdsim_status vd_vcd_commit(vd_vcd *vcd, int64_t end_ps) {
    const int64_t end = end_ps / vcd->tick_ps;
    fprintf(vcd->output.file, "#%" PRId64 "\n",
            end > vcd->tick ? end : vcd->tick + VD_PS_PER_US / vcd->tick_ps);
    return vd_output_commit(&vcd->output);
}
