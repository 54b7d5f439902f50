/* A board's diagnostics: kept, counted, folded, and passed to the user. */
#ifndef VD_JOURNAL_H
#define VD_JOURNAL_H

#include "models/core/diag.h"
#include "vdsim.h"

enum { VD_JOURNAL_BUCKETS = 256 };

/* Starts zeroed. */
typedef struct {
    vdsim_diagnostic_fn callback;
    void *context;
    struct vd_journal_entry **entries;
    size_t count;
    size_t capacity;
    struct vd_journal_entry *buckets[VD_JOURNAL_BUCKETS];
    uint64_t raised[VD_DIAG_CODE_COUNT];
    uint64_t warnings;
    bool allowed[VD_DIAG_CODE_COUNT];
} vd_journal;

/* `chip` must outlive the journal. A warning repeats one that differs only in the byte written. */
void vd_journal_warn(vd_journal *journal, int64_t time_ps, const char *chip, vd_diag_code code,
                     const char *message);
void vd_journal_note(vd_journal *journal, int64_t time_ps, const char *chip, vd_diag_code code,
                     uint64_t topic, const char *message);

const vdsim_diagnostic *vd_journal_at(const vd_journal *journal, size_t index);
uint64_t vd_journal_count(const vd_journal *journal, const char *code);
vdsim_status vd_journal_allow(vd_journal *journal, const char *code);
void vd_journal_free(vd_journal *journal);

#endif
