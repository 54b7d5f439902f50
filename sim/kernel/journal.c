#include "sim/kernel/journal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/support/error.h"
#include "sim/support/names.h"

typedef struct vd_journal_entry {
    vdsim_diagnostic diagnostic;
    uint64_t topic;
    struct vd_journal_entry *next_in_bucket;
    char text[];
} entry;

/* FNV-1a. */
static uint64_t topic_of(const char *message) {
    static const char opening[] = "wrote 0x";
    if (strncmp(message, opening, strlen(opening)) == 0) {
        message += strlen(opening);
        message += strcspn(message, " ");
    }
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *message != '\0'; message++) {
        hash = (hash ^ (uint8_t)*message) * UINT64_C(0x100000001B3);
    }
    return hash;
}

/* A chip gives these once, and again only if their cause has gone away and returned. */
static bool is_never_a_repeat(vd_diag_code code) {
    return code == VD_DIAG_NOT_MODELLED || code == VD_DIAG_PORT_DISABLED ||
           code == VD_DIAG_PORT_OVERRUN;
}

static entry *find(const vd_journal *journal, const vdsim_diagnostic *fresh, uint64_t topic) {
    entry *old = journal->buckets[topic % VD_JOURNAL_BUCKETS];
    while (old != NULL && (old->topic != topic || old->diagnostic.code != fresh->code ||
                           old->diagnostic.chip != fresh->chip ||
                           strcmp(old->diagnostic.severity, fresh->severity) != 0)) {
        old = old->next_in_bucket;
    }
    return old;
}

/* With no memory left it is still counted and passed on. */
static void keep(vd_journal *journal, const vdsim_diagnostic *fresh, uint64_t topic) {
    if (journal->count == journal->capacity) {
        const size_t capacity = 2 * journal->capacity + 16;
        entry **entries = reallocarray(journal->entries, capacity, sizeof(entry *));
        if (entries == NULL) {
            return;
        }
        journal->entries = entries;
        journal->capacity = capacity;
    }
    const size_t size = strlen(fresh->message) + 1;
    entry *kept = malloc(sizeof *kept + size);
    if (kept != NULL) {
        entry **bucket = &journal->buckets[topic % VD_JOURNAL_BUCKETS];
        *kept = (entry){*fresh, topic, *bucket};
        kept->diagnostic.message = memcpy(kept->text, fresh->message, size);
        journal->entries[journal->count++] = *bucket = kept;
    }
}

static void record(vd_journal *journal, vd_diag_code code, bool warning, uint64_t topic,
                   vdsim_diagnostic fresh) {
    fresh.severity = warning ? "warning" : "note";
    fresh.code = vd_diag_code_name(code);
    fresh.count = 1;
    journal->raised[code]++;
    journal->warnings += warning;
    entry *old = is_never_a_repeat(code) ? NULL : find(journal, &fresh, topic);
    if (old != NULL) {
        old->diagnostic.count++;
        return;
    }
    keep(journal, &fresh, topic);
    if (journal->callback != NULL) {
        journal->callback(journal->context, &fresh);
    }
}

void vd_journal_warn(vd_journal *journal, int64_t time_ps, const char *chip, vd_diag_code code,
                     const char *message) {
    record(journal, code, !journal->allowed[code], topic_of(message),
           (vdsim_diagnostic){.time_ps = time_ps, .chip = chip, .message = message});
}

void vd_journal_note(vd_journal *journal, int64_t time_ps, const char *chip, vd_diag_code code,
                     uint64_t topic, const char *message) {
    record(journal, code, false, topic,
           (vdsim_diagnostic){.time_ps = time_ps, .chip = chip, .message = message});
}

const vdsim_diagnostic *vd_journal_at(const vd_journal *journal, size_t index) {
    return index < journal->count ? &journal->entries[index]->diagnostic : NULL;
}

const char *vdsim_diagnostic_code_at(size_t index) {
    return index < VD_DIAG_CODE_COUNT ? vd_diag_code_name((vd_diag_code)index) : NULL;
}

uint64_t vd_journal_count(const vd_journal *journal, const char *code) {
    for (size_t i = 0; code != NULL && i < VD_DIAG_CODE_COUNT; i++) {
        if (strcasecmp(code, vdsim_diagnostic_code_at(i)) == 0) {
            return journal->raised[i];
        }
    }
    return code == NULL ? journal->warnings : 0;
}

vdsim_status vd_journal_allow(vd_journal *journal, const char *code) {
    static const vd_diag_code synonyms[][2] = {{VD_DIAG_PORT_DISABLED, VD_DIAG_OUTPUT_DISABLED},
                                               {VD_DIAG_PORT_OVERRUN, VD_DIAG_PORT_TOO_SLOW}};
    const char *names[VD_DIAG_CODE_COUNT];
    for (size_t i = 0; i < VD_DIAG_CODE_COUNT; i++) {
        names[i] = vdsim_diagnostic_code_at(i);
    }
    size_t index = 0;
    VD_TRY(VD_FIND_NAME("diagnostic code", code, names, names, &index));
    journal->allowed[index] = true;
    for (size_t i = 0; i < sizeof synonyms / sizeof synonyms[0]; i++) {
        if (synonyms[i][0] == index || synonyms[i][1] == index) {
            journal->allowed[synonyms[i][0]] = journal->allowed[synonyms[i][1]] = true;
        }
    }
    return VDSIM_OK;
}

void vd_journal_free(vd_journal *journal) {
    for (size_t i = 0; i < journal->count; i++) {
        free(journal->entries[i]);
    }
    free(journal->entries);
}
