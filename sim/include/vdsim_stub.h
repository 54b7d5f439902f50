/* One chip of a scenario, as pins in another simulator (docs/rtl.md). The SystemVerilog stubs and
 * the SystemC module are built on this, and its types are those of DPI-C.
 *
 * The scenario's steps run before the simulator's time 0. Inputs then act at their exact times, and
 * outputs follow the chip by a fixed latency. Stubs that name the same scenario share one board;
 * use them from one thread.
 */
#ifndef VDSIM_STUB_H
#define VDSIM_STUB_H

#include "vdsim.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vdsim_stub vdsim_stub;

/* An empty `chip` means the scenario's only one, and an empty `part` any part. Around each strobe,
 * a port's even bits change `skew_ps` early and its odd bits as much late, and so do serial audio
 * data, so that a receiver on the wrong edge reads nonsense. */
vdsim_status vdsim_stub_open(const char *scenario, const char *out_folder, const char *chip,
                             const char *part, int64_t latency_ps, int64_t skew_ps,
                             vdsim_stub **stub);

/* Lays pins out in the two words of vdsim_stub_step. Each list has names between spaces, from the
 * top bit down, with a video port as NAME:8. A two-way pin is in both. If `only` is not empty, the
 * pins that it does not name keep their places but are left open. Call it once, before any step. */
vdsim_status vdsim_stub_connect(vdsim_stub *stub, const char *inputs, const char *outputs,
                                const char *only);

/* Call it at time 0, at each `next_ps`, and whenever an input in `heard` changes. An input that is
 * not in `known` floats, and so does an output that is not in `driven`. `messages` gets how many
 * wait for vdsim_stub_message. */
vdsim_status vdsim_stub_step(vdsim_stub *stub, int64_t now_ps, uint64_t inputs, uint64_t known,
                             uint64_t *outputs, uint64_t *driven, uint64_t *heard, int64_t *next_ps,
                             int32_t *messages);

/* An input that moves `next_ps` forward moves it to this long after itself. */
#define VDSIM_STUB_ANSWER_PS 1000

/* Takes the board's oldest diagnostic or result, as a line that lasts until the next such call.
 * It is empty if there is none. */
const char *vdsim_stub_message(vdsim_stub *stub);

/* With repeats, on the whole board. */
int64_t vdsim_stub_warnings(const vdsim_stub *stub);

/* For peeking, plugging and faults. Let no time pass through it. */
vdsim_chip *vdsim_stub_chip(const vdsim_stub *stub);

/* Runs the board up to `now_ps` and finishes its scenario, unless another stub has. */
vdsim_status vdsim_stub_finish(vdsim_stub *stub, int64_t now_ps);
void vdsim_stub_destroy(vdsim_stub *stub);

#ifdef __cplusplus
}
#endif

#endif
