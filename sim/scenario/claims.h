/* The files that a scenario reads and writes, so that no output lands on any other. */
#ifndef VD_CLAIMS_H
#define VD_CLAIMS_H

#include "sim/scenario/index.h"
#include "sim/scenario/place.h"
#include "sim/scenario/pool.h"

typedef enum { VD_CLAIM_SCENARIO, VD_CLAIM_PROGRAM, VD_CLAIM_INPUT, VD_CLAIM_OUTPUT } vd_claim_kind;

typedef struct {
    vd_pool *pool;
    vd_index files;
    struct vd_claim *outputs;
    bool standard_output_taken;
} vd_claims;

/* Refuses a clash, however the two paths are spelt and in whichever order they come. Touches
 * nothing on disk. `path` must outlive the claims; as an output, "-" is standard output. */
vdsim_status vd_claim_file(vd_claims *claims, vd_claim_kind kind, const char *path, vd_place place);

/* Whether it is the scenario, or a file that the scenario reads. */
bool vd_is_claimed_input(const vd_claims *claims, const char *path);

/* Creates the outputs' folders, and refuses an output that plainly could not be written. */
vdsim_status vd_claims_prepare_outputs(const vd_claims *claims);

void vd_claims_free(vd_claims *claims);

#endif
