// Boards, their chips and their time in vdsim.h, with vdsim_diagnostics.h and vdsim_faults.h.
#include <algorithm>
#include <cinttypes>

#include "sim/kernel/board.hpp"

using namespace vdsim;

vdsim_status vdsim_board_create(vdsim_board **board) {
    return status_of([&] { *board = new vdsim_board; });
}

void vdsim_board_destroy(vdsim_board *board) {
    delete board;
}

vdsim_status vdsim_board_set_threads(vdsim_board *board, uint32_t threads) {
    // No chip has more jobs than inputs, so further threads would only wait.
    constexpr uint32_t useful_threads = VD_MAX_VIDEO_INPUTS / 2;
    if (threads == 0) {
        return VD_FAIL(VDSIM_INVALID, "a board needs at least one thread");
    }
    return status_of(
        [&] { board->environment.pool.set_threads(std::min(threads, useful_threads)); });
}

vdsim_status vdsim_board_set_quantum(vdsim_board *board, int64_t quantum_ps) {
    if (quantum_ps < 1 || quantum_ps > VD_MAX_TIME_PS) {
        return VD_FAIL(VDSIM_INVALID, "the quantum is out of range (1 ps to 1000000 s)");
    }
    board->quantum_ps = quantum_ps;
    return VDSIM_OK;
}

void vdsim_board_set_simd(vdsim_board *board, bool enabled) {
    board->environment.dsp = enabled ? vd_dsp_fastest() : &vd_dsp_portable;
}

vdsim_status vdsim_board_set_i2c_speed(vdsim_board *board, uint32_t speed_hz) {
    if (speed_hz < 1000 || speed_hz > 3400000) {
        return VD_FAIL(VDSIM_INVALID,
                       "%" PRIu32 " Hz is out of range for the I2C bus (1 kHz to 3.4 MHz)",
                       speed_hz);
    }
    board->bus.speed_hz = speed_hz;
    return VDSIM_OK;
}

void vdsim_board_on_diagnostic(vdsim_board *board, vdsim_diagnostic_fn callback, void *context) {
    board->environment.journal.callback = callback;
    board->environment.journal.context = context;
}

void vdsim_board_on_i2c(vdsim_board *board, vdsim_i2c_fn callback, void *context) {
    board->bus.observer = callback;
    board->bus.observer_context = context;
}

vdsim_status vdsim_chip_add(vdsim_board *board, const char *name, const vdsim_part *part,
                            uint8_t address, vdsim_chip **chip) {
    return board->call([&] { *chip = &board->add_chip(name, part, address); });
}

vdsim_status vdsim_chip_override_reset(vdsim_chip *chip, const vdsim_field *field, uint8_t value) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        require(vdsim_field_check(field, value));
        vd_regs_set(chip->reset_values.get(), &row_of(chip->part, field), value);
    });
}

vdsim_status vdsim_chip_set_crystal_error(vdsim_chip *chip, int64_t error_ppb) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        chip->crystal = Crystal(error_ppb);
    });
}

vdsim_status vdsim_chip_set_option(vdsim_chip *chip, const char *option, uint32_t value) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        const vd_regmap &map = *chip->model.regmap;
        size_t index = 0;
        require(vd_find_name("option", option,
                             map.option_count > 0 ? &map.options[0].name : nullptr,
                             map.option_count, sizeof(vd_option), &index));
        if (value > map.options[index].largest) {
            throw Failure(VD_FAIL(VDSIM_INVALID,
                                  "%" PRIu32 " is out of range for %s (0 to %" PRIu32 ")", value,
                                  map.options[index].name, map.options[index].largest));
        }
        chip->reset_values->options[index] = value;
    });
}

vdsim_chip *vdsim_chip_at(const vdsim_board *board, size_t index) {
    return index < board->chips.size() ? board->chips[index].get() : nullptr;
}

vdsim_status vdsim_chip_find(const vdsim_board *board, const char *name, vdsim_chip **chip) {
    return status_of([&] {
        std::vector<const char *> names(board->chips.size());
        std::transform(board->chips.begin(), board->chips.end(), names.begin(),
                       [](const auto &each) { return each->label.c_str(); });
        size_t index = 0;
        require(
            vd_find_name("chip", name, names.data(), names.size(), sizeof(const char *), &index));
        *chip = board->chips[index].get();
    });
}

const char *vdsim_chip_name(const vdsim_chip *chip) {
    return chip->label.c_str();
}

const vdsim_part *vdsim_chip_part(const vdsim_chip *chip) {
    return chip->part;
}

vdsim_board *vdsim_chip_board(const vdsim_chip *chip) {
    return &chip->board;
}

uint8_t vdsim_chip_address(const vdsim_chip *chip) {
    return chip->address;
}

// Time

int64_t vdsim_now_ps(const vdsim_board *board) {
    return board->now_ps();
}

vdsim_status vdsim_run(vdsim_board *board, int64_t duration_ps) {
    return board->call([&] { board->run_until(board->end_of(duration_ps)); });
}

vdsim_status vdsim_wait_ready(vdsim_board *board) {
    return board->call([&] { board->wait_ready(); });
}

void vdsim_board_on_progress(vdsim_board *board, vdsim_progress_fn callback, void *context) {
    board->timeline.observer = callback;
    board->timeline.observer_context = context;
}

vdsim_status vdsim_timer_start(vdsim_board *board, int64_t at_ps, vdsim_handler_fn handler,
                               void *context) {
    return board->call([&] {
        board->handlers.emplace(at_ps, vdsim_board::Handler{handler, context, nullptr});
    });
}

void vdsim_timer_cancel(vdsim_board *board, vdsim_handler_fn handler, void *context) {
    for (auto entry = board->handlers.begin(); entry != board->handlers.end();) {
        const vdsim_board::Handler &pending = entry->second;
        const bool is_meant = pending.function == handler && pending.context == context &&
                              pending.interrupt == nullptr;
        entry = is_meant ? board->handlers.erase(entry) : std::next(entry);
    }
}

// Diagnostics and faults

const vdsim_diagnostic *vdsim_diagnostic_at(const vdsim_board *board, size_t index) {
    return vd_journal_at(&board->environment.journal, index);
}

uint64_t vdsim_diagnostic_count(const vdsim_board *board, const char *code) {
    return vd_journal_count(&board->environment.journal, code);
}

vdsim_status vdsim_diagnostic_allow(vdsim_board *board, const char *code) {
    return vd_journal_allow(&board->environment.journal, code);
}

vdsim_status vdsim_board_review(vdsim_board *board) {
    return board->call([&] { board->review_wires(true); });
}

vdsim_status vdsim_explain(vdsim_chip *chip, const char *port, const vdsim_diagnostic **cause) {
    return vdsim_explain_at(chip, port, 0, cause);
}

vdsim_status vdsim_explain_at(vdsim_chip *chip, const char *port, size_t index,
                              const vdsim_diagnostic **cause) {
    vdsim_board &board = chip->board;
    return board.call([&] {
        const Pin pin = find_pin(chip->part, {VDSIM_VIDEO_PORT}, port);
        board.power_on();
        chip->review(pin.index, board.explanation);
        *cause = nullptr;
        if (index < board.explanation.count) {
            const vd_symptom &found = board.explanation.items[index];
            board.cause = {board.now_ps(),
                           chip->label.c_str(),
                           found.code == VD_DIAG_NO_SIGNAL ? "note" : "warning",
                           vd_diag_code_name(found.code),
                           found.text,
                           1};
            *cause = &board.cause;
        }
    });
}

vdsim_status vdsim_fault_inject(vdsim_chip *chip, const vdsim_fault *fault) {
    return chip->board.call([&] { chip->board.inject(*chip, *fault); });
}
