/* The register engine. A chip declares each field once in a table; this applies the table. */
#ifndef VD_REGS_H
#define VD_REGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "models/core/diag.h"

typedef enum {
    VD_READ_WRITE,
    VD_READ_ONLY,
    VD_WRITE_1_TO_CLEAR,
    VD_CLEAR_ON_READ,
    VD_SELF_CLEARING, /* if modelled, reads 1 until the chip has acted on it with vd_regs_set */
} vd_access;

typedef enum { VD_MODELLED, VD_INERT, VD_UNMODELLED } vd_field_status;
typedef enum { VD_FROM_DATASHEET, VD_FROM_DRIVER, VD_ASSUMED } vd_field_source;

typedef struct {
    const char *name;
    const char *alias; /* the datasheet's other spelling, or NULL */
    const char *meaning;
    vd_access access;
    vd_field_status status;
    vd_field_source source;
    uint32_t forbidden; /* bit n set: the value n is ruled out */
    uint8_t page;
    uint8_t address;
    uint8_t msb;
    uint8_t lsb;
    uint8_t reset;
    bool has_acts_as;
    /* On a read-only field: a write of this raises no warning. */
    uint8_t acts_as; /* unmodelled: the model behaves as if this were written; else as at reset */
} vd_field;

/* Bits that belong to no field. */
typedef struct {
    uint8_t page;
    uint8_t address;
    uint8_t bits; /* their reset values */
} vd_reserved_bits;

/* Bits that the datasheet says to leave at their reset values, and that no vendor driver changes.
 * Changing one is a warning; changing any other bit that has no field is only a note. */
typedef struct {
    uint8_t page;
    uint8_t first_address;
    uint8_t last_address;
    uint8_t mask;
} vd_guarded_bits;

/* Behaviour that no known register controls. A scenario sets it before power-on; the default is 0.
 */
typedef struct {
    const char *name;
    uint32_t largest;
} vd_option;

typedef struct {
    const vd_field *fields;
    size_t field_count;
    const vd_reserved_bits *reserved;
    size_t reserved_count;
    const vd_guarded_bits *guarded;
    size_t guarded_count;
    /* Bits that the datasheet has firmware write, but does not explain. They store in silence. */
    const vd_guarded_bits *unexplained;
    size_t unexplained_count;
    const vd_option *options;
    size_t option_count;
    bool page_byte;       /* each transfer names its page before the register */
    bool banked;          /* one register, seen from every page, selects the page */
    uint8_t bank_address; /* that register; it is stored on page 0 */
} vd_regmap;

enum { VD_MAX_FIELDS = 2048, VD_MAX_OPTIONS = 16 };

typedef struct {
    uint8_t bytes[256][256];
    uint32_t options[VD_MAX_OPTIONS];
    uint32_t changes; /* counts the bus's writes that changed a register other than the bank's */
    uint8_t page;     /* the last page byte */
    bool warned[VD_MAX_FIELDS]; /* not-modelled is raised once for a field */
    /* The rows at each address, on every page, as chains that end in VD_MAX_FIELDS.
     * They spare an access the search of the whole table. */
    uint16_t first_row[256];
    uint16_t next_row[VD_MAX_FIELDS];
} vd_regs;

/* Call this first. The map has at most VD_MAX_FIELDS fields, and none overlap. */
void vd_regs_reset(vd_regs *regs, const vd_regmap *map);

/* The bus's side: access rules and diagnostics apply, on the selected page.
 * Undocumented addresses and bits store what is written. */
void vd_regs_write(vd_regs *regs, const vd_regmap *map, uint8_t address, uint8_t value,
                   const vd_diag *diag);
uint8_t vd_regs_read(vd_regs *regs, const vd_regmap *map, uint8_t address, const vd_diag *diag);

/* The chip's side: no rules and no side effects. */
uint8_t vd_regs_get(const vd_regs *regs, const vd_field *field);
void vd_regs_set(vd_regs *regs, const vd_field *field, uint8_t value);

/* The field's bits, in place in its register. */
uint8_t vd_field_mask(const vd_field *field);

#endif
