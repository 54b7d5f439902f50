/* The keys of an `expect` that name logic pins. */
#ifndef VD_PIN_EXPECTATIONS_H
#define VD_PIN_EXPECTATIONS_H

#include "sim/scenario/report.h"
#include "sim/scenario/setup.h"

typedef struct vd_pin_expectation {
    vd_pin pin;
    vd_place place;
    vdsim_level wanted;
    vdsim_level level;
    bool was_met; /* at some moment since the last round, so that no pulse is missed */
    vdsim_capture *watch;
    struct vd_pin_expectation *next;
} vd_pin_expectation;

/* Moves the entries of `map` that name pins to `pins`, and gives a copy that holds the others. */
vdsim_status vd_read_pin_expectations(vd_setup *setup, const vd_named_chip *chip,
                                      const vd_node *map, vd_pin_expectation **pins, vd_node *rest);

vdsim_status vd_pins_watch(vd_pin_expectation *pins);
bool vd_pins_are_met(const vd_pin_expectation *pins);
void vd_pins_next_round(vd_pin_expectation *pins);
void vd_pins_stop_watching(vd_pin_expectation *pins);
void vd_pins_report(const vd_pin_expectation *pins, const char *waited, int64_t now_ps,
                    vd_report *report);

#endif
