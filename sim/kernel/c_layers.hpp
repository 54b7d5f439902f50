// The C layers below the kernel, with C linkage.
#pragma once

#include <cstdint>
#include <cstdio>

#include "vdsim.h"

extern "C" {
#include "models/chips/catalogue.h"
#include "models/core/chip.h"
#include "models/core/fixed.h"
#include "models/core/parallel.h"
#include "models/dsp/dsp.h"
#include "sim/kernel/fault_plan.h"
#include "sim/kernel/field_tap.h"
#include "sim/kernel/i2c_lines.h"
#include "sim/kernel/journal.h"
#include "sim/kernel/recorders.h"
#include "sim/kernel/symptoms.h"
#include "sim/kernel/vcd.h"
#include "sim/signal/byte_player.h"
#include "sim/signal/misreading.h"
#include "sim/signal/player.h"
#include "sim/signal/source.h"
#include "sim/stream/tdm.h"
#include "sim/support/error.h"
#include "sim/support/names.h"
#include "sim/support/output.h"
#include "sim/support/quantity.h"
}
