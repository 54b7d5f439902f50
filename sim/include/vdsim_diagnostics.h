/* What the board says about the firmware (docs/diagnostics.md). Include vdsim.h, not this. */
#ifndef VDSIM_DIAGNOSTICS_H
#define VDSIM_DIAGNOSTICS_H

typedef struct {
    int64_t time_ps;
    const char *chip;     /* "i2c" if it concerns no one chip */
    const char *severity; /* warning, note */
    const char *code;     /* stable; see docs/diagnostics.md */
    const char *message;
    uint64_t count; /* how often it has been raised; repeats are folded into the first */
} vdsim_diagnostic;

/* Called for each one but the repeats. */
typedef void (*vdsim_diagnostic_fn)(void *context, const vdsim_diagnostic *diagnostic);
void vdsim_board_on_diagnostic(vdsim_board *board, vdsim_diagnostic_fn callback, void *context);

/* Those raised so far, oldest first; NULL past the last one. They last as long as the board. */
const vdsim_diagnostic *vdsim_diagnostic_at(const vdsim_board *board, size_t index);
/* How often a code has been raised, with repeats and as any severity. NULL counts all warnings. */
uint64_t vdsim_diagnostic_count(const vdsim_board *board, const char *code);
/* From now on the code is raised as a note. */
vdsim_status vdsim_diagnostic_allow(vdsim_board *board, const char *code);
/* Every code; NULL past the last one. */
const char *vdsim_diagnostic_code_at(size_t index);

/* Warns of clashes on wires that stand now, but have not yet lasted a field. A scenario does this
 * as it finishes. */
vdsim_status vdsim_board_review(vdsim_board *board);

/* Walks from the connectors to a video port. `cause` gets the first stage that stops or spoils the
 * picture now, or NULL if none does, and lasts until the next such call on this board. */
vdsim_status vdsim_explain(vdsim_chip *chip, const char *port, const vdsim_diagnostic **cause);
/* The same for the stages after the first, which has index 0. */
vdsim_status vdsim_explain_at(vdsim_chip *chip, const char *port, size_t index,
                              const vdsim_diagnostic **cause);

#endif
